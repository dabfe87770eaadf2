//! Follows a path through a document.

use std::borrow::Cow;

use jsonpath_rust::query::js_path_process;
use stepwell_base::{Deadline, Failure, Json};

use super::filter::Filter;
use super::{JsonPath, Route, Segment};

/// Repeated descents multiply their matches.
const MAX_MATCHES: usize = 2_000_000;

/// What stays the same while one path is followed.
pub(super) struct Search<'a> {
    pub(super) root: &'a Json,
    pub(super) deadline: &'a Deadline,
}

impl JsonPath {
    /// The matches. Only a function's result is not a part of the document.
    pub fn select<'a>(&self, root: &'a Json, deadline: &'a Deadline) -> Result<Vec<Cow<'a, Json>>, Failure> {
        // A count of matches must not hide that the start of the path is wrong.
        if self.route.function.is_some() && self.breaks_off(root) {
            return Ok(Vec::new());
        }
        Search { root, deadline }.follow(&self.route, root)
    }
}

impl<'a> Search<'a> {
    pub(super) fn follow(&self, route: &Route, start: &'a Json) -> Result<Vec<Cow<'a, Json>>, Failure> {
        let (plain, rest) =
            route.segments.split_at(route.segments.iter().take_while(|next| next.is_definite()).count());
        let Some(reached) = plain.iter().try_fold(start, |here, segment| segment.follow(here)) else {
            return Ok(Vec::new());
        };
        if rest.is_empty() {
            return Ok(Vec::from_iter(
                route.function.map_or(Some(Cow::Borrowed(reached)), |last| last.of_value(reached)),
            ));
        }
        let matches = rest.iter().try_fold(vec![reached], |from, segment| self.step(segment, &from))?;
        Ok(match route.function {
            Some(function) => Vec::from_iter(function.of_list(&matches)),
            None => matches.into_iter().map(Cow::Borrowed).collect(),
        })
    }

    fn step(&self, segment: &Segment, from: &[&'a Json]) -> Result<Vec<&'a Json>, Failure> {
        let mut found = Vec::new();
        for &here in from {
            match segment {
                Segment::Name(_) | Segment::Index(_) => found.extend(segment.follow(here)),
                Segment::Standard(query) => {
                    self.deadline.check()?;
                    let matches = js_path_process(query, here).map_err(|error| Failure::error(error.to_string()))?;
                    found.extend(matches.into_iter().map(|matched| matched.val));
                }
                Segment::Filter { filter, descends } => {
                    let itself = filter.is_about(here);
                    if itself && self.holds(&filter.test, here)? {
                        found.push(here);
                    }
                    if *descends || !itself {
                        self.sift(filter, here, *descends, &mut found)?;
                    }
                }
            }
            if found.len() > MAX_MATCHES {
                return Err(Failure::error(format!("the JSON path has more than {MAX_MATCHES} matches"))
                    .help("select less at a time"));
            }
        }
        Ok(found)
    }

    fn sift(
        &self,
        filter: &Filter,
        parent: &'a Json,
        descends: bool,
        found: &mut Vec<&'a Json>,
    ) -> Result<(), Failure> {
        for child in children(parent) {
            self.deadline.check()?;
            if self.holds(&filter.test, child)? {
                found.push(child);
            }
        }
        children(parent).filter(|_| descends).try_for_each(|child| self.sift(filter, child, true, found))
    }
}

pub(super) fn children(parent: &Json) -> impl Iterator<Item = &Json> {
    let members = parent.as_object().into_iter().flat_map(|members| members.values());
    parent.as_array().into_iter().flatten().chain(members)
}
