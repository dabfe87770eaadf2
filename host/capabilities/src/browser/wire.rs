//! One exchange with a WebDriver server.

use stepwell_base::{Authority, Caller, Deadline, Failure, Json, Value};

use crate::http::{self, Body, CookieJar, Request};

/// An error that the server answered with.
#[derive(Debug)]
pub struct Refusal {
    /// WebDriver's name for it, such as `stale element reference`.
    pub code: String,
    pub message: String,
}

pub type Answer<T> = Result<T, Refusal>;

impl Refusal {
    fn read(value: &Json) -> Option<Self> {
        let code = value["error"].as_str()?.to_owned();
        let message = value["message"].as_str().unwrap_or_default();
        let message = message.strip_prefix(&code).map_or(message, |rest| rest.trim_start_matches([':', ' ']));
        // What follows describes the driver's own build, host and stack.
        let is_trailer =
            |line: &&str| ["(Session info", "Build info", "Host info"].iter().any(|it| line.starts_with(it));
        let lines = message.lines().map(str::trim).take_while(|line| !is_trailer(line));
        Some(Self { message: lines.collect::<Vec<_>>().join(" ").trim().to_owned(), code })
    }

    /// Whether the session is beyond use.
    pub(super) fn is_fatal(&self) -> bool {
        let signs = ["tab crashed", "page crash", "not reachable", "disconnected:", "Failed to decode response"];
        matches!(&*self.code, "invalid session id" | "tab crashed" | "disconnected")
            || self.code == "unknown error" && signs.iter().any(|sign| self.message.contains(sign))
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::error(format!("the browser refused: {}", refusal.code)).note(refusal.message)
    }
}

/// The address that commands are sent below.
#[derive(Clone)]
pub(super) struct Endpoint {
    pub url: String,
    /// The environment's proxy is not for a driver that we started.
    pub is_local: bool,
}

impl Endpoint {
    pub fn below(&self, path: &str) -> Self {
        Self { url: format!("{}/{path}", self.url.trim_end_matches('/')), is_local: self.is_local }
    }

    /// Grants are for the caller to check: the driver's own address is not one that a pack chose.
    pub fn send(&self, method: &str, json: Option<String>, deadline: &Deadline) -> Result<Answer<Json>, Failure> {
        let choices = [("timeout", "24h"), ("cookie-jar", "false"), ("max-redirects", "0")].into_iter();
        let choices = choices.chain(self.is_local.then_some(("proxy", "none")));
        let choices: Vec<_> = choices.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        let request = Request {
            method: method.to_owned(),
            url: self.url.clone(),
            headers: vec![("Content-Type".into(), "application/json; charset=utf-8".into())],
            body: json.map_or(Body::Empty, |json| Body::Content(Value::text(json))),
            options: http::Options::parse(&choices)?,
            ..Request::default()
        };
        let caller = Caller { authority: Authority::default(), deadline: deadline.clone() };
        let (response, _) = http::send(request, &mut CookieJar::default(), &caller).map_err(|error| error.failure)?;
        let mut body: Json = serde_json::from_slice(&response.body.as_bytes()).unwrap_or_default();
        match body.get_mut("value").map(Json::take) {
            Some(value) if response.status < 400 => Some(Ok(value)),
            value => value.as_ref().and_then(Refusal::read).map(Err),
        }
        .ok_or_else(|| {
            Failure::error(format!("{} does not answer as a WebDriver server does", response.url))
                .note(format!("its status was {}", response.status))
                .help("check the address: some servers expect it to end in /wd/hub")
        })
    }
}
