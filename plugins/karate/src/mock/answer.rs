//! Finds the scenario that answers a request, and makes a response of its variables.

use stepwell_sdk::prelude::*;
use stepwell_sdk::scenarios::Scenario;
use stepwell_sdk::server::{self, Request, Response};

use super::{Mock, request};
use crate::config::{Config, whole_number};
use crate::http::{self, Draft};
use crate::value::{self, Json};
use crate::{js, lifecycle};

const METHODS: &str = "GET, HEAD, POST, PUT, DELETE, PATCH";
/// What one request leaves, and the next must not find.
const LEFTOVERS: [&str; 6] =
    ["response", "responseStatus", "responseHeaders", "responseDelay", "pathParams", "requestParts"];
/// Headers that are about one connection, or about a body as it was on that connection.
const NOT_FORWARDED: [&str; 7] = [
    "accept-encoding",
    "connection",
    "content-length",
    "host",
    "proxy-authorization",
    "proxy-connection",
    "transfer-encoding",
];
/// Whether the request named a whole URL, as one to a proxy does.
const IS_PROXIED: &str = "mock is a proxy";

pub fn answer(_: Value) -> Result<Option<Value>> {
    let (request, mock) = (server::receive()?, state::load::<Mock>(Scope::Scenario)?);
    let allows_origins = mock.features.iter().any(|(_, config)| config.is_on("cors"));
    let mut response =
        if allows_origins && request.method == "OPTIONS" { preflight(&request) } else { dispatch(&mock, request)? };
    if allows_origins && !has_header(&response, "access-control-allow-origin") {
        response.headers.push(("Access-Control-Allow-Origin".into(), "*".into()));
    }
    response.send().map(|()| None)
}

fn preflight(request: &Request) -> Response {
    let asked = request.headers.iter().filter(|(name, _)| name == "access-control-request-headers");
    let headers = [("Allow", METHODS), ("Access-Control-Allow-Methods", METHODS)].into_iter();
    let headers = headers.chain(asked.map(|(_, names)| ("Access-Control-Allow-Headers", names.as_str())));
    Response { headers: headers.map(|(name, value)| (name.into(), value.into())).collect(), ..Response::new(200) }
}

fn dispatch(mock: &Mock, request: Request) -> Result<Response> {
    LEFTOVERS.into_iter().try_for_each(variables::unset)?;
    state::store(Scope::Scenario, &Draft::default())?;
    state::set(Scope::Scenario, IS_PROXIED, &!request.target.starts_with('/'))?;
    request::bind(request, mock.prefix.as_deref())?;
    for (file, config) in &mock.features {
        super::enter(file, config)?;
        if let Some(scenario) = scenarios::headings(file)?.scenarios.iter().find(|scenario| fits(file, scenario)) {
            super::run(file, scenario.line)?;
            let config = Config::load()?;
            lifecycle::run_hook(&config, "afterScenario", None);
            return response(&config);
        }
    }
    Ok(Response::new(404))
}

/// A title is a condition. One that cannot be evaluated, often for want of a member in this request, is false.
fn fits(file: &str, scenario: &Scenario) -> bool {
    let condition = format!("{}\n{}", scenario.name, scenario.description);
    let complain = |failure: Failure| {
        let message = format!("{file}:{}: the scenario is passed over: {failure}", scenario.line);
        if failure.message().contains("TypeError") { log::info(&message) } else { log::warning(&message) }
    };
    scenario.examples.is_empty()
        && (condition.trim().is_empty()
            || js::statements(&js::parenthesized(&condition)).map_err(complain).is_ok_and(|verdict| verdict == true))
}

fn response(config: &Config) -> Result<Response> {
    let number = |name: &str, usual: u64| match value::variable(name)? {
        Json::Null => Ok(usual),
        given => whole_number(&given).ok_or_else(|| value::misfit(name, "a number", &given)),
    };
    let mut response = Response::new(number("responseStatus", 200)?.try_into().unwrap_or(u16::MAX));
    response.delay_milliseconds = number("responseDelay", whole_number(&config.get("responseDelay")).unwrap_or(0))?;
    let configured = match config.get("responseHeaders") {
        function if value::is_function(&function) => js::call(&function, None)?,
        headers => headers,
    };
    for headers in [configured, value::variable("responseHeaders")?].map(value::plain) {
        for (name, given) in value::members(&headers).into_iter().flatten() {
            response.headers.retain(|(other, _)| !other.eq_ignore_ascii_case(name));
            response.headers.extend(value::texts(given)?.into_iter().map(|text| (name.clone(), text)));
        }
    }
    let body = value::variable("response")?;
    if !body.is_null() {
        let (content, usual_type) = http::content(&body)?;
        response.body = if let Value::Bytes(bytes) = content { bytes } else { content.into_text()?.into() };
        if !has_header(&response, "content-type") {
            response.headers.push(("Content-Type".into(), usual_type));
        }
    }
    Ok(response)
}

fn has_header(response: &Response, wanted: &str) -> bool {
    response.headers.iter().any(|(name, _)| name.eq_ignore_ascii_case(wanted))
}

/// Sends the request on, as its variables now describe it, and leaves the answer in `response` and its kin.
pub fn proceed(base: Option<String>) -> Outcome {
    if base.is_none() && state::get(Scope::Scenario, IS_PROXIED)? != Some(true) {
        return Err(Failure::error("karate.proceed needs a URL, unless the client uses the mock as its proxy"));
    }
    let text = |name: &str| value::text(&value::variable(name)?);
    let (path, mut draft) = (text("requestPath")?, Draft::at(Some(base.map_or_else(|| text("requestUrlBase"), Ok)?)));
    draft.paths.extend([path.clone()].into_iter().chain(path.ends_with('/').then(|| "/".into())));
    for (name, values) in value::members(&value::variable("requestHeaders")?).into_iter().flatten() {
        if !NOT_FORWARDED.contains(&name.to_lowercase().as_str()) {
            draft.set_header(name, values)?;
        }
    }
    let has_fields = draft.headers.iter().any(|(name, value)| name == "content-type" && request::holds_fields(value));
    if has_fields {
        draft.params = request::fields(text("requestUri")?.split_once('?').map_or("", |(_, query)| query));
    } else {
        value::members(&value::variable("requestParams")?)
            .into_iter()
            .flatten()
            .try_for_each(|(name, values)| draft.set_param(name, values))?;
    }
    draft.set_body(&value::variable(if has_fields { "requestBytes" } else { "request" })?)?;
    state::store(Scope::Scenario, &draft)?;
    http::send(&text("requestMethod")?)?;

    let mut headers = value::variable("responseHeaders")?;
    if let Json::Object(headers) = &mut headers {
        headers.retain(|name, _| !["content-encoding", "connection"].contains(&name.to_lowercase().as_str()));
    }
    value::set("responseHeaders", &headers)
}
