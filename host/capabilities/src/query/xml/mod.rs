//! XPath 1.0 over a document that is parsed once.

mod document;
mod expression;
mod functions;
mod markup;
mod places;
#[cfg(test)]
mod tests;

use document::Document;
use expression::Names;
pub use places::{XmlPlace, XpathPlaces, xpath_locate};
use stepwell_base::{Caller, Failure, Value};
use sxd_xpath::{Context, Factory};

use super::budget::Budget;
use super::describe;
use super::watch::watched;

const WORK: &str = "the XPath";

#[derive(Debug, PartialEq, Eq)]
pub struct XmlNode {
    pub text: String,
    pub markup: String,
}

#[derive(Debug, PartialEq)]
pub enum XpathResult {
    /// In document order.
    Nodes(Vec<XmlNode>),
    Text(String),
    Number(f64),
    Boolean(bool),
}

/// `namespaces` maps prefixes to URIs. Other prefixes mean what the document declares.
pub fn xpath(
    caller: &Caller,
    source: &Value,
    path: &str,
    namespaces: &[(String, String)],
) -> Result<XpathResult, Failure> {
    let (source, path, namespaces) = (source.clone(), path.to_owned(), namespaces.to_vec());
    watched(caller, WORK, move |_| select(&source, &path, &namespaces))
}

fn select(source: &Value, path: &str, namespaces: &[(String, String)]) -> Result<XpathResult, Failure> {
    let document = document::parsed(source)?;
    let value = evaluate(&document, path, namespaces, false)?;
    let mut budget = Budget::default();
    Ok(match value {
        sxd_xpath::Value::Boolean(boolean) => XpathResult::Boolean(boolean),
        // Adding zero turns -0 into 0, which is how XPath prints it.
        sxd_xpath::Value::Number(number) => XpathResult::Number(number + 0.0),
        sxd_xpath::Value::String(text) => XpathResult::Text(budget.spend(text)?),
        sxd_xpath::Value::Nodeset(nodes) => {
            let nodes = nodes.document_order().into_iter().map(|node| {
                Ok(XmlNode { text: budget.spend(node.string_value())?, markup: budget.spend(markup::of(node))? })
            });
            XpathResult::Nodes(nodes.collect::<Result<_, Failure>>()?)
        }
    })
}

fn evaluate<'d>(
    document: &'d Document,
    path: &str,
    namespaces: &[(String, String)],
    any_prefix: bool,
) -> Result<sxd_xpath::Value<'d>, Failure> {
    let invalid = |reason: &str| Failure::error(format!("\"{}\" is not an XPath: {reason}", describe::brief(&path)));
    let names = match (any_prefix, document.has_default_namespace) {
        (true, _) => Names::AnyPrefix,
        (false, true) => Names::DefaultNamespace,
        (false, false) => Names::Standard,
    };
    let expression = expression::prepare(path, names).map_err(|reason| invalid(&reason))?;
    let compiled = match Factory::new().build(&expression.text) {
        Ok(Some(compiled)) => compiled,
        Ok(None) => return Err(invalid("it is empty")),
        Err(error) => return Err(invalid(&error.to_string())),
    };

    let mut context = Context::new();
    functions::register(&mut context);
    for prefix in expression.prefixes {
        let known = || namespaces.iter().chain(&document.namespaces);
        let (_, uri) = known().find(|(name, _)| name == prefix).ok_or_else(|| {
            let known: Vec<&str> = known().map(|(name, _)| name.as_str()).take(20).collect();
            Failure::assertion(format!("the XML declares no namespace prefix \"{prefix}\""))
                .note(format!("known prefixes: {}", known.join(", ")))
        })?;
        context.set_namespace(prefix, uri);
    }
    let root = document.package.as_document().root();
    compiled.evaluate(&context, root).map_err(|error| invalid(&error.to_string()))
}
