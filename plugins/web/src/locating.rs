//! Steps that say where an element is.

use std::str::FromStr;
use std::time::Duration;

use stepwell_language::{name, text};
use stepwell_page::{Kind, Locator, Relation, Selector};
use stepwell_sdk::prelude::*;

use crate::elements::Definition;

steps![near, beside, by_selector, by_text, by_table];

pub const SHADOW_ROOT: &str = "ShadowRoot";

/// Read it as [`Kind`].
macro_rules! kind {
    () => {
        "(id|name|tag name|tag|css selector|css|xpath|class name|class|link text|partial link text|javascript|js)"
    };
}

/// Read it as an optional [`Wait`].
macro_rules! wait {
    () => {
        r"(?: with (no|\d+ second) (?:wait|timeout))?"
    };
}

pub(crate) use {kind, wait};

pub struct Wait(Duration);

impl FromStr for Wait {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        Ok(Self(if words == "no" { Duration::ZERO } else { patterns::parse_duration(words)? }))
    }
}

/// The locator that a step's words and its annotations describe.
pub fn locator(step: &Invocation, name: &str, selectors: Vec<Selector>, wait: Option<Wait>) -> Result<Locator> {
    let timeout = step.annotation("Timeout").map(patterns::parse_duration).transpose()?;
    Ok(Locator {
        name: name.into(),
        selectors,
        is_shadow_host: step.annotation(SHADOW_ROOT).is_some(),
        patience: wait.map(|wait| wait.0).or(timeout),
        ..Locator::default()
    })
}

/// Names the nearest match that lies within some distance of another element.
#[context(
    regex = concat!(name!(), " can be located by ", kind!(), r#" "(.+?)" near and within (\d+) pixels? of "#, name!()),
    example = r#"the hint can be located by tag "small" near and within 20 pixels of the name field"#
)]
fn near(step: &Invocation, name: &str, kind: Kind, expression: &str, pixels: u32, other: &str) -> Outcome {
    beside(step, name, kind, expression, Relation::Near(pixels), other)
}

/// Names the nearest match that lies on one side of another element, or within 50 pixels of it.
#[context(
    regex = concat!(name!(), " can be located by ", kind!(), r#" "(.+?)" (above|below|near|to left of|to right of) "#, name!()),
    example = r#"the price can be located by tag "td" to right of the tea cell"#
)]
fn beside(step: &Invocation, name: &str, kind: Kind, expression: &str, relation: Relation, other: &str) -> Outcome {
    let locator = locator(step, name, vec![Selector::new(kind, expression)], None)?;
    Definition { locator, container: None, beside: Some((relation, other.into())) }.bind()
}

/// Names an element: the first match or the one at an index, in the page or in another element.
#[context(
    regex = concat!(name!(), " can be located by ", kind!(), r#" "(.+?)"(?: at index (\d+))?(?: in "#, name!(), ")?", wait!()),
    example = r#"the second tea can be located by css "li" at index 1 in the menu"#
)]
fn by_selector(
    step: &Invocation,
    name: &str,
    kind: Kind,
    expression: &str,
    index: Option<u32>,
    container: Option<String>,
    wait: Option<Wait>,
) -> Outcome {
    let locator = Locator { index, ..locator(step, name, vec![Selector::new(kind, expression)], wait)? };
    Definition { locator, container, beside: None }.bind()
}

/// Names an element by a selector in quotes or in a doc string.
#[context(
    regex = concat!(name!(), r" can be located(?: at index (\d+))? by ", kind!(), text!()),
    example = r#"the second tea can be located at index 1 by xpath "//li""#
)]
fn by_text(step: &Invocation, name: &str, index: Option<u32>, kind: Kind, expression: Text) -> Outcome {
    by_selector(step, name, kind, &expression, index, None, None)
}

/// Names an element by several selectors, of which the first that matches is used.
#[context(
    regex = concat!(name!(), r" can be located(?: at index (\d+))?(?: in ", name!(), ")?", wait!(), " by"),
    example = "the search field can be located by\n| id | search |\n| name | q |"
)]
fn by_table(
    step: &Invocation,
    name: &str,
    index: Option<u32>,
    container: Option<String>,
    wait: Option<Wait>,
    table: Table,
) -> Outcome {
    let selector = |row: &Vec<String>| match &row[..] {
        [kind, expression] => Ok(Selector::new(kind.parse()?, expression)),
        _ => Err(Failure::error("the table needs two columns: a way to locate, and what to look for")),
    };
    let selectors = table.rows().iter().map(selector).collect::<Result<_>>()?;
    Definition { locator: Locator { index, ..locator(step, name, selectors, wait)? }, container, beside: None }.bind()
}
