//! Makes a used browser as good as a new one, which takes a fraction of the time that starting one does.

use std::sync::atomic::Ordering;

use serde_json::json;
use stepwell_base::{Deadline, Failure, Json};

use super::interception::Interceptor;
use super::options::Make;
use super::session::Session;

const CLEAR_FIREFOX: &str = "Services.clearData.deleteData(Ci.nsIClearDataService.CLEAR_ALL, arguments[0]);";

impl Session {
    /// A browser for which this fails must not be used again.
    pub(super) fn clean(&self, deadline: &Deadline) -> Result<(), Failure> {
        self.replace_windows(deadline)?;
        match &self.make {
            Make::Chromium => self.clear_chromium(deadline)?,
            Make::Firefox => self.clear_firefox(deadline)?,
            Make::Other(name) => return Err(Failure::error(format!("there is no way to clear the data of {name}"))),
        }
        self.interceptor.iter().try_for_each(Interceptor::reset)?;
        self.is_in_play.store(false, Ordering::Relaxed);
        if self.is_resized.swap(false, Ordering::Relaxed) { self.restore_size(deadline) } else { Ok(()) }
    }

    /// History, session storage, open popups and running scripts all go with their tab.
    fn replace_windows(&self, deadline: &Deadline) -> Result<(), Failure> {
        let switch = |handle: &str| self.demand("POST", "window", Some(&json!({ "handle": handle })), deadline);
        let old = self.list_windows(deadline)?;
        let mut fresh = Json::Null;
        for handle in &old {
            switch(handle)?;
            self.send("POST", "alert/dismiss", Some("{}".into()), deadline)?.ok();
            if fresh.is_null() {
                fresh = self.demand("POST", "window/new", Some(&json!({ "type": "tab" })), deadline)?;
            }
            self.demand("DELETE", "window", None, deadline)?;
        }
        switch(fresh["handle"].as_str().unwrap_or_default())?;
        self.demand("DELETE", "actions", None, deadline)?;
        match self.list_windows(deadline)?.len() {
            1 => Ok(()),
            _ => Err(Failure::error("a window did not close")),
        }
    }

    fn clear_chromium(&self, deadline: &Deadline) -> Result<(), Failure> {
        self.devtools("Storage.clearDataForOrigin", &json!({ "origin": "*", "storageTypes": "all" }), deadline)?;
        self.devtools("Network.clearBrowserCookies", &json!({}), deadline)?;
        self.devtools("Network.clearBrowserCache", &json!({}), deadline)?;
        self.console(deadline).map(drop)
    }

    fn clear_firefox(&self, deadline: &Deadline) -> Result<(), Failure> {
        let enter = |context: &str| self.demand("POST", "moz/context", Some(&json!({ "context": context })), deadline);
        enter("chrome")?;
        self.demand("POST", "execute/async", Some(&json!({ "script": CLEAR_FIREFOX, "args": [] })), deadline)?;
        enter("content").map(drop)
    }
}
