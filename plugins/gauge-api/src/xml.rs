//! Steps on the response as XML.

use stepwell_exchange::response;
use stepwell_exchange::text::{TextTest, brief, xml_subject as subject};
use stepwell_sdk::prelude::*;

use crate::requests::{expect_count, only};
use crate::session;
use crate::substitution::Filled;
use crate::xpath::{Match, canonical, select};

steps![exists, count, contains, lacks, equals, has_type, save];

const TYPES: [&str; 7] = ["boolean", "number", "integer", "string", "empty", "element", "attribute"];

fn with_one(path: &str, work: impl FnOnce(&str, Match) -> Outcome) -> Outcome {
    response::check_body(|| work(&subject(path), only(&subject(path), select(path)?)?))
}

/// Checks that an XPath has exactly one match.
#[assertion("Assert xpath {string} exists", example = r#"Assert xpath "/order/item" exists"#)]
fn exists(path: Filled) -> Outcome {
    with_one(&path, |subject, found| {
        ensure!(!matches!(found, Match::Truth(false)), "{subject} is a condition, and does not hold");
        Ok(())
    })
}

/// Checks how many matches an XPath has.
#[assertion("Assert xpath {string} exists {string}", example = r#"Assert xpath "//item" exists "==2""#)]
fn count(path: Filled, condition: Filled) -> Outcome {
    response::check_body(|| expect_count(&subject(&path), select(&path)?.len(), &condition))
}

/// Checks that the text within the one match of an XPath holds a text.
#[assertion("Assert xpath {string} contains {string}", example = r#"Assert xpath "/order" contains "tea""#)]
fn contains(path: Filled, text: Filled) -> Outcome {
    with_one(&path, |subject, found| TextTest::literal(false, "contain", text.0).check(subject, &found.text()?))
}

/// Checks that the text within the one match of an XPath lacks a text.
#[assertion(
    "Assert xpath {string} does not contain {string}",
    example = r#"Assert xpath "/order" does not contain "jam""#
)]
fn lacks(path: Filled, text: Filled) -> Outcome {
    with_one(&path, |subject, found| TextTest::literal(true, "contain", text.0).check(subject, &found.text()?))
}

/// Compares the one match of an XPath: an element with markup, and anything else with text.
#[assertion("Assert xpath {string} = {string}", example = r#"Assert xpath "/order/item" = "<item>tea</item>""#)]
fn equals(path: Filled, expected: Filled) -> Outcome {
    with_one(&path, |subject, found| {
        if !matches!(found, Match::Element(_)) {
            return TextTest::literal(false, "be", expected.0).check(subject, &found.text()?);
        }
        let expected = canonical(&expected).map_err(|failure| {
            failure.context("the expected value").help("to compare an element's text, end the path with /text()")
        })?;
        TextTest::literal(false, "be", expected).check(subject, &canonical(&found.markup()?)?)?;
        found.tail()?.map_or(Ok(()), |tail| fail!("{subject} is followed by the text {:?}", brief(&tail)))
    })
}

/// Checks the type of the one match of an XPath. No match counts as empty.
#[assertion("Assert xpath {string} type {string}", example = r#"Assert xpath "/order/@id" type "attribute""#)]
fn has_type(path: Filled, wanted: Filled) -> Outcome {
    let wanted = &*wanted;
    if !TYPES.contains(&wanted) {
        return Err(Failure::error(format!("there is no type \"{wanted}\"")).help(format!("use {}", TYPES.join(", "))));
    }
    if wanted == "empty" && response::check_body(|| select(&path))?.is_empty() {
        return Ok(());
    }
    with_one(&path, |subject, found| {
        let text = found.markup()?;
        let number = text.trim().parse::<f64>().ok();
        let fits = match wanted {
            "boolean" => text.to_lowercase().parse::<bool>().is_ok(),
            "number" => number.is_some_and(f64::is_finite),
            "integer" => number.is_some_and(|number| number.fract() == 0.0),
            "string" => matches!(found, Match::Text(_) | Match::Attribute(_)) && !text.is_empty(),
            "empty" => text.is_empty(),
            "element" => matches!(found, Match::Element(_)),
            _ => matches!(found, Match::Attribute(_)),
        };
        ensure!(fits, "{subject} should have the type {wanted}, but is {:?}", brief(&text));
        Ok(())
    })
}

/// Keeps the one match of an XPath in the session: an element as markup, and anything else as text.
#[action("Save xpath {string} as {string}", example = r#"Save xpath "/order/@id" as "order""#)]
fn save(path: Filled, key: Filled) -> Outcome {
    with_one(&path, |_, found| session::store(&key, &found.markup()?))
}
