//! Writes a log of requests as an HTTP Archive, version 1.2.

use std::time::Duration;

use serde_json::{Value as Json, json};
use stepwell_sdk::browser::Exchange;
use stepwell_sdk::patterns::Time;
use stepwell_sdk::prelude::*;

/// The format's word for a size that is not known.
const UNKNOWN: i32 = -1;

pub fn save(path: &str, exchanges: &[Exchange]) -> Outcome {
    let entries = exchanges.iter().map(entry).collect::<Result<Vec<_>>>()?;
    let creator = json!({ "name": "Stepwell", "version": env!("CARGO_PKG_VERSION") });
    files::write(path, json!({ "log": { "version": "1.2", "creator": creator, "entries": entries } }).to_string())
}

fn entry(exchange: &Exchange) -> Result<Json> {
    let started = Time { zone: Some("UTC".into()), ..Duration::from_millis(exchange.started).into() };
    let (sent, received) = (&exchange.request_headers, &exchange.response_headers);
    let query = exchange.url.split_once('?').map_or("", |(_, query)| query);
    let mut request = json!({
        "method": exchange.method,
        "url": exchange.url,
        "httpVersion": "",
        "cookies": named(header(sent, "cookie").split("; ")),
        "headers": listed(sent),
        "queryString": named(query.split('&')),
        "headersSize": UNKNOWN,
        "bodySize": UNKNOWN,
    });
    if let Some(body) = &exchange.request_body {
        request["postData"] = json!({ "mimeType": header(sent, "content-type"), "text": body });
    }
    let time = exchange.milliseconds.unwrap_or(0);
    Ok(json!({
        "startedDateTime": patterns::format_time(&started, "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'")?,
        "time": time,
        "request": request,
        "response": {
            "status": exchange.status.unwrap_or(0),
            "statusText": exchange.error.as_ref().unwrap_or(&exchange.status_text),
            "httpVersion": "",
            "cookies": [],
            "headers": listed(received),
            "content": { "size": 0, "mimeType": header(received, "content-type") },
            "redirectURL": header(received, "location"),
            "headersSize": UNKNOWN,
            "bodySize": UNKNOWN,
        },
        "cache": {},
        "timings": { "send": 0, "wait": time, "receive": 0 },
    }))
}

fn header<'a>(headers: &'a [(String, String)], name: &str) -> &'a str {
    headers.iter().find(|(other, _)| other.eq_ignore_ascii_case(name)).map_or("", |(_, value)| value)
}

fn listed(headers: &[(String, String)]) -> Json {
    headers.iter().map(|(name, value)| json!({ "name": name, "value": value })).collect()
}

/// Each `name=value` as an object.
fn named<'a>(parts: impl Iterator<Item = &'a str>) -> Json {
    let pairs = parts.filter(|part| !part.is_empty()).map(|part| part.split_once('=').unwrap_or((part, "")));
    pairs.map(|(name, value)| json!({ "name": name, "value": value })).collect()
}
