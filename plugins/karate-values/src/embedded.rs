//! Embedded expressions in JSON and XML: `#(e)`, the optional `##(e)`, and `'Bearer #(e)'`.

use stepwell_sdk::{FailureKind, Outcome, Result};

use crate::xml::tree::{Element, Node};
use crate::{Evaluate, Json, kind, xml};

/// Replaces each embedded expression by its value, in which nothing further is replaced.
/// An expression that throws stays as text, since it may be a marker for `match`.
pub fn fill(value: &mut Json, evaluate: Evaluate<'_>) -> Outcome {
    Filler { evaluate, keeps_optional: false }.whole(value)
}

/// The same for the right side of a `match`, where `##(schema)` must stay, to say that the member is optional.
pub fn fill_expected(value: &mut Json, evaluate: Evaluate<'_>) -> Outcome {
    Filler { evaluate, keeps_optional: true }.whole(value)
}

struct Filler<'a> {
    evaluate: Evaluate<'a>,
    keeps_optional: bool,
}

/// What becomes of a text.
enum Change {
    Keep,
    Remove,
    Replace(Json),
}

impl Filler<'_> {
    fn whole(&mut self, value: &mut Json) -> Outcome {
        if !self.json(value)? {
            *value = Json::Null;
        }
        Ok(())
    }

    /// Whether the value stays in its parent.
    fn json(&mut self, value: &mut Json) -> Result<bool> {
        if let Some(markup) = xml::markup(value).filter(|markup| markup.contains("#(")) {
            let mut top = Element::parse(markup)?;
            if !self.element(&mut top)? {
                top.children.clear();
            }
            *value = top.to_value();
            return Ok(true);
        }
        let (is_map, mut outcome) = (kind(value) == "map", Ok(()));
        let mut stays = |part: &mut Json| {
            outcome.is_err() || self.json(part).map_err(|failure| outcome = Err(failure)) != Ok(false)
        };
        match value {
            Json::Array(items) => items.retain_mut(stays),
            Json::Object(members) if is_map => members.retain(|_, member| stays(member)),
            Json::String(text) => match self.text(text)? {
                Change::Keep => {}
                Change::Remove => return Ok(false),
                Change::Replace(result) => *value = result,
            },
            _ => {}
        }
        outcome.map(|()| true)
    }

    /// Whether the element stays in its parent.
    fn element(&mut self, element: &mut Element) -> Result<bool> {
        for (name, text) in std::mem::take(&mut element.attributes) {
            match self.text(&text)? {
                Change::Keep => element.attributes.push((name, text)),
                Change::Remove => {}
                Change::Replace(value) => element.attributes.push((name, xml::content(&value))),
            }
        }
        for mut node in std::mem::take(&mut element.children) {
            let is_text = matches!(node, Node::Text(_));
            match &mut node {
                Node::Element(child) => {
                    if !self.element(child)? {
                        continue;
                    }
                }
                Node::Text(text) | Node::Cdata(text) => match self.text(text)? {
                    Change::Keep => {}
                    Change::Remove => return Ok(false),
                    Change::Replace(value) => match xml::element_of(&value)? {
                        Some(child) if is_text => node = Node::Element(child),
                        Some(child) => *text = child.to_string(),
                        None => *text = xml::content(&value),
                    },
                },
                Node::Other(_) => {}
            }
            element.children.push(node);
        }
        Ok(true)
    }

    fn text(&mut self, text: &str) -> Result<Change> {
        if !text.contains("#(") {
            return Ok(Change::Keep);
        }
        let trimmed = text.trim();
        let optional = trimmed.starts_with("##(");
        let code = trimmed.strip_prefix(if optional { "##" } else { "#" });
        let is_whole = |code: &&str| {
            code.starts_with('(')
                && code.ends_with(')')
                && crate::closing(code, '(', ')').is_none_or(|end| end + 1 == code.len() || !code[end..].contains("#("))
        };
        let Some(code) = code.filter(is_whole) else { return self.interpolate(text) };
        Ok(match self.attempt(code)? {
            Some(Json::Null) if optional => Change::Remove,
            Some(Json::Object(_) | Json::Array(_)) if optional && self.keeps_optional => Change::Keep,
            Some(Json::String(marker)) if optional && self.keeps_optional && marker.starts_with('#') => Change::Keep,
            Some(value) => Change::Replace(value),
            None => Change::Keep,
        })
    }

    fn interpolate(&mut self, text: &str) -> Result<Change> {
        if text.starts_with("#[") || text.starts_with("##[") {
            return Ok(Change::Keep);
        }
        let (mut result, mut rest) = (String::new(), text);
        while let Some(start) = rest.find("#(") {
            let Some(length) = crate::closing(&rest[start + 1..], '(', ')') else { break };
            let end = start + length + 2;
            match self.attempt(&rest[start + 1..end])? {
                Some(value) => result.extend([&rest[..start], &xml::content(&value)]),
                None => result.push_str(&rest[..end]),
            }
            rest = &rest[end..];
        }
        Ok(Change::Replace((result + rest).into()))
    }

    /// `code` has its parentheses.
    fn attempt(&mut self, code: &str) -> Result<Option<Json>> {
        if ["(^", "(!^", "(<", "(!<", "(!="].iter().any(|operator| code.starts_with(operator)) {
            return Ok(None);
        }
        match (self.evaluate)(code, &[]) {
            Ok(value) => Ok(Some(value)),
            Err(failure) if failure.kind() == FailureKind::Denied => Err(failure),
            Err(_) => Ok(None),
        }
    }
}
