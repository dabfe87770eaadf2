//! Finds `${name}` and `$<parameter>` in text and replaces them. A replacement is never scanned again, so a value
//! from outside cannot name a variable.

use std::ops::Range;

use stepwell_base::Failure;

use crate::matching::ends_inside_quotes;

const MAX_NESTING: usize = 32;
const MAX_BYTES: usize = 256 << 20;

/// Characters of a value that would end the quotation it lands in, each with the
/// non-character that stands in for it while the step is matched.
const SHIELDS: [(char, char); 3] = [('"', '\u{fdd0}'), ('\'', '\u{fdd1}'), ('\\', '\u{fdd2}')];

pub(crate) struct Placeholder<'a> {
    pub name: &'a str,
    /// What follows ` ?: `, for a name that is not bound.
    pub fallback: Option<&'a str>,
    /// Between backticks it may belong to a JavaScript template literal.
    pub in_backticks: bool,
    /// For `$<name>`, all of that text. Its name is `<name>`.
    pub parameter: Option<&'a str>,
}

/// Gives a placeholder's value, or `None` to leave it as written.
pub(crate) type Lookup<'a> = dyn FnMut(&Placeholder<'_>) -> Result<Option<String>, Failure> + 'a;

#[derive(Default)]
pub(crate) struct Substituted {
    pub text: String,
    /// Each replacement: where it stood, and where it stands.
    spans: Vec<(Range<usize>, Range<usize>)>,
    /// Where placeholders were left as written.
    pub left: Vec<Range<usize>>,
}

impl Substituted {
    pub fn unchanged(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    /// Where a part of the new text came from, unless it cuts through a replacement.
    pub fn original(&self, part: &Range<usize>) -> Option<Range<usize>> {
        let back = |at: usize| match self.spans.iter().rfind(|(_, new)| new.start < at || new.end == at) {
            Some((old, new)) => at.checked_sub(new.end).map(|beyond| old.end + beyond),
            None => Some(at),
        };
        let start = self.spans.iter().find(|(_, new)| new.start == part.start).map(|(old, _)| old.start);
        Some(start.or_else(|| back(part.start))?..back(part.end)?)
    }
}

pub(crate) fn substitute(text: &str, lookup: &mut Lookup<'_>) -> Result<Substituted, Failure> {
    replace(text, lookup, false, 0)
}

/// For a step that is yet to be matched. Pass what is taken from it through [`unshield`].
pub(crate) fn substitute_step(text: &str, lookup: &mut Lookup<'_>) -> Result<Substituted, Failure> {
    replace(text, lookup, true, 0)
}

/// A value that is to stand between quotes in a step.
pub(crate) fn shield(value: &str) -> String {
    value.chars().map(shielded).collect()
}

pub(crate) fn unshield(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    text.chars().map(|c| SHIELDS.iter().find(|(_, shield)| *shield == c).map_or(c, |(plain, _)| *plain)).collect()
}

fn replace(text: &str, lookup: &mut Lookup<'_>, shields: bool, depth: usize) -> Result<Substituted, Failure> {
    if depth > MAX_NESTING {
        return Err(Failure::error(format!("placeholders are nested more than {MAX_NESTING} deep")));
    }
    let (mut out, mut done, mut in_backticks) = (Substituted::default(), 0, false);
    while let Some(place) = next_placeholder(text, done) {
        let between = &text[done..place.start];
        in_backticks ^= between.matches('`').count() % 2 == 1;
        out.text.push_str(between);
        let start = out.text.len();
        let whole = &text[place.clone()];
        let value = if whole.starts_with("$<") {
            lookup(&Placeholder { name: &whole[1..], fallback: None, in_backticks, parameter: Some(whole) })?
        } else {
            let inner = replace(&whole[2..whole.len() - 1], lookup, false, depth + 1)?;
            if inner.left.is_empty() { evaluate(&inner.text, in_backticks, lookup)? } else { None }
        };
        match &value {
            Some(value) if shields && is_quoted(&text[..place.start]) => out.text.push_str(&shield(value)),
            Some(value) => out.text.push_str(value),
            None => out.text.push_str(whole),
        }
        if out.text.len() > MAX_BYTES {
            return Err(Failure::error(format!("replacing placeholders gives more than {} MiB", MAX_BYTES >> 20)));
        }
        done = place.end;
        match value {
            Some(_) => out.spans.push((place, start..out.text.len())),
            None => out.left.push(start..out.text.len()),
        }
    }
    out.text.push_str(&text[done..]);
    Ok(out)
}

fn evaluate(inner: &str, in_backticks: bool, lookup: &mut Lookup<'_>) -> Result<Option<String>, Failure> {
    // `${$}{name}` is how a step says `${name}` literally.
    if inner == "$" {
        return Ok(Some("$".to_owned()));
    }
    let (name, fallback) = match inner.split_once(" ?: ") {
        Some((name, fallback)) => (name.trim(), Some(literal(fallback.trim()))),
        None => (inner, None),
    };
    lookup(&Placeholder { name, fallback, in_backticks, parameter: None })
}

fn literal(text: &str) -> &str {
    let unquoted = ['"', '\'', '`'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
    unquoted.unwrap_or(if matches!(text, "blank" | "empty") { "" } else { text })
}

/// From `${` to its matching brace. One that is never closed is plain text, with all after it.
fn next_placeholder(text: &str, from: usize) -> Option<Range<usize>> {
    let mut dollars = text[from..].match_indices('$').map(|(at, _)| from + at);
    let start = dollars.find(|at| text[at + 1..].starts_with('{') || parameter_length(&text[*at..]).is_some())?;
    if let Some(length) = parameter_length(&text[start..]) {
        return Some(start..start + length);
    }
    let mut open = 0_usize;
    let length = text[start + 1..].bytes().position(|byte| {
        open = open + usize::from(byte == b'{') - usize::from(byte == b'}');
        open == 0
    })?;
    Some(start..start + length + 2)
}

/// In `US$</b>` or `$<5 and >2` there is no parameter.
fn parameter_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("$<")?;
    let name = &rest[..rest.find(['<', '>', '\n', '"'])?];
    let is_name = name.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '$') && name.trim() == name;
    (is_name && rest[name.len()..].starts_with('>')).then_some(name.len() + 3)
}

