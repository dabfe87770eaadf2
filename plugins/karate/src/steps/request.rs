//! The keywords that build a request and send it.

use serde_json::json;
use stepwell_sdk::prelude::*;

use super::{perform, required};
use crate::expression;
use crate::http::{self, Draft, parts};
use crate::value::{self, Json};

steps![url, path, one, several, entity, request, retry_until, method, soap_action];

const METHODS: [&str; 9] = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "CONNECT", "TRACE"];

/// Sets the URL, which lasts for the scenario.
#[context(regex = r"url\s+(.+)", example = "url 'http://localhost:8080'")]
fn url(text: &str) -> Outcome {
    perform("url", || {
        let url = value::optional_text(&expression::evaluate(text)?)?;
        Draft::update(|draft| {
            draft.url = url;
            Ok(())
        })
    })
}

/// Adds segments to the path of the next request.
#[context(regex = r"path\s+(.+)", example = "path 'cats', 7")]
fn path(text: &str) -> Outcome {
    perform("path", || {
        let mut segments = Vec::new();
        for code in expression::list(text) {
            segments.extend(value::texts(&expression::script(code)?)?);
        }
        Draft::update(|draft| {
            draft.paths.extend(segments);
            Ok(())
        })
    })
}

/// Sets a parameter, header, cookie, form field or part of the next request.
#[context(
    regex = r"(param|header|cookie|form\s+field|multipart\s+field|multipart\s+file)\s+(.+?)\s+=(\s.*)?",
    example = "header Accept = 'application/json'"
)]
fn one(keyword: &str, name: &str, text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform(keyword, || {
        let value = expression::evaluate(&required(text, doc_string)?)?;
        let is_field = keyword.starts_with("multipart") && keyword.ends_with("field");
        let value = if is_field { json!({ "value": value }) } else { value };
        Draft::update(|draft| add(draft, keyword, name, &value))
    })
}

/// Sets several parameters, headers, cookies, form fields or parts from an object.
#[context(
    regex = r"(params|headers|cookies|form\s+fields|multipart\s+fields|multipart\s+files)(\s.*)?",
    example = "params { page: 1, size: 20 }"
)]
fn several(keyword: &str, text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform(keyword, || {
        let given = value::plain(expression::evaluate(&required(text, doc_string)?)?);
        let entries: Vec<(&str, &Json)> = match (&given, value::members(&given)) {
            (_, Some(members)) => members.iter().map(|(name, value)| (name.as_str(), value)).collect(),
            (Json::Array(items), _) if keyword.starts_with(['c', 'm']) => {
                items.iter().map(|item| (item["name"].as_str().unwrap_or_default(), item)).collect()
            }
            (Json::Null, _) => Vec::new(),
            _ => return Err(value::misfit(keyword, "an object", &given)),
        };
        Draft::update(|draft| entries.into_iter().try_for_each(|(name, value)| add(draft, keyword, name, value)))
    })
}

fn add(draft: &mut Draft, keyword: &str, name: &str, value: &Json) -> Outcome {
    match keyword.split_whitespace().next().unwrap_or_default().trim_end_matches('s') {
        "param" => draft.set_param(name, value),
        "header" => draft.set_header(name, value),
        "cookie" => draft.set_cookie(name, value),
        "form" => {
            value::texts(value).map(|texts| draft.form.extend(texts.into_iter().map(|text| (name.to_owned(), text))))
        }
        _ => parts::add(draft, name, value),
    }
}

/// Adds a part without a name.
#[context(regex = r"multipart\s+entity(\s.*)?", example = "multipart entity { value: 'hello' }")]
fn entity(text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("multipart entity", || {
        let value = expression::evaluate(&required(text, doc_string)?)?;
        Draft::update(|draft| parts::add(draft, "", &value))
    })
}

/// Sets the body of the next request.
#[context(regex = r"request(\s.*)?", example = "request { name: 'Billie' }")]
fn request(text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("request", || {
        let body = expression::evaluate(&required(text, doc_string)?)?;
        Draft::update(|draft| draft.set_body(&body))
    })
}

/// Repeats the next request until a condition holds.
#[context(regex = r"retry\s+until\s+(.+)", example = "retry until responseStatus == 200")]
fn retry_until(condition: &str) -> Outcome {
    perform("retry until", || {
        Draft::update(|draft| {
            draft.retry_until = Some(condition.to_owned());
            Ok(())
        })
    })
}

/// Sends the request, with a method that is written out or given by an expression.
#[action(regex = r"method\s+(.+)", example = "method get")]
fn method(text: &str) -> Outcome {
    perform("method", || {
        let is_written = METHODS.iter().any(|method| method.eq_ignore_ascii_case(text));
        http::send(&if is_written { text.to_owned() } else { value::text(&expression::evaluate(text)?)? })
    })
}

/// Posts the request as `text/xml`, with a `SOAPAction` header.
#[action(regex = r"soap\s+action(\s.*)?", example = "soap action 'QueryUsageBalance'")]
fn soap_action(text: Option<&str>) -> Outcome {
    perform("soap action", || {
        let action = value::optional_text(&expression::evaluate(text.unwrap_or_default())?)?.unwrap_or_default();
        Draft::update(|draft| {
            draft.set_header("SOAPAction", &action.into())?;
            draft.set_header("Content-Type", &"text/xml".into())
        })?;
        http::send("POST")
    })
}
