//! Steps that authenticate the scenario's requests, and the masking of their secrets.

pub use stepwell_exchange::credentials::configured_headers;
use stepwell_exchange::credentials::{SECRET_FIELDS, basic, bearer, oauth2_token};
use stepwell_exchange::outgoing::mask;
pub use stepwell_exchange::outgoing::{mask_headers, mask_url};
use stepwell_sdk::prelude::*;

use super::draft::{AUTHORIZATION, Session, set_header};
use super::outgoing;
use crate::placeholders::fill;
use crate::settings::Settings;

steps![use_basic, use_bearer, get_token, stop];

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
    let token = oauth2_token(&outgoing::resolve(url, &Settings::load()?)?, fields)?;
    set_header(&mut session.headers, AUTHORIZATION, bearer(&token)?);
    Ok(())
}

/// Stops sending the Authorization header that a step or a setting gave every request.
#[context("I stop authenticating", example = "I stop authenticating")]
fn stop(session: &mut Session) {
    session.stop_header(AUTHORIZATION);
}

/// A password may hold braces, so only a secret that is one whole placeholder is looked up.
fn secret(written: &str) -> Result<String> {
    let is_placeholder = written.starts_with('{') && written.find('}') == Some(written.len() - 1);
    let secret = if is_placeholder { fill(written)? } else { written.into() };
    mask(&secret).map(|()| secret)
}