fn is_quoted(before: &str) -> bool {
    ends_inside_quotes(before) || before.matches('\'').count() % 2 == 1
}

fn shielded(c: char) -> char {
    SHIELDS.iter().find(|(plain, _)| *plain == c).map_or(c, |(_, shield)| *shield)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lookup(placeholder: &Placeholder<'_>) -> Result<Option<String>, Failure> {
        let known = [("a", "1"), ("b.1", "nested"), ("quote", "x\"y"), ("again", "${a}"), ("none", "")];
        let value = known.iter().find(|(name, _)| *name == placeholder.name).map(|(_, value)| *value);
        Ok(value.or(placeholder.fallback).map(str::to_owned))
    }

    fn replaced(text: &str) -> String {
        substitute(text, &mut lookup).unwrap().text
    }

    #[test]
    fn placeholders_nest_and_fall_back() {
        assert_eq!(replaced("${b.${a}} ${c ?: 'd'} ${a ?: 2} [${c ?: blank}]"), "nested d 1 []");
    }

    #[test]
    fn a_value_is_not_scanned_again() {
        assert_eq!(replaced("${again} ${$}{a}"), "${a} ${a}");
    }

    #[test]
    fn unknown_and_unclosed_placeholders_stay() {
        assert_eq!(replaced("${c} ${b.${c}} ${a"), "${c} ${b.${c}} ${a");
    }

    #[test]
    fn a_quote_in_a_value_does_not_end_the_quotation() {
        let step = substitute_step(r#"x is "${quote}""#, &mut lookup).unwrap().text;
        assert_eq!(step.matches('"').count(), 2);
        assert_eq!(unshield(step), r#"x is "x"y""#);
    }

    #[test]
    fn a_part_maps_back_unless_it_cuts_a_value() {
        let text = "${none}say ${b.1} if ${a}";
        let out = substitute(text, &mut lookup).unwrap();
        assert_eq!(out.text, "say nested if 1");
        assert_eq!(&text[out.original(&(0..10)).unwrap()], "${none}say ${b.1}");
        assert_eq!(&text[out.original(&(14..15)).unwrap()], "${a}");
        assert_eq!(out.original(&(0..7)), None);
    }
}
