//! An element to wait for, read and act on.

use std::time::Duration;

use serde_json::Value as Json;
use stepwell_sdk::browser::{self, Area};
use stepwell_sdk::prelude::*;

use crate::finding::{Found, Search};
use crate::locator::{Locator, Member};
use crate::{driver, script, settings};

const FIELD_TEXT: &str = "const [e] = arguments;
    if (e.localName === 'select') return [...e.selectedOptions].map((option) => option.text).join(',');
    return e.matches('input, textarea') ? e.value : null;";
const OTHER_TEXT: &str = "const [e] = arguments;
    return [e.getAttribute('text'), e.localName === 'li' ? '' : e.getAttribute('value'), e.innerText ?? e.textContent]
        .map((text) => text?.trim()).find(Boolean);";
const VALUE: &str = "const [e] = arguments;
    return e.selectedOptions ? [...e.selectedOptions].map((option) => option.value).join(',') : e.value;";
const HIGHLIGHT: &str = "arguments[0].scrollIntoView({ block: 'nearest', behavior: 'instant' });
    arguments[0].animate([0, 1].map(() => ({ outline: '3px solid gold', outlineOffset: '2px' })), 600);";

#[derive(Clone, Debug)]
pub struct Element {
    pub locator: Locator,
    /// How long it is waited for.
    pub patience: Duration,
}

impl Element {
    pub fn new(locator: Locator) -> Result<Self> {
        Ok(Self { patience: locator.patience.map_or_else(settings::locator_timeout, Ok)?, locator })
    }

    /// Obeys the step's `@Timeout`.
    #[must_use]
    pub fn during(self, step: &Invocation) -> Self {
        Self { patience: step.patience(self.patience), ..self }
    }

    pub fn name(&self) -> &str {
        &self.locator.name
    }

    /// Finds it and does some work, again and again until that succeeds. `verb` completes "cannot ...".
    pub(crate) fn with<T>(&self, verb: &str, mut work: impl FnMut(&Found) -> Result<T>) -> Result<T> {
        let mut attempt = |search: &mut Search| {
            let found = search.require(&self.locator)?;
            work(&found).map_err(|failure| self.cannot(verb, failure))
        };
        clock::keep_trying(self.patience, || Search::run(&mut attempt))
    }

    /// An action that could not be done is an error, which no assertion mode forgives.
    pub(crate) fn act(&self, verb: &str, work: impl FnMut(&Found) -> Outcome) -> Outcome {
        self.with(verb, work).map_err(Failure::into_error)
    }

    pub(crate) fn cannot(&self, verb: &str, failure: Failure) -> Failure {
        failure
            .context(format_args!("cannot {verb} {}", self.name()))
            .note(format!("it is located by {}", self.locator))
    }

    pub fn wait_until_present(&self) -> Outcome {
        self.act("find", |_| Ok(()))
    }

    pub fn wait_for_text(&self) -> Outcome {
        self.act("read", |found| {
            ensure!(!text(found)?.is_empty(), "it has no text");
            Ok(())
        })
    }

    /// What a field holds, the chosen options of a list, or else the visible text. Failing that, the hidden text.
    pub fn text(&self) -> Result<String> {
        self.with("read", text)
    }

    /// The value of a field, or those of a list's chosen options.
    pub fn value(&self) -> Result<String> {
        self.with("read", |found| match found.script(VALUE, &[])? {
            Json::Null => Err(Failure::error("it has no value")),
            value => Ok(driver::text(value)),
        })
    }

    /// Evaluates a script in which it is `element`, and the argument of a function.
    pub fn evaluate(&self, source: &str) -> Result<String> {
        self.with("run the script on", |found| script::on(source, "element", &found.json()).map(driver::text))
    }

    /// Runs the body of a function that has it as its first argument. `verb` completes "cannot ...".
    pub fn call(&self, verb: &str, body: &str, further: &[Json]) -> Result<Json> {
        self.with(verb, |found| found.script(body, further)).map_err(Failure::into_error)
    }

    /// The text that a reader sees, which is none if it is hidden.
    pub fn shown_text(&self) -> Result<String> {
        self.with("read", |found| driver::get_text(&found.path("text")))
    }

    pub fn screenshot(&self) -> Result<Vec<u8>> {
        let picture =
            |found: &Found| browser::screenshot(&Area::Element(found.reference.clone()))?.map_err(driver::explain);
        self.with("take a picture of", picture).map_err(Failure::into_error)
    }

    /// Puts its top at the top of the window, or its bottom at the bottom.
    pub fn scroll_to(&self, is_top: bool) -> Outcome {
        let script = "arguments[0].scrollIntoView({ block: arguments[1] ? 'start' : 'end', behavior: 'instant' })";
        self.act("scroll to", |found| found.script(script, &[is_top.into()]).map(drop))
    }

    pub fn highlight(&self) -> Outcome {
        self.act("highlight", |found| found.script(HIGHLIGHT, &[]).map(drop))
    }

    /// Makes it the frame in which later steps look.
    pub fn enter_frame(&self) -> Outcome {
        let attempt = |search: &mut Search| {
            let frame = search.require(&self.locator)?;
            if !frame.is_frame {
                return Err(self.cannot("switch to", Failure::error("it is not a frame")));
            }
            search.enter(&frame).map(|()| search.stay())
        };
        clock::keep_trying(self.patience, || Search::run(attempt)).map_err(Failure::into_error)
    }

    /// A locator for each match, once there is one. Empty if there is none in time.
    pub fn members(&self) -> Result<Vec<Locator>> {
        let mut is_absent = false;
        let mut attempt = |search: &mut Search| {
            is_absent = false;
            let matches = search.all(&self.locator)?;
            is_absent = matches.is_err();
            matches.map_err(|_| Failure::assertion("nothing matches"))
        };
        let matches = match clock::keep_trying(self.patience, || Search::run(&mut attempt)) {
            Err(failure) if is_absent && failure.kind() == FailureKind::Assertion => Vec::new(),
            outcome => outcome.map_err(Failure::into_error)?,
        };
        let total = matches.len() as u32;
        let member = |(index, found): (u32, Found)| Locator {
            index: Some(index),
            member: Some(Member { reference: found.reference, total }),
            ..self.locator.clone()
        };
        Ok((0..).zip(matches).map(member).collect())
    }
}

fn text(found: &Found) -> Result<String> {
    if let Json::String(held) = found.script(FIELD_TEXT, &[])? {
        return Ok(held);
    }
    match driver::get_text(&found.path("text"))? {
        shown if shown.is_empty() => found.script(OTHER_TEXT, &[]).map(driver::text),
        shown => Ok(shown),
    }
}
