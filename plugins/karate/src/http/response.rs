//! The variables that describe a response. A JSON body never enters the pack.

use stepwell_karate_values::xml;
use stepwell_sdk::http::Response;
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Kind;

use super::headers;
use crate::config::Config;
use crate::value;

const BINARY: [&str; 7] =
    ["application/octet-stream", "application/pdf", "application/zip", "image/", "audio/", "video/", "font/"];

/// The body is in `response` already, as the host decoded it.
pub fn bind(response: &Response, config: &Config) -> Outcome {
    variables::copy_as("responseBytes", "response", Kind::Bytes)?;
    variables::set("responseType", interpret("response", response)?)?;
    headers::bind(response, config)?;
    value::set("responseStatus", &response.status.into())?;
    value::set("responseTime", &(response.microseconds / 1000).into())
}

/// Gives the body in a variable the type that it turns out to have, and names that type.
pub fn interpret(body: &str, response: &Response) -> Result<&'static str> {
    let content_type = response.header("content-type").unwrap_or_default().to_lowercase();
    if is_binary(&content_type) || variables::kind(body)? == Some(Kind::Bytes) {
        return variables::copy_as(body, body, Kind::Bytes).map(|_| "binary");
    }
    let start = query::regex_find(Source::variable(body), r"\S", 1)?.into_iter().flatten().flatten().next();
    let is_other_text = ["html", "text/plain", "javascript", "css"].iter().any(|other| content_type.contains(other));
    match start.as_deref() {
        Some("{" | "[") if variables::copy_as(body, body, Kind::Json)? => Ok("json"),
        Some("<") if content_type.contains("xml") || !is_other_text => match xml::parse(&variables::text(body)?) {
            Ok(document) => value::set(body, &document).map(|()| "xml"),
            Err(_) => Ok("string"),
        },
        _ => Ok("string"),
    }
}

pub fn is_binary(content_type: &str) -> bool {
    BINARY.iter().any(|start| content_type.starts_with(start)) && !content_type.contains("xml")
}
