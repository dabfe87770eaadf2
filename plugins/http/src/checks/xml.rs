//! Checks of an XML response by XPath. A check of a value holds for every node that the path selects.

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{XmlNode, XpathResult};

use super::body;
use super::phrases::{Bound, Quoted, brief};
use super::text::{TextTest, xml_subject as subject};
use crate::response::check;

steps![text, number, truth, exists, count];

fn missing(path: &str) -> Result<Failure> {
    Ok(Failure::assertion(format!("{} is missing", subject(path))).note(body::start()?))
}

/// The text of each node, of which there must be one, or the expression's value as XPath prints it.
pub fn texts(path: &str) -> Result<Vec<String>> {
    Ok(match query::xpath(body::source(), path, &[])? {
        XpathResult::Nodes(nodes) if nodes.is_empty() => return Err(missing(path)?),
        XpathResult::Nodes(nodes) => nodes.into_iter().map(|node| node.text).collect(),
        XpathResult::Text(text) => vec![text],
        // Printing floats here would add much to the pack's size. Adding zero turns -0 into 0.
        XpathResult::Number(_) => return texts(&format!("string(({path}) + 0)")),
        XpathResult::Boolean(boolean) => vec![boolean.to_string()],
    })
}

fn nodes(path: &str) -> Result<Vec<XmlNode>> {
    match query::xpath(body::source(), path, &[])? {
        XpathResult::Nodes(nodes) => Ok(nodes),
        _ => Err(Failure::error(format!("\"{path}\" gives a value, not nodes")).help("compare it, with `should be`")),
    }
}

/// Checks the text that an XPath selects.
#[assertion(
    regex = phrase!("the XML response at " QUOTED SHOULD VERB " " QUOTED),
    example = r#"the XML response at "/order/item" should be "tea""#
)]
fn text(path: Quoted, not: Option<&str>, verb: &str, text: Quoted) -> Outcome {
    check(|_| {
        let test = TextTest::new(not, verb, &text)?;
        texts(&path)?.iter().try_for_each(|text| test.check(&subject(&path), text))
    })
}

/// Checks the number that an XPath selects or computes.
#[assertion(
    regex = phrase!("the XML response at " QUOTED " should be (?:" BOUND " )?" NUMBER),
    example = r#"the XML response at "sum(//price)" should be at most 20"#
)]
fn number(path: Quoted, bound: Option<Bound>, limit: &str) -> Outcome {
    check(|_| {
        let bound = bound.unwrap_or(Bound::EXACTLY);
        for text in texts(&path)? {
            let fits = text.trim().parse::<serde_json::Number>().is_ok() && bound.admits(&text, limit)?;
            ensure!(fits, "{} should be {} {limit}, but is \"{}\"", subject(&path), bound.words, brief(text.trim()));
        }
        Ok(())
    })
}

/// Checks that an XPath gives true, or false.
#[assertion(regex = phrase!("the XML response at " QUOTED " should be (true|false)"), example = r#"the XML response at "//price > 5" should be true"#)]
fn truth(path: Quoted, wanted: &str) -> Outcome {
    check(|_| texts(&path)?.iter().try_for_each(|text| expect_eq(&subject(&path), brief(text.trim()), wanted)))
}

/// Checks that an XPath selects some node, or none.
#[assertion(regex = phrase!("the XML response at " QUOTED SHOULD "exist"), example = r#"the XML response at "//error" should not exist"#)]
fn exists(path: Quoted, not: Option<&str>) -> Outcome {
    check(|_| match (nodes(&path)?.first(), not) {
        (None, None) => Err(missing(&path)?),
        (Some(node), Some(_)) => Err(Failure::assertion(format!("{} should not exist, but does", subject(&path)))
            .note(format!("it is {}", brief(&node.markup)))),
        _ => Ok(()),
    })
}

/// Counts the nodes that an XPath selects.
#[assertion(
    regex = phrase!("the XML response at " QUOTED " should have (?:" BOUND r" )?(\d+) (?:nodes?|items?)"),
    example = r#"the XML response at "//item" should have 2 nodes"#
)]
fn count(path: Quoted, bound: Option<Bound>, limit: u64) -> Outcome {
    check(|_| bound.unwrap_or(Bound::EXACTLY).expect_count(&subject(&path), nodes(&path)?.len() as u64, limit, "node"))
}
