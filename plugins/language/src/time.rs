//! A length of time as a step writes it: `500ms`, `1.5s`, `2 minutes`.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::time::Duration;

use stepwell_sdk::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub Duration);

impl FromStr for Time {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self> {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let milliseconds = match unit.trim() {
            "ms" | "millisecond" | "milliseconds" => Some(1.0),
            "s" | "second" | "seconds" => Some(1e3),
            "m" | "min" | "minute" | "minutes" => Some(6e4),
            _ => None,
        };
        let time = milliseconds.zip(number.trim().parse::<f64>().ok()).map(|(unit, number)| (unit * number).round());
        time.filter(|&time| time >= 1.0).map(|time| Self(Duration::from_millis(time as u64))).ok_or_else(|| {
            Failure::error(format!("\"{text}\" is not a length of time"))
                .help("write one number above zero and its unit, such as 500ms, 90s or 2 minutes")
        })
    }
}

impl Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.subsec_millis() {
            0 => write!(f, "{} s", self.0.as_secs()),
            _ => write!(f, "{} ms", self.0.as_millis()),
        }
    }
}
