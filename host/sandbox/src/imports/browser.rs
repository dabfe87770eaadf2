//! The `browser` interface, and what the current browser adds to the report of a failed step.

use std::sync::Arc;

use stepwell_base::FailureKind;
use stepwell_capabilities::browser::{self as capability, Browsers, Options, Reachable, Session};
use stepwell_runner::events::Attachment;
use stepwell_runner::{Call, Scope};

use crate::bindings::browser::{self, Area, Effect, Exchange, Refusal, RequestRule, Stub};
use crate::bindings::types::{self, Failure, Pair};
use crate::convert;
use crate::host::Host;

/// The rest of the console is in its attachment.
const CONSOLE_LINES_SHOWN: usize = 5;

impl browser::Host for Host {
    fn open(&mut self, name: String, scope: types::Scope, options: Vec<Pair>) -> Result<(), Failure> {
        self.attempt(|call| {
            let (pool, owner) = (call.resource(Scope::Run), call.resource::<Browsers>(convert::scope(scope)));
            reachable(call).open(call.caller(), &pool, &owner, &name, Options::parse(&options)?)
        })
    }

    fn select(&mut self, name: String) -> Result<bool, Failure> {
        self.attempt(|call| reachable(call).select(call.caller(), &name))
    }

    fn close(&mut self, name: String) -> Result<bool, Failure> {
        self.attempt(|call| reachable(call).close(call.caller(), &name))
    }

    fn names(&mut self) -> Vec<String> {
        self.call().map(|call| reachable(call).names()).unwrap_or_default()
    }

    fn current(&mut self) -> Option<String> {
        reachable(self.call()?).current().map(|(name, _)| name)
    }

    fn session_id(&mut self) -> Result<String, Failure> {
        self.attempt(|call| current(call)?.id(call.caller()).map(str::to_owned))
    }

    fn command(
        &mut self,
        method: String,
        path: String,
        json: Option<String>,
    ) -> Result<Result<String, Refusal>, Failure> {
        let answer = self.attempt(|call| current(call)?.command(call.caller(), &method, &path, json))?;
        Ok(answer.map(|value| value.to_string()).map_err(refusal))
    }

    fn windows(&mut self) -> Result<Vec<String>, Failure> {
        self.attempt(|call| current(call)?.windows(call.caller()))
    }

    fn screenshot(&mut self, area: Area) -> Result<Result<Vec<u8>, Refusal>, Failure> {
        let area = match area {
            Area::Viewport => capability::Area::Viewport,
            Area::Page => capability::Area::Page,
            Area::Element(reference) => capability::Area::Element(reference),
        };
        Ok(self.attempt(|call| current(call)?.screenshot(call.caller(), &area))?.map_err(refusal))
    }

    fn upload(&mut self, path: String) -> Result<String, Failure> {
        self.attempt(|call| current(call)?.upload(call.caller(), &path))
    }

    fn intercept(&mut self, rules: Vec<RequestRule>, replace: bool) -> Result<(), Failure> {
        self.attempt(|call| {
            let rules = rules.into_iter().map(rule).collect::<Result<_, _>>()?;
            current(call)?.interceptor(call.caller())?.add(rules, replace)
        })
    }

    fn exchanges(&mut self) -> Result<Vec<Exchange>, Failure> {
        let exchanges = self.attempt(|call| current(call)?.interceptor(call.caller())?.exchanges())?;
        Ok(exchanges.into_iter().map(exchange).collect())
    }
}

/// Adds to the step's report, and not to its failure, which a pack without the grant may get to see.
pub(crate) fn attach_evidence(call: &Call, failure: &stepwell_base::Failure) {
    if !matches!(failure.kind, FailureKind::Assertion | FailureKind::Error | FailureKind::TimedOut) {
        return;
    }
    let Some(evidence) = reachable(call).current().and_then(|(_, session)| session.evidence()) else { return };
    let url = evidence.url.map(|url| format!("the browser is at {url}"));
    let popup = evidence.popup.map(|message| format!("the browser shows a popup: {message}"));
    let latest = &evidence.console[evidence.console.len().saturating_sub(CONSOLE_LINES_SHOWN)..];
    let latest = latest.iter().map(|line| format!("console {line}"));
    url.into_iter().chain(popup).chain(latest).for_each(|line| call.note(line));

    let console = Some(evidence.console.join("\n").into_bytes()).filter(|console| !console.is_empty());
    for (name, media_type, content) in
        [("screenshot", "image/png", evidence.screenshot), ("console", "text/plain", console)]
    {
        // A report that is full must not hide the failure itself.
        content.and_then(|content| {
            call.attach(Attachment { name: name.into(), media_type: media_type.into(), content }).ok()
        });
    }
}

fn reachable(call: &Call) -> Reachable {
    Reachable([Scope::Scenario, Scope::Feature, Scope::Run].map(|scope| call.resource(scope)))
}

fn current(call: &Call) -> Result<Arc<Session>, stepwell_base::Failure> {
    let none = || stepwell_base::Failure::error("no browser is open").help("navigate to a page in an earlier step");
    reachable(call).current().map(|(_, session)| session).ok_or_else(none)
}

fn refusal(capability::Refusal { code, message }: capability::Refusal) -> Refusal {
    Refusal { code, message }
}

fn rule(RequestRule { url, method, effect }: RequestRule) -> Result<capability::Rule, stepwell_base::Failure> {
    let effect = match effect {
        Effect::Pass => capability::Effect::Pass,
        Effect::Fail => capability::Effect::Fail,
        Effect::Respond(Stub { status, headers, body }) => capability::Effect::Respond { status, headers, body },
        Effect::SetHeader((name, value)) => capability::Effect::SetHeader { name, value },
        Effect::RemoveHeader(name) => capability::Effect::RemoveHeader(name),
        Effect::RemoveCookie((name, path)) => capability::Effect::RemoveCookie { name, path },
    };
    capability::Rule::new(&url, method.as_deref(), effect)
}

fn exchange(seen: capability::Exchange) -> Exchange {
    Exchange {
        started: seen.started,
        method: seen.method,
        url: seen.url,
        purpose: seen.purpose,
        request_headers: seen.request_headers,
        request_body: seen.request_body,
        milliseconds: seen.milliseconds,
        status: seen.status,
        status_text: seen.status_text,
        response_headers: seen.response_headers,
        error: seen.error,
        is_intercepted: seen.is_intercepted,
    }
}
