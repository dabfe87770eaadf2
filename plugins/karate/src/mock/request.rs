//! Makes variables of a request. Nothing in it is evaluated.

use stepwell_karate_values::bytes;
use stepwell_sdk::prelude::*;
use stepwell_sdk::server::Request;

use super::{guard, parts};
use crate::http::{headers, is_binary};
use crate::value::{self, Json};

pub fn bind(request: Request, prefix: Option<&str>) -> Outcome {
    let Request { method, target, origin, headers, body } = request;
    let uri = target.split_once("://").filter(|_| !target.starts_with('/'));
    let uri = uri.map_or(target.as_str(), |(_, rest)| rest.find('/').map_or("/", |start| &rest[start..]));
    let (path, query) = uri.split_once('?').unwrap_or((uri, ""));
    let within =
        prefix.and_then(|prefix| path.strip_prefix(prefix)).filter(|rest| rest.is_empty() || rest.starts_with('/'));
    let path = decoded(within.map_or(path, |rest| if rest.is_empty() { "/" } else { rest }));

    let content_type = headers.iter().find(|(name, _)| name == "content-type").map_or("", |(_, value)| value);
    let (mut params, mut files) = (fields(query), None);
    if content_type.starts_with("multipart") {
        files = Some(("requestParts", parts::read(&body, content_type, &mut params)));
    } else if holds_fields(content_type) {
        params.extend(fields(&String::from_utf8_lossy(&body)));
    }
    let content = match std::str::from_utf8(&body).ok().filter(|_| !is_binary(content_type)) {
        _ if body.is_empty() => Json::Null,
        Some(text) => as_data(text),
        None => bytes::wrap(&body),
    };
    let described = [
        ("requestMethod", method.into()),
        ("requestUrlBase", origin.into()),
        ("requestUri", uri.into()),
        ("requestPath", path.into()),
        ("requestParams", headers::grouped(params.into_iter())),
        ("requestHeaders", headers::grouped(headers.into_iter())),
        ("request", content),
    ];
    for (name, value) in described.into_iter().chain(files) {
        guard::note(&value)?;
        value::set(name, &value)?;
    }
    if body.is_empty() { value::set("requestBytes", &Json::Null) } else { variables::set("requestBytes", body) }
}

/// JSON that poses as a feature or a class stays text.
fn as_data(text: &str) -> Json {
    fn poses(value: &Json) -> bool {
        match value {
            Json::Array(items) => items.iter().any(poses),
            Json::Object(members) => members.iter().any(|(name, member)| {
                ["$feature", "$function", "$java", "$mock"].contains(&name.as_str()) || poses(member)
            }),
            _ => false,
        }
    }
    Some(value::from_text(text)).filter(|value| !poses(value)).unwrap_or_else(|| text.into())
}

pub fn holds_fields(content_type: &str) -> bool {
    content_type.starts_with("multipart") || content_type.contains("form-urlencoded")
}

/// Of a query or a form.
pub fn fields(text: &str) -> Vec<(String, String)> {
    let pairs =
        text.split('&').filter(|field| !field.is_empty()).map(|field| field.split_once('=').unwrap_or((field, "")));
    pairs.map(|pair| <[&str; 2]>::from(pair).map(|part| decoded(&part.replace('+', " "))).into()).collect()
}

fn decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece
            .get(..2)
            .filter(|digits| !digits.starts_with('+'))
            .and_then(|digits| u8::from_str_radix(digits, 16).ok())
        {
            Some(byte) => bytes.extend(std::iter::once(byte).chain(piece[2..].bytes())),
            None => bytes.extend("%".bytes().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}
