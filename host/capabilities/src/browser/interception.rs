//! Stands between a browser's pages and the network, on a thread of its own: applies rules, and keeps a log.
//!
//! It speaks Chromium's own protocol. Over WebDriver BiDi, a request could not be let through while the driver waits
//! for the page that makes it.

use std::collections::HashMap;
use std::net::{Shutdown, TcpStream};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{SystemTime, UNIX_EPOCH};

use base64::prelude::{BASE64_STANDARD, Engine};
use reqwest::StatusCode;
use serde_json::json;
use stepwell_base::{Deadline, Failure, Json};

use super::devtools::{DevTools, Lost};
use super::lock;
use super::rules::{self, Effect, Rule};
use crate::http::Pair;

const MAX_RULES: usize = 1000;
/// For the log, and again for the bodies of all stubs.
const MAX_BYTES: usize = 64 << 20;
const MAX_BODY_BYTES: usize = 64 << 10;

/// Mirrors `exchange` in `wit/browser.wit`.
#[derive(Clone, Default)]
pub struct Exchange {
    pub started: u64,
    pub method: String,
    pub url: String,
    pub purpose: String,
    pub request_headers: Vec<Pair>,
    pub request_body: Option<String>,
    pub milliseconds: Option<u64>,
    pub status: Option<u16>,
    pub status_text: String,
    pub response_headers: Vec<Pair>,
    pub error: Option<String>,
    pub is_intercepted: bool,
}

/// Dropping it ends its thread.
pub struct Interceptor {
    traffic: Arc<Mutex<Traffic>>,
    stream: TcpStream,
}

#[derive(Default)]
struct Traffic {
    rules: Vec<Arc<Rule>>,
    log: Vec<Exchange>,
    /// The places in the log of the requests that have no response yet, by the browser's name for them.
    waiting: HashMap<String, usize>,
    bytes: usize,
    /// Why rules may not have been applied.
    fault: Option<String>,
}

impl Interceptor {
    /// `capabilities` are those that the driver answered with.
    pub(super) fn start(capabilities: &Json, deadline: &Deadline) -> Result<Self, Failure> {
        let start = || -> Result<Self, Lost> {
            let profile = capabilities["chrome"]["userDataDir"].as_str().ok_or("the driver has named no profile")?;
            let mut devtools = DevTools::connect(Path::new(profile), deadline)?;
            let stages = json!({ "patterns": [{ "requestStage": "Request" }, { "requestStage": "Response" }] });
            devtools.ask("Fetch.enable", &stages)??;
            let interceptor = Self { traffic: Arc::default(), stream: devtools.detach()? };
            let traffic = interceptor.traffic.clone();
            std::thread::Builder::new().name("interceptor".into()).spawn(move || {
                let lost = std::iter::repeat_with(|| serve(&mut devtools, &traffic)).find_map(Result::err);
                lock(&traffic).fault = lost.map(|why| why.to_string());
            })?;
            Ok(interceptor)
        };
        start().map_err(|why| {
            Failure::error(format!("cannot intercept the browser's requests: {why}"))
                .help("if no step needs that, set web.intercept to false")
        })
    }

    pub fn add(&self, rules: Vec<Rule>, replace: bool) -> Result<(), Failure> {
        let mut traffic = lock(&self.traffic);
        traffic.check()?;
        let mut all = if replace { Vec::new() } else { traffic.rules.clone() };
        all.extend(rules.into_iter().map(Arc::new));
        if all.len() > MAX_RULES || all.iter().map(|rule| rule.effect.size()).sum::<usize>() > MAX_BYTES {
            let limit = MAX_BYTES >> 20;
            return Err(Failure::error(format!(
                "a browser takes {MAX_RULES} rules at most, with {limit} MiB of bodies"
            )));
        }
        traffic.rules = all;
        Ok(())
    }

    /// The oldest first. A log that lacks some is an error, since it could hide a failure.
    pub fn exchanges(&self) -> Result<Vec<Exchange>, Failure> {
        let traffic = lock(&self.traffic);
        traffic.check()?;
        if traffic.bytes > MAX_BYTES {
            return Err(Failure::error(format!(
                "the browser's requests take more than {} MiB to log",
                MAX_BYTES >> 20
            )));
        }
        Ok(traffic.log.clone())
    }

    /// Forgets the rules and the log.
    pub(super) fn reset(&self) -> Result<(), Failure> {
        let mut traffic = lock(&self.traffic);
        traffic.check()?;
        *traffic = Traffic::default();
        Ok(())
    }
}

impl Drop for Interceptor {
    fn drop(&mut self) {
        self.stream.shutdown(Shutdown::Both).ok();
    }
}

impl Traffic {
    fn check(&self) -> Result<(), Failure> {
        let failure =
            |why| Err(Failure::error(format!("the interception of the browser's requests has failed: {why}")));
        self.fault.as_ref().map_or(Ok(()), failure)
    }

