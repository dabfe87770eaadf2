//! Rules for a browser's requests, and what they make of one.

use reqwest::header::{HeaderName, HeaderValue};
use stepwell_base::{Failure, Regex};

use crate::http::Pair;

/// Chromium puts these back when they are missing, but not when they are empty.
const PERSISTENT: [&str; 2] = ["user-agent", "cookie"];
/// Chromium refuses a request in which one of these is changed.
const RESERVED: [&str; 8] =
    ["host", "content-length", "trailer", "te", "upgrade", "cookie2", "keep-alive", "transfer-encoding"];

pub enum Effect {
    Pass,
    Fail,
    Respond { status: u16, headers: Vec<Pair>, body: Vec<u8> },
    SetHeader { name: String, value: String },
    RemoveHeader(String),
    RemoveCookie { name: String, path: String },
}

pub struct Rule {
    url: Regex,
    method: Option<Regex>,
    pub(super) effect: Effect,
}

impl Rule {
    /// Both patterns must cover the whole text.
    pub fn new(url: &str, method: Option<&str>, effect: Effect) -> Result<Self, Failure> {
        effect.check()?;
        Ok(Self { url: Regex::whole(url)?, method: method.map(Regex::whole).transpose()?, effect })
    }

    pub(super) fn fits(&self, method: &str, url: &str) -> Result<bool, Failure> {
        let covers = |regex: &Regex, text| regex.groups_at(text, 0).map(|groups| groups.is_some());
        Ok(self.method.as_ref().map_or(Ok(true), |regex| covers(regex, method))? && covers(&self.url, url)?)
    }
}

impl Effect {
    /// What the browser would refuse must be found now: later it could only leave a request hanging.
    fn check(&self) -> Result<(), Failure> {
        match self {
            Self::Respond { status: 200..600, headers, .. } => {
                headers.iter().try_for_each(|(name, value)| check_header(name, value))
            }
            Self::Respond { status, .. } => {
                Err(Failure::error(format!("a response cannot have the status {status}"))
                    .help("use one from 200 to 599"))
            }
            Self::SetHeader { name, .. } | Self::RemoveHeader(name) if is_reserved(name) => {
                Err(Failure::error(format!("the browser does not let the header {name} be changed")))
            }
            Self::SetHeader { name, value } => check_header(name, value),
            _ => Ok(()),
        }
    }

    pub(super) fn size(&self) -> usize {
        if let Self::Respond { body, .. } = self { body.len() } else { 0 }
    }
}

fn is_reserved(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    RESERVED.contains(&&*name) || name.starts_with("proxy-")
}

fn check_header(name: &str, value: &str) -> Result<(), Failure> {
    if HeaderName::from_bytes(name.as_bytes()).is_err() {
        return Err(Failure::error(format!("\"{name}\" cannot be the name of a header")));
    }
    let invalid = |_| Failure::error(format!("the value of the header {name} holds a control character"));
    HeaderValue::from_bytes(value.as_bytes()).map(drop).map_err(invalid)
}

/// Gives a header a value, or with `None` removes it.
pub(super) fn set_header(headers: &mut Vec<Pair>, name: &str, value: Option<&str>) {
    headers.retain(|(other, _)| !other.eq_ignore_ascii_case(name));
    let empty = PERSISTENT.iter().any(|other| other.eq_ignore_ascii_case(name)).then_some("");
    headers.extend(value.or(empty).map(|value| (name.to_owned(), value.to_owned())));
}

/// `cookie` is written as in the header: `name=value`.
pub(super) fn remove_cookie(headers: &mut [Pair], cookie: &str) {
    for (_, value) in headers.iter_mut().filter(|(name, _)| name.eq_ignore_ascii_case("cookie")) {
        let mut cookies: Vec<&str> = value.split("; ").collect();
        if let Some(place) = cookies.iter().rposition(|other| *other == cookie) {
            cookies.remove(place);
            *value = cookies.join("; ");
        }
    }
}
