//! Puts values and places into words, briefly, for failure messages.

use std::fmt::{self, Write};

use stepwell_base::{Failure, Json, nearest};

/// How many characters of a value are shown.
const SHOWN: usize = 120;
/// How many equal characters are shown before the place where two long strings part.
const LEAD: usize = 20;
const SHOWN_NAMES: usize = 10;

/// The start of something's text. Formatting stops there, however large the rest is.
pub(super) fn brief(value: &dyn fmt::Display) -> String {
    struct Bounded(String, usize);
    impl Write for Bounded {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|character| {
                self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
                self.0.write_char(character)
            })
        }
    }
    let mut start = Bounded(String::new(), SHOWN);
    if write!(start, "{value}").is_err() {
        start.0.push('…');
    }
    start.0
}

/// For example `the number 2`.
pub(super) fn typed(json: &Json) -> String {
    let kind = match json {
        Json::Null => return "null".to_owned(),
        Json::Bool(_) => "boolean",
        Json::Number(_) => "number",
        Json::String(_) => "string",
        Json::Array(_) => "array",
        Json::Object(_) => "object",
    };
    format!("the {kind} {}", brief(json))
}

pub(super) fn mismatch(expected: &Json, actual: &Json) -> String {
    if let (Json::String(expected), Json::String(actual)) = (expected, actual) {
        let same = expected.chars().zip(actual.chars()).take_while(|(left, right)| left == right).count();
        if same > SHOWN - LEAD {
            let rest = |text: &str| {
                let rest: String = std::iter::once('…').chain(text.chars().skip(same - LEAD).take(SHOWN)).collect();
                brief(&Json::String(rest))
            };
            let (expected, actual) = (rest(expected), rest(actual));
            return format!("the strings differ at character {}: expected {expected}, got {actual}", same + 1);
        }
    }
    format!("expected {}, got {}", typed(expected), typed(actual))
}

pub(super) fn items(count: usize) -> String {
    format!("{count} item{}", if count == 1 { "" } else { "s" })
}

/// What an object has instead of the member `wanted`.
pub(super) fn other_members<'a>(wanted: &str, names: impl ExactSizeIterator<Item = &'a String> + Clone) -> String {
    let quoted = |name: &String| brief(&Json::from(name.as_str()));
    if let Some(near) = nearest(wanted, names.clone().take(1000)).filter(|_| wanted.chars().count() > 2) {
        return format!("did you mean {}?", quoted(near));
    }
    let shown = names.clone().take(SHOWN_NAMES).map(quoted).collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => "it is empty".to_owned(),
        1..=SHOWN_NAMES => format!("it has {shown}"),
        all => format!("it has {shown} and {} more", all - SHOWN_NAMES),
    }
}

/// The failure for a document that is not in the `format` that a query needs.
pub(super) fn malformed(format: &str, reason: &str, text: &str) -> Failure {
    if text.trim().is_empty() {
        return Failure::assertion(format!("expected {format}, but the text is empty"));
    }
    let start = brief(&text.trim_start()).replace(char::is_control, " ");
    Failure::assertion(format!("the text is not {format}: {reason}")).note(format!("it starts: {}", start.trim_end()))
}
