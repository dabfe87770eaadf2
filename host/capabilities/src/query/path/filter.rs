//! The filters of a path, as in `[?(@.price < 10)]`, and whether a value passes one.

use std::borrow::Cow;
use std::cmp::Ordering;

use stepwell_base::{Failure, Json};

use super::Route;
use super::function::Function;
use super::select::{Search, children};
use crate::query::compare::{Comparer, Comparison};
use crate::query::{number, text};

#[derive(Debug)]
pub(super) struct Filter {
    pub(super) test: Test,
    /// Each `name` of an `@.name` in the test, if it was written in the older form `?(…)`.
    pub(super) names: Vec<String>,
}

#[derive(Debug)]
pub(super) enum Test {
    Any(Vec<Test>),
    All(Vec<Test>),
    Not(Box<Test>),
    Exists(Operand),
    Relation(Operand, Relation, Operand),
}

#[derive(Debug)]
pub(super) enum Operand {
    Literal(Json),
    Path {
        from_root: bool,
        route: Route,
    },
    Length(Box<Operand>),
    Count(Box<Operand>),
    /// The match of a path, if there is just one.
    Only(Box<Operand>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    /// Equal, and of the same type even in the classic reading.
    Identical,
    Distinct,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Matches,
    Search,
    In,
    NotIn,
    SubsetOf,
    AnyOf,
    NoneOf,
    Contains,
    Size,
    Empty,
}

impl Filter {
    /// RFC 9535 tests an object's members, and the older form tests the object itself. The members
    /// are meant only if they have what the filter names and the object does not.
    pub(super) fn is_about(&self, value: &Json) -> bool {
        let has_name = |value: &Json| self.names.iter().any(|name| value.get(name).is_some());
        value.is_object() && !self.names.is_empty() && (has_name(value) || !children(value).any(has_name))
    }
}

impl<'a> Search<'a> {
    pub(super) fn holds(&self, test: &Test, here: &'a Json) -> Result<bool, Failure> {
        let first = |tests: &[Test], decisive: bool| {
            let mut verdicts = tests.iter().map(|test| self.holds(test, here));
            verdicts.find(|verdict| *verdict != Ok(!decisive)).unwrap_or(Ok(!decisive))
        };
        match test {
            Test::Any(tests) => first(tests, true),
            Test::All(tests) => first(tests, false),
            Test::Not(test) => Ok(!self.holds(test, here)?),
            Test::Exists(Operand::Path { from_root, route }) if self.classic && !route.is_definite() => {
                Ok(self.walk(&route.segments, if *from_root { self.root } else { here })?.is_some())
            }
            Test::Exists(operand) => Ok(!self.values(operand, here)?.is_empty()),
            Test::Relation(left, relation, right) => match (self.value(left, here)?, self.value(right, here)?) {
                (Some(left), Some(right)) => self.relates(&left, *relation, &right),
                (None, None) => {
                    Ok(matches!(relation, Relation::Equal | Relation::Identical | Relation::AtMost | Relation::AtLeast))
                }
                _ => Ok(matches!(relation, Relation::Unequal | Relation::Distinct)
                    || (self.classic && *relation == Relation::NotIn)),
            },
        }
    }

    fn values<'o>(&self, operand: &'o Operand, here: &'a Json) -> Result<Vec<Cow<'o, Json>>, Failure>
    where
        'a: 'o,
    {
        Ok(match operand {
            Operand::Literal(json) => vec![Cow::Borrowed(json)],
            Operand::Path { from_root, route } => self.follow(route, if *from_root { self.root } else { here })?,
            Operand::Length(of) => {
                let length =
                    self.value(of, here)?.and_then(|value| Some(Function::Length.of_value(&value)?.into_owned()));
                Vec::from_iter(length.map(Cow::Owned))
            }
            Operand::Count(of) => vec![Cow::Owned(self.values(of, here)?.len().into())],
            Operand::Only(of) => Some(self.values(of, here)?).filter(|found| found.len() == 1).unwrap_or_default(),
        })
    }

    /// An indefinite path stands for the array of its matches.
    pub(super) fn value<'o>(&self, operand: &'o Operand, here: &'a Json) -> Result<Option<Cow<'o, Json>>, Failure>
    where
        'a: 'o,
    {
        let mut values = self.values(operand, here)?;
        Ok(if operand.is_list() {
            Some(Cow::Owned(values.into_iter().map(Cow::into_owned).collect()))
        } else {
            values.pop()
        })
    }

    fn relates(&self, left: &Json, relation: Relation, right: &Json) -> Result<bool, Failure> {
        let comparer = Comparer::new(Comparison::default(), self.deadline);
        let equal = |left: &Json, right: &Json| match (left, right) {
            (Json::Number(number), Json::String(text)) | (Json::String(text), Json::Number(number)) if self.classic => {
                Ok(text.parse().is_ok_and(|spelt| number::order(number, &spelt).is_eq()))
            }
            _ => comparer.fits(left, right),
        };
        let among = |item: &Json, items: &[Json]| {
            items.iter().map(|other| equal(other, item)).find(|fits| *fits != Ok(false)).unwrap_or(Ok(false))
        };
        let shared = |items: &[Json], others| {
            items.iter().try_fold(0, |count, item| Ok::<_, Failure>(count + usize::from(among(item, others)?)))
        };
        let order = || match (left, right) {
            (Json::Number(left), Json::Number(right)) => Some(number::order(left, right)),
            (Json::String(left), Json::String(right)) => Some(left.cmp(right)),
            _ => None,
        };
        let length = || Function::Length.of_value(left);
        Ok(match (relation, left, right) {
            (Relation::Equal, ..) => equal(left, right)?,
            (Relation::Unequal, ..) => !equal(left, right)?,
            (Relation::Identical, ..) => comparer.fits(left, right)?,
            (Relation::Distinct, ..) => !comparer.fits(left, right)?,
            (Relation::Less, ..) => order() == Some(Ordering::Less),
            (Relation::Greater, ..) => order() == Some(Ordering::Greater),
            (Relation::AtMost, ..) => order() == Some(Ordering::Less) || comparer.fits(left, right)?,
            (Relation::AtLeast, ..) => order() == Some(Ordering::Greater) || comparer.fits(left, right)?,
            (Relation::Matches | Relation::Search, Json::String(text), Json::String(pattern)) => {
                text::compiled(pattern, relation == Relation::Matches)?.groups_at(text, 0)?.is_some()
            }
            (Relation::In, item, Json::Array(items)) | (Relation::Contains, Json::Array(items), item) => {
                among(item, items)?
            }
            (Relation::NotIn, item, Json::Array(items)) => !among(item, items)?,
            (Relation::Contains, Json::String(text), Json::String(part)) => text.contains(part),
            (Relation::SubsetOf, Json::Array(items), Json::Array(others)) => shared(items, others)? == items.len(),
            (Relation::AnyOf, Json::Array(items), Json::Array(others)) => shared(items, others)? > 0,
            (Relation::NoneOf, Json::Array(items), Json::Array(others)) => shared(items, others)? == 0,
            (Relation::Size, ..) => length().map_or(Ok(false), |length| comparer.fits(&length, right))?,
            (Relation::Empty, _, Json::Bool(empty)) => length().is_some_and(|length| (*length == 0) == *empty),
            _ => false,
        })
    }
}

impl Operand {
    pub(super) fn is_list(&self) -> bool {
        matches!(self, Self::Path { route, .. } if !route.is_definite())
    }
}
