//! Opens the reports that were asked for, and feeds them a run's events.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use stepwell_base::{Authority, Caller, Cancel, Deadline, Failure, Value};
use stepwell_capabilities::http::{self, Body, CookieJar, Part};
use stepwell_report::portal::{Config, Content, Portal, Request, Transport};
use stepwell_report::{Annotations, ColorChoice, Format, Reporter, print_error};
use stepwell_runner::Inquiry;
use stepwell_runner::events::{Event, Summary, Verdict};

const PORTAL_NAMES: [&str; 2] = ["reportportal", "rp"];

#[derive(Clone)]
pub enum Report {
    File(Format, PathBuf),
    /// With its address, unless a setting gives that.
    Portal(Option<String>),
}

impl Report {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (name, target) = text.split_once('=').unwrap_or((text, ""));
        let target = Some(target).filter(|target| !target.is_empty());
        if PORTAL_NAMES.iter().any(|own| own.eq_ignore_ascii_case(name)) {
            return Ok(Self::Portal(target.map(str::to_owned)));
        }
        let path = target.ok_or("write it as FORMAT=PATH, such as junit=reports/junit.xml")?;
        Ok(Self::File(name.parse().map_err(|error| format!("{error}"))?, path.into()))
    }

    pub fn path(&self) -> Option<&PathBuf> {
        if let Self::File(_, path) = self { Some(path) } else { None }
    }
}

pub struct Reports {
    reporters: Vec<Box<dyn Reporter>>,
    /// To be asked before the first event.
    pub inquiry: Option<Inquiry>,
    has_lost_one: Arc<AtomicBool>,
    color: ColorChoice,
}

impl Reports {
    /// `impatience` ends a wait for a server.
    pub fn open(
        reports: &[Report],
        console: Box<dyn Reporter>,
        impatience: &Cancel,
        color: ColorChoice,
    ) -> Result<Self, Failure> {
        let (mut reporters, mut portal, mut inquiry) = (Vec::new(), None::<Box<dyn Reporter>>, None::<Inquiry>);
        for (index, report) in reports.iter().enumerate() {
            if reports[..index].iter().any(|earlier| earlier.path() == report.path()) {
                return Err(match report.path() {
                    Some(path) => Failure::error(format!("two reports would be written to {}", path.display()))
                        .help("give each its own path"),
                    None => Failure::error("a run can be sent to ReportPortal only once"),
                });
            }
            match report.clone() {
                Report::File(format, path) => {
                    reporters
                        .push(stepwell_report::open(format, &path).map_err(|error| Failure::error(error.to_string()))?);
                }
                Report::Portal(endpoint) => {
                    let config = Arc::new(OnceLock::new());
                    portal = Some(Box::new(Portal::new(config.clone(), Http, impatience.clone(), color)));
                    inquiry = Some(Box::new(move |settings| {
                        let read = Config::read(endpoint.as_deref(), settings)?;
                        Ok(vec![config.get_or_init(|| read).key.clone()])
                    }));
                }
            }
        }
        // The server is last, so that all else is complete before it is waited for.
        reporters.push(console);
        reporters.extend(Annotations::if_wanted().map(|annotations| Box::new(annotations) as Box<dyn Reporter>));
        reporters.extend(portal);
        Ok(Self { reporters, inquiry, has_lost_one: Arc::default(), color })
    }

    /// `run` gets the listener for its events.
    pub fn feed(self, run: impl FnOnce(Box<dyn FnMut(&Event) + Send>) -> Summary) -> Verdict {
        let Self { mut reporters, has_lost_one, color, .. } = self;
        let lost = has_lost_one.clone();
        let summary = run(Box::new(move |event| {
            for error in reporters.iter_mut().filter_map(|reporter| reporter.event(event).err()) {
                print_error(&Failure::error(error.to_string()).into(), color);
                lost.store(true, Ordering::Relaxed);
            }
        }));
        if has_lost_one.load(Ordering::Relaxed) && !summary.interrupted { Verdict::Invalid } else { summary.verdict() }
    }
}

/// The client that packs use, with its own timeouts and the authority of the project's author.
struct Http;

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
