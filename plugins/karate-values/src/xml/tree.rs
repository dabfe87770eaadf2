//! The tree of an XML document, and reading one. A DOCTYPE is skipped, so nothing is fetched or expanded.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use stepwell_sdk::{Failure, Result};

use crate::{Json, MAX_DEPTH};

#[derive(Clone, Default)]
pub(crate) struct Element {
    /// As written, with its prefix.
    pub(crate) name: String,
    pub(crate) attributes: Vec<(String, String)>,
    pub(crate) children: Vec<Node>,
}

#[derive(Clone)]
pub(crate) enum Node {
    Element(Element),
    Text(String),
    Cdata(String),
    /// The markup of a comment or processing instruction.
    Other(String),
}

impl Element {
    pub(crate) fn named(name: &str) -> Result<Self> {
        Ok(Self { name: checked(name)?, ..Self::default() })
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        read(&mut reader).map_err(|failure| {
            let before = text.as_bytes().iter().take(reader.buffer_position() as usize);
            let line = before.filter(|&&byte| byte == b'\n').count() + 1;
            Failure::error(format!("the XML is malformed in its line {line}: {failure}"))
        })
    }

    pub(crate) fn to_value(&self) -> Json {
        Json::from_iter([("$xml", self.to_string())])
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter_map(|node| if let Node::Element(child) = node { Some(child) } else { None })
    }

    pub(crate) fn is_leaf(&self) -> bool {
        self.elements().next().is_none()
    }

    /// The text directly inside.
    pub(crate) fn text(&self) -> String {
        let parts = self.children.iter().filter_map(|node| match node {
            Node::Text(text) | Node::Cdata(text) => Some(text.as_str()),
            _ => None,
        });
        parts.collect()
    }

    /// Adds this element and all inside it, in document order.
    pub(crate) fn list<'a>(&'a self, all: &mut Vec<&'a Self>) {
        all.push(self);
        self.elements().for_each(|child| child.list(all));
    }

    pub(crate) fn set_attribute(&mut self, name: &str, value: String) -> Result<()> {
        self.attributes.retain(|(other, _)| other != name);
        self.attributes.push((checked(name)?, value));
        Ok(())
    }

    fn push_text(&mut self, more: &str) {
        match self.children.last_mut() {
            Some(Node::Text(text)) => text.push_str(more),
            _ => self.children.push(Node::Text(more.to_owned())),
        }
    }
}

pub(crate) fn local(name: &str) -> &str {
    name.rsplit_once(':').map_or(name, |(_, local)| local)
}

pub(crate) fn declares_namespace(attribute: &str) -> bool {
    attribute == "xmlns" || attribute.starts_with("xmlns:")
}

fn checked(name: &str) -> Result<String> {
    let starts_well = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
    if starts_well && name.chars().all(|c| c.is_alphanumeric() || "_-.:".contains(c) || !c.is_ascii()) {
        return Ok(name.to_owned());
    }
    Err(Failure::error(format!("\"{name}\" cannot be a name in XML")))
}

fn read(reader: &mut Reader<&[u8]>) -> Result<Element> {
    // The document, and the elements that are open in it.
    let (mut here, mut outer) = (Element::default(), Vec::new());
    loop {
        match reader.read_event()? {
            Event::Start(_) if outer.len() == MAX_DEPTH => {
                return Err(Failure::error(format!("it nests more than {MAX_DEPTH} levels deep")));
            }
            Event::Start(start) | Event::Empty(start) => outer.push(std::mem::replace(&mut here, opened(&start)?)),
            Event::End(_) => {
                let closed = std::mem::replace(&mut here, outer.pop().unwrap_or_default());
                here.children.push(Node::Element(closed));
            }
            Event::Text(text) => here.push_text(&text.xml10_content()),
            Event::GeneralRef(name) => here.push_text(&escape::unescape(&format!("&{};", &*name))?),
            Event::CData(text) => here.children.push(Node::Cdata(text.xml10_content().into())),
            Event::Comment(text) => here.children.push(Node::Other(format!("<!--{}-->", &*text))),
            Event::PI(text) => here.children.push(Node::Other(format!("<?{}?>", &*text))),
            Event::Decl(_) | Event::DocType(_) => {}
            Event::Eof if !outer.is_empty() => return Err(Failure::error(format!("<{}> is not closed", here.name))),
            Event::Eof => break,
        }
    }
    if !here.text().trim().is_empty() || here.elements().count() > 1 {
        return Err(Failure::error("everything must be inside one top element"));
    }
    let top = here.children.into_iter().find_map(|node| if let Node::Element(top) = node { Some(top) } else { None });
    top.ok_or_else(|| Failure::error("it has no element"))
}

fn opened(start: &BytesStart<'_>) -> Result<Element> {
    let mut element = Element::named(start.name().0)?;
    for attribute in start.attributes() {
        let attribute = attribute?;
        element.set_attribute(attribute.key.0, attribute.normalized_value(XmlVersion::Implicit1_0)?.into())?;
    }
    Ok(element)
}
