//! Follows a path through a document.

use std::borrow::Cow;

use jsonpath_rust::query::js_path_process;
use stepwell_base::{Deadline, Failure, Json};

use super::filter::Filter;
use super::function::Function;
use super::{JsonPath, Route, Segment};

/// Repeated descents multiply their matches.
const MAX_MATCHES: usize = 2_000_000;

/// What stays the same while one path is followed.
pub(super) struct Search<'a> {
    pub(super) root: &'a Json,
    pub(super) deadline: &'a Deadline,
    /// Whether filters are read as `classic.rs` says.
    pub(super) classic: bool,
}

impl JsonPath {
    /// The matches. Only a function's result is not a part of the document.
    pub fn select<'a>(&self, root: &'a Json, deadline: &'a Deadline) -> Result<Vec<Cow<'a, Json>>, Failure> {
        // A count of matches must not hide that the start of the path is wrong.
        if self.route.function.is_some() && self.breaks_off(root) {
            return Ok(Vec::new());
        }
        Search { root, deadline, classic: false }.follow(&self.route, root)
    }
}

impl<'a> Search<'a> {
    pub(super) fn follow(&self, route: &Route, start: &'a Json) -> Result<Vec<Cow<'a, Json>>, Failure> {
        let Some(matches) = self.walk(&route.segments, start)? else { return Ok(Vec::new()) };
        let Some(function) = route.function else { return Ok(matches.into_iter().map(Cow::Borrowed).collect()) };
        Ok(Vec::from_iter(match matches.as_slice() {
            [only] if route.segments.iter().all(Segment::is_definite) => self.apply(function, route, only)?,
            _ if route.arguments.is_empty() => function.of_list(&matches),
            _ => function.with(&matches, &self.arguments(route, start)?).map(Cow::Owned),
        }))
    }

    /// The matches, or `None` if the names and indexes at the start lead nowhere.
    pub(super) fn walk(&self, segments: &[Segment], start: &'a Json) -> Result<Option<Vec<&'a Json>>, Failure> {
        let (plain, rest) = segments.split_at(segments.iter().take_while(|next| next.is_definite()).count());
        let reached = plain.iter().try_fold(start, |here, segment| segment.follow(here));
        reached
            .map(|reached| rest.iter().try_fold(vec![reached], |from, segment| self.step(segment, &from)))
            .transpose()
    }

    pub(super) fn apply(
        &self,
        function: Function,
        route: &Route,
        to: &'a Json,
    ) -> Result<Option<Cow<'a, Json>>, Failure> {
        if route.arguments.is_empty() {
            return Ok(function.of_value(to));
        }
        let items = Vec::from_iter(to.as_array().into_iter().flatten());
        Ok(function.with(&items, &self.arguments(route, to)?).map(Cow::Owned))
    }

    fn arguments(&self, route: &Route, here: &'a Json) -> Result<Vec<Json>, Failure> {
        route
            .arguments
            .iter()
            .map(|operand| Ok(self.value(operand, here)?.map_or(Json::Null, Cow::into_owned)))
            .collect()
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
                Segment::Filter { filter, descends: true } if self.classic => self.scan(filter, here, &mut found)?,
                Segment::Filter { filter, descends } => {
                    let itself = if self.classic { here.is_object() } else { filter.is_about(here) };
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
