//! URLs: reading them, adding a query, and keeping their credentials out of messages.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use stepwell_base::{Access, Caller, Failure};
use url::{Host, Url};

use super::Pair;

const ALL_BUT_UNRESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn parse(text: &str) -> Result<Url, Failure> {
    let reason = match Url::parse(text) {
        Ok(url) if is_http(&url) => return Ok(url),
        Ok(_) | Err(url::ParseError::RelativeUrlWithoutBase) => "it does not start with http:// or https://".to_owned(),
        Err(error) => error.to_string(),
    };
    Err(Failure::error(format!("cannot use the URL \"{}\": {reason}", without_credentials(text)))
        .help("write a whole URL, such as http://localhost:8080/orders"))
}

pub fn is_http(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

/// Hides what may be a user and password in text that did not parse as a URL.
pub fn without_credentials(text: &str) -> String {
    let (scheme, rest) = text.split_at(text.find("://").map_or(0, |at| at + 3));
    match rest.rsplit_once('@') {
        Some((_, rest)) => format!("{scheme}***@{rest}"),
        None => text.to_owned(),
    }
}

/// Removes a URL's credentials, and returns them as `user:password`.
pub fn take_credentials(url: &mut Url) -> Option<Vec<u8>> {
    if url.username().is_empty() && url.password().is_none() {
        return None;
    }
    let written = format!("{}:{}", url.username(), url.password().unwrap_or_default());
    url.set_password(None).and(url.set_username("")).ok()?;
    Some(percent_decode_str(&written).collect())
}

/// A space becomes `%20`, which unlike `+` every server reads as a space.
pub fn add_query(url: &mut Url, parameters: &[Pair]) {
    if parameters.is_empty() {
        return;
    }
    let encode = |text| utf8_percent_encode(text, ALL_BUT_UNRESERVED);
    let own = url.query().filter(|query| !query.is_empty()).map(str::to_owned);
    let added = parameters.iter().map(|(name, value)| format!("{}={}", encode(name), encode(value)));
    url.set_query(Some(&own.into_iter().chain(added).collect::<Vec<_>>().join("&")));
}

pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name.trim_end_matches('.').rsplit('.').next() == Some("localhost"),
        Some(Host::Ipv4(address)) => address.is_loopback() || address.is_unspecified(),
        Some(Host::Ipv6(address)) => address.to_canonical().is_loopback() || address.is_unspecified(),
        None => false,
    }
}

/// Only a SOCKS proxy's scheme has no default port that the URL parser knows.
pub fn port(url: &Url) -> u16 {
    url.port_or_known_default().unwrap_or(1080)
}

pub fn host_and_port(url: &Url) -> String {
    format!("{}:{}", url.host_str().unwrap_or_default(), port(url))
}

pub fn check_grant(url: &Url, caller: &Caller) -> Result<(), Failure> {
    caller.authority.check(&Access::Connect { host: url.host_str().unwrap_or_default(), port: port(url) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_url_is_shown_without_its_password() {
        for text in ["http://ann:hunter2@a.test:port/", "ann:hunter2@a.test", "ftp://ann:hun/ter2@a.test"] {
            let message = parse(text).unwrap_err().to_string();
            assert!(message.contains("***@a.test") && !message.contains("hun"), "{message}");
        }
    }

    #[test]
    fn a_query_joins_the_one_in_the_url() {
        let mut url = parse("http://a.test/?x=1").unwrap();
        add_query(&mut url, &[("a b".into(), "c&d+é".into())]);
        assert_eq!(url.query(), Some("x=1&a%20b=c%26d%2B%C3%A9"));
    }

    #[test]
    fn loopback_is_known_by_name_and_by_number() {
        let loopback = |host: &str| is_loopback(&parse(&format!("http://{host}/")).unwrap());
        assert!(["localhost", "shop.localhost", "127.0.0.2", "[::1]"].into_iter().all(loopback));
        assert!(!["localhost.test", "notlocalhost", "192.0.2.1"].into_iter().any(loopback));
    }
}
