//! XML as a map: repeated elements make a list, and one with attributes is `{"_": content, "@": attributes}`.

use serde_json::Map;
use stepwell_sdk::{Failure, Result};

use super::tree::{Element, Node, declares_namespace, local};
use crate::{Json, kind};

pub fn to_map(markup: &str) -> Result<Json> {
    Ok(members(std::iter::once(&Element::parse(markup)?), false))
}

/// Without the prefixes of elements, and without their declarations.
pub(crate) fn to_bare_map(markup: &str) -> Result<Json> {
    Ok(members(std::iter::once(&Element::parse(markup)?), true))
}

/// The map's first member becomes the top element.
pub fn from_map(map: &Json) -> Result<Json> {
    Ok(top_element(map)?.to_value())
}

fn members<'a>(elements: impl Iterator<Item = &'a Element>, bare: bool) -> Json {
    let mut members = Map::new();
    for element in elements {
        let (name, value) = (if bare { local(&element.name) } else { &element.name }, value(element, bare));
        match members.get_mut(name) {
            Some(Json::Array(earlier)) => earlier.push(value),
            Some(first) => *first = vec![first.take(), value].into(),
            None => drop(members.insert(name.to_owned(), value)),
        }
    }
    members.into()
}

fn value(element: &Element, bare: bool) -> Json {
    let content = match element.is_leaf() {
        true => Some(element.text()).filter(|text| !text.trim().is_empty()).into(),
        false => members(element.elements(), bare),
    };
    let mut attributes =
        Vec::from_iter(element.attributes.iter().filter(|(name, _)| !(bare && declares_namespace(name))));
    if attributes.is_empty() {
        return content;
    }
    attributes.sort_unstable();
    Json::from_iter([("_", content), ("@", attributes.into_iter().cloned().collect())])
}

pub(super) fn top_element(map: &Json) -> Result<Element> {
    if let Some(markup) = super::markup(map) {
        return Element::parse(markup);
    }
    let first = map.as_object().and_then(|members| members.iter().next());
    let top = first.map(|(name, value)| elements(name, value)).transpose()?.and_then(|all| all.into_iter().next());
    top.ok_or_else(|| {
        Failure::error(format!("this {} cannot become XML", kind(map))).help("use an object with one member")
    })
}

fn elements(name: &str, value: &Json) -> Result<Vec<Element>> {
    let mut element = Element::named(name)?;
    match (kind(value), value) {
        (_, Json::Array(items)) => {
            return Ok(items.iter().map(|item| elements(name, item)).collect::<Result<Vec<_>>>()?.concat());
        }
        ("map", Json::Object(members)) if members.contains_key("_") || members.contains_key("@") => {
            let mut all = elements(name, &value["_"])?;
            if let (Some(first), Some(attributes)) = (all.first_mut(), value["@"].as_object()) {
                attributes.iter().try_for_each(|(name, text)| first.set_attribute(name, super::content(text)))?;
            }
            return Ok(all);
        }
        ("map", Json::Object(members)) => {
            for (name, member) in members {
                element.children.extend(elements(name, member)?.into_iter().map(Node::Element));
            }
        }
        ("xml", _) => element.children.push(Node::Element(top_element(value)?)),
        _ => element.children.push(Node::Text(super::content(value))),
    }
    Ok(vec![element])
}
