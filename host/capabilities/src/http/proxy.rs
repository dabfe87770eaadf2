//! Which proxy, if any, a request goes through.

use std::sync::LazyLock;

use hyper_util::client::proxy::matcher::Matcher;
use reqwest::header::HeaderValue;
use stepwell_base::Failure;
use url::Url;

use super::{Options, address};

static ENVIRONMENT: LazyLock<Matcher> = LazyLock::new(Matcher::from_env);

#[derive(Debug)]
pub enum ProxyChoice {
    /// `HTTP_PROXY`, `HTTPS_PROXY`, `ALL_PROXY` and `NO_PROXY`, except for loopback addresses.
    Environment,
    Direct,
    Through(Url),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Proxy {
    /// May hold credentials, so messages show only its host and port.
    pub url: Url,
    authorization: Option<HeaderValue>,
}

impl ProxyChoice {
    pub fn parse(text: &str) -> Result<Self, Failure> {
        let url = match text {
            "" => return Ok(Self::Environment),
            "none" => return Ok(Self::Direct),
            _ if text.contains("://") => Url::parse(text),
            _ => Url::parse(&format!("http://{text}")),
        };
        let known = |url: &Url| address::is_http(url) || matches!(url.scheme(), "socks5" | "socks5h");
        url.ok().filter(|url| known(url) && url.has_host()).map(Self::Through).ok_or_else(|| {
            Failure::error(format!("\"{}\" is not the address of a proxy", address::without_credentials(text)))
                .help("write http://host:port, with https or socks5 and user:password@ if needed, or none")
        })
    }
}

impl Proxy {
    pub fn for_target(target: &Url, options: &Options) -> Option<Self> {
        let proxy = match &options.proxy {
            ProxyChoice::Direct => return None,
            ProxyChoice::Environment if address::is_loopback(target) => return None,
            ProxyChoice::Environment => Self::from_environment(target)?,
            ProxyChoice::Through(url) => Self { url: url.clone(), authorization: None },
        };
        if let Some(exempt) = &options.no_proxy {
            // The matcher is asked only about the list, so any proxy address will do.
            Matcher::builder()
                .all("http://proxy")
                .no(exempt.as_str())
                .build()
                .intercept(&origin(target).parse().ok()?)?;
        }
        Some(proxy)
    }

    fn from_environment(target: &Url) -> Option<Self> {
        let found = ENVIRONMENT.intercept(&origin(target).parse().ok()?)?;
        let mut url = Url::parse(&found.uri().to_string()).ok()?;
        if let Some((user, password)) = found.raw_auth() {
            url.set_username(user).and(url.set_password(Some(password))).ok()?;
        }
        Some(Self { url, authorization: found.basic_auth().cloned() })
    }

    pub fn configure(&self) -> reqwest::Result<reqwest::Proxy> {
        let proxy = reqwest::Proxy::all(self.url.clone())?;
        Ok(self.authorization.iter().cloned().fold(proxy, reqwest::Proxy::custom_http_auth))
    }
}

fn origin(url: &Url) -> String {
    url.origin().ascii_serialization()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exempt_hosts_skip_the_proxy() {
        let choices = [("proxy", "proxy.test:3128"), ("no-proxy", "a.test, 192.0.2.0/24")];
        let options = Options::parse(&choices.map(|(name, value)| (name.into(), value.into()))).unwrap();
        let proxied = |url: &str| Proxy::for_target(&Url::parse(url).unwrap(), &options).is_some();
        assert!(proxied("http://b.test/") && proxied("http://localhost/"));
        assert!(!proxied("https://www.a.test/") && !proxied("http://192.0.2.7/"));
    }
}
