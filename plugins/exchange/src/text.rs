//! The one test of a text, which headers, cookies, URLs, bodies and selected values share.

use stepwell_sdk::prelude::*;

use crate::placeholders;

/// Texts longer than this are shown only around their first difference.
const COMPARED_BYTES: usize = 4000;

/// For example `should not contain "tea"`.
pub struct TextTest<'a> {
    pub negated: bool,
    pub verb: &'a str,
    pub operand: String,
}

impl<'a> TextTest<'a> {
    pub fn new(not: Option<&str>, verb: &'a str, operand: &str) -> Result<Self> {
        // In a regular expression, braces count.
        let operand = if verb == "match" { operand.to_owned() } else { placeholders::fill_known(operand)? };
        Ok(Self { negated: not.is_some(), verb, operand })
    }

    /// For a pack whose texts hold no `{placeholders}`.
    pub fn literal(negated: bool, verb: &'a str, operand: impl Into<String>) -> Self {
        Self { negated, verb, operand: operand.into() }
    }

    /// Whether the verb, without its `not`, is true of the text.
    pub fn is_met_by(&self, text: &str) -> Result<bool> {
        Ok(match self.verb {
            "be" => text == self.operand,
            "contain" => text.contains(&self.operand),
            "start with" => text.starts_with(&self.operand),
            "end with" => text.ends_with(&self.operand),
            _ => !query::regex_find(text, &self.operand, 1)?.is_empty(),
        })
    }

    pub fn check(&self, subject: &str, text: &str) -> Outcome {
        if self.is_met_by(text)? == self.negated { Err(self.failure(subject, text)) } else { Ok(()) }
    }

    pub fn failure(&self, subject: &str, text: &str) -> Failure {
        if self.verb != "be" || self.negated {
            return self.unmet(subject).note(format!("it is \"{}\"", brief(text)));
        }
        let same = text.bytes().zip(self.operand.bytes()).take_while(|(left, right)| left == right).count();
        let is_long = text.len().max(self.operand.len()) > COMPARED_BYTES;
        let start = if is_long { text.floor_char_boundary(same.saturating_sub(40)) } else { 0 };
        let shown = |text: &str| match (is_long, start) {
            (false, _) => text.to_owned(),
            (true, 0) => brief(text),
            (true, _) => format!("…{}", brief(&text[start..])),
        };
        Failure::assertion(format!("{subject} differs")).expected(shown(&self.operand)).actual(shown(text))
    }

    pub fn unmet(&self, subject: &str) -> Failure {
        let operand = brief(&self.operand).replace('\n', "\\n");
        Failure::assertion(format!("{subject} {} {} \"{operand}\"", should(self.negated), self.verb))
    }
}

pub fn xml_subject(path: &str) -> String {
    format!("the XML response at \"{path}\"")
}

pub fn should(negated: bool) -> &'static str {
    if negated { "should not" } else { "should" }
}

/// The start of a long text.
pub fn brief(text: &str) -> String {
    const SHOWN: usize = 300;
    text.char_indices().nth(SHOWN).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
