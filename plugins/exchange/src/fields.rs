//! The headers and cookies of a response: names that may be missing or repeated.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::response::LastResponse;
use crate::text::{TextTest, brief};

/// Where a name is looked up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Header,
    /// Set by the last response itself.
    Cookie,
    /// In the jar, for the last response's URL.
    StoredCookie,
}

impl FromStr for Field {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        Ok(match written.trim_start_matches("response ") {
            "header" => Self::Header,
            "cookie" => Self::Cookie,
            _ => Self::StoredCookie,
        })
    }
}

impl Field {
    fn subject(self, name: &str) -> String {
        let kind = match self {
            Self::Header => "response header",
            Self::Cookie => "response cookie",
            Self::StoredCookie => "stored cookie",
        };
        format!("the {kind} \"{name}\"")
    }

    fn all(self, response: &LastResponse) -> Result<Vec<(String, String)>> {
        let cookie = |line: &str| {
            let (name, value) = line.split(';').next()?.split_once('=')?;
            Some((name.trim().to_owned(), value.trim().to_owned()))
        };
        match self {
            Self::Header => Ok(response.headers.clone()),
            Self::Cookie => Ok(response.header_values("set-cookie").filter_map(cookie).collect()),
            Self::StoredCookie => http::cookies(&response.url),
        }
    }

    pub fn values(self, response: &LastResponse, name: &str) -> Result<Vec<String>> {
        let is_named = |other: &str| other == name || (self == Self::Header && other.eq_ignore_ascii_case(name));
        Ok(self.all(response)?.into_iter().filter(|(other, _)| is_named(other)).map(|(_, value)| value).collect())
    }

    /// The values of a name that must be there.
    pub fn require(self, response: &LastResponse, name: &str) -> Result<Vec<String>> {
        let values = self.values(response, name)?;
        if !values.is_empty() {
            return Ok(values);
        }
        let names: Vec<String> = self.all(response)?.into_iter().map(|(name, _)| name).collect();
        let others = if names.is_empty() { "none".to_owned() } else { brief(&names.join(", ")) };
        let failure =
            Failure::assertion(format!("{} is missing", self.subject(name))).note(format!("present: {others}"));
        if self == Self::Cookie && !Self::StoredCookie.values(response, name)?.is_empty() {
            return Err(failure.help(format!("an earlier response set it: write `the stored cookie \"{name}\"`")));
        }
        Err(failure)
    }

    pub fn expect_absent(self, response: &LastResponse, name: &str) -> Outcome {
        ensure!(self.values(response, name)?.is_empty(), "{} should not exist, but does", self.subject(name));
        Ok(())
    }

    /// If the name is repeated, any one value may fit.
    pub fn test(self, response: &LastResponse, name: &str, test: &TextTest) -> Outcome {
        let values = self.require(response, name)?;
        let joined = values.join(", ");
        let mut is_met = self == Self::Header && test.is_met_by(&joined)?;
        for value in &values {
            is_met = is_met || test.is_met_by(value)?;
        }
        if is_met == test.negated { Err(test.failure(&self.subject(name), &joined)) } else { Ok(()) }
    }
}
