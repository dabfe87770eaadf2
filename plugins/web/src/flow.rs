//! The wrappers that run a step depending on the page, or for each of its elements.

use stepwell_language::repeat::{self, Loop, Timing};
use stepwell_language::{Condition, Should, name, timing};
use stepwell_page::{Kind, Selector, State, windows};
use stepwell_sdk::prelude::*;

use crate::checks::element_state;
use crate::elements::{self, Definition, element, is_element};
use crate::locating::{self, Wait, kind, wait};

steps![if_windows, only_if, repeat_step, each_located, each_located_by_text, each_member];

/// An element's name. It holds no word that begins a condition, which then belongs to a wrapper around this one.
macro_rules! last_name {
    () => {
        concat!("(?!.* (?:if|until|while) )", name!())
    };
}

/// Its three groups are read into a [`Claim`].
macro_rules! claim {
    () => {
        concat!(last_name!(), " is ((?:not )?)", element_state!())
    };
}

/// That an element is in a state.
pub struct Claim<'a> {
    name: &'a str,
    state: State,
    words: String,
}

impl<'a> Claim<'a> {
    pub fn new(name: &'a str, should: Should, state: &str) -> Result<Self> {
        let words = format!("{name} is {}{state}", if should.0 { "" } else { "not " });
        Ok(Self { name, state: state.parse::<State>()?.when(should.0), words })
    }

    /// The same words may be the name of a variable that is true or false.
    pub fn as_condition(&self) -> Result<Option<Condition>> {
        let is_flag = !is_element(self.name)? && variables::is_set(&self.words)?;
        is_flag.then(|| self.words.parse()).transpose()
    }

    pub fn wait(&self, step: &Invocation) -> Outcome {
        element(step, self.name)?.expect(self.state).map_err(Failure::into_error)
    }

    fn holds(&self, step: &Invocation) -> Result<bool> {
        match self.as_condition()? {
            Some(condition) => condition.holds(step),
            None => element(step, self.name)?.is(self.state),
        }
    }
}

/// Runs a step only if so many windows and tabs are open.
#[action(
    regex = r"(?<step>.+) if there (?:is|are) (\d+) open (?:tab|window)s?",
    example = "I close the child tab if there are 2 open tabs"
)]
fn if_windows(inner: InnerStep, count: usize) -> Outcome {
    repeat::only_if(&inner, windows::count()? == count, &format!("the number of open windows is {count}"))
}

/// Runs a step only if an element is in a state now.
#[action(regex = concat!("(?<step>.+) if ", claim!()), example = "I click the close button if the offer is displayed")]
fn only_if(step: &Invocation, inner: InnerStep, name: &str, should: Should, state: &str) -> Outcome {
    let claim = Claim::new(name, should, state)?;
    repeat::only_if(&inner, claim.holds(step)?, &claim.words)
}

/// Runs a step and again until an element is in a state, or for as long as it is.
#[action(
    regex = concat!("(?<step>.+) (until|while) ", claim!(), "(?: using ", timing!(), ")?"),
    example = "I click the more button until the last tea is displayed"
)]
fn repeat_step(
    step: &Invocation,
    inner: InnerStep,
    word: &str,
    name: &str,
    should: Should,
    state: &str,
    timing: Option<Timing>,
) -> Outcome {
    let claim = Claim::new(name, should, state)?;
    let (passes, holds) = (Loop::start(step, timing.unwrap_or_default(), &claim.words)?, || claim.holds(step));
    if word == "until" { passes.until(&inner, holds) } else { passes.whilst(&inner, holds) }
}

/// Runs a step for each match of a selector, in the page or in an element.
#[action(
    regex = concat!("(?<step>.+) for each ", name!(), " located by ", kind!(), r#" "((?:(?!" (?:if|until|while) ).)+?)"(?: in "#, last_name!(), ")?", wait!()),
    example = r#"I tick box for each box located by css "input" in the menu"#
)]
fn each_located(
    step: &Invocation,
    inner: InnerStep,
    item: &str,
    kind: Kind,
    expression: &str,
    container: Option<String>,
    wait: Option<Wait>,
) -> Outcome {
    let locator = locating::locator(step, item, vec![Selector::new(kind, expression)], wait)?;
    each(&inner, item, &Definition { locator, container, beside: None }.element()?)
}

/// Runs a step for each match of a selector in a doc string.
#[action(
    regex = concat!("(?<step>.+) for each ", name!(), " located by ", kind!()),
    example = "I tick box for each box located by xpath\n\"\"\"\n//input\n\"\"\""
)]
fn each_located_by_text(step: &Invocation, inner: InnerStep, item: &str, kind: Kind, expression: DocString) -> Outcome {
    each_located(step, inner, item, kind, &expression.content, None, None)
}

/// Runs a step for each match of a named element's selector.
#[action(
    regex = concat!(
        r#"(?<step>.+) for each ([^"]+?) in (?!(?:json|JSON) array |.* array$|.* delimited by ")"#,
        last_name!()
    ),
    example = "I tick box for each box in the boxes"
)]
fn each_member(step: &Invocation, inner: InnerStep, item: &str, name: &str) -> Outcome {
    each(&inner, item, &element(step, name)?)
}

fn each(inner: &InnerStep, item: &str, all: &stepwell_page::Element) -> Outcome {
    let members = all.members()?;
    if members.is_empty() {
        log::warning(&format!("nothing matches {}, so a step for each {item} did not run", all.locator));
    }
    let earlier_element = Definition::of(item)?;
    let earlier_value = if earlier_element.is_none() { variables::get(item)? } else { None };
    let outcome = members.into_iter().enumerate().try_for_each(|(index, mut locator)| {
        locator.name = item.into();
        Definition { locator, ..Definition::default() }.bind()?;
        repeat::pass(inner, index, &[(format!("{item} number"), (index + 1).to_string())])
    });
    let restored = elements::forget(item).and_then(|()| match (earlier_element, earlier_value) {
        (Some(definition), _) => definition.bind(),
        (None, value) => value.map_or(Ok(()), |value| variables::set(item, value)),
    });
    outcome.and(restored)
}
