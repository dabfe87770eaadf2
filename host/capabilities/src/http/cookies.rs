//! The cookies that servers have set during a scenario.

use std::cmp::Reverse;

use cookie_store::{CookieStore, RawCookie};
use reqwest::header::{HeaderMap, SET_COOKIE};
use stepwell_base::{Caller, Failure};
use url::Url;

use super::{Pair, address, charset};

#[derive(Debug, Default)]
pub struct CookieJar(CookieStore);

impl CookieJar {
    /// The cookies that a request to this URL would carry, for a caller who may send one.
    pub fn cookies(&self, url: &str, caller: &Caller) -> Result<Vec<Pair>, Failure> {
        let url = address::parse(url)?;
        address::check_grant(&url, caller)?;
        Ok(self.matching(&url).map(|(name, value)| (name.to_owned(), value.to_owned())).collect())
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Longer paths first, and then in the order in which they were set.
    pub(super) fn matching(&self, url: &Url) -> impl Iterator<Item = (&str, &str)> {
        let mut cookies = self.0.matches(url);
        cookies.sort_by_key(|cookie| Reverse(cookie.path.len()));
        cookies.into_iter().map(|cookie| cookie.name_value())
    }

    /// Keeps a response's cookies, skipping malformed ones as a browser does, and returns their names.
    pub(super) fn store(&mut self, url: &Url, headers: &HeaderMap) -> Vec<String> {
        let texts = headers.get_all(SET_COOKIE).into_iter().map(|value| charset::header_text(value).into_owned());
        let cookies: Vec<_> = texts.filter_map(|text| RawCookie::parse(text).ok()).collect();
        let names = cookies.iter().map(|cookie| cookie.name().to_owned()).collect();
        self.0.store_response_cookies(cookies.into_iter(), url);
        names
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names_after(set_cookies: &[&str], url: &str) -> Vec<String> {
        let mut jar = CookieJar::default();
        let headers = set_cookies.iter().map(|text| (SET_COOKIE, text.parse().unwrap())).collect();
        jar.store(&Url::parse("http://a.test/").unwrap(), &headers);
        jar.matching(&Url::parse(url).unwrap()).map(|(name, _)| name.to_owned()).collect()
    }

    #[test]
    fn a_cookie_without_a_name_stores_nothing() {
        assert_eq!(names_after(&["; x=1", "=2", "", "ok=1"], "http://a.test/"), ["ok"]);
    }

    #[test]
    fn cookies_keep_to_their_host_path_and_lifetime() {
        let set = ["z=1", "a=1", "deep=1; Path=/x", "other=1; Domain=b.test", "gone=1", "gone=; Max-Age=0"];
        assert_eq!(names_after(&set, "http://a.test/x/y"), ["deep", "z", "a"]);
        assert_eq!(names_after(&set, "http://a.test/"), ["z", "a"]);
        assert!(names_after(&set, "http://b.test/").is_empty());
    }
}
