//! The named choices that a request can make.

use std::net::IpAddr;
use std::time::Duration;

use stepwell_base::{Failure, duration, nearest};

use super::Pair;
use super::ntlm::Account;
use super::proxy::ProxyChoice;
use crate::tls::{Checks, StoreFile};

pub const MEBIBYTE: usize = 1 << 20;

const NAMES: [&str; 21] = [
    "timeout",
    "connect-timeout",
    "follow-redirects",
    "max-redirects",
    "max-response-size",
    "cookie-jar",
    "version",
    "proxy",
    "no-proxy",
    "verify-certificates",
    "ca-certificate",
    "client-certificate",
    "client-key",
    "key-store",
    "key-store-password",
    "trust-store",
    "trust-store-password",
    "ntlm-user",
    "ntlm-password",
    "ntlm-workstation",
    "local-address",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    /// HTTP/2 where a TLS server offers it.
    Auto,
    Http1,
    /// Without TLS, this takes the server's support for granted.
    Http2,
}

#[derive(Debug)]
pub struct Options {
    /// For the whole request, redirects and body included.
    pub(super) timeout: Duration,
    pub(super) connect_timeout: Option<Duration>,
    pub(super) follow_redirects: bool,
    pub(super) max_redirects: usize,
    /// In bytes, before and after decompression.
    pub(super) max_response_size: usize,
    pub(super) cookie_jar: bool,
    pub(super) version: Version,
    pub(super) proxy: ProxyChoice,
    pub(super) no_proxy: Option<String>,
    pub(super) verify_certificates: Checks,
    pub(super) ca_certificate: Option<String>,
    pub(super) client_certificate: Option<String>,
    pub(super) client_key: Option<String>,
    pub(super) key_store: StoreFile,
    pub(super) trust_store: StoreFile,
    pub(super) ntlm: Account,
    pub(super) local_address: Option<IpAddr>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(30),
            connect_timeout: None,
            follow_redirects: true,
            max_redirects: 10,
            max_response_size: 256 * MEBIBYTE,
            cookie_jar: true,
            version: Version::Auto,
            proxy: ProxyChoice::Environment,
            no_proxy: None,
            verify_certificates: Checks::All,
            ca_certificate: None,
            client_certificate: None,
            client_key: None,
            key_store: StoreFile::default(),
            trust_store: StoreFile::default(),
            ntlm: Account::default(),
            local_address: None,
        }
    }
}

impl Options {
    /// Of two choices with one name, the later wins.
    pub fn parse(choices: &[Pair]) -> Result<Self, Failure> {
        let mut options = Self::default();
        choices.iter().try_for_each(|(name, value)| {
            options.choose(name, if name.ends_with("-password") { value } else { value.trim() })
        })?;
        Ok(options)
    }

    fn choose(&mut self, name: &str, value: &str) -> Result<(), Failure> {
        let invalid = |wanted: &str| {
            Failure::error(format!("the HTTP option `{name}` cannot be \"{value}\"")).help(format!("write {wanted}"))
        };
        let switch = || value.parse::<bool>().map_err(|_| invalid("true or false"));
        let time = || {
            let time = duration::parse(value).ok().filter(|time| !time.is_zero());
            time.ok_or_else(|| invalid("a time above zero with its unit, such as 500ms or 30s"))
        };
        let text = || Some(value.to_owned()).filter(|text| !text.is_empty());
        match name {
            "timeout" => self.timeout = time()?,
            "connect-timeout" => self.connect_timeout = Some(time()?),
            "follow-redirects" => self.follow_redirects = switch()?,
            "max-redirects" => self.max_redirects = value.parse().map_err(|_| invalid("a whole number"))?,
            "max-response-size" => {
                self.max_response_size = size(value).ok_or_else(|| invalid("bytes, or a size such as 512MiB"))?;
            }
            "cookie-jar" => self.cookie_jar = switch()?,
            "version" => {
                self.version = match value {
                    "auto" => Version::Auto,
                    "1.1" => Version::Http1,
                    "2" | "2.0" => Version::Http2,
                    _ => return Err(invalid("auto, 1.1 or 2")),
                };
            }
            "proxy" => self.proxy = ProxyChoice::parse(value)?,
            "no-proxy" => self.no_proxy = text(),
            "verify-certificates" => {
                self.verify_certificates = match value {
                    "issuer" => Checks::Issuer,
                    "chain" => Checks::Chain,
                    "warn" => Checks::Warn,
                    _ => switch()?.into(),
                };
            }
            "ca-certificate" => self.ca_certificate = text(),
            "client-certificate" => self.client_certificate = text(),
            "client-key" => self.client_key = text(),
            "key-store" => self.key_store.path = value.to_owned(),
            "key-store-password" => self.key_store.password = text(),
            "trust-store" => self.trust_store.path = value.to_owned(),
            "trust-store-password" => self.trust_store.password = text(),
            "ntlm-user" => self.ntlm.user = value.to_owned(),
            "ntlm-password" => self.ntlm.password = value.to_owned(),
            "ntlm-workstation" => self.ntlm.workstation = value.to_owned(),
            "local-address" if value == "localhost" => self.local_address = Some([127, 0, 0, 1].into()),
            "local-address" => {
                self.local_address = Some(value.parse().map_err(|_| invalid("an IP address of this machine"))?)
            }
            _ => {
                let help = nearest(name, NAMES).map_or_else(
                    || format!("there are: {}", NAMES.join(", ")),
                    |near| format!("did you mean `{near}`?"),
                );
                return Err(Failure::error(format!("there is no HTTP option `{name}`")).help(help));
            }
        }
        Ok(())
    }
}

fn size(text: &str) -> Option<usize> {
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "kb" => 1000,
        "mb" => 1_000_000,
        "gb" => 1_000_000_000,
        "kib" => 1024,
        "mib" => MEBIBYTE,
        "gib" => 1024 * MEBIBYTE,
        _ => return None,
    };
    number.parse::<usize>().ok()?.checked_mul(unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(name: &str, value: &str) -> Result<Options, Failure> {
        Options::parse(&[(name.into(), value.into())])
    }

    #[test]
    fn an_unknown_option_is_refused_with_the_nearest_name() {
        assert_eq!(parse("timeuot", "1s").unwrap_err().help.as_deref(), Some("did you mean `timeout`?"));
    }

    #[test]
    fn a_bad_value_is_refused() {
        for (name, value) in [("timeout", "5"), ("timeout", "0s"), ("version", "3"), ("verify-certificates", "no")] {
            assert!(parse(name, value).unwrap_err().message.contains(name));
        }
    }

    #[test]
    fn sizes_have_units() {
        assert_eq!(parse("max-response-size", "2 KiB").unwrap().max_response_size, 2048);
    }
}
