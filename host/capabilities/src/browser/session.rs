//! One browser, from its start to its end.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;
use stepwell_base::{Access, Caller, Cancel, Deadline, Failure, FailureKind, Json};

use super::driver::Driver;
use super::interception::Interceptor;
use super::options::{Make, Options};
use super::wire::{Answer, Endpoint};
use super::{guard, lock, request};

const TIME_TO_QUIT: Duration = Duration::from_secs(10);

pub enum Area {
    Viewport,
    Page,
    /// By its WebDriver reference.
    Element(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Health {
    Sound,
    /// A command was given up on, and may still be running.
    Busy,
    Lost,
}

pub struct Session {
    pub(super) options: Options,
    pub(super) make: Make,
    id: String,
    endpoint: Endpoint,
    health: Mutex<Health>,
    /// The handles seen so far, the oldest first. Drivers list them in any order.
    windows: Mutex<Vec<String>>,
    pub(super) is_resized: AtomicBool,
    /// Whether a pack has sent a command since evidence was last gathered.
    pub(super) is_in_play: AtomicBool,
    pub(super) interceptor: Option<Interceptor>,
    /// Each browser has its own, so that ending it leaves nothing of a browser that hangs.
    driver: Option<Driver>,
}

impl Session {
    pub(super) fn start(options: Options, deadline: &Deadline) -> Result<Self, Failure> {
        let (driver, make, server) = match &options.remote_url {
            Some(url) => {
                let make = options.make.clone().unwrap_or(Make::Chromium);
                (None, make, Endpoint { url: url.to_string(), is_local: false })
            }
            None => {
                let driver = Driver::start(&options, deadline)?;
                let (make, server) = (driver.make.clone(), driver.endpoint.clone());
                (Some(driver), make, server)
            }
        };
        let binary = driver.as_ref().map_or(&options.binary, |driver| &driver.binary);
        let wanted = request::new_session(&make, &options, binary.as_deref()).to_string();
        let answer = server.below("session").send("POST", Some(wanted), deadline);
        let started = answer.map_err(|failure| failure.note("while starting the browser"))?.map_err(|refusal| {
            let failure = Failure::error("the browser did not start").note(refusal.message);
            match &driver {
                Some(driver) => failure.help(driver.installing),
                None => failure.help("check that the server offers this browser, and accepts these capabilities"),
            }
        })?;
        let id =
            started["sessionId"].as_str().ok_or_else(|| Failure::error("the browser's driver named no session"))?;
        let mut session = Self {
            endpoint: server.below(&format!("session/{id}")),
            id: id.to_owned(),
            health: Mutex::new(Health::Sound),
            windows: Mutex::default(),
            is_resized: AtomicBool::new(false),
            is_in_play: AtomicBool::new(false),
            interceptor: None,
            options,
            make,
            driver,
        };
        if session.make != Make::Chromium {
            // A phone's browser has no window to resize.
            session.restore_size(deadline).ok();
        }
        if session.options.intercept && session.make == Make::Chromium && session.driver.is_some() {
            // Only pages that load after this are intercepted, so it cannot wait for the first rule.
            session.interceptor = Some(Interceptor::start(&started["capabilities"], deadline)?);
        }
        session.list_windows(deadline)?;
        Ok(session)
    }

    pub fn id(&self, caller: &Caller) -> Result<&str, Failure> {
        caller.authority.check(&Access::Browser).map(|()| &*self.id)
    }

    /// Sends a pack's command.
    pub fn command(
        &self,
        caller: &Caller,
        method: &str,
        path: &str,
        json: Option<String>,
    ) -> Result<Answer<Json>, Failure> {
        guard::check_command(path, json.as_deref(), &caller.authority)?;
        self.is_in_play.store(true, Ordering::Relaxed);
        let resizes = method != "GET" && path.starts_with("window/") && path != "window/new";
        self.is_resized.fetch_or(resizes, Ordering::Relaxed);
        let json = json.or_else(|| (method == "POST").then(|| "{}".to_owned()));
        self.send(method, path, json, &caller.deadline)
    }

    pub fn windows(&self, caller: &Caller) -> Result<Vec<String>, Failure> {
        caller.authority.check(&Access::Browser)?;
        self.is_in_play.store(true, Ordering::Relaxed);
        self.list_windows(&caller.deadline)
    }

    pub fn screenshot(&self, caller: &Caller, area: &Area) -> Result<Answer<Vec<u8>>, Failure> {
        caller.authority.check(&Access::Browser)?;
        let deadline = &caller.deadline;
        let answer = match (area, &self.make) {
            (Area::Viewport, _) => self.command(caller, "GET", "screenshot", None)?,
            (Area::Element(id), _) => self.command(caller, "GET", &format!("element/{id}/screenshot"), None)?,
            (Area::Page, Make::Firefox) => self.send("GET", "moz/screenshot/full", None, deadline)?,
            (Area::Page, Make::Chromium) => {
                let size = &self.devtools("Page.getLayoutMetrics", &json!({}), deadline)?["cssContentSize"];
                let clip = json!({ "x": 0, "y": 0, "width": size["width"], "height": size["height"], "scale": 1 });
                let wanted = json!({ "captureBeyondViewport": true, "clip": clip });
                Ok(self.devtools("Page.captureScreenshot", &wanted, deadline)?["data"].clone())
            }
            (Area::Page, Make::Other(name)) => {
                return Err(Failure::error(format!("cannot take a picture of a whole page in {name}")));
            }
        };
        answer.map_or_else(|refusal| Ok(Err(refusal)), |picture| decode_picture(&picture).map(Ok))
    }

    pub fn interceptor(&self, caller: &Caller) -> Result<&Interceptor, Failure> {
        caller.authority.check(&Access::Browser)?;
        self.interceptor.as_ref().ok_or_else(|| {
            if self.make == Make::Chromium && self.driver.is_some() {
                Failure::error("the browser was opened without interception of its requests")
                    .help("set web.intercept to true, or add a rule for requests before the first page is opened")
            } else {
                Failure::error("the requests of this browser cannot be intercepted")
                    .help("use Chrome or Chromium on this machine")
            }
        })
    }

    pub(super) fn health(&self) -> Health {
        *lock(&self.health)
    }

    pub(super) fn send(
        &self,
        method: &str,
        path: &str,
        json: Option<String>,
        deadline: &Deadline,
    ) -> Result<Answer<Json>, Failure> {
        deadline.check()?;
        let lost = |why: String| {
            let failure = Failure::error("the browser has crashed, or was closed from outside").note(why);
            (Health::Lost, Err(failure.note("the next step that opens a page gets a new one")))
        };
        let (health, outcome) = match self.endpoint.below(path).send(method, json, deadline) {
            Ok(Err(refusal)) if refusal.is_fatal() => lost(format!("{}: {}", refusal.code, refusal.message)),
            Ok(answer) => (Health::Sound, Ok(answer)),
            Err(failure) if failure.kind == FailureKind::Error => lost(failure.into_detail().message),
            Err(mut stopped) => {
                stopped.notes = vec![format!("the browser had not answered the command `{path}`")];
                (Health::Busy, Err(stopped))
            }
        };
        *lock(&self.health) = health;
        outcome
    }

    /// Sends a command of our own, which is expected to work.
    pub(super) fn demand(
        &self,
        method: &str,
        path: &str,
        json: Option<&Json>,
        deadline: &Deadline,
    ) -> Result<Json, Failure> {
        Ok(self.send(method, path, json.map(Json::to_string), deadline)??)
    }

    pub(super) fn devtools(&self, method: &str, parameters: &Json, deadline: &Deadline) -> Result<Json, Failure> {
        self.demand("POST", "goog/cdp/execute", Some(&json!({ "cmd": method, "params": parameters })), deadline)
    }

    pub(super) fn list_windows(&self, deadline: &Deadline) -> Result<Vec<String>, Failure> {
        let listed = self.demand("GET", "window/handles", None, deadline)?;
        let mut open: Vec<String> = serde_json::from_value(listed).unwrap_or_default();
        let mut known = lock(&self.windows);
        open.sort_by_key(|handle| known.iter().position(|other| other == handle).unwrap_or(usize::MAX));
        known.clone_from(&open);
        Ok(open)
    }

    pub(super) fn restore_size(&self, deadline: &Deadline) -> Result<(), Failure> {
        let (width, height) = self.options.window_size;
        let rectangle = json!({ "x": 0, "y": 0, "width": width, "height": height });
        self.demand("POST", "window/rect", Some(&rectangle), deadline).map(drop)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Our own browser ends with its driver, so it is asked only when it is likely to answer.
        if self.driver.is_none() || self.health() == Health::Sound {
            self.endpoint.send("DELETE", None, &Deadline::after(TIME_TO_QUIT, Cancel::default())).ok();
        }
    }
}

pub(super) fn decode_picture(picture: &Json) -> Result<Vec<u8>, Failure> {
    let bytes = picture.as_str().and_then(|text| BASE64_STANDARD.decode(text).ok());
    bytes.ok_or_else(|| Failure::error("the browser's screenshot is not a picture"))
}
