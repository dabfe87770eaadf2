//! Writes a tree as markup.

use std::fmt::{self, Display};

use quick_xml::escape::partial_escape;

use super::tree::{Element, Node, declares_namespace};

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.children.iter().all(|node| matches!(node, Node::Text(text) if text.is_empty())) {
            return write!(f, "<{}/>", self.tag());
        }
        write!(f, "<{}>", self.tag())?;
        self.children.iter().try_for_each(|node| node.fmt(f))?;
        write!(f, "</{}>", self.name)
    }
}

impl Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Element(element) => element.fmt(f),
            Self::Text(text) => f.write_str(&partial_escape(text).replace('\r', "&#13;")),
            Self::Cdata(text) => write!(f, "<![CDATA[{}]]>", text.replace("]]>", "]]]]><![CDATA[>")),
            Self::Other(markup) => f.write_str(markup),
        }
    }
}

impl Element {
    pub(super) fn pretty(&self) -> String {
        let mut text = String::new();
        self.indent(0, &mut text);
        text
    }

    fn indent(&self, depth: usize, text: &mut String) {
        let margin = "  ".repeat(depth);
        if self.is_leaf() {
            return text.push_str(&format!("{margin}{self}\n"));
        }
        text.push_str(&format!("{margin}<{}>\n", self.tag()));
        for node in &self.children {
            match node {
                Node::Element(child) => child.indent(depth + 1, text),
                Node::Text(blank) if blank.trim().is_empty() => {}
                _ => text.push_str(&format!("{margin}  {}\n", node.to_string().trim())),
            }
        }
        text.push_str(&format!("{margin}</{}>\n", self.name));
    }

    /// The name and the attributes, in the order in which Java writes them.
    fn tag(&self) -> String {
        let mut attributes = Vec::from_iter(&self.attributes);
        attributes.sort_unstable_by_key(|(name, _)| (!declares_namespace(name), name));
        attributes.into_iter().fold(self.name.clone(), |tag, (name, value)| {
            let escapes = [("\"", "&quot;"), ("\n", "&#10;"), ("\r", "&#13;"), ("\t", "&#9;")];
            let value =
                escapes.iter().fold(partial_escape(value).into_owned(), |text, (from, to)| text.replace(from, to));
            format!("{tag} {name}=\"{value}\"")
        })
    }
}
