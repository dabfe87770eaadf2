//! One look for an element, through whatever frames and shadow roots hold it.

use serde_json::{Value as Json, json};
use stepwell_sdk::prelude::*;

use crate::locator::{Kind, Locator, Preference, Relation, Selector};
use crate::{driver, script};

const FIND: &str = include_str!("scripts/find.js");
const SURVEY: &str = include_str!("scripts/survey.js");

/// The frames that are still to be left, because a popup kept the browser from it.
const FRAMES_TO_LEAVE: &str = "frames to leave";

/// An element as it was a moment ago.
pub struct Found {
    pub reference: String,
    pub is_frame: bool,
}

impl Found {
    pub fn json(&self) -> Json {
        driver::element(&self.reference)
    }

    /// The path of one of WebDriver's commands for it.
    pub fn path(&self, command: &str) -> String {
        format!("element/{}/{command}", self.reference)
    }

    /// Runs the body of a function that has the element as its first argument.
    pub fn script(&self, body: &str, further: &[Json]) -> Result<Json> {
        driver::script(body, &[&[self.json()], further].concat())
    }
}

/// Why there is no element. Saying so takes a look at the page, which is put off until it is needed.
pub struct Absence<'a> {
    /// The locator that found nothing: the element's own, or one that it depends on.
    locator: &'a Locator,
    root: Json,
    matches: usize,
}

impl Absence<'_> {
    /// Must be called during the search, which may be inside a frame.
    pub fn failure(&self, wanted: &Locator) -> Failure {
        let Self { locator, root, matches } = self;
        let mut failure = Failure::assertion(format!("cannot find {}", wanted.name));
        if !std::ptr::eq(*locator, wanted) {
            failure = failure.note(format!("it depends on {}, which is missing", locator.name));
        }
        failure = failure.note(format!("looked for {locator}"));
        if *matches > 0 {
            return failure.note(format!("the number of matches is {matches}, and the first has index 0"));
        }
        let selectors: Vec<_> = locator.selectors.iter().map(|it| json!([it.kind.word(), it.expression])).collect();
        let facts = driver::script(SURVEY, &[root.clone(), selectors.into()]).unwrap_or_default();
        facts.as_array().into_iter().flatten().filter_map(Json::as_str).fold(failure, Failure::note)
    }
}

pub type Looked<'a, T> = Result<Result<T, Absence<'a>>>;

/// Gives back an absence, as `?` does a failure.
macro_rules! present {
    ($looked:expr) => {
        match $looked? {
            Ok(found) => found,
            Err(absence) => return Ok(Err(absence)),
        }
    };
}

#[derive(Default)]
pub struct Search {
    /// How many frames deep it has gone.
    depth: u32,
}

impl Search {
    /// Does some work, and then returns to the frame in which it began.
    pub fn run<T>(work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut search = Self::default();
        let outcome = work(&mut search);
        leave(search.depth).and(outcome)
    }

    pub fn require(&mut self, locator: &Locator) -> Result<Found> {
        self.one(locator)?.map_err(|absence| absence.failure(locator))
    }

    pub fn enter(&mut self, frame: &Found) -> Outcome {
        driver::post("frame", &json!({ "id": frame.json() }))?;
        self.depth += 1;
        Ok(())
    }

    /// Stays in the frames entered so far.
    pub fn stay(&mut self) {
        self.depth = 0;
    }

    pub fn one<'a>(&mut self, locator: &'a Locator) -> Looked<'a, Found> {
        let (root, mut matches) = present!(self.matches(locator));
        let mut index = locator.index.unwrap_or(0) as usize;
        if let Some(member) = &locator.member {
            let same = Found { reference: member.reference.clone(), is_frame: false };
            if let Ok(tag) = driver::ask("GET", &same.path("name"), None)? {
                return Ok(Ok(Found { is_frame: is_frame(&tag), ..same }));
            }
            // The list was drawn anew. If it is shorter, the members that the loop is done with are gone.
            let gone = (member.total as usize).saturating_sub(matches.len());
            index = index.checked_sub(gone).unwrap_or(usize::MAX);
        }
        if index >= matches.len() {
            return Ok(Err(Absence { locator, root, matches: matches.len() }));
        }
        Ok(Ok(matches.swap_remove(index)))
    }

    /// Every match, whatever the locator's index. There is at least one.
    pub fn all<'a>(&mut self, locator: &'a Locator) -> Looked<'a, Vec<Found>> {
        let (root, matches) = present!(self.matches(locator));
        Ok(if matches.is_empty() { Err(Absence { locator, root, matches: 0 }) } else { Ok(matches) })
    }

    fn matches<'a>(&mut self, locator: &'a Locator) -> Looked<'a, (Json, Vec<Found>)> {
        let (mut root, mut beside) = (Json::Null, Json::Null);
        if let Some((relation, other)) = &locator.beside {
            let pixels = if let Relation::Near(pixels) = relation { *pixels } else { 0 };
            beside = json!([relation.words(), present!(self.one(other)).json(), pixels]);
        }
        if let Some(container) = &locator.container {
            let found = present!(self.one(container));
            if container.is_shadow_host {
                root = driver::get(&found.path("shadow")).map_err(|failure| failure.context(&container.name))?;
            } else if found.is_frame {
                self.enter(&found)?;
            } else {
                root = found.json();
            }
        }
        for selector in &locator.selectors {
            let matches = select(selector, &root, &beside, locator.preference)
                .map_err(|failure| failure.context(&locator.name))?;
            if !matches.is_empty() {
                return Ok(Ok((root, matches)));
            }
        }
        Ok(Ok((root, Vec::new())))
    }
}

fn select(
    Selector { kind, expression }: &Selector,
    root: &Json,
    beside: &Json,
    preference: Preference,
) -> Result<Vec<Found>> {
    let wanted = match kind {
        Kind::Script => script::locate(expression, root)?,
        _ => expression.as_str().into(),
    };
    let answer = driver::script(FIND, &[root.clone(), kind.word().into(), wanted, beside.clone(), json!(preference)])?;
    if let Some(fault) = answer.as_str() {
        return Err(Failure::error(format!("cannot use {} \"{}\"", kind.word(), expression.trim())).note(fault));
    }
    let found =
        |pair: &Json| Some(Found { reference: driver::reference(&pair[0])?.into(), is_frame: is_frame(&pair[1]) });
    Ok(answer.as_array().into_iter().flatten().filter_map(found).collect())
}

fn is_frame(tag: &Json) -> bool {
    matches!(tag.as_str(), Some("iframe" | "frame"))
}

fn leave(depth: u32) -> Outcome {
    for left in (1..=depth).rev() {
        if let Err(refusal) = driver::ask("POST", "frame/parent", None)? {
            let is_put_off = refusal.code == driver::POPUP_IS_OPEN;
            return if is_put_off { state::set(Scope::Scenario, FRAMES_TO_LEAVE, &left) } else { Ok(()) };
        }
    }
    Ok(())
}

/// Finishes a search that a popup interrupted.
pub fn resume() -> Outcome {
    let depth = state::get(Scope::Scenario, FRAMES_TO_LEAVE)?.unwrap_or(0);
    state::remove(Scope::Scenario, FRAMES_TO_LEAVE)?;
    leave(depth)
}
