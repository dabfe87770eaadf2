//! Describes JSON that is written straight from the events, with no tree built in between.

use std::io::{self, Write};
use std::time::{Duration, SystemTime};

use serde::{Serialize, Serializer};

use crate::destination::Output;

/// An object whose keys are in the given case. The fields after `;` are options, left out when `None`.
macro_rules! cased_object {
    ($case:tt, $($key:ident: $value:expr),* $(,)? $(; $($optional:ident: $option:expr),+ $(,)?)?) => {{
        #[derive(serde::Serialize)]
        #[serde(rename_all = $case)]
        struct Object<$($key,)* $($($optional,)+)?> {
            $($key: $key,)*
            $($(#[serde(skip_serializing_if = "Option::is_none")] $optional: Option<$optional>,)+)?
        }
        Object { $($key: $value,)* $($($optional: $option,)+)? }
    }};
}

/// With its keys in camel case.
macro_rules! object {
    ($($fields:tt)*) => { crate::json::cased_object!("camelCase", $($fields)*) };
}

/// With its keys as they are written.
macro_rules! plain_object {
    ($($fields:tt)*) => { crate::json::cased_object!("snake_case", $($fields)*) };
}
pub(crate) use {cased_object, object, plain_object};

/// An array of what the iterator yields.
pub struct List<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// Writes one envelope, on a line of its own.
pub fn send(out: &mut Output, kind: &str, message: impl Serialize) -> io::Result<()> {
    write!(out, "{{\"{kind}\":")?;
    serde_json::to_writer(&mut *out, &message)?;
    out.write_all(b"}\n")
}

pub fn duration(time: Duration) -> impl Serialize {
    object! { seconds: time.as_secs(), nanos: time.subsec_nanos() }
}

pub fn timestamp(at: SystemTime) -> impl Serialize {
    duration(at.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default())
}
