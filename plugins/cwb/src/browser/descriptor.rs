//! Descriptors such as `textbox "email" in form "sign-up"`, and the elements that they stand for.

use std::str::FromStr;
use std::time::Duration;

use serde_json::json;
use stepwell_page::{Element, Kind, Locator, Selector, settings as web};
use stepwell_sdk::prelude::*;

use crate::values::{Given, expanded};

const IDENTIFY: &str = include_str!("identify.js");

/// The kind of a descriptor that names none, unless its step implies one.
pub const ANY: &str = "element";

/// The traits by which a locator may identify an element, in the order in which they are tried.
const FIELD: &str = "name id label placeholder class";
const BOX: &str = "name id value label class";
const BUTTON: &str = "value text name id label title class";
const TEXT: &str = "text id name class";
const FRAME: &str = "id name title class";

const TEXTBOX: &str = "input:not([type=password], [type=hidden], [type=checkbox], [type=radio], [type=file], \
    [type=button], [type=submit], [type=reset], [type=image])";

/// The names of each kind, with the CSS selector of its elements and their traits.
const KINDS: [(&str, &str, &str); 19] = [
    (ANY, "body *:not(script, style)", "id name text label placeholder title alt class"),
    ("field", "input, textarea, select", FIELD),
    ("textbox", TEXTBOX, FIELD),
    ("password", "input[type=password]", FIELD),
    ("hidden", "input[type=hidden]", FIELD),
    ("file", "input[type=file]", FIELD),
    ("textarea", "textarea", FIELD),
    ("select", "select", FIELD),
    ("radio", "input[type=radio]", BOX),
    ("checkbox", "input[type=checkbox]", BOX),
    ("button", "button, input:is([type=button], [type=submit], [type=reset], [type=image])", BUTTON),
    ("submit", "button:not([type=button], [type=reset]), input[type=submit]", BUTTON),
    ("reset", ":is(button, input)[type=reset]", BUTTON),
    ("link", "a", "text id name title href class"),
    ("image", "img", "title alt id file class"),
    ("option", "option", "text value id"),
    ("form", "form", FRAME),
    ("iframe", "iframe", FRAME),
    ("frame", "frame, iframe", FRAME),
];

/// Kinds that are found by their text. Each is its own tag, unless that follows a colon.
const TEXT_KINDS: &str = "div span label table fieldset legend section article nav header footer main aside dialog \
    strong code paragraph:p cell:td tableheader:th row:tr list:ul,ol listitem:li heading:h1,h2,h3,h4,h5,h6 heading1:h1 \
    heading2:h2 heading3:h3 heading4:h4 heading5:h5 heading6:h6 bold:b italic:i emphasis:em preformatted:pre";

/// An element and then its parents, each with its kind, if that is given.
#[derive(Clone)]
pub struct Descriptor(Vec<(Option<String>, String)>);

impl FromStr for Descriptor {
    type Err = Failure;

    fn from_str(mut rest: &str) -> Result<Self> {
        let mut parts = Vec::new();
        while let Some(start) = rest.find('"') {
            let is_last = |at: &usize| !rest[..*at].ends_with('\\') || at + 1 == rest.len();
            let end = rest.match_indices('"').map(|(at, _)| at).skip(1).find(is_last).unwrap_or(rest.len() - 1);
            let kind = Some(rest[..start].trim().to_lowercase()).filter(|kind| !kind.is_empty());
            parts.push((kind, rest[start..=end].parse::<Given>()?.0));
            rest = rest[end + 1..].trim_start_matches(" in ");
        }
        Ok(Self(parts))
    }
}

impl Descriptor {
    pub fn new(kind: &str, locator: &str) -> Self {
        Self(vec![(Some(kind.to_lowercase()).filter(|kind| !kind.is_empty()), locator.into())])
    }

    pub fn within(mut self, parent: Option<&Self>) -> Self {
        self.0.extend(parent.into_iter().flat_map(|parent| parent.0.clone()));
        self
    }

    /// `implied` is its kind if it names none.
    pub fn element(&self, step: &Invocation, implied: &str) -> Result<Element> {
        let mut inner: Option<Locator> = None;
        for (place, (kind, wanted)) in self.0.iter().enumerate().rev() {
            let kind = kind.as_deref().unwrap_or(if place == 0 { implied } else { ANY });
            inner = Some(Locator { container: inner.map(Box::new), ..locator(kind, wanted)? });
        }
        Ok(Element::new(inner.ok_or_else(|| Failure::error("the step names no element"))?)?.during(step))
    }

    /// Looks at the element again and again, until a check holds.
    pub fn check(&self, step: &Invocation, implied: &str, check: impl Fn(&Element) -> Outcome) -> Outcome {
        let element = Element { patience: Duration::ZERO, ..self.element(step, implied)? };
        eventually(step, || check(&element))
    }
}

pub fn eventually(step: &Invocation, check: impl FnMut() -> Outcome) -> Outcome {
    clock::keep_trying(step.patience(web::timeout()?), check)
}

/// The element and the value in each row of a table of `locator`, `type` and `value`.
pub fn rows(table: &Table, parent: Option<&Descriptor>) -> Result<Vec<(Descriptor, Option<String>)>> {
    let table = expanded(table)?;
    if table.records().next().is_none() {
        return Err(
            Failure::error("the table has no rows below its header").help("start it with | locator | type | value |")
        );
    }
    let row = |row: stepwell_sdk::Record| {
        let descriptor = Descriptor::new(row.get("type").unwrap_or_default(), row.require("locator")?);
        Ok((descriptor.within(parent), row.get("value").map(String::from)))
    };
    table.records().map(row).collect()
}

pub fn required(value: Option<String>) -> Result<String> {
    value.ok_or_else(|| Failure::error("the table has no column \"value\""))
}

fn kinds() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let by_text = TEXT_KINDS.split_whitespace().map(|kind| kind.split_once(':').unwrap_or((kind, kind)));
    KINDS.into_iter().chain(by_text.map(|(name, selector)| (name, selector, TEXT)))
}

fn locator(kind: &str, wanted: &str) -> Result<Locator> {
    let name = format!("{kind} \"{wanted}\"");
    if let "css" | "xpath" = kind {
        return Ok(Locator::new(name, Selector::new(kind.parse()?, wanted)));
    }
    let (_, selector, traits) = kinds().find(|(own, ..)| *own == kind).ok_or_else(|| {
        let known: Vec<_> = kinds().map(|(name, ..)| name).collect();
        Failure::error(format!("there is no kind of element \"{kind}\""))
            .help(format!("use one of: {}, css, xpath", known.join(", ")))
    })?;
    let script = format!("({IDENTIFY})(containerElem, ...{})", json!([selector, traits, wanted]));
    let description = Some(format!("any {kind} with \"{wanted}\" as its {}", traits.replace(' ', " or ")));
    Ok(Locator { description, ..Locator::new(name, Selector::new(Kind::Script, script)) })
}
