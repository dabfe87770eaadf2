//! What it takes to reach a server: certificates, proxies and NTLM, from `configure` or from the JVM's properties.

use stepwell_exchange::jvm::{self, Proxy, secret};
use stepwell_sdk::http::Request;
use stepwell_sdk::prelude::*;

use crate::bridge::property;
use crate::config::Config;
use crate::read;
use crate::value::{self, Json};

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
fn tls(request: Request, ssl: &Json) -> Result<Request> {
    let is_configured = !matches!(ssl, Json::Null | Json::Bool(false));
    let given = |name: &str| {
        if is_configured { value::optional_text(&ssl[name]) } else { property(&format!("javax.net.ssl.{name}")) }
    };
    let locate = |path: String| if is_configured { read::locate(&path) } else { Ok(path) };
    let request = jvm::with_stores(request, &given, &locate)?;
    let checks = match (given("trustAll")?.as_deref(), ssl["trustStore"].is_null()) {
        _ if !is_configured => "true",
        (Some("false"), _) => "issuer",
        (_, false) => "chain",
        (_, true) => "false",
    };
    Ok(request.option("verify-certificates", checks))
}

fn proxy(request: Request, given: &Json) -> Result<Request> {
    if given.is_null() {
        return jvm::with_proxy(request, &property);
    }
    let field = |name: &str| value::optional_text(&given[name]);
    let address = value::text(if given.is_object() { &given["uri"] } else { given })?;
    let direct = value::texts(&given["nonProxyHosts"])?.join("|");
    Proxy { address, user: field("username")?, password: field("password")?, direct }.carry(request)
}
