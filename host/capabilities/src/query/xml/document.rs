//! Parses XML, and remembers the last few documents. A DOCTYPE is skipped, so nothing is fetched or expanded.

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use stepwell_base::{Failure, Value};
use stepwell_syntax::text::normalize_newlines;
use sxd_document::Package;
use sxd_document::dom::{ChildOfElement, Element};

use crate::query::describe;

/// The XPath library recurses once per level.
const MAX_DEPTH: usize = 256;
const REMEMBERED: usize = 2;
const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

thread_local! {
    static RECENT: RefCell<VecDeque<(Value, Rc<Document>)>> = const { RefCell::new(VecDeque::new()) };
}

pub(super) struct Document {
    pub(super) package: Package,
    /// The prefixes that names in the document use, each with its first meaning.
    pub(super) namespaces: Vec<(String, String)>,
    pub(super) has_default_namespace: bool,
}

pub(super) fn parsed(source: &Value) -> Result<Rc<Document>, Failure> {
    RECENT.with_borrow_mut(|recent| {
        if let Some((_, document)) = recent.iter().find(|(known, _)| known.is_same(source)) {
            return Ok(document.clone());
        }
        recent.truncate(REMEMBERED - 1);
        let document = Rc::new(parse(&source.as_text())?);
        recent.push_front((source.clone(), document.clone()));
        Ok(document)
    })
}

fn parse(original: &str) -> Result<Document, Failure> {
    // XML reads every line ending as a line feed, which the parser leaves to its caller.
    let text = normalize_newlines(original.trim_start_matches('\u{feff}').to_owned());
    let text = without_declarations(text)?;
    let package = sxd_document::parser::parse(&text).map_err(|error| {
        let (before, after) = text.split_at_checked(error.location()).unwrap_or((&text, ""));
        let line = before.matches('\n').count() + 1;
        let reason = match after.lines().next() {
            Some(rest) => format!("line {line} is malformed at \"{}\"", rest.chars().take(30).collect::<String>()),
            None => "it ends too early".to_owned(),
        };
        describe::malformed("XML", &reason, original)
    })?;

    let mut survey = Survey::default();
    let top = package.as_document().root().children().into_iter().find_map(|child| child.element());
    survey.visit(top.ok_or_else(|| describe::malformed("XML", "it has no element", original))?);
    survey.prefixes.insert("xml", XML_NAMESPACE);
    let namespaces = survey.prefixes.iter().map(|(&prefix, &uri)| (prefix.to_owned(), uri.to_owned())).collect();
    let has_default_namespace = survey.has_default_namespace;
    Ok(Document { package, namespaces, has_default_namespace })
}

/// Blanks the XML declaration and the DOCTYPE, keeping line numbers, and checks how deep elements nest.
fn without_declarations(mut text: String) -> Result<String, Failure> {
    let (mut at, mut depth, mut in_prolog) = (0, 0usize, true);
    while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
        let Some(length) = markup_length(&text[start..]) else { break };
        at = start + length;
        let markup = &text[start..at];
        let is_doctype = markup.get(..9).is_some_and(|opening| opening.eq_ignore_ascii_case("<!DOCTYPE"));
        if in_prolog
            && (is_doctype || markup.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with([' ', '\n', '\t'])))
        {
            let blank: String = markup.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
            text.replace_range(start..at, &blank);
        } else if markup.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !markup.starts_with("<!") && !markup.starts_with("<?") {
            in_prolog = false;
            depth += usize::from(!markup.ends_with("/>"));
            if depth > MAX_DEPTH {
                return Err(Failure::error(format!("the XML nests more than {MAX_DEPTH} levels deep")));
            }
        }
    }
    Ok(text)
}

/// The length of the tag, comment or declaration that starts the text.
fn markup_length(text: &str) -> Option<usize> {
    if let Some(length) = opaque_length(text) {
        return length;
    }
    let (bytes, mut at, mut in_subset) = (text.as_bytes(), 1, false);
    loop {
        match *bytes.get(at)? {
            quote @ (b'"' | b'\'') => at += 1 + text[at + 1..].find(char::from(quote))?,
            b'<' if in_subset => at += opaque_length(&text[at..]).unwrap_or(Some(1))? - 1,
            bracket @ (b'[' | b']') => in_subset = bracket == b'[',
            b'>' if !in_subset => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

/// For markup whose content may be anything: its length, if it ends.
fn opaque_length(text: &str) -> Option<Option<usize>> {
    let (opening, closing) = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
        .into_iter()
        .find(|(opening, _)| text.starts_with(opening))?;
    Some(text[opening.len()..].find(closing).map(|end| opening.len() + end + closing.len()))
}

#[derive(Default)]
struct Survey<'d> {
    prefixes: BTreeMap<&'d str, &'d str>,
    has_default_namespace: bool,
}

impl<'d> Survey<'d> {
    fn visit(&mut self, element: Element<'d>) {
        let attributes =
            element.attributes().into_iter().map(|attribute| (attribute.preferred_prefix(), attribute.name()));
        for (prefix, name) in attributes.chain([(element.preferred_prefix(), element.name())]) {
            match (prefix, name.namespace_uri()) {
                (Some(prefix), Some(uri)) => drop(self.prefixes.entry(prefix).or_insert(uri)),
                (None, Some(_)) => self.has_default_namespace = true,
                _ => {}
            }
        }
        let children = element.children();
        // The parser starts a new text node at each reference and CDATA section; XPath sees one.
        for run in children.chunk_by(|left, right| left.text().is_some() && right.text().is_some()) {
            match run {
                [ChildOfElement::Element(child)] => self.visit(*child),
                [ChildOfElement::Text(first), _, ..] => {
                    first.set_text(&run.iter().filter_map(|part| Some(part.text()?.text())).collect::<String>());
                }
                _ => {}
            }
        }
        let mut kept = children.clone();
        kept.dedup_by(|next, previous| next.text().is_some() && previous.text().is_some());
        if kept.len() < children.len() {
            element.replace_children(kept);
        }
    }
}
