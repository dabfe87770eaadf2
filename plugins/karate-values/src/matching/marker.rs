//! Fuzzy markers: `#string`, `#regex …`, `#? _ > 0`, `#[2] schema`, `#(^part)` and their optional forms with `##`.

use std::rc::Rc;

use stepwell_sdk::{Result, query};

use super::compare::{Matcher, signed};
use super::operator::{Operator, Relation};
use super::report::{Place, items, wanted};
use crate::{Json, NOT_PRESENT, bytes, closing, kind};

pub(super) const TYPES: [&str; 11] =
    ["ignore", "null", "notnull", "present", "notpresent", "array", "object", "boolean", "number", "string", "uuid"];

pub(super) struct Marker<'a> {
    /// The value may also be null or missing.
    optional: bool,
    form: Form<'a>,
}

enum Form<'a> {
    /// One of `TYPES` and a condition, either of which may be empty.
    Typed {
        name: &'a str,
        condition: &'a str,
    },
    Regex(&'a str),
    Reference(&'a str),
    List {
        length: &'a str,
        item: &'a str,
    },
}

impl<'a> Marker<'a> {
    /// `None` for text that only happens to start with `#`.
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let body = text.strip_prefix('#')?;
        let (optional, body) = body.strip_prefix('#').map_or((false, body), |body| (true, body));
        let form = if let Some(code) = parenthesised(body) {
            Form::Reference(code)
        } else if body.starts_with('[') {
            let end = closing(body, '[', ']')?;
            Form::List { length: body[1..end].trim(), item: body[end + 1..].trim() }
        } else if let Some(pattern) = body.strip_prefix("regex") {
            Form::Regex(pattern.trim())
        } else {
            let (name, condition) =
                body.split_once('?').map_or((body.trim(), ""), |(name, code)| (name.trim(), code.trim()));
            let is_known = TYPES.contains(&name) || (name.is_empty() && !condition.is_empty());
            is_known.then_some(Form::Typed { name, condition })?
        };
        Some(Self { optional, form })
    }

    pub(super) fn allows_absence(&self) -> bool {
        self.optional || matches!(self.form, Form::Typed { name: "ignore" | "notpresent", .. })
    }

    /// Whether `contains` applies it to a list itself, and not to the items.
    fn describes_collection(&self) -> bool {
        matches!(
            self.form,
            Form::Reference(_) | Form::List { .. } | Form::Typed { name: "array" | "object", condition: "" }
        )
    }
}

