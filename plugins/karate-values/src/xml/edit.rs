//! Reading, setting and removing by XPath. The host evaluates the path, and says where its nodes are.

use stepwell_sdk::query::{self, XmlPlace, XpathPlaces};
use stepwell_sdk::{Failure, Result};

use super::tree::{Element, Node, local};
use crate::Json;

/// One node gives its text, or XML if it holds elements; several give a list of those.
/// `count(…)` gives a number, and any other function text.
pub fn select(markup: &str, xpath: &str, namespace_aware: bool) -> Result<Option<Json>> {
    let top = Element::parse(markup)?;
    if xpath.trim() == "/" {
        return Ok(Some(top.to_value()));
    }
    let places = match locate(&top, xpath, !namespace_aware)? {
        XpathPlaces::Nodes(places) => places,
        XpathPlaces::Other(json) => {
            let value: Json = serde_json::from_str(&json)?;
            return Ok(Some(if xpath.starts_with("count") { value } else { crate::text(&value).into() }));
        }
    };
    let mut all = Vec::new();
    top.list(&mut all);
    let values = places.into_iter().map(|place| match (place.text, all.get(place.element as usize)) {
        (None, Some(element)) if element.is_leaf() => element.text().into(),
        (None, Some(element)) => element.to_value(),
        (text, _) => text.into(),
    });
    let mut values: Vec<Json> = values.collect();
    Ok(if values.len() > 1 { Some(values.into()) } else { values.pop() })
}

/// Sets the first node that the path finds, and creates it if there is none. XML or a map is added inside the element.
/// `markup` may be empty.
pub fn set(markup: &str, xpath: &str, value: &Json) -> Result<Json> {
    let steps = steps(xpath.trim());
    let mut top = match steps.first() {
        Some(first) if markup.trim().is_empty() => Element::named(name_in(first))?,
        _ => Element::parse(markup)?,
    };
    let (place, missing) = nearest(&top, xpath, &steps)?;
    let mut attribute = place.attribute;
    let mut element = nth(&mut top, place.element)?;
    for step in missing {
        if let Some(name) = step.strip_prefix('@') {
            attribute = Some(name.to_owned());
        } else if *step != "text()" {
            element.children.push(Node::Element(Element::named(name_in(step))?));
            let Some(Node::Element(created)) = element.children.last_mut() else { unreachable!("it was just added") };
            element = created;
        }
    }
    match (attribute, super::element_of(value)?) {
        (Some(name), _) => element.set_attribute(&name, super::content(value))?,
        (None, Some(child)) => match element.children.first_mut() {
            Some(first @ Node::Text(_)) => *first = Node::Element(child),
            _ => element.children.push(Node::Element(child)),
        },
        (None, None) => element.children = vec![Node::Text(super::content(value))],
    }
    Ok(top.to_value())
}

/// Removes the first node that the path finds, if there is any.
pub fn remove(markup: &str, xpath: &str) -> Result<Json> {
    let mut top = Element::parse(markup)?;
    match first(&top, xpath)? {
        None => {}
        Some(XmlPlace { element, attribute: Some(name), .. }) => {
            nth(&mut top, element)?.attributes.retain(|(other, _)| *other != name);
        }
        Some(XmlPlace { element, text: Some(_), .. }) => {
            nth(&mut top, element)?.children.retain(|node| !matches!(node, Node::Text(_) | Node::Cdata(_)));
        }
        Some(XmlPlace { element: 0, .. }) => return Err(Failure::error("cannot remove the top element")),
        Some(XmlPlace { element, .. }) => {
            nth(&mut top, element)?.name.clear();
            drop_unnamed(&mut top);
        }
    }
    Ok(top.to_value())
}

fn drop_unnamed(element: &mut Element) {
    element.children.retain_mut(|node| {
        let Node::Element(child) = node else { return true };
        drop_unnamed(child);
        !child.name.is_empty()
    });
}

/// The first node of the longest start of a path that finds one, and the steps that remain.
fn nearest<'s, 'p>(top: &Element, xpath: &str, steps: &'s [&'p str]) -> Result<(XmlPlace, &'s [&'p str])> {
    if let Some(place) = first(top, xpath)? {
        return Ok((place, &[]));
    }
    for known in (1..=steps.len()).rev().filter(|&known| !steps[known - 1].is_empty()) {
        // A step that says which prefix to create also finds the element under another.
        let bare = steps[..known].iter().map(|step| step.replacen(name_in(step), local(name_in(step)), 1));
        if let Some(place) = first(top, &bare.flat_map(|step| ["/".to_owned(), step]).collect::<String>())? {
            return Ok((place, &steps[known..]));
        }
    }
    Err(Failure::error(format!("cannot set {xpath}: nothing in <{}> is on that path", top.name))
        .help(format!("start the path with /{}", top.name)))
}

/// What is between the slashes of a path, apart from those in predicates.
fn steps(xpath: &str) -> Vec<&str> {
    let mut depth = 0;
    let steps = xpath.split(move |character| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        character == '/' && depth == 0
    });
    steps.skip(usize::from(xpath.starts_with('/'))).collect()
}

fn name_in(step: &str) -> &str {
    step.trim_start_matches('@').split('[').next().unwrap_or_default()
}

fn first(top: &Element, xpath: &str) -> Result<Option<XmlPlace>> {
    match locate(top, xpath, true)? {
        XpathPlaces::Nodes(places) => Ok(places.into_iter().next()),
        XpathPlaces::Other(_) => {
            Err(Failure::error(format!("{xpath} computes a value, so it names no place in the XML")))
        }
    }
}

/// The host needs every prefix declared, so each one that the top element leaves open gets a stand-in there.
fn locate(top: &Element, xpath: &str, any_prefix: bool) -> Result<XpathPlaces> {
    let mut all = Vec::new();
    top.list(&mut all);
    let names = all.iter().flat_map(|element| element.attributes.iter().map(|(name, _)| name).chain([&element.name]));
    let (mut markup, mut known) = (top.to_string(), vec!["xml", "xmlns"]);
    known.extend(top.attributes.iter().filter_map(|(name, _)| name.strip_prefix("xmlns:")));
    for (prefix, _) in names.filter_map(|name| name.split_once(':')) {
        if !known.contains(&prefix) {
            known.push(prefix);
            markup.insert_str(top.name.len() + 1, &format!(" xmlns:{prefix}=\"urn:undeclared:{prefix}\""));
        }
    }
    query::xpath_locate(markup, xpath, any_prefix)
}

/// The element before which `count` others start.
fn nth(top: &mut Element, mut count: u32) -> Result<&mut Element> {
    fn search<'a>(element: &'a mut Element, count: &mut u32) -> Option<&'a mut Element> {
        let Some(fewer) = count.checked_sub(1) else { return Some(element) };
        *count = fewer;
        element
            .children
            .iter_mut()
            .find_map(|node| if let Node::Element(child) = node { search(child, count) } else { None })
    }
    search(top, &mut count).ok_or_else(|| Failure::error("the XPath found a node that the XML does not have"))
}
