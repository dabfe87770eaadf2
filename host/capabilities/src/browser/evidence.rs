//! What a browser showed when a step failed.

use std::sync::atomic::Ordering;
use std::time::Duration;

use serde_json::json;
use stepwell_base::{Cancel, Deadline, Failure};

use super::options::Make;
use super::session::{Health, Session, decode_picture};

/// The failed step's own time may be used up.
const TIME_TO_GATHER: Duration = Duration::from_secs(15);

/// As much as the browser would tell.
#[derive(Default)]
pub struct Evidence {
    pub url: Option<String>,
    /// The message of a popup, which keeps a browser from telling the rest.
    pub popup: Option<String>,
    /// A PNG.
    pub screenshot: Option<Vec<u8>>,
    pub console: Vec<String>,
}

impl Session {
    /// `None` unless the browser was used since the last time, so that a failure which passes
    /// through several steps is shown once.
    pub fn evidence(&self) -> Option<Evidence> {
        if !self.is_in_play.swap(false, Ordering::Relaxed) || self.health() != Health::Sound {
            return None;
        }
        let deadline = Deadline::after(TIME_TO_GATHER, Cancel::default());
        let get = |path| self.demand("GET", path, None, &deadline).ok();
        let text = |path| Some(get(path)?.as_str()?.to_owned());
        let mut evidence = Evidence { popup: text("alert/text"), ..Evidence::default() };
        if evidence.popup.is_none() {
            evidence.url = text("url");
            evidence.screenshot = get("screenshot").and_then(|picture| decode_picture(&picture).ok());
        }
        evidence.console = self.console(&deadline).unwrap_or_default();
        Some(evidence)
    }

    /// Takes the lines written since the last time. Only Chromium's driver keeps them.
    pub(super) fn console(&self, deadline: &Deadline) -> Result<Vec<String>, Failure> {
        if self.make != Make::Chromium {
            return Ok(Vec::new());
        }
        let entries = self.demand("POST", "se/log", Some(&json!({ "type": "browser" })), deadline)?;
        let lines = entries.as_array().into_iter().flatten().filter_map(|entry| {
            let level = entry["level"].as_str()?.to_lowercase().replace("severe", "error");
            Some(format!("{level}: {}", entry["message"].as_str()?))
        });
        // The browser asks for an icon of its own accord.
        Ok(lines.filter(|line| !line.contains("/favicon.ico - Failed to load")).collect())
    }
}