    fn record(&mut self, id: &str, exchange: Exchange) {
        let body = exchange.request_body.as_ref().map_or(0, String::len);
        self.bytes += size_of::<Exchange>() + exchange.url.len() + size(&exchange.request_headers) + body;
        if self.bytes <= MAX_BYTES {
            self.waiting.extend((!exchange.is_intercepted).then(|| (id.to_owned(), self.log.len())));
            self.log.push(exchange);
        }
    }

    fn complete(&mut self, id: &str, paused: &Json) {
        let Some(exchange) = self.waiting.remove(id).and_then(|place| self.log.get_mut(place)) else { return };
        let headers = paused["responseHeaders"].as_array().into_iter().flatten();
        exchange.response_headers = headers.map(|header| (text(&header["name"]), text(&header["value"]))).collect();
        exchange.status = paused["responseStatusCode"].as_u64().and_then(|status| status.try_into().ok());
        exchange.status_text = text(&paused["responseStatusText"]);
        exchange.error = paused["responseErrorReason"].as_str().map(str::to_owned);
        exchange.milliseconds = Some(now().saturating_sub(exchange.started));
        self.bytes += size(&exchange.response_headers);
    }
}

/// Handles one request or response at which the browser has paused.
fn serve(devtools: &mut DevTools, traffic: &Mutex<Traffic>) -> Result<(), Lost> {
    let paused = devtools.next("Fetch.requestPaused")?;
    let id = text(&paused["requestId"]);
    if paused.get("responseStatusCode").or(paused.get("responseErrorReason")).is_some() {
        lock(traffic).complete(&id, &paused);
        return devtools.tell("Fetch.continueRequest", &json!({ "requestId": id }));
    }
    let mut exchange = begun(&paused);
    let (rules, own_headers) = (lock(traffic).rules.clone(), exchange.request_headers.clone());
    let mut fate = &Effect::Pass;
    for rule in &rules {
        let headers = &mut exchange.request_headers;
        match (rule.fits(&exchange.method, &exchange.url), &rule.effect) {
            (Ok(false), _) => {}
            (Err(failure), _) => lock(traffic).fault = Some(failure.into_detail().message),
            (_, Effect::SetHeader { name, value }) => rules::set_header(headers, name, Some(value)),
            (_, Effect::RemoveHeader(name)) => rules::set_header(headers, name, None),
            (_, Effect::RemoveCookie { name, path }) => {
                // The header does not say which path a cookie has.
                let jar = devtools.ask("Storage.getCookies", &json!({}))??;
                let cookies = jar["cookies"].as_array().into_iter().flatten();
                for cookie in cookies.filter(|cookie| cookie["name"] == **name && cookie["path"] == **path) {
                    rules::remove_cookie(headers, &format!("{name}={}", text(&cookie["value"])));
                }
            }
            (_, decisive) => fate = decisive,
        }
    }
    let (command, mut parameters) = decide(fate, &mut exchange, &own_headers);
    lock(traffic).record(&id, exchange);
    parameters["requestId"] = id.into();
    devtools.tell(command, &parameters)
}

fn begun(paused: &Json) -> Exchange {
    let request = &paused["request"];
    let headers = request["headers"].as_object().into_iter().flatten();
    Exchange {
        started: now(),
        method: text(&request["method"]),
        url: text(&request["url"]),
        purpose: text(&paused["resourceType"]).to_lowercase(),
        request_headers: headers.map(|(name, value)| (name.clone(), text(value))).collect(),
        request_body: request["postData"].as_str().filter(|body| body.len() <= MAX_BODY_BYTES).map(str::to_owned),
        ..Exchange::default()
    }
}

/// The command that gives a request its fate, which is noted in the exchange.
fn decide(fate: &Effect, exchange: &mut Exchange, own_headers: &[Pair]) -> (&'static str, Json) {
    exchange.is_intercepted = matches!(fate, Effect::Fail | Effect::Respond { .. });
    exchange.milliseconds = exchange.is_intercepted.then_some(0);
    match fate {
        Effect::Fail => {
            exchange.error = Some("BlockedByClient".into());
            ("Fetch.failRequest", json!({ "errorReason": exchange.error }))
        }
        Effect::Respond { status, headers, body } => {
            let phrase = StatusCode::from_u16(*status).ok().and_then(|status| status.canonical_reason());
            (exchange.status, exchange.status_text) = (Some(*status), phrase.unwrap_or("Unknown").into());
            exchange.response_headers.clone_from(headers);
            let response = json!({
                "responseCode": status,
                "responsePhrase": exchange.status_text,
                "responseHeaders": entries(headers),
                "body": BASE64_STANDARD.encode(body),
            });
            ("Fetch.fulfillRequest", response)
        }
        _ if exchange.request_headers == own_headers => ("Fetch.continueRequest", json!({})),
        _ => ("Fetch.continueRequest", json!({ "headers": entries(&exchange.request_headers) })),
    }
}

fn entries(headers: &[Pair]) -> Json {
    headers.iter().map(|(name, value)| json!({ "name": name, "value": value })).collect()
}

fn size(headers: &[Pair]) -> usize {
    headers.iter().map(|(name, value)| size_of::<Pair>() + name.len() + value.len()).sum()
}

fn text(value: &Json) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis().try_into().unwrap_or(u64::MAX)
}
