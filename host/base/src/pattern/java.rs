//! Rewrites the escapes of Java's regular expressions that Rust's lack, or read differently.

use std::borrow::Cow;

/// Java's POSIX classes, which cover ASCII only.
const POSIX: [&str; 13] = [
    "Alnum", "Alpha", "ASCII", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct", "Space", "Upper",
    "XDigit",
];

/// Translating a second time changes nothing.
pub(super) fn translate(pattern: &str) -> Cow<'_, str> {
    if !pattern.contains('\\') {
        return Cow::Borrowed(pattern);
    }
    let (mut translated, mut rest) = (String::new(), pattern);
    while let Some((before, escape)) = rest.split_once('\\') {
        translated.push_str(before);
        let (replacement, after) = escape_at(escape);
        translated.push_str(&replacement);
        rest = after;
    }
    Cow::Owned(translated + rest)
}

/// Takes the text after a backslash. Gives the escape's replacement, and the text after the escape.
fn escape_at(text: &str) -> (Cow<'_, str>, &str) {
    let (letter, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
    let replacement = match letter {
        "Q" => {
            let (quoted, rest) = rest.split_once(r"\E").unwrap_or((rest, ""));
            return (regex::escape(quoted).into(), rest);
        }
        "p" | "P" => match rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            Some((class, rest)) if POSIX.contains(&class) => {
                let negation = if letter == "P" { "^" } else { "" };
                return (format!("[[:{negation}{}:]]", class.to_lowercase()).into(), rest);
            }
            _ => format!("\\{letter}").into(),
        },
        "<" | ">" => letter.into(),
        "e" => r"\x1B".into(),
        "h" => r"[\t\p{Zs}]".into(),
        "H" => r"[^\t\p{Zs}]".into(),
        "R" => r"(?:\r\n|[\n-\r\x85\u2028\u2029])".into(),
        "Z" => r"(?=(?:\r?\n)?\z)".into(),
        _ => format!("\\{letter}").into(),
    };
    (replacement, rest)
}

#[cfg(test)]
mod tests {
    use crate::Regex;

    #[test]
    fn java_escapes_mean_what_they_do_in_java() {
        let cases = [
            (r"\Qa.\b\E+", r"a.\bb", r"ax\b"),
            (r"\Q(a", "(a", "a"),
            (r"\\Q.", r"\Qx", "."),
            (r"\p{Alpha}\P{Digit}[\p{XDigit}_]", "a-_", "é-_"),
            (r"\p{Lu}", "É", "é"),
            (r"\<a\>", "<a>", "a"),
            (r"a\hb\Rc\Z", "a b\r\nc", "a0b\nc"),
        ];
        for (pattern, good, bad) in cases {
            let matches = |text| Regex::whole(pattern).unwrap().groups_at(text, 0).unwrap().is_some();
            assert!(matches(good) && !matches(bad), "{pattern}");
        }
    }
}
