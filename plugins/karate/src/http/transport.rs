//! How a request travels: timeouts, redirects, TLS and proxies.

use stepwell_sdk::http::{Request, Response, SendError};
use stepwell_sdk::prelude::*;

use super::form_encoded;
use crate::config::{Config, whole_number};
use crate::value::{self, Json};

const USUAL_TIMEOUT: u64 = 30_000;
/// Stands for Karate's timeout of 0, which is none.
const LONGEST_TIMEOUT: u64 = 86_400_000;

pub fn send(request: Request, config: &Config) -> Result<Response, SendError> {
    let request = with_options(request, config).map_err(|failure| SendError { failure, unanswered: false })?;
    match request.try_send() {
        Err(error) if error.unanswered && config.is_on("httpRetryEnabled") => request.try_send(),
        outcome => outcome,
    }
}

fn with_options(request: Request, config: &Config) -> Result<Request> {
    let time = |key| match whole_number(&config.get(key)).unwrap_or(USUAL_TIMEOUT) {
        0 => format!("{LONGEST_TIMEOUT}ms"),
        time => format!("{time}ms"),
    };
    let follows = config.given("followRedirects").is_none_or(|given| given == true);
    let mut request = request
        .option("version", "1.1")
        .option("timeout", time("readTimeout"))
        .option("connect-timeout", time("connectTimeout"))
        .option("follow-redirects", follows.to_string())
        .option("max-redirects", "50");
    let (ssl, proxy) = (config.get("ssl"), config.get("proxy"));
    let unsupported = [&ssl["keyStore"], &ssl["trustStore"], &config.get("ntlmAuth"), &config.get("localAddress")];
    if unsupported.iter().any(|given| !given.is_null()) {
        return Err(Failure::error("key stores, ntlmAuth and localAddress are not supported"));
    }
    if !matches!(ssl, Json::Null | Json::Bool(false)) && ssl["trustAll"] != false {
        request = request.option("verify-certificates", "false");
    }
    let Some(mut address) = value::optional_text(if proxy.is_object() { &proxy["uri"] } else { &proxy })? else {
        return Ok(request);
    };
    if let Some(user) = proxy["username"].as_str() {
        let encoded = |text: &str| form_encoded(text).replace('+', "%20");
        let credentials = format!("://{}:{}@", encoded(user), encoded(&value::text(&proxy["password"])?));
        address = address.replacen("://", &credentials, 1);
    }
    Ok(request.option("proxy", address).option("no-proxy", value::texts(&proxy["nonProxyHosts"])?.join(",")))
}
