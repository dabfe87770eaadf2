//! Steps that configure the client for the rest of the scenario, each by changing a setting.

use stepwell_language::Time;
use stepwell_sdk::prelude::*;

use super::auth;
use crate::placeholders::{fill, fill_url, is_absolute};
use crate::settings::{
    BASE_URL, CA_CERTIFICATE, CLIENT_CERTIFICATE, CLIENT_KEY, CONNECT_TIMEOUT, FOLLOW_REDIRECTS, MAX_REDIRECTS, PROXY,
    TIMEOUT, VERIFY, VERSION,
};

steps![base_url, timeout, connect_timeout, follow, stay, proxy, trust, identify, skip_verification, version];

/// Sets what goes before URLs that have no scheme.
#[context("I set the base URL to {string}", example = r#"I set the base URL to "http://localhost:8080/api""#)]
fn base_url(url: &str) -> Outcome {
    let url = fill_url(url.trim())?;
    auth::mask_url(&url)?;
    if !is_absolute(&url) {
        return Err(Failure::error("a base URL must start with http:// or https://"));
    }
    settings::set(BASE_URL.name, &url)
}

/// Limits the time that a request may take, its redirects and body included.
#[context("I set the request timeout to {}", example = "I set the request timeout to 5 seconds")]
fn timeout(limit: Time) -> Outcome {
    settings::set(TIMEOUT.name, &limit.to_string())
}

/// Limits the time that connecting may take.
#[context("I set the connect timeout to {}", example = "I set the connect timeout to 500ms")]
fn connect_timeout(limit: Time) -> Outcome {
    settings::set(CONNECT_TIMEOUT.name, &limit.to_string())
}

/// Follows redirects. A request that meets more than the limit fails.
#[context("I follow redirects", example = "I follow redirects")]
#[context("I follow at most {int} redirect(s)", example = "I follow at most 3 redirects")]
fn follow(limit: Option<u32>) -> Outcome {
    settings::set(FOLLOW_REDIRECTS.name, "true")?;
    limit.map_or(Ok(()), |limit| settings::set(MAX_REDIRECTS.name, &limit.to_string()))
}

/// Makes a redirect itself the response.
#[context("I do not follow redirects", example = "I do not follow redirects")]
fn stay() -> Outcome {
    settings::set(FOLLOW_REDIRECTS.name, "false")
}

/// Sends requests through a proxy, whose URL may hold a user and password, or through none.
#[context("I use the proxy {string}", example = r#"I use the proxy "http://localhost:3128""#)]
#[context("I use no proxy", example = "I use no proxy")]
fn proxy(url: Option<&str>) -> Outcome {
    let url = fill(url.unwrap_or("none"))?;
    auth::mask_url(&url)?;
    settings::set(PROXY.name, &url)
}

/// Trusts the authorities in a PEM file, beside the system's.
#[context("I trust the CA certificate {string}", example = r#"I trust the CA certificate "certs/ca.pem""#)]
fn trust(path: &str) -> Outcome {
    settings::set(CA_CERTIFICATE.name, path)
}

/// Presents a client certificate from a PEM file, which also holds the key unless another file is named.
#[context("I use the client certificate {string}", example = r#"I use the client certificate "certs/client.pem""#)]
#[context(
    "I use the client certificate {string} with key {string}",
    example = r#"I use the client certificate "certs/client.pem" with key "certs/client.key""#
)]
fn identify(certificate: &str, key: Option<&str>) -> Outcome {
    settings::set(CLIENT_CERTIFICATE.name, certificate)?;
    settings::set(CLIENT_KEY.name, key.unwrap_or(certificate))
}

/// Accepts any server's certificate.
#[context("I do not verify certificates", example = "I do not verify certificates")]
fn skip_verification() -> Outcome {
    settings::set(VERIFY.name, "false")
}

/// Insists on a version of HTTP. Without TLS, HTTP/2 needs a server that expects it.
#[context(regex = r"I use HTTP/(1\.1|2)", example = "I use HTTP/2")]
fn version(version: &str) -> Outcome {
    settings::set(VERSION.name, version)
}
