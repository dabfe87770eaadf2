//! Changes to the headers of a request, and to other lists of names and values.

use crate::Pairs;

pub const CONTENT_TYPE: &str = "Content-Type";
pub const AUTHORIZATION: &str = "Authorization";

pub fn header<'a>(headers: &'a Pairs, name: &str) -> Option<&'a str> {
    headers.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
}

pub fn remove_header(headers: &mut Pairs, name: &str) {
    headers.retain(|(key, _)| !key.eq_ignore_ascii_case(name));
}

pub fn set_header(headers: &mut Pairs, name: &str, value: impl Into<String>) {
    set_headers(headers, vec![(name.into(), value.into())]);
}

/// The new headers replace earlier ones of their names, and may repeat a name among themselves.
pub fn set_headers(headers: &mut Pairs, new: Pairs) {
    headers.retain(|(name, _)| header(&new, name).is_none());
    headers.extend(new);
}

/// Like [`set_headers`], for names whose letter case matters.
pub fn set_pairs(pairs: &mut Pairs, new: Pairs) {
    pairs.retain(|(name, _)| new.iter().all(|(key, _)| key != name));
    pairs.extend(new);
}
