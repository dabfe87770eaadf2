//! A request that is ready to go, and the masking of its credentials.

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::Pairs;
use crate::headers::AUTHORIZATION;
use crate::payload::Payload;
use crate::response::{self, LastResponse};
use crate::settings::Settings;

#[derive(Default, Serialize, Deserialize)]
pub struct Outgoing {
    pub method: String,
    pub url: String,
    pub query: Pairs,
    pub headers: Pairs,
    pub cookies: Pairs,
    pub payload: Payload,
}

impl Outgoing {
    pub fn request(&self, settings: &Settings) -> Result<http::Request> {
        let mut headers = self.headers.clone();
        Ok(http::Request {
            method: self.method.clone(),
            url: self.url.clone(),
            query: self.query.clone(),
            body: self.payload.body(&mut headers)?,
            headers,
            cookies: self.cookies.clone(),
            options: settings.options(),
            body_variable: Some(response::BODY.into()),
        })
    }

    /// Sends it, with these switches of the client over the settings, and makes its response the last one.
    pub fn send(&self, switches: &[(&str, bool)]) -> Result<LastResponse> {
        let switch = |request: http::Request, (name, is_on): &(&str, bool)| request.option(*name, is_on.to_string());
        self.send_with(|request| Ok(switches.iter().fold(request, switch)))
    }

    /// Like [`send`](Self::send), after any change to the request.
    pub fn send_with(&self, adjust: impl FnOnce(http::Request) -> Result<http::Request>) -> Result<LastResponse> {
        let sent = Settings::load().and_then(|settings| {
            mask_headers(&self.headers).and(mask_url(&self.url))?;
            let response = adjust(self.request(&settings)?)?.send()?.into();
            received(&response, &settings).map(|()| response)
        });
        sent.or_else(|failure| response::forget().and(Err(failure)))
    }
}

/// Makes a response the last one.
pub fn received(response: &LastResponse, settings: &Settings) -> Outcome {
    if settings.is_verbose()? {
        log::warning(&format!("{}\n{}", response.summary(), response::shown_body()));
    }
    response.remember()
}

/// The base's own path is kept, whether or not `rest` starts with a slash.
pub fn join(base: &str, rest: &str) -> String {
    let (base, base_query) = base.split_once('?').unwrap_or((base, ""));
    let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
    let url = match path {
        "" => base.to_owned(),
        _ => format!("{}/{}", base.trim_end_matches('/'), path.strip_prefix('/').unwrap_or(path)),
    };
    match (base_query, query) {
        ("", "") => url,
        ("", query) | (query, "") => format!("{url}?{query}"),
        _ => format!("{url}?{base_query}&{query}"),
    }
}

/// Masks the credentials among headers, which a step's text or a server's echo would show.
pub fn mask_headers(headers: &Pairs) -> Outcome {
    let is_secret = |name: &str| [AUTHORIZATION, "Proxy-Authorization"].iter().any(|it| it.eq_ignore_ascii_case(name));
    let mut values = headers.iter().filter(|(name, _)| is_secret(name)).map(|(_, value)| value.trim());
    values.try_for_each(|value| mask(value.split_once(' ').map_or(value, |(_, credentials)| credentials)))
}

/// Masks the password in a URL.
pub fn mask_url(url: &str) -> Outcome {
    let authority = url.split_once("://").map_or(url, |(_, rest)| rest).split(['/', '?', '#']).next();
    let password = authority.and_then(|authority| authority.rsplit_once('@')?.0.split_once(':'));
    password.map_or(Ok(()), |(_, password)| mask(password))
}

pub fn mask(secret: &str) -> Outcome {
    if secret.is_empty() { Ok(()) } else { variables::mask(secret) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_base_keeps_its_path_and_query() {
        assert_eq!(join("http://a.test/v1/", "/x"), "http://a.test/v1/x");
        assert_eq!(join("http://a.test/v1", "x/"), "http://a.test/v1/x/");
        assert_eq!(join("http://a.test/v1", "?b=2"), "http://a.test/v1?b=2");
        assert_eq!(join("http://a.test/v1?a=1", "x?b=2"), "http://a.test/v1/x?a=1&b=2");
    }
}
