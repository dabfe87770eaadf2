//! The element that a step names, and waiting until it is fit for what the step does.

use std::str::FromStr;

use serde_json::Value as Json;
use stepwell_page::{Element, Kind, Locator, Preference, Selector};
use stepwell_sdk::prelude::*;

use crate::aliases::{Given, resolve};
use crate::pace;

pub struct Target {
    /// With the word `hidden`, scripts act on it, and it need only be present.
    pub is_hidden: bool,
    locator: Locator,
}

impl FromStr for Target {
    type Err = Failure;

    fn from_str(phrase: &str) -> Result<Self> {
        let mut parts = phrase.split('"');
        let mut next = || parts.next().unwrap_or_default();
        let (words, written, further_words, further) = (next(), next(), next(), next());
        let (is_hidden, value) = (words.starts_with(" hidden"), resolve(words, written)?);
        let kind = match words.trim_end().trim_end_matches(" of").trim_end_matches(" alias") {
            way if way.ends_with(" attribute") => {
                return Ok(Self::with_attribute(&value, &resolve(further_words, further)?, is_hidden));
            }
            way if way.contains(" link with ") && is_hidden => {
                let path = format!("//a[normalize-space(.)={}]", xpath_literal(value.trim()));
                return Ok(Self::new(written, Selector::new(Kind::XPath, path), is_hidden));
            }
            way if way.contains(" link with ") => Kind::LinkText,
            way if way.ends_with(" css selector") => Kind::Css,
            way if way.contains(" with ") => way.rsplit(' ').next().unwrap_or_default().to_lowercase().parse()?,
            _ => Kind::Any,
        };
        Ok(Self::new(written, Selector::new(kind, value), is_hidden))
    }
}

impl Target {
    pub fn new(name: &str, selector: Selector, is_hidden: bool) -> Self {
        Self { is_hidden, locator: Locator::new(format!("\"{name}\""), selector) }
    }

    pub fn found_by(value: &str) -> Self {
        Self::new(value, Selector::new(Kind::Any, value), false)
    }

    pub fn with_attribute(name: &str, value: &str, is_hidden: bool) -> Self {
        let css = format!("[{name}='{}']", value.replace('\\', r"\\").replace('\'', r"\'"));
        Self::new(&css, Selector::new(Kind::Css, &css), is_hidden)
    }

    /// Whether the step leaves open how it is found.
    pub fn is_found_by_anything(&self) -> bool {
        self.locator.selectors.iter().any(|selector| selector.kind == Kind::Any)
    }

    /// Of all that `found by` matches, it is the first that is `present`, `displayed` or `clickable`.
    pub fn element(&self, state: &str) -> Result<Element> {
        let preference = match state {
            _ if !self.is_found_by_anything() => Preference::None,
            "displayed" => Preference::Displayed,
            "clickable" => Preference::Clickable,
            _ => Preference::None,
        };
        Element::new(Locator { preference, patience: Some(pace::element_wait()?), ..self.locator.clone() })
    }

    /// Waits for a state, or if it is hidden, for its presence. Gives `None` if it may be missing, and is.
    pub fn ready(&self, state: &str, if_exists: Option<&str>) -> Result<Option<Element>> {
        let state = if self.is_hidden { "present" } else { state };
        let element = self.element(state)?;
        let waited = forgive(if_exists, element.expect(state.parse()?).map(|()| element), is_timeout);
        waited.map_err(Failure::into_error)
    }

    /// Interacts with it once it is clickable, and pauses.
    pub fn act(&self, if_exists: Option<&str>, work: impl FnOnce(&Element) -> Outcome) -> Outcome {
        self.ready("clickable", if_exists)?.map_or(Ok(()), |element| pace::pause_after(work(&element)))
    }

    /// Runs a script on it once it is present, and pauses. `verb` completes "cannot ...".
    pub fn script(&self, if_exists: Option<&str>, verb: &str, body: &str, further: &[Json]) -> Outcome {
        let run = |element: Element| pace::pause_after(element.call(verb, body, further).map(drop));
        self.ready("present", if_exists)?.map_or(Ok(()), run)
    }

    /// Like [`act`](Self::act), once or as often as the step says.
    pub fn repeat(
        &self,
        times: Option<&Given>,
        if_exists: Option<&str>,
        work: impl Fn(&Element) -> Outcome,
    ) -> Outcome {
        for _ in 0..times.map_or(Ok(1), Given::count)? {
            let Some(element) = self.ready("clickable", if_exists)? else { break };
            pace::pause_after(work(&element))?;
        }
        Ok(())
    }
}

/// XPath has no escape for a quote.
fn xpath_literal(text: &str) -> String {
    format!("concat('{}', '')", text.replace('\'', r#"', "'", '"#))
}

/// What a wait that ran out fails as.
pub fn is_timeout(failure: &Failure) -> bool {
    failure.kind() == FailureKind::Assertion
}

/// A denial is not forgiven: it says nothing about the page.
pub fn is_error(failure: &Failure) -> bool {
    matches!(failure.kind(), FailureKind::Assertion | FailureKind::Error)
}

/// Logs a failure and goes on, if the step has the words that allow that.
pub fn forgive<T>(words: Option<&str>, outcome: Result<T>, is_meant: fn(&Failure) -> bool) -> Result<Option<T>> {
    match (words, outcome) {
        (Some(words), Err(failure)) if is_meant(&failure) => {
            log::info(&format!("{failure}, which `{}` allows", words.trim_start_matches([',', ' '])));
            Ok(None)
        }
        (_, outcome) => outcome.map(Some),
    }
}

/// An interaction with the page as a whole, which may be `ignoring errors`.
pub fn interact(ignoring: Option<&str>, work: impl FnOnce() -> Outcome) -> Outcome {
    forgive(ignoring, pace::pause_after(work()), is_error).map(drop)
}
