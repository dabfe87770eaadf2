//! The functions of `!{name:argument}`.

use base64::prelude::{BASE64_STANDARD, BASE64_STANDARD_NO_PAD, BASE64_URL_SAFE, Engine};
use serde_json::{Value as Json, json};
use stepwell_exchange::placeholders::escape;
use stepwell_sdk::prelude::*;

use crate::python;

/// Each directive of `strftime` with its pattern in Java's notation.
const DIRECTIVES: &str = "Y yyyy|y yy|m MM|d dd|e ppd|H HH|I hh|M mm|S ss|f SSSSSS|j DDD|p a|a EEE|A EEEE|b MMM|h MMM|\
    B MMMM|F yyyy-MM-dd|T HH:mm:ss|X HH:mm:ss|R HH:mm|D MM/dd/yy|x MM/dd/yy|c EEE MMM ppd HH:mm:ss yyyy|-d d|-m M|-H H|-I h";

pub fn call(expression: &str) -> Result<String> {
    let (name, argument) = expression.split_once(':').map_or((expression, None), |(name, rest)| (name, Some(rest)));
    let given = || argument.ok_or_else(|| Failure::error("it needs an argument after a colon"));
    match name.to_lowercase().as_str() {
        "uuid" => stepwell_sdk::chance::uuid(),
        "time" => time(argument.unwrap_or("%FT%T.%f")),
        "base64" => Ok(to_base64(given()?)),
        "base64urlsafe" => Ok(BASE64_URL_SAFE.encode(given()?)),
        "base64decode" => from_base64(given()?),
        "urlencode" => Ok(escape(given()?).replace("%20", "+")),
        "urldecode" => Ok(unescape(given()?)),
        "file" => read_file(given()?),
        "gql" | "graphql" => graphql(given()?),
        _ => Err(Failure::error(format!("there is no function \"{name}\"")).help(
            "the functions are uuid, time, base64, base64urlsafe, base64decode, urlencode, urldecode, file and graphql",
        )),
    }
}

pub fn to_base64(text: &str) -> String {
    BASE64_STANDARD.encode(text)
}

/// In either alphabet, with or without padding.
pub fn from_base64(text: &str) -> Result<String> {
    let plain = text.replace(|c: char| c == '=' || c.is_whitespace(), "").replace('-', "+").replace('_', "/");
    let bytes =
        BASE64_STANDARD_NO_PAD.decode(plain).map_err(|why| Failure::error(format!("this is not Base64: {why}")))?;
    String::from_utf8(bytes).map_err(|_| Failure::error("this Base64 does not hold text"))
}

/// With Unix line endings, as Python reads text.
pub fn read_file(path: &str) -> Result<String> {
    Ok(files::read_text(path)?.replace("\r\n", "\n"))
}

fn time(mut format: &str) -> Result<String> {
    let (now, mut text) = (clock::now(), String::new());
    let shown = |pattern: &str| patterns::format_time(&now.into(), pattern);
    while let Some((before, after)) = format.split_once('%') {
        let length = after.chars().take(1 + usize::from(after.starts_with('-'))).map(char::len_utf8).sum();
        let (directive, rest) = after.split_at(length);
        let pattern = DIRECTIVES.split('|').find_map(|entry| entry.strip_prefix(directive)?.strip_prefix(' '));
        let value = match (directive, pattern) {
            ("%" | "", _) => "%".to_owned(),
            // Python's local time has no zone.
            ("z" | "Z", _) => String::new(),
            ("s", _) => now.as_secs().to_string(),
            ("w", _) => (shown("e")?.parse::<u8>()? - 1).to_string(),
            ("u", _) => ((shown("e")?.parse::<u8>()? + 5) % 7 + 1).to_string(),
            (_, Some(pattern)) => shown(&pattern.replace("ppd", &format!("'{:>2}'", shown("d")?)))?,
            _ => return Err(Failure::error(format!("the directive %{directive} is not supported"))),
        };
        text.extend([before, &value]);
        format = rest;
    }
    Ok(text + format)
}

fn unescape(text: &str) -> String {
    let text = text.replace('+', " ");
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let byte = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(piece.bytes().skip(if byte.is_some() { 2 } else { 0 }));
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// From `query file:variables file:operation`.
fn graphql(argument: &str) -> Result<String> {
    let mut parts = argument.split(':');
    let mut body = json!({ "query": read_file(parts.next().unwrap_or_default())? });
    if let Some(path) = parts.next() {
        let variables = serde_json::from_str::<Json>(&read_file(path)?);
        body["variables"] = variables.map_err(|why| Failure::error(format!("{path} is not JSON: {why}")))?;
    }
    parts.next().into_iter().for_each(|operation| body["operationName"] = operation.into());
    Ok(python::json(&body))
}
