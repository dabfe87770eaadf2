//! JSON paths: RFC 9535, and the older forms that do not conflict with it.
//!
//! `jsonpath-rust` reads and runs every segment but filters, whose numbers it would round.
//! Names and indexes, which make up most paths, are followed directly.

mod classic;
mod filter;
mod function;
mod parse;
mod select;
#[cfg(test)]
mod tests;

use std::fmt::{self, Display};
use std::rc::Rc;

use filter::{Filter, Operand};
use function::Function;
use jsonpath_rust::parser::model::JpQuery;
use stepwell_base::{Failure, Json};

use super::cache::Cache;
use super::describe;

thread_local! {
    static PATHS: Cache<JsonPath> = Cache::new(1024);
}

#[derive(Debug)]
pub struct JsonPath {
    /// As written, with the leading `$`.
    text: String,
    route: Route,
}

/// The way from a starting value to the matches.
#[derive(Debug, Default)]
struct Route {
    segments: Vec<Segment>,
    function: Option<Function>,
    /// Those of the function.
    arguments: Vec<Operand>,
}

#[derive(Debug)]
enum Segment {
    Name(String),
    /// From the end, if negative.
    Index(i64),
    /// A wildcard, slice, union or descent.
    Standard(JpQuery),
    Filter {
        filter: Filter,
        descends: bool,
    },
}

impl JsonPath {
    pub fn cached(text: &str) -> Result<Rc<Self>, Failure> {
        PATHS.with(|cache| cache.get(text, || parse::path(text)))
    }

    /// Whether the path can name one place at most.
    pub fn is_definite(&self) -> bool {
        self.route.is_definite()
    }

    /// Whether one of the names and indexes at the start of the path leads nowhere.
    pub(super) fn breaks_off(&self, root: &Json) -> bool {
        let (_, here, next) = self.reach(root);
        next.is_some_and(|next| next.is_definite() || !(here.is_array() || here.is_object()))
    }

    /// Why the path selects nothing.
    pub(super) fn absence(&self, root: &Json) -> String {
        let (at, here, next) = self.reach(root);
        match (next, here) {
            (Some(Segment::Name(name)), Json::Object(members)) => {
                let instead = describe::other_members(name, members.keys());
                format!("{at} has no member {} ({instead})", Json::from(name.as_str()))
            }
            (Some(Segment::Index(_)), Json::Array(items)) => format!("{at} has {}", describe::items(items.len())),
            (Some(Segment::Name(_)), _) => format!("{at} is {}, not an object", describe::typed(here)),
            (Some(Segment::Index(_)), _) => format!("{at} is {}, not an array", describe::typed(here)),
            _ => format!("nothing matches in {at}, which is {}", describe::typed(here)),
        }
    }

    /// How far names and indexes lead: that place, its value, and the segment after it.
    fn reach<'a>(&self, root: &'a Json) -> (String, &'a Json, Option<&Segment>) {
        let (mut at, mut here) = ("$".to_owned(), root);
        for segment in &self.route.segments {
            (at, here) = match (segment, segment.follow(here)) {
                (Segment::Name(name), Some(next)) => (Place::Member(&at, name).to_string(), next),
                (Segment::Index(index), Some(next)) => (format!("{at}[{index}]"), next),
                _ => return (at, here, Some(segment)),
            };
        }
        (at, here, None)
    }
}

impl Display for JsonPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Route {
    fn is_definite(&self) -> bool {
        self.function.is_some() || self.segments.iter().all(Segment::is_definite)
    }
}

impl Segment {
    fn is_definite(&self) -> bool {
        matches!(self, Self::Name(_) | Self::Index(_))
    }

    /// Where a name or an index leads.
    fn follow<'a>(&self, from: &'a Json) -> Option<&'a Json> {
        match (self, from) {
            (Self::Name(name), Json::Object(members)) => members.get(name),
            (&Self::Index(index), Json::Array(items)) => {
                items.get(usize::try_from(if index < 0 { index + items.len() as i64 } else { index }).ok()?)
            }
            _ => None,
        }
    }
}

/// A place below another, which is spelt out as a path only if it is shown.
pub(super) enum Place<'a> {
    Member(&'a dyn Display, &'a str),
    Item(&'a dyn Display, usize),
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |name: &str| {
            (1..100).contains(&name.len()) && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
        };
        match *self {
            Self::Member(parent, name) if is_plain(name) => write!(f, "{parent}.{name}"),
            Self::Member(parent, name) => write!(f, "{parent}[{}]", describe::brief(&Json::from(name))),
            Self::Item(parent, index) => write!(f, "{parent}[{index}]"),
        }
    }
}
