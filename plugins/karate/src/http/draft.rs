//! The request that steps build, and how it becomes one that can be sent.

use serde::{Deserialize, Serialize};
use stepwell_exchange::jvm::SHORTEST_SECRET;
use stepwell_karate_values::{bytes, kind};
use stepwell_sdk::http::{Part, Request};
use stepwell_sdk::prelude::*;

use crate::config::Config;
use crate::value::{self, Json};

const FORM: &str = "application/x-www-form-urlencoded";

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Draft {
    pub url: Option<String>,
    pub paths: Vec<String>,
    pub params: Vec<(String, String)>,
    pub headers: Vec<(String, String)>,
    pub cookies: Vec<(String, String)>,
    /// With the content type that its value suggests.
    pub body: Option<(Value, String)>,
    pub form: Vec<(String, String)>,
    pub parts: Vec<Part>,
    pub retry_until: Option<String>,
}

impl Draft {
    pub fn at(url: Option<String>) -> Self {
        Self { url, ..Self::default() }
    }

    /// `change` must evaluate nothing, since an expression can build and send requests of its own.
    pub fn update(change: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let mut draft = state::load(Scope::Scenario)?;
        change(&mut draft)?;
        state::store(Scope::Scenario, &draft)
    }

    pub fn set_param(&mut self, name: &str, value: &Json) -> Outcome {
        replace(&mut self.params, name, value, str::eq)
    }

    pub fn set_header(&mut self, name: &str, value: &Json) -> Outcome {
        if name.eq_ignore_ascii_case("authorization")
            && let Some(secret) = value.as_str().and_then(|text| text.rsplit(' ').next())
            && secret.len() >= SHORTEST_SECRET
        {
            variables::mask(secret)?;
        }
        replace(&mut self.headers, name, value, str::eq_ignore_ascii_case)
    }

    /// A cookie is its value, or an object that has one.
    pub fn set_cookie(&mut self, name: &str, cookie: &Json) -> Outcome {
        replace(&mut self.cookies, name, value::members(cookie).map_or(cookie, |_| &cookie["value"]), str::eq)
    }

    pub fn set_body(&mut self, body: &Json) -> Outcome {
        self.body = if body.is_null() { None } else { Some(content(body)?) };
        Ok(())
    }

    pub fn build(&self, method: &str, config: &Config) -> Result<Request> {
        let method = method.to_uppercase();
        let form_is_query = method == "GET";
        let mut request = Request::new(method, self.address(form_is_query)?);
        request.headers.clone_from(&self.headers);
        let cookies: Vec<String> = self.cookies.iter().map(|(name, value)| format!("{name}={value}")).collect();
        request.headers.extend((!cookies.is_empty()).then(|| ("Cookie".to_owned(), cookies.join("; "))));
        if !self.parts.is_empty() {
            let fields = self.form.iter().map(|(name, text)| Part::new(name, text));
            return Ok(request.multipart(fields.chain(self.parts.iter().cloned())));
        }
        let given_type = request.headers.iter().position(|(name, _)| name.eq_ignore_ascii_case("content-type"));
        if !self.form.is_empty() && !form_is_query {
            let request = if given_type.is_some() { request } else { request.header("Content-Type", FORM) };
            return Ok(request.body(query(&self.form)));
        }
        let Some((body, usual_type)) = &self.body else { return Ok(request) };
        let content_type = given_type.map_or(usual_type.clone(), |at| request.headers.remove(at).1);
        let request = request.body(body.clone());
        Ok(if content_type.is_empty() {
            request
        } else {
            request.header("Content-Type", with_charset(content_type, config))
        })
    }

    fn address(&self, form_is_query: bool) -> Result<String> {
        let none = || Failure::error("the request has no URL").help("give one first: url 'http://localhost:8080'");
        let url = self.url.as_deref().ok_or_else(none)?;
        let (base, own_query) = url.split_once('?').unwrap_or((url, ""));
        let mut address = base.to_owned();
        for path in &self.paths {
            for segment in path.replace("\\/", "\0").split('/').filter(|segment| !segment.is_empty()) {
                let segment = encoded(&segment.replace('\0', "/"), "-_.!~*'();:@&=+$,");
                address = format!("{}/{segment}", address.strip_suffix('/').unwrap_or(&address));
            }
        }
        if self.paths.last().is_some_and(|last| last == "/") && !address.ends_with('/') {
            address.push('/');
        }
        let form = if form_is_query { query(&self.form) } else { String::new() };
        let parts: Vec<String> = [own_query.to_owned(), query(&self.params), form].into();
        let query = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("&");
        Ok(if query.is_empty() { address } else { format!("{address}?{query}") })
    }
}

/// What is sent for a value, and its usual content type.
pub fn content(value: &Json) -> Result<(Value, String)> {
    let content_type = match kind(&value::plain(value.clone())) {
        "map" | "list" => "application/json",
        "xml" => "application/xml",
        "bytes" => "application/octet-stream",
        _ => "text/plain",
    };
    let content =
        bytes::unwrap(value).map_or_else(|| value::text(value).map(Value::Text), |all| Ok(Value::Bytes(all)))?;
    Ok((content, content_type.to_owned()))
}

pub fn with_charset(content_type: String, config: &Config) -> String {
    let charset = config.given("charset").unwrap_or("UTF-8".into());
    match charset.as_str().filter(|_| !content_type.to_lowercase().contains("charset=")) {
        Some(charset) => format!("{content_type}; charset={charset}"),
        None => content_type,
    }
}

/// A list gives several values. Null gives none, and leaves the old ones.
fn replace(pairs: &mut Vec<(String, String)>, name: &str, value: &Json, is_same: fn(&str, &str) -> bool) -> Outcome {
    let texts = value::texts(value)?;
    pairs.retain(|(other, _)| texts.is_empty() || !is_same(other, name));
    pairs.extend(texts.into_iter().map(|text| (name.to_owned(), text)));
    Ok(())
}

fn query(pairs: &[(String, String)]) -> String {
    pairs
        .iter()
        .map(|(name, value)| format!("{}={}", form_encoded(name), form_encoded(value)))
        .collect::<Vec<_>>()
        .join("&")
}

pub fn form_encoded(text: &str) -> String {
    encoded(text, "-_.* ").replace(' ', "+")
}

fn encoded(text: &str, kept: &str) -> String {
    let escape = |byte: u8| match char::from(byte) {
        letter if letter.is_ascii_alphanumeric() || kept.contains(letter) => letter.to_string(),
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}
