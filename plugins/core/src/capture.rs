//! Steps that keep a value as it is now.

use stepwell_language::{name, script, text};
use stepwell_sdk::prelude::*;

use crate::definitions::part_of;

steps![by_script, by_xpath, by_path, capture];

/// Binds a name to the result of JavaScript, which runs now.
#[action(
    regex = concat!("I capture ", name!(), " by (?:javascript|js)", text!()),
    example = r#"I capture the year by js "new Date().getFullYear()""#,
    fallback
)]
fn by_script(name: &str, code: Text) -> Outcome {
    variables::set(name, script::evaluate(&code)?)
}

/// Binds a name to the text or markup that an XPath finds in another.
#[action(
    regex = concat!("I capture the (text|node|nodeset) in ", name!(), r#" by xpath "(.+)" as "#, name!()),
    example = r#"I capture the text in the order by xpath "/order/item" as the item"#,
    fallback
)]
fn by_xpath(part: &str, source: &str, path: &str, name: &str) -> Outcome {
    variables::set(name, part_of(source, part, path)?)
}

/// Binds a name to what a regular expression's first group or a JSON path finds in another.
#[action(
    regex = concat!("I capture the text in ", name!(), r#" by (regex) "(.+)" as "#, name!()),
    example = r#"I capture the text in the receipt by regex "No\. (\d+)" as the number"#,
    fallback
)]
#[action(
    regex = concat!("I capture the content in ", name!(), r#" by (json path) "(.+)" as "#, name!()),
    example = r#"I capture the content in the order by json path "$.item" as the item"#,
    fallback
)]
fn by_path(source: &str, method: &str, path: &str, name: &str) -> Outcome {
    variables::set(name, part_of(source, method, path)?)
}

/// Copies the current value of one name to another, or fixes it under its own name.
#[action(
    regex = concat!("I capture ", name!(), "(?: as ", name!(), ")?"),
    example = "I capture the drink as the first drink",
    fallback
)]
fn capture(source: &str, name: Option<&str>) -> Outcome {
    variables::set(name.unwrap_or(source), Source::variable(source))
}
