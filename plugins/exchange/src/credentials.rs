//! Values for the Authorization header, whose secrets are masked as they are made.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use crate::Pairs;
use crate::headers::{AUTHORIZATION, set_header};
use crate::outgoing::{mask, mask_headers};
use crate::payload::JSON;
use crate::placeholders::escape;
use crate::settings::{PASSWORD, Settings, TOKEN, USER};

pub const SECRET_FIELDS: [&str; 6] =
    ["client_secret", "client_assertion", "password", "access_token", "refresh_token", "id_token"];

/// Asks an OAuth2 server for a token. With a `username` the grant is `password`, unless the fields name one.
pub fn oauth2_token(url: &str, fields: Pairs) -> Result<String> {
    access_token(&token_request(url, fields)?.send()?)
}

fn token_request(url: &str, mut fields: Pairs) -> Result<http::Request> {
    let settings = Settings::load()?;
    let mut request = http::Request::post(url).header("Accept", JSON);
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

pub fn basic(user: &str, password: &str) -> Result<String> {
    let encoded = BASE64_STANDARD.encode(format!("{user}:{password}"));
    mask(password)?;
    mask(&encoded)?;
    Ok(format!("Basic {encoded}"))
}

pub fn bearer(token: &str) -> Result<String> {
    mask(token).map(|()| format!("Bearer {token}"))
}
