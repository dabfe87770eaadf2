//! Where a match found differences, and putting them into words.

use std::fmt::{self, Display};

use stepwell_sdk::Failure;

use super::Operator;
use crate::{Json, NOT_PRESENT, bytes, kind, xml};

const SHOWN_DIFFERENCES: usize = 50;
const SHOWN_CHARACTERS: usize = 160;
/// How many equal characters are shown before the place where two long strings part.
const LEAD: usize = 20;

/// A place in the actual value, which is spelt out only if it is shown.
pub(super) enum Place<'a> {
    Root { xml: bool },
    Member(&'a Place<'a>, &'a str),
    Item(&'a Place<'a>, usize),
}

impl Place<'_> {
    fn is_in_xml(&self) -> bool {
        match self {
            Self::Root { xml } => *xml,
            Self::Member(parent, _) | Self::Item(parent, _) => parent.is_in_xml(),
        }
    }

    fn path(&self) -> String {
        let is_plain = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
        match (self, self.is_in_xml()) {
            (Self::Root { .. }, true) => String::new(),
            (Self::Root { .. }, false) => "$".to_owned(),
            (Self::Item(parent, index), xml) => format!("{}[{}]", parent.path(), index + usize::from(xml)),
            (Self::Member(parent, "_"), true) => parent.path(),
            (Self::Member(parent @ Self::Member(_, "@"), name), true) => format!("{}{name}", parent.path()),
            (Self::Member(parent, name), true) => format!("{}/{name}", parent.path()),
            (Self::Member(parent, name), false) if is_plain(name) => format!("{}.{name}", parent.path()),
            (Self::Member(parent, name), false) => format!("{}[{}]", parent.path(), brief(&Json::from(*name))),
        }
    }
}

#[derive(Default)]
pub(super) struct Differences {
    first: Vec<String>,
    pub(super) total: usize,
    /// During a search, in which a difference only means "not this one", they are just counted.
    pub(super) muted: bool,
}

impl Differences {
    /// Always false, which is the verdict.
    pub(super) fn add(&mut self, place: &Place<'_>, message: impl FnOnce() -> String) -> bool {
        self.total += 1;
        if !self.muted && self.first.len() < SHOWN_DIFFERENCES {
            let path = place.path();
            self.first.push(format!("{}: {}", if path.is_empty() { "/" } else { &path }, message()));
        }
        false
    }

    pub(super) fn into_failure(self, each: bool, operator: Operator) -> Failure {
        let each = if each { "each " } else { "" };
        let places = if self.total > 1 { format!(" in {} places", self.total) } else { String::new() };
        let more = self.total - self.first.len();
        let notes = self.first.into_iter().chain((more > 0).then(|| format!("and {more} more")));
        notes.fold(Failure::assertion(format!("match {each}{operator} failed{places}")), Failure::note)
    }
}

/// For example `the number 2`.
pub(super) fn typed(value: &Json) -> String {
    match (kind(value), xml::markup(value), bytes::unwrap(value)) {
        (_, Some(markup), _) => format!("the XML {}", brief(&markup.replace('\n', " "))),
        (.., Some(bytes)) => format!("{} bytes", bytes.len()),
        ("null", ..) => "null".to_owned(),
        ("string", ..) if value == NOT_PRESENT => "nothing".to_owned(),
        ("js_function", ..) => "a function".to_owned(),
        ("list", ..) => format!("the array {}", brief(value)),
        ("map", ..) => format!("the object {}", brief(value)),
        (other, ..) => format!("the {other} {}", brief(value)),
    }
}

/// What an expected value asks for: a marker is shown as it is written.
pub(super) fn wanted(expected: &Json) -> String {
    match expected.as_str().filter(|text| super::marker::Marker::parse(text).is_some()) {
        Some(marker) => brief(&marker),
        None => typed(expected),
    }
}

pub(super) fn mismatch(expected: &Json, actual: &Json) -> String {
    if let (Json::String(expected), Json::String(actual)) = (expected, actual) {
        let same = expected.chars().zip(actual.chars()).take_while(|(left, right)| left == right).count();
        if same + LEAD > SHOWN_CHARACTERS {
            let [expected, actual] =
                [expected, actual].map(|text| brief(&Json::from(String::from_iter(text.chars().skip(same - LEAD)))));
            return format!("the strings part at character {}: expected …{expected}, got …{actual}", same + 1);
        }
    }
    format!("expected {}, got {}", wanted(expected), typed(actual))
}

pub(super) fn items(count: usize) -> String {
    if count == 1 { "1 item".to_owned() } else { format!("{count} items") }
}

fn brief(value: &dyn Display) -> String {
    /// Stops the formatting of a large value early.
    struct Start(String);
    impl fmt::Write for Start {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            self.0.extend(more.chars().take(SHOWN_CHARACTERS + 1));
            self.0.chars().nth(SHOWN_CHARACTERS).map_or(Ok(()), |_| Err(fmt::Error))
        }
    }
    let mut start = Start(String::new());
    match fmt::write(&mut start, format_args!("{value}")) {
        Ok(()) => start.0,
        Err(_) => start.0.chars().take(SHOWN_CHARACTERS).chain(['…']).collect(),
    }
}
