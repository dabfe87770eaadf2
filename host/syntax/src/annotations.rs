//! Reads `@Name` and `@Name(arguments)`, as tags and in a step's text.

const QUOTES: [char; 3] = ['\'', '"', '`'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Annotation<'a> {
    /// Without its `@`.
    pub name: &'a str,
    /// What stands between the brackets.
    pub arguments: &'a str,
}

impl<'a> Annotation<'a> {
    pub fn of_tag(tag: &'a str) -> Self {
        let tag = tag.strip_prefix('@').unwrap_or(tag);
        let (name, arguments) = tag.strip_suffix(')').and_then(|tag| tag.split_once('(')).unwrap_or((tag, ""));
        Self { name, arguments: arguments.trim() }
    }

    /// The annotation that a step's text opens with, and the rest. Its name starts with a capital.
    pub fn leading(text: &'a str) -> Option<(Self, &'a str)> {
        let body = text.strip_prefix('@').filter(|body| body.starts_with(|c: char| c.is_ascii_uppercase()))?;
        let mut end = 1 + body.find(|c: char| !c.is_ascii_alphanumeric())?;
        if text[end..].starts_with('(') {
            let opened = &text[end + 1..];
            let closer = opened.chars().next().filter(|c| QUOTES.contains(c)).map_or(") ".into(), |c| format!("{c}) "));
            end += opened.find(&closer)? + closer.len();
        }
        let (own, rest) = text.split_at(end);
        rest.starts_with(char::is_whitespace).then(|| (Self::of_tag(own), rest.trim_start()))
    }

    /// What precedes the annotation that a step's text ends with, and that annotation, if it has one of the names.
    pub fn trailing(text: &'a str, names: &[&str]) -> Option<(&'a str, Self)> {
        text.strip_suffix(')')?;
        text.rmatch_indices('@').find_map(|(at, _)| {
            let (before, annotation) = (&text[..at], Self::of_tag(&text[at..]));
            let is_apart = before.ends_with(char::is_whitespace);
            (is_apart && names.contains(&annotation.name)).then_some((before.trim_end(), annotation))
        })
    }

    /// Its one argument, without quotes.
    pub fn text(&self) -> &'a str {
        let unquoted = |quote: &char| self.arguments.strip_prefix(*quote)?.strip_suffix(*quote);
        QUOTES.iter().find_map(unquoted).unwrap_or(self.arguments)
    }

    /// The values of `key=value` arguments, for each of the keys. A value without a key is the first key's, and a
    /// list in square brackets gives several.
    pub fn fields<const N: usize>(&self, keys: [&str; N]) -> Result<[Vec<&'a str>; N], String> {
        let mut fields = [const { Vec::new() }; N];
        let mut rest = self.arguments;
        while !rest.is_empty() {
            let (key, value) = keyed(rest).unwrap_or((keys.first().copied().unwrap_or_default(), rest));
            let unknown = || format!("@{} takes no \"{key}\", but: {}", self.name, keys.join(", "));
            let field = &mut fields[keys.iter().position(|known| *known == key).ok_or_else(unknown)?];
            let malformed = || format!("a quote or bracket in @{}({}) is not closed", self.name, self.arguments);
            rest = values(value, field).ok_or_else(malformed)?;
        }
        Ok(fields)
    }
}

/// The key before `=`, and what follows.
fn keyed(text: &str) -> Option<(&str, &str)> {
    let (key, value) = text.split_once('=')?;
    let key = key.trim();
    (!key.is_empty() && key.chars().all(|c| c.is_ascii_alphabetic())).then(|| (key, value.trim_start()))
}

/// Reads a value or a list of them, and returns the arguments after it.
fn values<'a>(text: &'a str, out: &mut Vec<&'a str>) -> Option<&'a str> {
    let Some(mut rest) = text.strip_prefix('[').map(str::trim_start) else {
        // An expression may hold quotes and commas, so only the next key ends it.
        let (value, rest) = value(text, |after| after.is_empty() || after.strip_prefix(',').and_then(keyed).is_some())?;
        out.push(value);
        return Some(past_comma(rest));
    };
    while !rest.starts_with(']') {
        let (item, after) = value(rest, |after| after.starts_with([',', ']']))?;
        out.push(item);
        rest = past_comma(after);
    }
    Some(past_comma(&rest[1..]))
}

/// A value, quoted or bare, up to the first place where it can end.
fn value(text: &str, ends: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let quote = if text.starts_with(QUOTES) { &text[..1] } else { "" };
    let body = &text[quote.len()..];
    body.match_indices(quote)
        .map(|(at, _)| (&body[..at], body[at + quote.len()..].trim_start()))
        .find(|(_, after)| ends(after))
}

fn past_comma(text: &str) -> &str {
    text.trim_start().strip_prefix(',').unwrap_or(text).trim_start()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_keep_the_quotes_and_commas_inside_them() {
        let tag = Annotation::of_tag(r#"@Examples(file='a.csv',where='['x','y'].includes('${s}')',required=true)"#);
        let [file, filter, required] = tag.fields(["file", "where", "required"]).unwrap();
        assert_eq!([file, filter, required].concat(), ["a.csv", "['x','y'].includes('${s}')", "true"]);
        let [name, value] = Annotation::of_tag("@A('n', value=['1', \"2,\", 3])").fields(["name", "value"]).unwrap();
        assert_eq!((name, value), (vec!["n"], vec!["1", "2,", "3"]));
    }

    #[test]
    fn broken_fields_are_explained() {
        assert!(Annotation::of_tag("@A(fil='a')").fields(["file"]).unwrap_err().contains("takes no \"fil\""));
        for broken in ["@A('a)", "@A(['a')", "@A([)"] {
            assert!(Annotation::of_tag(broken).fields(["file"]).unwrap_err().contains("is not closed"));
        }
    }

    #[test]
    fn annotations_come_off_both_ends_of_a_step() {
        let (first, rest) = Annotation::leading("@Message('a (b) c') @Soft x is 1").unwrap();
        assert_eq!((first.name, first.text(), rest), ("Message", "a (b) c", "@Soft x is 1"));
        assert_eq!(Annotation::leading("@bob logs in"), None);
        assert_eq!(Annotation::leading("@Bob's cat"), None);
        let (rest, last) = Annotation::trailing("x is 1  @Message(\"ask a@b\")", &["Message"]).unwrap();
        assert_eq!((rest, last.text()), ("x is 1", "ask a@b"));
    }
}
