//! Takes a part out of a text, by regular expression, JSON path or XPath.

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::XpathResult;

/// The first group of the first match, or the whole match if there is no group.
pub fn by_regex(text: impl Into<Source>, pattern: &str) -> Result<String> {
    let groups = query::regex_find(text, pattern, 1)?.pop();
    let groups = groups.ok_or_else(|| Failure::error(format!("the regular expression \"{pattern}\" finds nothing")))?;
    Ok(groups.into_iter().take(2).next_back().flatten().unwrap_or_default())
}

/// The one match of a definite path, or else the array of matches. Nothing and `null` give the empty text.
pub fn by_json_path(document: impl Into<Source>, path: &str) -> Result<String> {
    let Some(found) = query::classic_json_path(document, path)? else {
        log::info(&format!("\"{path}\" finds nothing"));
        return Ok(String::new());
    };
    json_as_text(found)
}

/// Whether a JSON path has a match.
pub(crate) fn json_path_finds(document: &str, path: &str) -> Result<bool> {
    let found = query::classic_json_path(document, path)?;
    // An empty array is either the list of no matches, or the one match.
    Ok(if found.as_deref() == Some("[]") {
        !query::json_shape(document, path)?.matches.is_empty()
    } else {
        found.is_some()
    })
}

/// A string without its quotes, `null` as the empty text, and anything else as JSON.
pub fn json_as_text(json: String) -> Result<String> {
    if json == "null" { Ok(String::new()) } else { Value::Json(json).into_text() }
}

/// `part` is `text` for the first node's text, `node` for its markup, or `nodeset` for the markup of all.
pub fn by_xpath(document: impl Into<Source>, path: &str, part: &str) -> Result<String> {
    Ok(match xpath(document, path)? {
        XpathResult::Nodes(nodes) if nodes.is_empty() && part == "node" => {
            return Err(Failure::error(format!("the XPath \"{path}\" finds no node")));
        }
        XpathResult::Nodes(nodes) if nodes.is_empty() => {
            log::info(&format!("\"{path}\" finds nothing"));
            String::new()
        }
        XpathResult::Nodes(mut nodes) => match part {
            "text" => nodes.swap_remove(0).text,
            "node" => nodes.swap_remove(0).markup,
            _ => nodes.into_iter().map(|node| node.markup).collect::<Vec<_>>().join("\n"),
        },
        XpathResult::Text(text) => text,
        XpathResult::Number(number) => number.to_string(),
        XpathResult::Boolean(boolean) => boolean.to_string(),
    })
}

/// Whether the result is true by XPath's own rules.
pub(crate) fn xpath_finds(document: &str, path: &str) -> Result<bool> {
    Ok(match xpath(document, path)? {
        XpathResult::Nodes(nodes) => !nodes.is_empty(),
        XpathResult::Text(text) => !text.is_empty(),
        XpathResult::Number(number) => number.abs() > 0.0,
        XpathResult::Boolean(boolean) => boolean,
    })
}

/// Namespaces may follow the path as ` where p=uri,q=uri`.
fn xpath(document: impl Into<Source>, path: &str) -> Result<XpathResult> {
    let declared = path.rsplit_once(" where ").and_then(|(path, list)| {
        let namespace = |entry: &str| {
            let (prefix, uri) = entry.split_once('=').filter(|_| !entry.contains(['\'', '"', ']']))?;
            Some((prefix.trim().to_owned(), uri.trim().to_owned()))
        };
        Some((path, list.split(',').map(namespace).collect::<Option<Vec<_>>>()?))
    });
    let (path, namespaces) = declared.unwrap_or((path, Vec::new()));
    query::xpath(document, path, &namespaces)
}
