//! Reads the files that a run names, each by its path or its URL.

use stepwell_language::download;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{XmlNode, XpathResult};

pub fn is_url(place: &str) -> bool {
    place.starts_with("http://") || place.starts_with("https://")
}

pub fn read(place: &str) -> Result<String> {
    if !is_url(place) {
        return files::read_text(place.strip_prefix("file://").unwrap_or(place));
    }
    // Every feature asks again.
    if let Some(text) = state::get(Scope::Run, place)? {
        return Ok(text);
    }
    let text = String::from_utf8(download(&http::Request::get(place))?);
    let text = text.map_err(|_| Failure::error(format!("{place} is not UTF-8 text")))?;
    let text = text.trim_start_matches('\u{feff}').to_owned();
    state::set(Scope::Run, place, &text)?;
    Ok(text)
}

/// The folder of a path or URL, with its last slash.
pub fn folder(place: &str) -> &str {
    &place[..place.rfind('/').map_or(0, |slash| slash + 1)]
}

pub fn nodes(xml: &str, path: &str) -> Result<Vec<XmlNode>> {
    Ok(match query::xpath(xml, path, &[])? {
        XpathResult::Nodes(nodes) => nodes,
        _ => Vec::new(),
    })
}

pub fn attribute(node: &XmlNode, name: &str) -> Result<Option<String>> {
    Ok(nodes(&node.markup, &format!("/*/@{name}"))?.pop().map(|attribute| attribute.text))
}
