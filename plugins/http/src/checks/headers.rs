//! Checks of headers and cookies: names that may be missing or repeated.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use super::phrases::{Quoted, brief};
use super::text::TextTest;
use crate::response::{LastResponse, check};

steps![value, exists, has, has_all];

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

    fn values(self, response: &LastResponse, name: &str) -> Result<Vec<String>> {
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

    fn test(self, response: &LastResponse, name: &str, test: &TextTest) -> Outcome {
        let values = self.require(response, name)?;
        let joined = values.join(", ");
        let mut is_met = self == Self::Header && test.is_met_by(&joined)?;
        for value in &values {
            is_met = is_met || test.is_met_by(value)?;
        }
        if is_met == test.negated { Err(test.failure(&self.subject(name), &joined)) } else { Ok(()) }
    }
}

/// Checks the value of a header or cookie. If it is repeated, any one value may fit.
#[assertion(
    regex = phrase!("the (response header|response cookie|stored cookie) " QUOTED SHOULD VERB " " QUOTED),
    example = r#"the response header "Content-Type" should contain "json""#
)]
fn value(field: Field, name: Quoted, not: Option<&str>, verb: &str, text: Quoted) -> Outcome {
    check(|response| field.test(response, &name, &TextTest::new(not, verb, &text)?))
}

/// Checks that a header or cookie is there, or is not.
#[assertion(
    regex = phrase!("the (response header|response cookie|stored cookie) " QUOTED SHOULD "exist"),
    example = r#"the response cookie "session" should exist"#
)]
fn exists(field: Field, name: Quoted, not: Option<&str>) -> Outcome {
    check(|response| {
        if not.is_none() {
            return field.require(response, &name).map(drop);
        }
        ensure!(field.values(response, &name)?.is_empty(), "{} should not exist, but does", field.subject(&name));
        Ok(())
    })
}

/// Checks that the response has a header or sets a cookie, or does not.
#[assertion(
    regex = phrase!("the response" SHOULD "have (?:a |the )?(header|cookie) " QUOTED),
    example = r#"the response should not have header "X-Powered-By""#
)]
fn has(not: Option<&str>, field: Field, name: Quoted) -> Outcome {
    exists(field, name, not)
}

/// Checks the headers in a table of names and values. The response may have others.
#[assertion(
    "the response should have headers:",
    example = "the response should have headers:\n| Content-Type | application/json |"
)]
fn has_all(table: Table) -> Outcome {
    check(|response| {
        let test =
            |(name, value): &(String, String)| Field::Header.test(response, name, &TextTest::new(None, "be", value)?);
        table.pairs()?.iter().try_for_each(test)
    })
}
