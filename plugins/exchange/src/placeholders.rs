//! `{name}`, which stands for a variable in URLs, tables, headers and expected values.

use stepwell_sdk::prelude::*;

/// Replaces each placeholder with its variable's text. An unknown name is a failure.
pub fn fill(text: &str) -> Result<String> {
    replace(text, |name, _| value(name))
}

/// Like [`fill`], but leaves an unknown name as it is, since an expected text may well hold braces.
pub fn fill_known(text: &str) -> Result<String> {
    replace(text, |name, _| variables::get(name)?.map_or_else(|| Ok(format!("{{{name}}}")), Value::into_text))
}

/// Fills the values of name and value pairs.
pub fn fill_values(pairs: Vec<(String, String)>) -> Result<Vec<(String, String)>> {
    pairs.into_iter().map(|(name, value)| Ok((name, fill(&value)?))).collect()
}

/// Like [`fill`], but escapes each value so that it cannot change the URL's structure.
pub fn fill_url(url: &str) -> Result<String> {
    replace(url, |name, before| in_url(value(name)?, before))
}

/// Percent-encodes all but letters, digits and `-._~`.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
            escaped.push(byte.into());
        } else {
            escaped += &format!("%{byte:02X}");
        }
    }
    escaped
}

/// URLs treat `.` and `..` as moves between folders even when they are escaped.
pub fn path_segment(text: &str) -> Result<String> {
    if matches!(text, "." | "..") {
        return Err(Failure::error(format!("\"{text}\" cannot be sent as a segment of a path")));
    }
    Ok(escape(text))
}

pub fn is_absolute(url: &str) -> bool {
    let is_scheme = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    url.split_once("://").is_some_and(|(scheme, _)| is_scheme(scheme))
}

fn in_url(value: String, before: &str) -> Result<String> {
    let is_link = before.is_empty() && (is_absolute(&value) || value.starts_with('/'));
    let is_host = is_absolute(before)
        && before.ends_with("://")
        && before.matches('/').count() == 2
        && value.chars().all(|c| c.is_alphanumeric() || "-._:[]".contains(c));
    if is_link || is_host {
        Ok(value)
    } else if !before.contains('?') && (before.is_empty() || before.ends_with('/')) {
        path_segment(&value)
    } else {
        Ok(escape(&value))
    }
}

fn value(name: &str) -> Result<String> {
    if !variables::is_set(name)? && variables::get(name)?.is_none() {
        return Err(Failure::error(format!("the placeholder {{{name}}} has no value"))
            .help(format!("bind it first, for example with: I grab \"$.{name}\" as \"{name}\"")));
    }
    variables::text(name)
}

/// `value` gets a placeholder's name and the text so far.
fn replace(text: &str, value: impl Fn(&str, &str) -> Result<String>) -> Result<String> {
    let is_name =
        |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let mut pieces = text.split('{');
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (inserted, rest) = match piece.split_once('}') {
            Some((name, rest)) if is_name(name) => (value(name, &filled)?, rest),
            _ => ("{".to_owned(), piece),
        };
        filled.extend([&inserted, rest]);
    }
    Ok(filled)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn url(template: &str, value: &str) -> Result<String> {
        replace(template, |_, before| in_url(value.into(), before))
    }

    #[test]
    fn only_a_plain_name_in_braces_is_a_placeholder() {
        assert_eq!(url(r#"{"a": {x}} {} {a b} {"#, "1").unwrap(), r#"{"a": 1} {} {a b} {"#);
    }

    #[test]
    fn a_value_cannot_change_the_structure_of_a_url() {
        assert_eq!(url("/a/{x}?q={x}", "b/c?d &").unwrap(), "/a/b%2Fc%3Fd%20%26?q=b%2Fc%3Fd%20%26");
        assert_eq!(url("http://{x}/", "a@b/c").unwrap(), "http://a%40b%2Fc/");
        assert!(url("/a/{x}/b", "..").is_err());
    }

    #[test]
    fn a_link_or_a_host_goes_in_as_it_is() {
        assert_eq!(url("{x}&b=2", "http://a.test/?a=%20").unwrap(), "http://a.test/?a=%20&b=2");
        assert_eq!(url("http://{x}/", "a.test:81").unwrap(), "http://a.test:81/");
    }
}
