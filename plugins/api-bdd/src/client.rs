//! Sends requests to the API, and turns a response into the variable `result`.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json, json};
use stepwell_exchange::headers::{AUTHORIZATION, header, set_header};
use stepwell_exchange::outgoing::{Outgoing, join};
use stepwell_exchange::response::{BODY, LastResponse};
use stepwell_exchange::settings::BASE_URL;
use stepwell_sdk::prelude::*;

use crate::config::{ROOT, SERVER};

pub const RESULT: &str = "result";

/// Lasts for the feature, as all state does under this dialect.
#[derive(Default, Serialize, Deserialize)]
pub struct Client {
    pub token: Option<String>,
    /// Names the request whose response is the result.
    summary: Option<String>,
}

pub struct Answer {
    pub response: LastResponse,
    /// With the members that SuperAgent gives a response.
    pub result: Json,
}

/// To a path below the API's root.
pub fn request(method: &str, path: &str) -> Result<Outgoing> {
    let server = SERVER.get::<String>()?.map_or_else(|| BASE_URL.get(), |server| Ok(Some(server)))?.ok_or_else(|| {
        Failure::error("no server is named")
            .help("give `server` in .api-bdd-test.yml, write @server=URL above the feature, or pass -D api-bdd.server=URL")
    })?;
    let root: String = ROOT.get()?.unwrap_or_default();
    let url = join(&join(&server, &root), path.trim_start_matches('/'));
    Ok(Outgoing { method: method.into(), url, ..Outgoing::default() })
}

impl Client {
    /// Leaves the result as it is.
    pub fn ask(&self, mut request: Outgoing) -> Result<Answer> {
        if let Some(token) = self.token.as_ref().filter(|_| header(&request.headers, AUTHORIZATION).is_none()) {
            set_header(&mut request.headers, AUTHORIZATION, token);
        }
        let response = request.send(&[("cookie-jar", false), ("follow-redirects", false)])?;
        Ok(Answer { result: result(&response)?, response })
    }

    /// After a request that failed, no check may pass on an earlier result.
    pub fn send(&mut self, request: Outgoing) -> Result<Answer> {
        self.summary = None;
        variables::unset(RESULT)?;
        let answer = self.ask(request)?;
        variables::set(RESULT, Source::json(answer.result.to_string()))?;
        self.summary = Some(answer.response.summary());
        Ok(answer)
    }

    /// Runs a check of the result, and says in its failure which response that was.
    pub fn check<T>(&self, check: impl FnOnce(Source) -> Result<T>) -> Result<T> {
        if !variables::is_set(RESULT)? {
            return Err(Failure::error("there is no result to look at").help("send a request in an earlier step"));
        }
        let explain = |failure: Failure| self.summary.iter().fold(failure, |it, sent| it.note(format!("after {sent}")));
        check(Source::variable(RESULT)).map_err(explain)
    }
}

fn result(response: &LastResponse) -> Result<Json> {
    let mut headers = Map::new();
    for (name, _) in &response.headers {
        let values: Vec<&str> = response.header_values(name).collect();
        headers.insert(name.clone(), if name == "set-cookie" { values.into() } else { values.join(", ").into() });
    }
    let content_type = response.header_values("content-type").next().unwrap_or_default();
    let media_type = content_type.split(';').next().unwrap_or_default().trim();
    let (status, class) = (response.status, response.status / 100);
    let mut result = json!({
        "status": status, "statusCode": status, "statusType": class, "type": media_type,
        "info": class == 1, "ok": class == 2, "redirect": class == 3, "clientError": class == 4, "serverError": class == 5,
        "created": status == 201, "accepted": status == 202, "noContent": status == 204, "badRequest": status == 400,
        "unauthorized": status == 401, "forbidden": status == 403, "notFound": status == 404,
        "notAcceptable": status == 406, "error": false, "headers": headers, "header": headers,
    });
    let text = variables::require(BODY)?.into_text().ok();
    if class >= 4 {
        result["error"] = json!({ "status": status, "text": text, "method": response.method });
    }
    if let Some((_, charset)) = content_type.split_once("charset=") {
        result["charset"] = charset.split(';').next().into();
    }
    let is_json = ["/json", "+json"].iter().any(|ending| media_type.to_lowercase().ends_with(ending));
    let body = match text.as_deref() {
        Some("") if is_json && response.method != "HEAD" => Some("".into()),
        Some(text) if is_json && !text.is_empty() => serde_json::from_str(text.trim_start_matches('\u{feff}')).ok(),
        None if is_json => None,
        _ => Some(json!({})),
    };
    match body {
        Some(body) => result["body"] = body,
        None => log::info("the response says that it is JSON, but is not, so the result has no body"),
    }
    if let Some(text) = text {
        result["text"] = text.into();
    }
    Ok(result)
}
