//! One request on the wire, and the request that a redirect turns it into.

use base64::prelude::{BASE64_STANDARD, Engine};
use reqwest::header::{self, HeaderMap, HeaderName, HeaderValue};
use reqwest::{Method, StatusCode};
use stepwell_base::{Caller, Failure};
use url::Url;

use super::transport::Answer;
use super::{CookieJar, Request, address, charset, compression};

const DEFAULT_HEADERS: [(HeaderName, &str); 3] = [
    (header::USER_AGENT, concat!("stepwell/", env!("CARGO_PKG_VERSION"))),
    (header::ACCEPT, "*/*"),
    (header::ACCEPT_ENCODING, compression::ACCEPTED),
];

pub struct Hop {
    pub method: Method,
    /// Never holds credentials.
    pub url: Url,
    pub body: Vec<u8>,
    headers: HeaderMap,
    /// The request's own cookies, each as `name=value`.
    cookies: Vec<String>,
}

impl Hop {
    pub fn first(request: Request) -> Result<Self, Failure> {
        let method = Method::from_bytes(request.method.as_bytes())
            .map_err(|_| Failure::error(format!("\"{}\" is not an HTTP method", request.method)))?;
        let mut url = address::parse(&request.url)?;
        let credentials = address::take_credentials(&mut url);
        address::add_query(&mut url, &request.query);

        let (mut headers, mut cookies) = (HeaderMap::new(), Vec::new());
        for (name, value) in &request.headers {
            match header_name(name)? {
                header::COOKIE => cookies.extend(value.split(';').map(|cookie| cookie.trim().to_owned())),
                parsed => drop(
                    headers
                        .try_append(parsed, header_value(name, value)?)
                        .map_err(|_| Failure::error("the request has too many headers"))?,
                ),
            }
        }
        for (name, value) in &request.cookies {
            if name.is_empty() || name.contains(['=', ';', ' ']) || value.contains(';') {
                return Err(Failure::error(format!("the cookie \"{name}\" cannot be sent as it is"))
                    .help("a cookie needs a name without `=`, `;` or spaces, and a value without `;`"));
            }
            cookies.push(format!("{name}={value}"));
        }
        cookies.retain(|cookie| !cookie.is_empty());
        if let Some(credentials) = credentials {
            let basic = header_value("Authorization", &format!("Basic {}", BASE64_STANDARD.encode(credentials)))?;
            headers.entry(header::AUTHORIZATION).or_insert(basic);
        }
        for (name, value) in DEFAULT_HEADERS {
            headers.entry(name).or_insert(HeaderValue::from_static(value));
        }
        let body = request.body.encode(&mut headers)?;
        declare_length(&method, &mut headers, body.len())?;
        Ok(Self { method, url, body, headers, cookies })
    }

    /// A `Host` header picks among the sites behind one address, so it needs the grant as the URL does.
    pub fn check_grant(&self, caller: &Caller) -> Result<(), Failure> {
        address::check_grant(&self.url, caller)?;
        self.headers.get_all(header::HOST).iter().map(charset::header_text).try_for_each(|host| {
            let site = [format!("http://{host}:{}", address::port(&self.url)), format!("http://{host}")]
                .iter()
                .find_map(|text| Url::parse(text).ok())
                .filter(|_| !host.contains(['@', '/', '\\', '?', '#']))
                .ok_or_else(|| Failure::error(format!("the Host header \"{host}\" is not a host and port")))?;
            address::check_grant(&site, caller)
        })
    }

    /// All cookies go in one header. The request's own hide the jar's of the same name.
    pub fn headers_with_cookies(&self, jar: &CookieJar) -> Result<HeaderMap, Failure> {
        let stored = jar.matching(&self.url).filter(|(name, _)| self.cookies.iter().all(|own| name_of(own) != *name));
        let stored = stored.map(|(name, value)| format!("{name}={value}"));
        let cookies: Vec<_> = self.cookies.iter().cloned().chain(stored).collect();
        let mut headers = self.headers.clone();
        if !cookies.is_empty() {
            headers.insert(header::COOKIE, header_value("Cookie", &cookies.join("; "))?);
        }
        Ok(headers)
    }

    pub fn redirect_target(&self, answer: &Answer) -> Result<Option<Url>, Failure> {
        let (301..=303 | 307 | 308, Some(location)) = (answer.status.as_u16(), answer.headers.get(header::LOCATION))
        else {
            return Ok(None);
        };
        let location = charset::header_text(location);
        let mut target = self.url.join(&location).ok().filter(address::is_http).ok_or_else(|| {
            let location = address::without_credentials(&location);
            Failure::error(format!("{} redirects to \"{location}\", which is not an HTTP address", self.url))
                .help("to check the redirect itself, turn off following redirects")
        })?;
        address::take_credentials(&mut target);
        Ok(Some(target))
    }

    /// Becomes the request to `target`. The cookies that the redirect has just set replace the request's own.
    pub fn follow(&mut self, status: StatusCode, target: Url, fresh_cookies: &[String]) {
        use header::{CONTENT_ENCODING, CONTENT_LANGUAGE, CONTENT_LENGTH, CONTENT_TYPE, TRANSFER_ENCODING};
        let becomes_get = match status {
            StatusCode::SEE_OTHER => self.method != Method::HEAD,
            StatusCode::MOVED_PERMANENTLY | StatusCode::FOUND => self.method == Method::POST,
            _ => false,
        };
        if becomes_get {
            self.method = Method::GET;
            self.body.clear();
            self.remove([CONTENT_ENCODING, CONTENT_LANGUAGE, CONTENT_LENGTH, CONTENT_TYPE, TRANSFER_ENCODING]);
        }
        if target.origin() != self.url.origin() {
            self.cookies.clear();
            self.remove([header::AUTHORIZATION, header::PROXY_AUTHORIZATION, header::HOST]);
        }
        self.cookies.retain(|own| fresh_cookies.iter().all(|name| name != name_of(own)));
        self.url = target;
    }

    fn remove(&mut self, names: impl IntoIterator<Item = HeaderName>) {
        for name in names {
            self.headers.remove(name);
        }
    }
}

/// Some servers refuse an empty POST that does not state its length.
fn declare_length(method: &Method, headers: &mut HeaderMap, length: usize) -> Result<(), Failure> {
    let actual = HeaderValue::from(length);
    if headers.get_all(header::CONTENT_LENGTH).iter().any(|given| given != actual) {
        return Err(Failure::error(format!("the Content-Length header does not match the body's {length} bytes"))
            .help("leave the header out, and it is filled in"));
    }
    let expects_body = matches!(*method, Method::POST | Method::PUT | Method::PATCH);
    if (length > 0 || expects_body) && !headers.contains_key(header::TRANSFER_ENCODING) {
        headers.insert(header::CONTENT_LENGTH, actual);
    }
    Ok(())
}

fn name_of(cookie: &str) -> &str {
    cookie.split_once('=').map_or(cookie, |(name, _)| name)
}

fn header_name(name: &str) -> Result<HeaderName, Failure> {
    HeaderName::from_bytes(name.as_bytes()).map_err(|_| {
        Failure::error(format!("\"{name}\" is not a header name")).help("write it without spaces or a colon")
    })
}

/// The failure leaves the value out, since it may be a credential.
pub fn header_value(name: &str, value: &str) -> Result<HeaderValue, Failure> {
    HeaderValue::from_bytes(value.trim_matches([' ', '\t']).as_bytes())
        .map_err(|_| Failure::error(format!("the {name} header holds a line break or another control character")))
}
