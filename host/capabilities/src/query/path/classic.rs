//! The classic reading of a path, which is that of the Jayway library: one value, and looser filters.

use std::borrow::Cow;
use std::collections::HashSet;

use jsonpath_rust::parser::model::{self, Selector};
use stepwell_base::{Deadline, Failure, Json};

use super::filter::Filter;
use super::function::Function;
use super::select::{Search, children};
use super::{JsonPath, Segment};
use crate::query::budget::Budget;

impl JsonPath {
    /// As JSON text: the match of a definite path, or else the array of matches.
    pub fn classic(&self, root: &Json, deadline: &Deadline) -> Result<Option<String>, Failure> {
        let (search, route) = (Search { root, deadline, classic: true }, &self.route);
        let picked = route.segments.last().and_then(Segment::names).filter(|_| route.function.is_none());
        let segments = &route.segments[..route.segments.len() - usize::from(picked.is_some())];
        let Some(matches) = search.walk(segments, root)?.filter(|_| !self.breaks_off(root)) else { return Ok(None) };
        let mut definite = segments.iter().all(Segment::is_definite);
        let values: Vec<Cow<'_, Json>> = match (picked, route.function) {
            (Some(names), _) => matches.into_iter().filter_map(|found| pick(found, &names)).map(Cow::Owned).collect(),
            (None, None) => matches.into_iter().map(Cow::Borrowed).collect(),
            (None, Some(function)) if segments.first().is_some_and(Segment::descends) => {
                definite = true;
                match function {
                    Function::Length => vec![Cow::Owned(matches.into_iter().flat_map(children).count().into())],
                    _ => search.follow(route, root)?,
                }
            }
            (None, Some(function)) => {
                let results = matches.into_iter().filter_map(|found| search.apply(function, route, found).transpose());
                results.collect::<Result<_, _>>()?
            }
        };
        let mut budget = Budget::default();
        let mut texts = values.iter().map(|value| budget.spend(value.to_string())).collect::<Result<Vec<_>, _>>()?;
        Ok(if definite { texts.pop() } else { Some(format!("[{}]", texts.join(","))) })
    }

    /// A JSON pointer to each match, in document order.
    pub fn places(&self, root: &Json, deadline: &Deadline) -> Result<Vec<String>, Failure> {
        if self.route.function.is_some() {
            return Err(Failure::error(format!("{self} ends in a function, so it names no place in the document")));
        }
        let matches = Search { root, deadline, classic: true }.walk(&self.route.segments, root)?.unwrap_or_default();
        let wanted = matches.into_iter().map(std::ptr::from_ref).collect();
        let mut places = Places { wanted, found: Vec::new(), budget: Budget::default() };
        places.visit(root, "")?;
        Ok(places.found)
    }
}

impl<'a> Search<'a> {
    /// Tests a value and everything in it, each before its parts.
    pub(super) fn scan(&self, filter: &Filter, here: &'a Json, found: &mut Vec<&'a Json>) -> Result<(), Failure> {
        self.deadline.check()?;
        if here.is_object() && self.holds(&filter.test, here)? {
            found.push(here);
        }
        children(here).try_for_each(|child| self.scan(filter, child, found))
    }
}

impl Segment {
    /// The names of a union such as `['a','b']`.
    fn names(&self) -> Option<Vec<&str>> {
        let Self::Standard(query) = self else { return None };
        let [model::Segment::Selectors(selectors)] = query.segments.as_slice() else { return None };
        selectors.iter().map(|one| if let Selector::Name(name) = one { Some(name.as_str()) } else { None }).collect()
    }

    fn descends(&self) -> bool {
        match self {
            Self::Standard(query) => matches!(query.segments.as_slice(), [model::Segment::Descendant(_)]),
            Self::Filter { descends, .. } => *descends,
            Self::Name(_) | Self::Index(_) => false,
        }
    }
}

fn pick(from: &Json, names: &[&str]) -> Option<Json> {
    let members = from.as_object()?;
    Some(names.iter().filter_map(|&name| Some((name, members.get(name)?.clone()))).collect())
}

/// A search for the values at known addresses.
struct Places {
    wanted: HashSet<*const Json>,
    found: Vec<String>,
    budget: Budget,
}

impl Places {
    fn visit(&mut self, here: &Json, pointer: &str) -> Result<(), Failure> {
        if self.wanted.remove(&std::ptr::from_ref(here)) {
            self.found.push(self.budget.spend(pointer.to_owned())?);
        }
        match here {
            _ if self.wanted.is_empty() => Ok(()),
            Json::Array(items) => {
                (0..).zip(items).try_for_each(|(at, item)| self.visit(item, &format!("{pointer}/{at}")))
            }
            Json::Object(members) => members.iter().try_for_each(|(name, member)| {
                self.visit(member, &format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1")))
            }),
            _ => Ok(()),
        }
    }
}
