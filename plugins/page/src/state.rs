//! The states that an element can be checked and waited for.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::finding::{Found, Search};
use crate::{Element, driver};

const OPENING_TAG: &str = r"return arguments[0].cloneNode(false).outerHTML.replace(/<\/[^>]+>$/, '').slice(0, 200)";
const IS_CHECKED: &str = "const [e] = arguments;
    if (e.matches('input[type=checkbox], input[type=radio], option')) return e.checked ?? e.selected;
    return e.hasAttribute('aria-checked') ? e.getAttribute('aria-checked') === 'true' : null;";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Quality {
    Present,
    Displayed,
    Checked,
    Enabled,
    Clickable,
}

/// Having a quality, or lacking it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(Quality, bool);

const WORDS: [(State, &str); 12] = [
    (State(Quality::Present, true), "present"),
    (State(Quality::Present, false), "absent"),
    (State(Quality::Displayed, true), "displayed"),
    (State(Quality::Displayed, false), "hidden"),
    (State(Quality::Checked, true), "checked"),
    (State(Quality::Checked, false), "unchecked"),
    (State(Quality::Checked, true), "ticked"),
    (State(Quality::Checked, false), "unticked"),
    (State(Quality::Enabled, true), "enabled"),
    (State(Quality::Enabled, false), "disabled"),
    (State(Quality::Clickable, true), "clickable"),
    (State(Quality::Clickable, false), "unclickable"),
];

impl State {
    /// The state itself, or with `false` its opposite.
    #[must_use]
    pub fn when(self, holds: bool) -> Self {
        Self(self.0, self.1 == holds)
    }

    pub fn word(self) -> &'static str {
        WORDS.iter().find_map(|&(state, word)| (state == self).then_some(word)).unwrap_or_default()
    }

    /// Only for these is a missing element an answer.
    fn allows_absence(self) -> bool {
        matches!(self.0, Quality::Present | Quality::Displayed | Quality::Clickable)
    }

    fn of(self, found: &Found) -> Result<Self> {
        let holds = match self.0 {
            Quality::Present => true,
            Quality::Displayed => driver::get(&found.path("displayed"))? == true,
            Quality::Enabled => driver::get(&found.path("enabled"))? == true,
            Quality::Clickable => {
                driver::get(&found.path("displayed"))? == true && driver::get(&found.path("enabled"))? == true
            }
            Quality::Checked => is_checked(found)?,
        };
        Ok(Self(self.0, holds))
    }
}

impl FromStr for State {
    type Err = Failure;

    fn from_str(word: &str) -> Result<Self> {
        let found = WORDS.iter().find_map(|&(state, other)| (other == word).then_some(state));
        found.ok_or_else(|| Failure::error(format!("\"{word}\" is not a state of an element")))
    }
}

/// Anything that cannot be checked would otherwise pass for unchecked.
pub(crate) fn is_checked(found: &Found) -> Result<bool> {
    found
        .script(IS_CHECKED, &[])?
        .as_bool()
        .ok_or_else(|| Failure::error("it is not a checkbox, radio button or option"))
}

impl Element {
    /// Whether it is in a state now. It is waited for only if the state needs it to be there.
    pub fn is(&self, state: State) -> Result<bool> {
        let look = |search: &mut Search| match search.one(&self.locator)? {
            Ok(found) => Ok(state.of(&found).map_err(|failure| self.cannot("inspect", failure))? == state),
            Err(_) if state.allows_absence() => Ok(!state.1),
            Err(absence) => Err(absence.failure(&self.locator)),
        };
        clock::keep_trying(self.patience, || Search::run(look)).map_err(Failure::into_error)
    }

    /// Waits until it is in a state, and fails as an assertion if it never is.
    pub fn expect(&self, state: State) -> Outcome {
        let look = |search: &mut Search| {
            let found = match search.one(&self.locator)? {
                Ok(found) => found,
                Err(_) if state.allows_absence() && !state.1 => return Ok(()),
                Err(absence) => return Err(absence.failure(&self.locator)),
            };
            let actual = state.of(&found).map_err(|failure| self.cannot("inspect", failure))?;
            if actual == state {
                return Ok(());
            }
            let tag = driver::text(found.script(OPENING_TAG, &[])?);
            Err(Failure::assertion(format!("{} should be {}, but is {}", self.name(), state.word(), actual.word()))
                .note(format!("{} found {tag}", self.locator)))
        };
        clock::keep_trying(self.patience, || Search::run(look))
    }
}
