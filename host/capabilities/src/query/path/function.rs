//! The functions that may end a path, as in `$.items.length()`.

use std::borrow::Cow;

use serde_json::Number;
use stepwell_base::Json;

use crate::query::number;

#[derive(Clone, Copy, Debug)]
pub(super) enum Function {
    Length,
    Keys,
    First,
    Last,
    Min,
    Max,
    Sum,
    Avg,
    Stddev,
    Concat,
    Append,
    Index,
}

impl Function {
    pub(super) const NAMES: &str = "length(), size(), keys(), first(), last(), index(n), min(), max(), sum(), avg(), stddev(), concat() or append()";

    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "length" | "size" => Self::Length,
            "keys" => Self::Keys,
            "first" => Self::First,
            "last" => Self::Last,
            "min" => Self::Min,
            "max" => Self::Max,
            "sum" => Self::Sum,
            "avg" => Self::Avg,
            "stddev" => Self::Stddev,
            "concat" => Self::Concat,
            "append" => Self::Append,
            "index" => Self::Index,
            _ => return None,
        })
    }

    pub(super) fn takes_arguments(self) -> bool {
        !matches!(self, Self::Length | Self::Keys | Self::First | Self::Last)
    }

    /// Arguments count as further items, and an array among them as its items.
    pub(super) fn with(self, items: &[&Json], arguments: &[Json]) -> Option<Json> {
        let mut all = items.to_vec();
        match (self, arguments) {
            (Self::Index, [index]) => {
                let index = index.as_i64()?;
                let from_start = if index < 0 { index + items.len() as i64 } else { index };
                return items.get(usize::try_from(from_start).ok()?).map(|&item| item.clone());
            }
            (Self::Append, _) => all.extend(arguments),
            _ => all.extend(
                arguments.iter().flat_map(|one| one.as_array().map_or(std::slice::from_ref(one), Vec::as_slice)),
            ),
        }
        self.of_list(&all).map(Cow::into_owned)
    }

    /// `None` if the function does not apply to this type.
    pub(super) fn of_value(self, value: &Json) -> Option<Cow<'_, Json>> {
        match (self, value) {
            (Self::Length, Json::Array(items)) => Some(Cow::Owned(items.len().into())),
            (Self::Length, Json::Object(members)) => Some(Cow::Owned(members.len().into())),
            (Self::Length, Json::String(text)) => Some(Cow::Owned(text.chars().count().into())),
            (Self::Keys, Json::Object(members)) => Some(Cow::Owned(members.keys().cloned().collect())),
            (_, Json::Array(items)) => self.of_list(&items.iter().collect::<Vec<_>>()),
            _ => None,
        }
    }

    pub(super) fn of_list<'a>(self, items: &[&'a Json]) -> Option<Cow<'a, Json>> {
        let numbers = || items.iter().map(|&item| Some((item.as_number()?, item))).collect::<Option<Vec<_>>>();
        let found = match self {
            Self::Length => return Some(Cow::Owned(items.len().into())),
            Self::Keys | Self::Index => return None,
            Self::Append => return Some(Cow::Owned(items.iter().copied().cloned().collect())),
            Self::Concat => {
                let text = |item: &&Json| item.as_str().map_or_else(|| item.to_string(), str::to_owned);
                return Some(Cow::Owned(items.iter().map(text).collect::<String>().into()));
            }
            Self::Sum | Self::Avg | Self::Stddev => return self.statistic(items).map(Cow::Owned),
            Self::First => items.first()?,
            Self::Last => items.last()?,
            Self::Min => numbers()?.into_iter().min_by(|left, right| number::order(left.0, right.0))?.1,
            Self::Max => numbers()?.into_iter().max_by(|left, right| number::order(left.0, right.0))?.1,
        };
        Some(Cow::Borrowed(found))
    }

    /// A sum of integers is exact. The rest is computed in 64-bit floats.
    fn statistic(self, items: &[&Json]) -> Option<Json> {
        let exact = items.iter().try_fold(0i128, |sum, item| sum.checked_add(item.as_number()?.as_i128()?));
        if let (Self::Sum, Some(sum)) = (self, exact) {
            return Number::from_i128(sum).map(Json::Number);
        }
        let numbers = items.iter().map(|item| item.as_f64()).collect::<Option<Vec<_>>>()?;
        let (count, sum) = (numbers.len() as f64, numbers.iter().sum::<f64>());
        let squares = || numbers.iter().map(|number| (number - sum / count).powi(2)).sum::<f64>();
        let result = match self {
            Self::Avg => sum / count,
            Self::Stddev => (squares() / count).sqrt(),
            _ => sum,
        };
        Number::from_f64(result).map(Json::Number)
    }
}
