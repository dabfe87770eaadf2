//! What it takes to reach a server: certificates, proxies and NTLM, from `configure` or from the JVM's properties.

use stepwell_sdk::http::Request;
use stepwell_sdk::prelude::*;

use super::draft::{SHORTEST_SECRET, form_encoded};
use crate::bridge::property;
use crate::config::Config;
use crate::read;
use crate::value::{self, Json};

/// The hosts that Java reaches directly, unless `http.nonProxyHosts` says otherwise.
const USUALLY_DIRECT: &str = "localhost|127.*|[::1]";
/// Each store's name in Java, and its option in the host.
const STORES: [(&str, &str); 2] = [("keyStore", "key-store"), ("trustStore", "trust-store")];

pub fn arrange(mut request: Request, config: &Config) -> Result<Request> {
    if let Some(address) = value::optional_text(&config.get("localAddress"))? {
        request = request.option("local-address", address);
    }
    let auth = config.get("auth");
    let account = if auth["type"] == "ntlm" { auth } else { config.get("ntlmAuth") };
    proxy(tls(ntlm(request, &account)?, &config.get("ssl"))?, &config.get("proxy"))
}

fn ntlm(request: Request, account: &Json) -> Result<Request> {
    if account.is_null() {
        return Ok(request);
    }
    let field = |name: &str| value::optional_text(&account[name]);
    let user = field("username")?.ok_or_else(|| Failure::error("NTLM needs a username"))?;
    let user = field("domain")?.map_or(user.clone(), |domain| format!("{domain}\\{user}"));
    let request = request.option("ntlm-user", user).option("ntlm-password", secret(field("password")?)?);
    Ok(request.option("ntlm-workstation", field("workstation")?.unwrap_or_default()))
}

/// Once `ssl` is configured, Karate checks no host's name, and reads none of the properties.
fn tls(mut request: Request, ssl: &Json) -> Result<Request> {
    let is_configured = !matches!(ssl, Json::Null | Json::Bool(false));
    let given = |name: &str| {
        if is_configured { value::optional_text(&ssl[name]) } else { property(&format!("javax.net.ssl.{name}")) }
    };
    for (name, option) in STORES {
        if let Some(path) = given(name)?.filter(|path| path != "NONE") {
            let path = if is_configured { read::locate(&path)? } else { path };
            let password = secret(given(&format!("{name}Password"))?)?;
            request = request.option(option, path).option(format!("{option}-password"), password);
        }
    }
    let checks = match (given("trustAll")?.as_deref(), ssl["trustStore"].is_null()) {
        _ if !is_configured => "true",
        (Some("false"), _) => "issuer",
        (_, false) => "chain",
        (_, true) => "false",
    };
    Ok(request.option("verify-certificates", checks))
}

fn proxy(request: Request, given: &Json) -> Result<Request> {
    let (scheme, rest) = request.url.split_once("://").unwrap_or_default();
    let (address, user, password, direct) = if given.is_null() {
        let own = |name: &str| property(&format!("{}.proxy{name}", scheme.to_lowercase()));
        let Some(host) = own("Host")?.filter(|host| !host.is_empty()) else { return Ok(request) };
        let port = own("Port")?.unwrap_or(if scheme == "https" { "443" } else { "80" }.into());
        let direct = property("http.nonProxyHosts")?.unwrap_or(USUALLY_DIRECT.into());
        (format!("http://{host}:{port}"), own("User")?, own("Password")?, direct)
    } else {
        let field = |name: &str| value::optional_text(&given[name]);
        let address = value::text(if given.is_object() { &given["uri"] } else { given })?;
        (address, field("username")?, field("password")?, value::texts(&given["nonProxyHosts"])?.join("|"))
    };
    if is_among(host_in(rest), &direct) {
        return Ok(request.option("proxy", "none"));
    }
    let encoded = |text: &str| form_encoded(text).replace('+', "%20");
    let password = encoded(&secret(password)?);
    let credentials = user.map(|user| format!("{}:{password}@", encoded(&user))).unwrap_or_default();
    let (scheme, place) = address.split_once("://").unwrap_or(("http", &address));
    Ok(request.option("proxy", format!("{scheme}://{credentials}{place}")))
}

/// `rest` is what follows a URL's scheme.
fn host_in(rest: &str) -> &str {
    let place = rest.split(['/', '?', '#']).next().and_then(|all| all.rsplit('@').next()).unwrap_or_default();
    place.rsplit_once(':').filter(|(_, port)| !port.contains(']')).map_or(place, |(host, _)| host)
}

/// The patterns are parted by `|`, and each may start or end with `*`.
fn is_among(host: &str, patterns: &str) -> bool {
    let host = host.to_lowercase();
    patterns.to_lowercase().split('|').map(str::trim).any(|pattern| match pattern.split_once('*') {
        Some((start, end)) => host.starts_with(start) && host.ends_with(end.trim_end_matches('*')),
        None => host == pattern,
    })
}

fn secret(password: Option<String>) -> Result<String> {
    let password = password.unwrap_or_default();
    if password.len() >= SHORTEST_SECRET {
        variables::mask(&password)?;
    }
    Ok(password)
}
