//! The instant that a value stands for.

use serde_json::Value as Json;
use stepwell_sdk::patterns::{Time, parse_time};
use stepwell_sdk::prelude::*;

use crate::typed::{Type, Typed};

/// ISO 8601 and what databases print, then a time alone. A zone may follow either.
const FORMS: [&str; 2] = ["yyyy-MM[-dd]['T'][ ][HH[:mm[:ss[.SSSSSSSSS]]]][ ][XXX]", "HH:mm:ss[.SSSSSSSSS][ ][XXX]"];

fn milliseconds(time: Time) -> i64 {
    time.seconds * 1000 + i64::from(time.nanoseconds / 1_000_000)
}

/// Milliseconds since 1970 began. A step's own date that does not fit its pattern is a mistake in the step.
pub fn written(text: &str, pattern: &str) -> Result<i64> {
    parse_time(text, pattern).map(milliseconds).map_err(Failure::into_error)
}

/// Milliseconds since 1970 began, if the value is a time, a string in ISO 8601, or such a number.
pub fn instant(value: &Typed) -> Option<i64> {
    let (text, forms) = match (value.own_type(), &value.json) {
        (Type::Long | Type::Computed, Json::Number(number)) => return number.as_i64(),
        (Type::Time(zone), Json::String(text)) => match zone.filter(|_| !text.ends_with('Z')) {
            // A date and a zone need a time between them.
            Some(zone) if !text.contains(':') => (format!("{text} 00:00 {zone}"), &FORMS[..]),
            Some(zone) => (format!("{text} {zone}"), &FORMS[..]),
            None => (text.clone(), &FORMS[..]),
        },
        (_, Json::String(text)) => (text.clone(), &FORMS[..1]),
        _ => return None,
    };
    forms.iter().find_map(|form| parse_time(&text, form).ok()).map(milliseconds)
}

pub fn show(milliseconds: i64) -> Result<String> {
    let nanoseconds = u32::try_from(milliseconds.rem_euclid(1000))? * 1_000_000;
    let time = Time { seconds: milliseconds.div_euclid(1000), nanoseconds, zone: Some("UTC".into()) };
    patterns::format_time(&time, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")
}
