//! Java's `.properties` format.

use crate::text::{is_indent, is_odd_space};
use crate::{Position, SyntaxError};

const BLANKS: [char; 3] = [' ', '\t', '\x0C'];

fn is_blank(c: char) -> bool {
    BLANKS.contains(&c) || is_odd_space(c)
}

/// The entries in written order, repeats included: the last of a key is the one that counts.
pub fn parse(text: &str) -> Result<Vec<(String, String)>, SyntaxError> {
    let text = crate::text::normalize_newlines(text.to_owned());
    let mut entries = Vec::new();
    let mut lines = (1..).zip(text.lines());
    while let Some((number, line)) = lines.next() {
        let mut part = line.trim_start_matches(is_indent);
        if part.is_empty() || part.starts_with(['#', '!']) {
            continue;
        }
        let position = Position::new(number, 1).after(&line[..line.len() - part.len()]);
        let mut entry = String::new();
        while (part.len() - part.trim_end_matches('\\').len()) % 2 == 1 {
            entry.push_str(&part[..part.len() - 1]);
            part = lines.next().map_or("", |(_, line)| line.trim_start_matches(is_indent));
        }
        entry.push_str(part);
        let (key, value) = split(&entry);
        entries.push(unescaped(key).zip(unescaped(value)).ok_or_else(|| {
            SyntaxError::new(position, "this entry has a `\\u` that is not followed by a character's four hex digits")
                .with_help("write a backslash as `\\\\`")
        })?);
    }
    Ok(entries)
}

/// The key ends at the first `=`, `:` or blank that is not escaped.
fn split(entry: &str) -> (&str, &str) {
    let mut escaped = false;
    let end = entry.find(|c| {
        let ends = !escaped && (c == '=' || c == ':' || is_blank(c));
        escaped = !escaped && c == '\\';
        ends
    });
    let (key, rest) = entry.split_at(end.unwrap_or(entry.len()));
    let rest = rest.trim_start_matches(is_blank);
    let value = rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(BLANKS);
    // A non-breaking space that is the whole value is meant, as the sign between thousands.
    (key, Some(value.trim_start_matches(is_blank)).filter(|value| !value.is_empty()).unwrap_or(value))
}

/// Works in UTF-16, since two `\u` escapes may make one character.
fn unescaped(text: &str) -> Option<String> {
    let mut units = Vec::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(mut c) = chars.next() {
        if c == '\\' {
            c = match chars.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'f' => '\x0C',
                'u' => {
                    let code = (0..4).try_fold(0, |code, _| Some(code * 16 + chars.next()?.to_digit(16)?))?;
                    units.push(u16::try_from(code).ok()?);
                    continue;
                }
                other => other,
            };
        }
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16(&units).ok()
}
