//! Writes a node as XML that stands by itself: it declares the namespaces that it uses.

use sxd_document::QName;
use sxd_document::dom::Element;
use sxd_xpath::nodeset::Node;

/// The prefixes declared so far, innermost last. The default namespace has the empty prefix.
type Scope<'d> = Vec<(&'d str, &'d str)>;

pub(super) fn of(node: Node<'_>) -> String {
    let mut markup = String::new();
    write_node(node, &mut vec![("", "")], &mut markup);
    markup
}

fn write_node<'d>(node: Node<'d>, scope: &mut Scope<'d>, markup: &mut String) {
    match node {
        Node::Root(_) => node.children().into_iter().for_each(|child| write_node(child, scope, markup)),
        Node::Element(element) => write_element(element, scope, markup),
        Node::Attribute(found) => {
            markup.push_str(&attribute(&written(found.preferred_prefix(), found.name()), found.value()))
        }
        Node::Namespace(namespace) => markup.push_str(&declaration(namespace.prefix(), namespace.uri())),
        Node::Text(text) => markup.push_str(&escaped(text.text())),
        Node::Comment(comment) => markup.extend(["<!--", comment.text(), "-->"]),
        Node::ProcessingInstruction(instruction) => {
            markup.extend(["<?", instruction.target(), " ", instruction.value().unwrap_or_default(), "?>"]);
        }
    }
}

fn write_element<'d>(element: Element<'d>, scope: &mut Scope<'d>, markup: &mut String) {
    let (name, attributes, outer) =
        (written(element.preferred_prefix(), element.name()), element.attributes(), scope.len());
    markup.extend(["<", &name]);
    let own = (element.preferred_prefix().unwrap_or_default(), element.name().namespace_uri().unwrap_or_default());
    let used =
        attributes.iter().filter_map(|attribute| attribute.preferred_prefix().zip(attribute.name().namespace_uri()));
    for (prefix, uri) in std::iter::once(own).chain(used) {
        if prefix != "xml" && scope.iter().rfind(|(known, _)| *known == prefix) != Some(&(prefix, uri)) {
            scope.push((prefix, uri));
            markup.extend([" ", &declaration(prefix, uri)]);
        }
    }
    for attribute in attributes {
        markup.push(' ');
        write_node(attribute.into(), scope, markup);
    }
    let children = element.children();
    if children.is_empty() {
        markup.push_str("/>");
    } else {
        markup.push('>');
        children.into_iter().for_each(|child| write_node(child.into(), scope, markup));
        markup.extend(["</", &name, ">"]);
    }
    scope.truncate(outer);
}

pub(super) fn written(prefix: Option<&str>, name: QName<'_>) -> String {
    prefix.map_or_else(|| name.local_part().to_owned(), |prefix| format!("{prefix}:{}", name.local_part()))
}

fn declaration(prefix: &str, uri: &str) -> String {
    attribute(&if prefix.is_empty() { "xmlns".to_owned() } else { format!("xmlns:{prefix}") }, uri)
}

fn attribute(name: &str, value: &str) -> String {
    format!("{name}=\"{}\"", escaped(value).replace('"', "&quot;"))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\r', "&#13;")
}