impl Matcher<'_> {
    /// `written` is the marker's text.
    pub(super) fn marker(
        &mut self,
        place: &Place<'_>,
        actual: &Json,
        operator: Operator,
        marker: &Marker<'_>,
        written: &Json,
    ) -> Result<bool> {
        let is_absent = actual == NOT_PRESENT;
        let is_whole = !operator.seeks_parts() || marker.describes_collection();
        if (is_absent && marker.allows_absence()) || (marker.optional && actual.is_null() && is_whole) {
            return Ok(true);
        }
        let is_about_presence = matches!(marker.form, Form::Typed { name: "ignore" | "present" | "notnull", .. });
        let is_nested = operator.deep && !matches!(place, Place::Root { .. });
        if !is_whole && !actual.is_string() {
            match actual {
                _ if is_nested && is_about_presence => {}
                Json::Array(list) => return self.lists(place, list, operator, std::slice::from_ref(written)),
                _ if is_nested => {}
                _ => return Ok(self.differ(place, actual, operator, written)),
            }
        }
        let holds = match marker.form {
            Form::Reference(code) => return self.reference(place, actual, operator, code),
            _ if is_absent => false,
            Form::List { length, item } => match bytes::unwrap(actual) {
                Some(bytes) => return self.list(place, &signed(&bytes), length, item, written),
                None => return self.list(place, actual, length, item, written),
            },
            Form::Regex(pattern) => match actual.as_str() {
                Some(text) => query::regex_whole(text, pattern)?.is_some(),
                None => false,
            },
            Form::Typed { name, condition } => {
                has_type(actual, name) && (condition.is_empty() || is_truthy(&*self.value_of(condition, actual)?))
            }
        };
        Ok(holds || self.differ(place, actual, Operator::EQUALS, written))
    }

    /// `#(code)`, where the code may start with the short form of an operator.
    fn reference(&mut self, place: &Place<'_>, actual: &Json, outer: Operator, code: &str) -> Result<bool> {
        let (inner, code) = Operator::starting(code);
        let expected = self.value_of(code, actual)?;
        let Json::Array(list) = actual else { return self.compare(place, actual, inner, &expected) };
        let wishes = expected.as_array().map_or(std::slice::from_ref(&*expected), Vec::as_slice);
        let is_partial = kind(&expected) == "map" && matches!(inner.relation, Relation::Contains | Relation::Any);
        if is_partial && inner.negated {
            let found = self
                .quietly(|this, place| this.lists_by(place, list, Operator::CONTAINS, wishes, &|_| inner.opposite()))?;
            return Ok(found > 0 || self.differences.add(place, || format!("an item contains {}", wanted(&expected))));
        }
        let outer = if is_partial && !outer.seeks_parts() { Operator::CONTAINS } else { outer };
        if !outer.seeks_parts() || inner.negated {
            return self.compare(place, actual, inner, &expected);
        }
        // The outer operator is about the list, and the inner one about its objects and lists.
        let by = |item: &Json| match kind(item) {
            "map" | "list" | "xml" if outer.deep => outer,
            "map" | "list" | "xml" => inner,
            _ => Operator::EQUALS,
        };
        self.lists_by(place, list, outer, wishes, &by)
    }

    /// `#[length] item`.
    fn list(&mut self, place: &Place<'_>, actual: &Json, length: &str, item: &str, written: &Json) -> Result<bool> {
        let Json::Array(list) = actual else { return Ok(self.differ(place, actual, Operator::EQUALS, written)) };
        let fits = match length.parse::<usize>() {
            Ok(count) => count == list.len(),
            Err(_) if length.is_empty() => true,
            Err(_) if mentions(length, "_") => is_truthy(&*self.value_of(length, &list.len().into())?),
            Err(_) => is_truthy(&*self.value_of(&format!("({length}) == _"), &list.len().into())?),
        };
        let holds =
            fits || self.differences.add(place, || format!("expected {}, got {}", wanted(written), items(list.len())));
        let item = parenthesised(item).unwrap_or(item);
        Ok(holds
            & match item.chars().next() {
                None => true,
                Some('#') => self.each(place, actual, Operator::EQUALS, &item.into())?,
                Some('?') => self.each(place, actual, Operator::EQUALS, &format!("#{item}").into())?,
                Some(_) => {
                    let (operator, code) = Operator::starting(item);
                    let schema = self.value_of(code, actual)?;
                    self.each(place, actual, operator, &schema)?
                }
            })
    }

    /// Only the names that the code mentions are handed to it, since `$` may be large.
    fn value_of(&mut self, code: &str, this: &Json) -> Result<Rc<Json>> {
        if let Some((_, known)) = self.constants.iter().find(|(other, _)| other == code) {
            return Ok(known.clone());
        }
        let names = [("_", Some(this)), ("$", Some(self.root)), ("_$", self.item.as_ref())];
        let locals =
            names.into_iter().filter_map(|(name, value)| Some((name, value.filter(|_| mentions(code, name))?)));
        let locals: Vec<_> = locals.collect();
        let value =
            (self.evaluate)(code, &locals).map_err(|failure| failure.context(format!("in the marker `{code}`")));
        let value = Rc::new(value?);
        if locals.is_empty() {
            self.constants.push((code.to_owned(), value.clone()));
        }
        Ok(value)
    }
}

fn parenthesised(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

fn mentions(code: &str, name: &str) -> bool {
    code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').any(|word| word == name)
}

fn has_type(value: &Json, name: &str) -> bool {
    match name {
        "" | "ignore" | "present" => true,
        "notnull" => !value.is_null(),
        "array" => matches!(kind(value), "list" | "bytes"),
        "object" => kind(value) == "map",
        // Java also reads groups that are too short.
        "uuid" => value.as_str().is_some_and(|text| {
            let is_group = |(group, most): (&str, usize)| {
                (1..=most).contains(&group.len()) && group.bytes().all(|digit| digit.is_ascii_hexdigit())
            };
            text.split('-').count() == 5 && text.split('-').zip([8, 4, 4, 4, 12]).all(is_group)
        }),
        _ => kind(value) == name,
    }
}

fn is_truthy(value: &Json) -> bool {
    !(value.is_null() || value == false || value == "" || value.as_f64() == Some(0.0))
}
