//! The request that a scenario builds up, and how REST Assured would send it.

use serde::{Deserialize, Serialize};
use stepwell_exchange::Pairs;
use stepwell_exchange::headers::{CONTENT_TYPE, header, set_header};
use stepwell_exchange::outgoing::{Outgoing, join};
use stepwell_exchange::payload::{FORM, Payload, TEXT};
use stepwell_exchange::placeholders::is_absolute;
use stepwell_exchange::response::{self, LastResponse};
use stepwell_sdk::prelude::*;

const KEY: &str = "request";
pub const ACCEPT: &str = "Accept";

/// Each family of types, as it is accepted. A body is sent as the first.
const FAMILIES: [(&str, &str); 6] = [
    ("json", "application/json, application/javascript, text/javascript"),
    ("xml", "application/xml, text/xml, application/xhtml+xml"),
    ("html", "text/html"),
    ("urlenc", FORM),
    ("plain", "text/plain"),
    ("*", "*/*"),
];

/// Sending it changes nothing: all of it goes with the next request too.
#[derive(Default, Serialize, Deserialize)]
pub struct Request {
    pub base: Option<String>,
    pub path: String,
    pub headers: Pairs,
    pub cookies: Pairs,
    pub query: Pairs,
    /// In the query of a GET, and in the form of a POST.
    pub parameters: Pairs,
    pub form: Pairs,
    pub content: Option<String>,
    pub is_logged: bool,
}

impl Request {
    /// Changes the scenario's request, which starts as the properties say.
    pub fn change(change: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let mut request = state::get(Scope::Scenario, KEY)?.map_or_else(Self::configured, Ok)?;
        change(&mut request)?;
        state::set(Scope::Scenario, KEY, &request)
    }

    pub fn configured() -> Result<Self> {
        let property = |name: &str| settings::property(&format!("restassured_{name}"));
        let listed = |kind: &str| {
            let prefix = format!("restassured_{kind}_");
            let named = settings::with_prefix(&prefix)?.into_iter();
            Ok::<Pairs, Failure>(named.map(|(name, value)| (name[prefix.len()..].to_owned(), value)).collect())
        };
        let given = property("accept")?.unwrap_or_else(|| "text/plain".into());
        let family = FAMILIES.iter().find(|(word, _)| given.to_lowercase().contains(word));
        let accepted = family.map_or(given.as_str(), |(_, types)| types);
        let mut request = Self {
            base: property("baseUri")?,
            path: property("basePath")?.unwrap_or_default(),
            cookies: listed("cookies")?,
            query: listed("query")?,
            ..Self::default()
        };
        request.add_header(ACCEPT, accepted)?;
        request.add_header(CONTENT_TYPE, accepted.split(',').next().unwrap_or_default())?;
        listed("headers")?.iter().try_for_each(|(name, value)| request.add_header(name, value))?;
        Ok(request)
    }

    /// The two that name types replace their earlier values. Others add up.
    pub fn add_header(&mut self, name: &str, value: &str) -> Outcome {
        if name.eq_ignore_ascii_case(CONTENT_TYPE) && !value.to_lowercase().contains("charset") {
            let charset = settings::property("restassured_charset")?.unwrap_or_else(|| "utf-8".into());
            set_header(&mut self.headers, name, format!("{value}; charset={charset}"));
        } else if name.eq_ignore_ascii_case(CONTENT_TYPE) || name.eq_ignore_ascii_case(ACCEPT) {
            set_header(&mut self.headers, name, value);
        } else {
            self.headers.push((name.into(), value.into()));
        }
        Ok(())
    }

    pub fn send(&self, method: &str, url: &str) -> Outcome {
        let is_get = method == "GET";
        let (mut query, mut form) = (self.query.clone(), [&self.parameters[..], &self.form].concat());
        if is_get {
            query.append(&mut form);
        }
        let payload = match (&self.content, form.is_empty()) {
            (None, true) => Payload::Empty,
            (None, false) => Payload::form(form),
            (Some(content), true) => Payload::text(content, TEXT),
            (Some(_), false) => {
                let both = Failure::error("the request has both form fields and a body");
                return response::forget().and(Err(both.help("REQUEST:NEW drops what earlier requests were given")));
            }
        };
        let (url, headers, cookies) = (self.address(url), self.headers.clone(), self.cookies.clone());
        let outgoing = Outgoing { method: method.into(), url, query, headers, cookies, payload };
        let answer = self.exchange(&outgoing)?;
        // A POST is followed only by a 303.
        match answer.header_values("location").next().filter(|_| !is_get && answer.status == 303) {
            Some(location) => self.exchange(&self.seen_elsewhere(&answer.url, location)).map(drop),
            None => Ok(()),
        }
    }

    fn exchange(&self, outgoing: &Outgoing) -> Result<LastResponse> {
        let answer = outgoing.send(&[("cookie-jar", false), ("follow-redirects", outgoing.method == "GET")])?;
        if self.is_logged {
            log::warning(&format!("{}\n{}", answer.summary(), response::shown_body()));
        }
        Ok(answer)
    }

    /// Credentials go only to the origin for which they were given.
    fn seen_elsewhere(&self, from: &str, location: &str) -> Outgoing {
        let from = from.split(['?', '#']).next().unwrap_or_default();
        let origin = from.splitn(4, '/').take(3).collect::<Vec<_>>().join("/");
        let url = match location.strip_prefix("//") {
            _ if is_absolute(location) => location.to_owned(),
            Some(rest) => format!("{}://{rest}", from.split(':').next().unwrap_or_default()),
            None if location.starts_with('/') => format!("{origin}{location}"),
            None => format!("{}/{location}", from.rsplit_once('/').map_or(from, |(folder, _)| folder)),
        };
        let (headers, cookies) = match url.starts_with(&format!("{origin}/")) {
            true => (self.headers.clone(), self.cookies.clone()),
            false => (Vec::from_iter(header(&self.headers, ACCEPT).map(|it| (ACCEPT.into(), it.into()))), Vec::new()),
        };
        Outgoing { method: "GET".into(), url, headers, cookies, ..Outgoing::default() }
    }

    fn address(&self, url: &str) -> String {
        if is_absolute(url) {
            return url.to_owned();
        }
        let base = self.base.as_deref().unwrap_or("http://localhost");
        let base = match base.strip_prefix("http://localhost").filter(|rest| rest.is_empty() || rest.starts_with('/')) {
            Some(rest) => format!("http://localhost:8080{rest}"),
            None => base.to_owned(),
        };
        join(&join(&base, &self.path), url)
    }
}
