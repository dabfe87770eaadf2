//! Steps that authenticate the scenario's requests, and the masking of their secrets.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value as Json;
use stepwell_exchange::outgoing::mask;
pub use stepwell_exchange::outgoing::{mask_headers, mask_url};
use stepwell_sdk::prelude::*;

use super::draft::{AUTHORIZATION, Session, set_header};
use super::payload::JSON;
use super::{Pairs, outgoing};
use crate::placeholders::{escape, fill};
use crate::settings::{PASSWORD, Settings, TOKEN, USER};

steps![use_basic, use_bearer, get_token, stop];

const SECRET_FIELDS: [&str; 6] =
    ["client_secret", "client_assertion", "password", "access_token", "refresh_token", "id_token"];

/// Sends a user and password with every later request of the scenario.
#[context(
    "I use basic authentication as {string} with password {string}",
    example = r#"I use basic authentication as "ada" with password "open sesame""#
)]
fn use_basic(session: &mut Session, user: &str, password: &str) -> Outcome {
    let password = secret(password)?;
    set_header(&mut session.headers, AUTHORIZATION, basic(&fill(user)?, &password)?);
    Ok(())
}

/// Sends a bearer token with every later request of the scenario.
#[context("I use the bearer token {string}", example = r#"I use the bearer token "f81d4fae""#)]
fn use_bearer(session: &mut Session, token: &str) -> Outcome {
    set_header(&mut session.headers, AUTHORIZATION, bearer(&secret(token)?)?);
    Ok(())
}

/// Gets an OAuth2 token and sends it with every later request of the scenario. The rows are the token request's
/// fields: with a `username` the grant is `password`, and otherwise `client_credentials`.
#[action(
    "I get an OAuth2 token from {string} with:",
    example = "I get an OAuth2 token from \"/oauth/token\" with:\n| client_id | shop |\n| client_secret | open sesame |"
)]
fn get_token(session: &mut Session, url: &str, table: Table) -> Outcome {
    session.stop_header(AUTHORIZATION);
    let mut fields = table.pairs()?;
    // Secrets come first, so that they are masked even if another field cannot be filled.
    for (_, value) in fields.iter_mut().filter(|(name, _)| SECRET_FIELDS.contains(&name.as_str())) {
        *value = secret(value)?;
    }
    for (_, value) in fields.iter_mut().filter(|(name, _)| !SECRET_FIELDS.contains(&name.as_str())) {
        *value = fill(value)?;
    }
    let token = access_token(&token_request(url, fields)?.send()?)?;
    set_header(&mut session.headers, AUTHORIZATION, bearer(&token)?);
    Ok(())
}

/// Stops sending the Authorization header that a step or a setting gave every request.
#[context("I stop authenticating", example = "I stop authenticating")]
fn stop(session: &mut Session) {
    session.stop_header(AUTHORIZATION);
}

fn token_request(url: &str, mut fields: Pairs) -> Result<http::Request> {
    let settings = Settings::load()?;
    let mut request = http::Request::post(outgoing::resolve(url, &settings)?).header("Accept", JSON);
    request.options = settings.options();
    let has = |fields: &Pairs, name: &str| fields.iter().any(|(key, _)| key == name);
    if !has(&fields, "grant_type") {
        let grant = if has(&fields, "username") { "password" } else { "client_credentials" };
        fields.insert(0, ("grant_type".into(), grant.into()));
    }
    let in_header = match take(&mut fields, "client_authentication").as_deref() {
        None | Some("basic") => has(&fields, "client_secret"),
        Some("body") => false,
        Some(other) => {
            return Err(
                Failure::error(format!("client_authentication cannot be \"{other}\"")).help("write basic or body")
            );
        }
    };
    if in_header {
        let [id, secret] =
            ["client_id", "client_secret"].map(|name| escape(&take(&mut fields, name).unwrap_or_default()));
        request = request.header(AUTHORIZATION, basic(&id, &secret)?);
    }
    // A redirect could carry the form's secrets to another host.
    Ok(request.form(fields).option("follow-redirects", "false").option("cookie-jar", "false"))
}

fn take(fields: &mut Pairs, name: &str) -> Option<String> {
    Some(fields.remove(fields.iter().position(|(key, _)| key == name)?).1)
}

fn access_token(response: &http::Response) -> Result<String> {
    let answer: Json = serde_json::from_slice(&response.body).unwrap_or_default();
    let member = |name: &str| answer.get(name).and_then(Json::as_str);
    SECRET_FIELDS.into_iter().filter_map(member).try_for_each(mask)?;
    match member("access_token") {
        Some(token) if (200..300).contains(&response.status) && !token.is_empty() => Ok(token.into()),
        _ => {
            let failure = Failure::error(format!("{} gave no access token (status {})", response.url, response.status));
            let reasons = ["error", "error_description"].into_iter().filter_map(member);
            Err(reasons.fold(failure, Failure::note).help(
                "check the credentials; if they must be in the form, add the row | client_authentication | body |",
            ))
        }
    }
}

/// The headers that the settings give every request.
pub fn configured_headers(settings: &Settings) -> Result<Pairs> {
    let mut headers = settings.headers();
    mask_headers(&headers)?;
    let credentials = match (settings.get(TOKEN), settings.get(USER), settings.get(PASSWORD)) {
        (None, None, None) => return Ok(headers),
        (Some(token), None, None) => bearer(token)?,
        (None, Some(user), password) => basic(user, password.unwrap_or_default())?,
        _ => return Err(Failure::error("set either http.auth.token, or http.auth.user with http.auth.password")),
    };
    set_header(&mut headers, AUTHORIZATION, credentials);
    Ok(headers)
}

fn basic(user: &str, password: &str) -> Result<String> {
    let encoded = BASE64_STANDARD.encode(format!("{user}:{password}"));
    mask(password)?;
    mask(&encoded)?;
    Ok(format!("Basic {encoded}"))
}

fn bearer(token: &str) -> Result<String> {
    mask(token).map(|()| format!("Bearer {token}"))
}

/// A password may hold braces, so only a secret that is one whole placeholder is looked up.
fn secret(written: &str) -> Result<String> {
    let is_placeholder = written.starts_with('{') && written.find('}') == Some(written.len() - 1);
    let secret = if is_placeholder { fill(written)? } else { written.into() };
    mask(&secret).map(|()| secret)
}
