//! Sends requests as Karate does, and makes variables of the responses.

mod access;
pub mod cookies;
mod draft;
pub mod headers;
pub mod parts;
mod response;
mod transport;

use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::json;
use stepwell_karate_values::bytes;
use stepwell_sdk::http::{Body, Content, Request, Response, SendError};
use stepwell_sdk::prelude::*;

use crate::config::{Config, whole_number};
use crate::value::{self, Json, Members};
use crate::{expression, js};
pub use draft::{Draft, content, form_encoded};
pub use response::is_binary;

const USUAL_ATTEMPTS: u64 = 3;
const USUAL_INTERVAL: u64 = 3000;
/// Where `karate.http` keeps a body, since it must leave `response` alone.
const ASIDE: &str = "karate.body";

/// The last request of the scenario, and how it was answered.
#[derive(Serialize, Deserialize)]
pub struct Last {
    request: Request,
    pub status: u16,
    milliseconds: u64,
}

impl Last {
    const KEY: &str = "last request";

    pub fn load() -> Result<Option<Self>> {
        state::get(Scope::Scenario, Self::KEY)
    }

    /// Says which request a failed check is about.
    pub fn explain(failure: Failure) -> Failure {
        let Ok(Some(Self { request, status, milliseconds })) = Self::load() else { return failure };
        let address = request.url.split_once('@').filter(|(before, _)| before.matches('/').count() == 2);
        let address = address.map_or(request.url.as_str(), |(_, after)| after);
        failure.note(format!("after {} {address} ({status}, {milliseconds} ms)", request.method))
    }

    /// The value of `karate.prevRequest`.
    pub fn describe() -> Result<Json> {
        Ok(Self::load()?.map(|last| describe(&last.request)).unwrap_or_default())
    }
}

fn describe(request: &Request) -> Json {
    let body = match &request.body {
        Body::Content(Content::Source(Source::Value(Value::Bytes(content)))) => bytes::wrap(content),
        Body::Content(Content::Source(Source::Value(Value::Text(text)))) => bytes::wrap(text.as_bytes()),
        _ => Json::Null,
    };
    let headers = headers::grouped(request.headers.iter().cloned());
    json!({ "method": request.method, "url": request.url, "uri": request.url, "headers": headers, "body": body })
}

/// Sends the scenario's request. Only its URL is left for the next one.
pub fn send(method: &str) -> Outcome {
    let draft: Draft = state::load(Scope::Scenario)?;
    state::store(Scope::Scenario, &Draft::at(draft.url.clone()))?;
    let Some(condition) = &draft.retry_until else { return attempt(&draft, method).map_err(|error| error.failure) };
    let retry = Config::load()?.get("retry");
    let attempts = whole_number(&retry["count"]).unwrap_or(USUAL_ATTEMPTS);
    let mut why = String::new();
    for number in 0..attempts {
        if number > 0 {
            clock::sleep(Duration::from_millis(whole_number(&retry["interval"]).unwrap_or(USUAL_INTERVAL)))?;
        }
        why = match attempt(&draft, method).map(|()| expression::evaluate(condition)) {
            Ok(Ok(Json::Bool(true))) => return Ok(()),
            Ok(Ok(other)) => format!("the condition was {other}"),
            Ok(Err(failure)) | Err(SendError { failure, unanswered: true }) => failure.message().to_owned(),
            Err(error) => return Err(error.failure),
        };
    }
    let failure = Failure::assertion(format!("still not true after {attempts} attempts: {condition}"));
    Err(Last::explain(failure.note(format!("the last time, {why}"))))
}

fn attempt(draft: &Draft, method: &str) -> Result<(), SendError> {
    let fatal = |failure| SendError { failure, unanswered: false };
    let started = clock::now().as_millis() as u64;
    let request = configured(draft.clone(), method).map_err(fatal)?.store_body_in("response");
    let mut config = Config::load().map_err(fatal)?;
    let response = transport::send(request.clone(), &config)?;
    let keep = || {
        let received = cookies::receive(&request, &response, &mut config)?;
        response::bind(&response, &config)?;
        value::set("responseCookies", &received.into())?;
        value::set("requestTimeStamp", &started.into())?;
        let last = Last { request, status: response.status, milliseconds: response.microseconds / 1000 };
        state::set(Scope::Scenario, Last::KEY, &last)
    };
    keep().map_err(fatal)
}

/// The request with what is configured for all requests, which wins over what the steps gave.
fn configured(mut draft: Draft, method: &str) -> Result<Request> {
    let config = Config::load()?;
    draft.url = draft.url.or(value::optional_text(&config.get("url"))?);
    cookies::add_configured(&mut draft, &config)?;
    if let Some(credentials) = authorization(&config.get("auth"))? {
        draft.set_header("Authorization", &credentials.into())?;
    }
    let headers = match config.get("headers") {
        function if value::is_function(&function) => {
            js::call(&function, Some(value::to_host(&describe(&draft.build(method, &config)?)).into()))?
        }
        headers => headers,
    };
    value::members(&value::plain(headers))
        .into_iter()
        .flatten()
        .try_for_each(|(name, value)| draft.set_header(name, value))?;
    draft.build(method, &config)
}

/// What `configure auth` adds to each request.
fn authorization(auth: &Json) -> Result<Option<String>> {
    let field = |name: &str| value::text(&auth[name]);
    match auth["type"].as_str() {
        None | Some("ntlm") => Ok(None),
        Some("bearer") => Ok(Some(format!("Bearer {}", field("token")?))),
        Some("basic") => Ok(Some(format!(
            "Basic {}",
            BASE64_STANDARD.encode(format!("{}:{}", field("username")?, field("password")?))
        ))),
        Some(other) => Err(Failure::error(format!("configure auth does not support the type \"{other}\""))
            .help("fetch the token in a called feature, and use the type \"bearer\"")),
    }
}

/// Sends what `karate.http` has built, apart from the scenario's own request, cookies and response.
pub fn send_aside(given: &Json) -> Result<Json> {
    let mut draft = Draft { paths: value::texts(&given["paths"])?, ..Draft::at(value::optional_text(&given["url"])?) };
    let members = |name: &str| given[name].as_object().cloned().unwrap_or_else(Members::new);
    members("params").iter().try_for_each(|(name, value)| draft.set_param(name, value))?;
    members("headers").iter().try_for_each(|(name, value)| draft.set_header(name, value))?;
    draft.set_body(&given["body"])?;
    let config = Config::load()?;
    let request = draft.build(&value::text(&given["method"])?, &config)?.store_body_in(ASIDE);
    let response: Response = transport::send(request, &config).map_err(|error| error.failure)?;
    response::interpret(ASIDE, &response)?;
    let body = value::variable(ASIDE)?;
    variables::unset(ASIDE)?;
    Ok(json!({ "status": response.status, "headers": headers::of_response(&response, &config), "body": body }))
}
