//! XPath as lxml answers it here: from the top element, and without regard to namespaces.

use serde_json::Value as Json;
use stepwell_exchange::body;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{XmlNode, XpathPlaces, XpathResult};

use crate::python;

const NODE_TESTS: [&str; 4] = ["text", "node", "comment", "processing-instruction"];

pub enum Match {
    /// By how many elements start before it.
    Element(u32),
    Attribute(String),
    /// A text node, or a string that the path computes.
    Text(String),
    Number(String),
    Truth(bool),
}

pub fn select(path: &str) -> Result<Vec<Match>> {
    Ok(match query::xpath_locate(body::source(), &from_top(path), true)? {
        XpathPlaces::Nodes(places) => Vec::from_iter(places.into_iter().map(|place| match place.text {
            None => Match::Element(place.element),
            Some(text) if place.attribute.is_some() => Match::Attribute(text),
            Some(text) => Match::Text(text),
        })),
        XpathPlaces::Other(json) => vec![match json.parse()? {
            Json::Bool(value) => Match::Truth(value),
            Json::String(text) => Match::Text(text),
            number => Match::Number(python::float(number.as_f64().unwrap_or(f64::NAN))),
        }],
    })
}

impl Match {
    /// For an element, all the text within it.
    pub fn text(&self) -> Result<String> {
        Ok(match self {
            Self::Element(before) => element(*before, "")?.map(|node| node.text).unwrap_or_default(),
            Self::Attribute(text) | Self::Text(text) | Self::Number(text) => text.clone(),
            Self::Truth(value) => python::truth(*value).into(),
        })
    }

    /// For anything but an element, its text.
    pub fn markup(&self) -> Result<String> {
        let Self::Element(before) = self else { return self.text() };
        Ok(element(*before, "")?.map(|node| node.markup).unwrap_or_default())
    }

    /// The text right after an element's closing tag.
    pub fn tail(&self) -> Result<Option<String>> {
        let Self::Element(before) = self else { return Ok(None) };
        Ok(element(*before, "/following-sibling::node()[1][self::text()]")?.map(|node| node.text))
    }
}

fn element(before: u32, onward: &str) -> Result<Option<XmlNode>> {
    Ok(nodes(body::source(), &format!("/descendant::*[{}]{onward}", before + 1))?.pop())
}

fn nodes(document: impl Into<Source>, path: &str) -> Result<Vec<XmlNode>> {
    Ok(if let XpathResult::Nodes(nodes) = query::xpath(document, path, &[])? { nodes } else { Vec::new() })
}

/// One spelling for all equal elements: without prefixes and comments, and with sorted attributes.
pub fn canonical(markup: &str) -> Result<String> {
    let top = nodes(markup, "/*")?.pop().map(|top| top.markup).unwrap_or_default();
    let name = top.split(['<', ' ', '/', '>']).nth(1).and_then(|name| name.rsplit(':').next()).unwrap_or_default();
    let mut attributes: Vec<String> = nodes(markup, "/*/@*")?.iter().map(|it| format!(" {}", it.markup)).collect();
    attributes.sort();
    let content = |node: XmlNode| if node.markup.starts_with('<') { canonical(&node.markup) } else { Ok(node.markup) };
    let content = nodes(markup, "/*/* | /*/text()")?.into_iter().map(content).collect::<Result<String>>()?;
    Ok(format!("<{name}{}>{content}</{name}>", attributes.concat()))
}

/// Starts each relative path outside predicates at the top element, where the host would start at the document.
fn from_top(mut path: &str) -> String {
    // What the last token leads one to expect: an operand, a further step of a path, or an operator.
    let (mut rooted, mut wants_operand, mut wants_step, mut depth) = (String::new(), true, false, 0_i32);
    while let Some(first) = path.chars().next() {
        let is_name = first.is_alphabetic() || first == '_';
        let end_of = |is_part: &dyn Fn(char) -> bool| path.find(|c| !is_part(c)).unwrap_or(path.len());
        let (token, rest) = path.split_at(match first {
            '"' | '\'' => path[1..].find(first).map_or(path.len(), |end| end + 2),
            '0'..='9' | '.' => end_of(&|c| c.is_ascii_digit() || c == '.'),
            _ if is_name => end_of(&|c| c.is_alphanumeric() || "_-.:".contains(c)),
            _ => first.len_utf8(),
        });
        let is_call = rest.trim_start().starts_with('(') && !NODE_TESTS.contains(&token);
        let is_step = is_name && !is_call || matches!(token, "*" | "@" | "." | "..");
        rooted.extend([if is_step && wants_operand && depth == 0 { "/*/" } else { "" }, token]);
        depth += i32::from(first == '[') - i32::from(first == ']');
        if !first.is_whitespace() {
            let is_operator = (is_name || first == '*') && !wants_operand && !wants_step;
            wants_operand = is_operator || "([,|+-=<>".contains(first);
            wants_step = matches!(first, '/' | '@') || token.ends_with(':');
        }
        path = rest;
    }
    rooted
}
