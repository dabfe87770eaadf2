//! The functions that may end a path, as in `$.items.length()`.

use std::borrow::Cow;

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
}

impl Function {
    pub(super) const NAMES: &str = "length(), size(), keys(), first(), last(), min() or max()";

    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "length" | "size" => Self::Length,
            "keys" => Self::Keys,
            "first" => Self::First,
            "last" => Self::Last,
            "min" => Self::Min,
            "max" => Self::Max,
            _ => return None,
        })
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
            Self::Keys => return None,
            Self::First => items.first()?,
            Self::Last => items.last()?,
            Self::Min => numbers()?.into_iter().min_by(|left, right| number::order(left.0, right.0))?.1,
            Self::Max => numbers()?.into_iter().max_by(|left, right| number::order(left.0, right.0))?.1,
        };
        Some(Cow::Borrowed(found))
    }
}
