//! Steps that prepare and send an HTTP request.

use serde::{Deserialize, Serialize};
use stepwell_exchange::outgoing::{Outgoing, mask_headers};
use stepwell_exchange::payload::{Field, JSON, Payload};
use stepwell_exchange::settings::Settings;
use stepwell_exchange::{Pairs, jvm, response};
use stepwell_sdk::prelude::*;

use crate::interpolation::{Quoted, interpolate};
use crate::replay::Action;
use crate::results::{self, Current};
use crate::setup::{Setup, content, locate};

steps![start, add_pair, body, attach, field, send];

#[derive(Default, Serialize, Deserialize)]
struct Draft {
    url: Option<String>,
    headers: Pairs,
    query: Pairs,
    cookies: Pairs,
    body: Option<String>,
    is_form: bool,
    fields: Vec<Field>,
}

/// Starts a new request, which with `form` is a multipart form.
#[context(regex = "(uri|form): (.+)", example = "uri: /orders")]
fn start(draft: &mut Draft, setup: &Setup, word: &str, uri: &str) -> Outcome {
    let base = if uri.starts_with("http") { "" } else { setup.base_uri.as_str() };
    *draft = Draft { url: Some(format!("{base}{}", interpolate(uri)?)), is_form: word == "form", ..Draft::default() };
    response::forget()
}

/// Adds a header, a query parameter or a cookie.
#[context(regex = concat!("(header|query parameter|cookie): '(.+?)'=", quoted!()), example = "header: 'Accept'='text/plain'")]
fn add_pair(draft: &mut Draft, word: &str, name: String, value: Quoted) -> Outcome {
    let pairs = match word {
        "header" => &mut draft.headers,
        "cookie" => &mut draft.cookies,
        _ => &mut draft.query,
    };
    pairs.push((name, value.text));
    mask_headers(&draft.headers)
}

/// Gives the request a body, which is JSON unless a header says otherwise.
#[context(regex = concat!("request body", content!()), example = "request body: requests/order.json")]
fn body(draft: &mut Draft, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    draft.body = Some(content(file, doc_string)?);
    Ok(())
}

/// Adds a file to the form, under the name of a field or else under its own.
#[context(regex = "(?:field: (.+?) )?attachment: (.+)", example = "field: receipt attachment: files/receipt.pdf")]
fn attach(draft: &mut Draft, name: Option<&str>, file: &str) -> Outcome {
    let path = locate(file)?;
    let name = name.or(path.rsplit('/').next()).unwrap_or_default().to_owned();
    let content_type = Some("application/octet-stream".into());
    draft.fields.push(Field { name, value: path, is_file: true, content_type, file_name: None });
    Ok(())
}

/// Adds a text to the form.
#[context(regex = concat!("field: (.+?) value", content!()), example = "field: order value: requests/order.json")]
fn field(draft: &mut Draft, name: String, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let value = content(file, doc_string)?;
    draft.fields.push(Field { name, value, is_file: false, content_type: Some(JSON.into()), file_name: None });
    Ok(())
}

/// Sends the request. Only POST, PUT and PATCH send its body.
#[action(regex = "send: ((?i:GET|POST|PUT|DELETE|PATCH|HEAD|OPTIONS|TRACE))", example = "send: POST")]
fn send(method: &str) -> Outcome {
    let Draft { url, mut headers, query, cookies, body, is_form, fields } = state::load(Scope::Scenario)?;
    let url = url.ok_or_else(|| Failure::error("there is no request to send").help("start one with `uri:`"))?;
    let mut common = Settings::load()?.headers();
    common.retain(|(name, _)| headers.iter().all(|(own, _)| own != name));
    headers.extend(common);
    let method = method.to_uppercase();
    let payload = match body {
        _ if !["POST", "PUT", "PATCH"].contains(&method.as_str()) => Payload::Empty,
        _ if is_form || !fields.is_empty() => Payload::Multipart(fields),
        Some(body) => Payload::text(body, JSON),
        None => Payload::Empty,
    };
    Action::Request(Outgoing { method, url, query, headers, cookies, payload }).take()
}

/// Sends a request, and makes its response the current result.
pub fn exchange(outgoing: &Outgoing) -> Outcome {
    results::forget()?;
    if !outgoing.url.contains("://") {
        return Err(Failure::error(format!("there is no server to send \"{}\" to", outgoing.url))
            .help("name it in an earlier step: base uri: http://localhost:8080"));
    }
    let response = outgoing.send_with(|mut request| {
        if settings::get("http.ssl.verify")?.unwrap_or(false) {
            request = request.option("verify-certificates", "true");
        }
        let store = |name: &str| settings::get(&format!("javax.net.ssl.{name}"));
        jvm::with_proxy(jvm::with_stores(request, &store, &Ok)?, &|name| settings::get(name))
    })?;
    Current { origin: response.summary(), ..Current::default() }.keep(Source::variable(response::BODY))
}
