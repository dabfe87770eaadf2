//! Says where the nodes of an XPath are, for a caller that has its own tree of the document.

use std::collections::HashMap;

use stepwell_base::{Caller, Failure, Json, Value};
use sxd_xpath::nodeset::Node;

use super::{WORK, document, evaluate, markup};
use crate::query::budget::Budget;
use crate::query::watch::watched;

#[derive(Debug, PartialEq, Eq)]
pub struct XmlPlace {
    /// How many elements start before this one, or before the one that holds this attribute or text.
    pub element: u32,
    pub attribute: Option<String>,
    /// The text of any node but an element.
    pub text: Option<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum XpathPlaces {
    Nodes(Vec<XmlPlace>),
    Other(Json),
}

pub fn xpath_locate(caller: &Caller, source: &Value, path: &str, any_prefix: bool) -> Result<XpathPlaces, Failure> {
    let (source, path) = (source.clone(), path.to_owned());
    watched(caller, WORK, move |_| locate(&source, &path, any_prefix))
}

fn locate(source: &Value, path: &str, any_prefix: bool) -> Result<XpathPlaces, Failure> {
    let document = document::parsed(source)?;
    let mut budget = Budget::default();
    let nodes = match evaluate(&document, path, &[], any_prefix)? {
        sxd_xpath::Value::Nodeset(nodes) => nodes.document_order(),
        sxd_xpath::Value::Boolean(boolean) => return Ok(XpathPlaces::Other(boolean.into())),
        sxd_xpath::Value::String(text) => return Ok(XpathPlaces::Other(budget.spend(text)?.into())),
        number => {
            let text = number.string();
            return Ok(XpathPlaces::Other(text.parse().map_or_else(|_| text.into(), Json::Number)));
        }
    };
    #[expect(clippy::mutable_key_type, reason = "a node is hashed by its address")]
    let mut ordinals = HashMap::new();
    let mut pending = vec![Node::from(document.package.as_document().root())];
    while let Some(node) = pending.pop() {
        if node.element().is_some() {
            ordinals.insert(node, ordinals.len() as u32);
        }
        pending.extend(node.children().into_iter().rev());
    }
    let places = nodes.into_iter().map(|node| {
        let is_whole = matches!(node, Node::Element(_) | Node::Root(_));
        let holder = if is_whole { Some(node) } else { node.parent() };
        Ok(XmlPlace {
            element: holder.and_then(|holder| ordinals.get(&holder).copied()).unwrap_or(0),
            attribute: node.attribute().map(|found| markup::written(found.preferred_prefix(), found.name())),
            text: (!is_whole).then(|| budget.spend(node.string_value())).transpose()?,
        })
    });
    places.collect::<Result<_, Failure>>().map(XpathPlaces::Nodes)
}
