//! The proxy and the key stores that a Java program's properties choose.

use stepwell_sdk::http::Request;
use stepwell_sdk::prelude::*;

use crate::placeholders::escape;

/// A shorter one is not masked, since it would blot out ordinary words.
pub const SHORTEST_SECRET: usize = 8;
/// The hosts that Java reaches directly, unless `http.nonProxyHosts` says otherwise.
const USUALLY_DIRECT: &str = "localhost|127.*|[::1]";
/// Each store's name in Java, and its option in the host.
const STORES: [(&str, &str); 2] = [("keyStore", "key-store"), ("trustStore", "trust-store")];

/// Gives a value by its name.
pub type Lookup<'a> = &'a dyn Fn(&str) -> Result<Option<String>>;

pub struct Proxy {
    pub address: String,
    pub user: Option<String>,
    pub password: Option<String>,
    /// The hosts that skip it, parted by `|`. Each may start or end with `*`.
    pub direct: String,
}

/// Sends a request through the proxy that `http.proxyHost` or `https.proxyHost` names, if there is one.
pub fn with_proxy(request: Request, property: Lookup) -> Result<Request> {
    let scheme = request.url.split_once("://").unwrap_or_default().0.to_lowercase();
    let own = |name: &str| property(&format!("{scheme}.proxy{name}"));
    let Some(host) = own("Host")?.filter(|host| !host.is_empty()) else { return Ok(request) };
    let port = own("Port")?.unwrap_or(if scheme == "https" { "443" } else { "80" }.into());
    let direct = property("http.nonProxyHosts")?.unwrap_or(USUALLY_DIRECT.into());
    Proxy { address: format!("http://{host}:{port}"), user: own("User")?, password: own("Password")?, direct }
        .carry(request)
}

/// `given` knows `keyStore`, `trustStore` and their passwords, and `locate` finds their files.
pub fn with_stores(mut request: Request, given: Lookup, locate: &dyn Fn(String) -> Result<String>) -> Result<Request> {
    for (name, option) in STORES {
        if let Some(path) = given(name)?.filter(|path| path != "NONE") {
            let password = secret(given(&format!("{name}Password"))?)?;
            request = request.option(option, locate(path)?).option(format!("{option}-password"), password);
        }
    }
    Ok(request)
}

impl Proxy {
    pub fn carry(self, request: Request) -> Result<Request> {
        if self.is_skipped_by(host_in(&request.url)) {
            return Ok(request.option("proxy", "none"));
        }
        let password = escape(&secret(self.password)?);
        let credentials = self.user.map(|user| format!("{}:{password}@", escape(&user))).unwrap_or_default();
        let (scheme, place) = self.address.split_once("://").unwrap_or(("http", &self.address));
        Ok(request.option("proxy", format!("{scheme}://{credentials}{place}")))
    }

    fn is_skipped_by(&self, host: &str) -> bool {
        let host = host.to_lowercase();
        self.direct.to_lowercase().split('|').map(str::trim).any(|pattern| match pattern.split_once('*') {
            Some((start, end)) => host.starts_with(start) && host.ends_with(end.trim_end_matches('*')),
            None => host == pattern,
        })
    }
}

fn host_in(url: &str) -> &str {
    let (_, rest) = url.split_once("://").unwrap_or_default();
    let place = rest.split(['/', '?', '#']).next().and_then(|all| all.rsplit('@').next()).unwrap_or_default();
    place.rsplit_once(':').filter(|(_, port)| !port.contains(']')).map_or(place, |(host, _)| host)
}

/// A password, masked, or else the empty text.
pub fn secret(password: Option<String>) -> Result<String> {
    let password = password.unwrap_or_default();
    if password.len() >= SHORTEST_SECRET {
        variables::mask(&password)?;
    }
    Ok(password)
}
