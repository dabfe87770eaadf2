//! Carries the calls to ReportPortal.

use std::time::Duration;

use stepwell_base::{Authority, Caller, Cancel, Deadline, Value};
use stepwell_capabilities::http::{self, Body, CookieJar, Part};
use stepwell_report::portal::{Content, Request, Transport};

/// The client that packs use, with its own timeouts and the authority of the project's author.
pub(super) struct Http;

impl Transport for Http {
    fn send(&self, request: &Request<'_>) -> Result<(u16, String), String> {
        const JSON: &str = "application/json";
        let mut headers = vec![("Authorization".to_owned(), format!("Bearer {}", request.key))];
        let part = |name: &str, file_name, media_type: &str, content| Part {
            name: name.into(),
            file_name,
            content_type: Some(media_type.into()),
            content,
        };
        let body = match request.content {
            Content::None => Body::Empty,
            Content::Json(json) => {
                headers.push(("Content-Type".into(), JSON.into()));
                Body::Content(Value::text(json.to_string()))
            }
            Content::Logs(logs, files) => {
                let files = files.iter().map(|file| {
                    part("file", Some(file.name.clone()), &file.media_type, Value::bytes(file.content.clone()))
                });
                Body::Multipart(
                    [part("json_request_part", None, JSON, Value::text(logs.to_string()))]
                        .into_iter()
                        .chain(files)
                        .collect(),
                )
            }
        };
        let request = http::Request {
            method: request.method.into(),
            url: request.url.clone(),
            headers,
            body,
            ..Default::default()
        };
        let caller =
            Caller { authority: Authority::default(), deadline: Deadline::after(Duration::MAX, Cancel::default()) };
        let (response, _) =
            http::send(request, &mut CookieJar::default(), &caller).map_err(|error| error.failure.message.clone())?;
        Ok((response.status, response.body.as_text().into_owned()))
    }
}
