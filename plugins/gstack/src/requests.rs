//! Steps that build up a request, and send it.

use serde_json::Value as Json;
use stepwell_exchange::Pairs;
use stepwell_exchange::headers::{CONTENT_TYPE, set_pairs};
use stepwell_exchange::payload::FORM;
use stepwell_sdk::prelude::*;

use crate::request::{ACCEPT, Request};
use crate::values::{self, Expanded, expand};

steps![choose, content_type, add, add_rows, content, renew, log_exchanges, set_up, get, post];

/// Sets the base address, the base path or the accepted type.
#[context(regex = phrase!("(BASE|PATH|ACCEPT)" _), example = r#"BASE "http://localhost:8080""#)]
fn choose(what: &str, value: Expanded) -> Outcome {
    Request::change(|request| {
        match what {
            "BASE" => request.base = Some(value.0),
            "PATH" => request.path = value.0,
            _ => request.add_header(ACCEPT, &value)?,
        }
        Ok(())
    })
}

/// Sets the content type, perhaps with a character set.
#[context(regex = phrase!("CONTENTTYPE" _ "(?:" _ ")?"), example = r#"CONTENTTYPE "application/json" "utf-8""#)]
fn content_type(name: Expanded, charset: Option<Expanded>) -> Outcome {
    let charset = charset.map(|charset| format!("; charset={}", &*charset)).unwrap_or_default();
    Request::change(|request| request.add_header(CONTENT_TYPE, &(name.0 + &charset)))
}

/// Adds a header, a parameter, a cookie or a form field.
#[context(regex = phrase!("(HEADER|QUERY|PARAM|COOKIE|BODY:FORM)" _ _), example = r#"QUERY "item" "tea""#)]
fn add(kind: &str, name: Expanded, value: Expanded) -> Outcome {
    Request::change(|request| extend(request, kind, vec![(name.0, value.0)]))
}

/// Adds a header, a parameter, a cookie or a form field for each row.
#[context(regex = "(HEADER|QUERY|PARAM|COOKIE|BODY:FORM)", example = "QUERY\n| name | value |\n| item | tea |")]
fn add_rows(kind: &str, table: Table) -> Outcome {
    let mut pairs = values::pairs(&table, "name", "value")?;
    if kind == "COOKIE" {
        std::mem::take(&mut pairs).into_iter().for_each(|pair| set_pairs(&mut pairs, vec![pair]));
    }
    Request::change(|request| extend(request, kind, pairs))
}

fn extend(request: &mut Request, kind: &str, pairs: Pairs) -> Outcome {
    match kind {
        "QUERY" => request.query.extend(pairs),
        "PARAM" => request.parameters.extend(pairs),
        "COOKIE" => request.cookies.extend(pairs),
        "BODY:FORM" => request.form.extend(pairs),
        _ => pairs.iter().try_for_each(|(name, value)| request.add_header(name, value))?,
    }
    Ok(())
}

/// Sets the body.
#[context(regex = phrase!("BODY:CONTENT(?:" _ ")?"), example = r#"BODY:CONTENT "two teas""#)]
fn content(text: Text) -> Outcome {
    Request::change(|request| expand(&text).map(|text| request.content = Some(text)))
}

/// Starts again from what the properties say.
#[context("REQUEST:NEW", example = "REQUEST:NEW")]
fn renew() -> Outcome {
    Request::change(|request| {
        Request::configured().map(|new| *request = Request { is_logged: request.is_logged, ..new })
    })
}

/// Shows the scenario's later responses on the console.
#[context("HTTP:LOG", example = "HTTP:LOG")]
fn log_exchanges() -> Outcome {
    Request::change(|request| {
        request.is_logged = true;
        Ok(())
    })
}

/// Adds what a JSON object describes to the request.
#[context(regex = phrase!("HTTP:SETUP(?:" _ ")?"), example = "HTTP:SETUP\n\"\"\"\n{\"basePath\": \"/api\"}\n\"\"\"")]
fn set_up(text: Text) -> Outcome {
    let given =
        expand(&text)?.parse::<Json>().map_err(|why| Failure::error(format!("the setup is not JSON: {why}")))?;
    if !given.is_object() {
        return Err(Failure::error("the setup is not a JSON object"));
    }
    Request::change(|request| {
        request.base = request.base.take().or(given["baseUri"].as_str().map(Into::into));
        given["basePath"].as_str().into_iter().for_each(|path| path.clone_into(&mut request.path));
        for (key, kind) in [("headers", "HEADER"), ("cookies", "COOKIE"), ("params", "PARAM"), ("queryString", "QUERY")]
        {
            extend(request, kind, members(&given, key)?)?;
        }
        let Some(data) = given.get("postData") else { return Ok(()) };
        let media_type = data["mimeType"].as_str().unwrap_or("text/plain");
        match data.get("object").filter(|_| media_type.contains("json")) {
            _ if media_type.starts_with(FORM) => request.form.extend(members(data, "forms")?),
            Some(object) => request.content = Some(object.to_string()),
            None => request.content = data.get("text").map(plain),
        }
        request.add_header(CONTENT_TYPE, media_type)
    })
}

/// A list gives its name once for each item.
fn members(holder: &Json, key: &str) -> Result<Pairs> {
    let Some(given) = holder.get(key) else { return Ok(Pairs::new()) };
    let members =
        given.as_object().ok_or_else(|| Failure::error(format!("\"{key}\" in the setup is not an object")))?;
    let pairs = members.iter().flat_map(|(name, value)| {
        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        items.iter().map(move |item| (name.clone(), plain(item)))
    });
    Ok(pairs.collect())
}

fn plain(value: &Json) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Sends the request as a GET.
#[action(regex = phrase!("GET" _), example = r#"GET "/orders""#)]
fn get(url: Expanded) -> Outcome {
    Request::change(|request| request.send("GET", &url))
}

/// Sends the request as a POST, to the base path unless it is given an address.
#[action(regex = phrase!("POST(?:" _ ")?"), example = r#"POST "/orders""#)]
fn post(url: Option<Expanded>) -> Outcome {
    Request::change(|request| request.send("POST", url.as_deref().unwrap_or_default()))
}
