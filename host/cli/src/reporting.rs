//! Opens the reports that were asked for, and feeds them a run's events.

mod transport;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use stepwell_base::{Cancel, Failure};
use stepwell_report::portal::{Config, Portal};
use stepwell_report::{Annotations, ColorChoice, Format, Reporter, print_error};
use stepwell_runner::Inquiry;
use stepwell_runner::events::{Event, Summary, Verdict};

use transport::Http;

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
