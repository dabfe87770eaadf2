//! Gets a pack's bytes from a path or a URL.

use std::path::Path;
use std::time::Duration;

use stepwell_base::{Authority, Caller, Cancel, Deadline, Failure};
use stepwell_capabilities::http::{self, CookieJar, Options, Request};
use stepwell_sandbox::{MAX_PACK_BYTES, PackFile};

const DOWNLOAD_TIME: &str = "10m";

pub fn is_url(source: &str) -> bool {
    source.split_once("://").is_some_and(|(scheme, _)| !scheme.contains(['/', '\\']))
}

/// Whoever typed the command, who needs no grant.
pub fn user() -> Caller {
    Caller { authority: Authority::default(), deadline: Deadline::after(Duration::MAX, Cancel::default()) }
}

pub fn fetch(source: &str) -> Result<PackFile, Failure> {
    if !is_url(source) {
        return PackFile::read(Path::new(source));
    }
    let choices = [("timeout", DOWNLOAD_TIME.to_owned()), ("max-response-size", MAX_PACK_BYTES.to_string())];
    let options = Options::parse(&choices.map(|(name, value)| (name.to_owned(), value)))?;
    let request = Request { method: "GET".into(), url: source.into(), options, ..Request::default() };
    let (response, _) = http::send(request, &mut CookieJar::default(), &user()).map_err(|error| error.failure)?;
    let origin = without_credentials(source);
    if response.status != 200 {
        let refused = Failure::error(format!("cannot download {origin}: the server answered {}", response.status));
        return Err(refused.help("check the URL, or download the file and give its path"));
    }
    Ok(PackFile::new(origin, response.body.as_bytes().into_owned()))
}

/// The URL is printed and written to a file that is committed. A signed link has its token in the query.
fn without_credentials(url: &str) -> String {
    let (scheme, rest) = url.split_once("://").unwrap_or_default();
    let rest = rest.split(['?', '#']).next().unwrap_or_default();
    let authority = rest.split('/').next().unwrap_or_default();
    format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}

#[cfg(test)]
mod tests {
    use super::without_credentials;

    #[test]
    fn a_recorded_url_holds_neither_a_password_nor_a_token() {
        for url in ["https://ada:p@ss@example.com/v@2/a.wasm", "https://example.com/v@2/a.wasm?token=t@k#x"] {
            assert_eq!(without_credentials(url), "https://example.com/v@2/a.wasm");
        }
    }
}
