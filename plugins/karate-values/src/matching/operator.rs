//! The operators of `match`, and their short forms inside a marker.

use std::fmt::{self, Display};
use std::str::FromStr;

use stepwell_sdk::{Failure, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub(super) relation: Relation,
    /// The relation also holds between nested values, in place of equality.
    pub(super) deep: bool,
    pub(super) negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equals,
    Contains,
    Only,
    Any,
    Within,
}

/// Each operator, and what starts a `#(…)` that uses it. A short form comes before those that it starts with.
const SPELLINGS: [(&str, Option<&str>, Operator); 12] = [
    ("contains only deep", None, Operator::plain(Relation::Only).deep()),
    ("contains any deep", None, Operator::plain(Relation::Any).deep()),
    ("contains only", Some("^^"), Operator::plain(Relation::Only)),
    ("contains any", Some("^*"), Operator::plain(Relation::Any)),
    ("contains deep", Some("^+"), Operator::CONTAINS.deep()),
    ("contains", Some("^"), Operator::CONTAINS),
    ("!contains deep", Some("!^+"), Operator::CONTAINS.deep().opposite()),
    ("!contains", Some("!^"), Operator::CONTAINS.opposite()),
    ("within", Some("<"), Operator::plain(Relation::Within)),
    ("!within", Some("!<"), Operator::plain(Relation::Within).opposite()),
    ("!=", Some("!="), Operator::EQUALS.opposite()),
    ("==", None, Operator::EQUALS),
];

impl Operator {
    pub const EQUALS: Self = Self::plain(Relation::Equals);
    pub const CONTAINS: Self = Self::plain(Relation::Contains);

    const fn plain(relation: Relation) -> Self {
        Self { relation, deep: false, negated: false }
    }

    const fn deep(self) -> Self {
        Self { deep: true, ..self }
    }

    pub(super) const fn opposite(self) -> Self {
        Self { negated: !self.negated, ..self }
    }

    /// The operator that starts the inside of a `#(…)`, and the expression after it.
    pub(super) fn starting(code: &str) -> (Self, &str) {
        let found = SPELLINGS.iter().find_map(|&(_, short, operator)| Some((operator, code.strip_prefix(short?)?)));
        found.unwrap_or((Self::EQUALS, code))
    }

    /// Whether it is one of the `contains` operators.
    pub(super) fn seeks_parts(self) -> bool {
        matches!(self.relation, Relation::Contains | Relation::Only | Relation::Any)
    }
}

impl FromStr for Operator {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self> {
        let found = SPELLINGS.iter().find(|(spelling, ..)| spelling.split(' ').eq(text.split_whitespace()));
        found.map(|&(.., operator)| operator).ok_or_else(|| {
            let known = SPELLINGS.map(|(spelling, ..)| spelling).join(", ");
            Failure::error(format!("match has no operator \"{text}\"")).help(format!("use one of: {known}"))
        })
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(SPELLINGS.iter().find(|(.., operator)| operator == self).map_or("", |(spelling, ..)| spelling))
    }
}
