//! A length of time as a step writes it: `500ms`, `1m30s`, `2 minutes`. It is above zero.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::time::Duration;

use stepwell_sdk::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub Duration);

impl FromStr for Time {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self> {
        patterns::parse_duration(text).ok().filter(|time| !time.is_zero()).map(Self).ok_or_else(|| {
            Failure::error(format!("\"{text}\" is not a length of time"))
                .help("write a number above zero and its unit, such as 500ms, 1m30s or 2 minutes")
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
