//! Finds text that every match of a regular expression must contain, without compiling it.

/// The runs of plain characters outside all groups. Finding none is always safe, so anything
/// that this scan does not understand gives up.
pub(super) fn required(regex: &str) -> Vec<String> {
    scan(regex).unwrap_or_default()
}

fn scan(regex: &str) -> Option<Vec<String>> {
    let (mut runs, mut run, mut depth) = (Vec::new(), String::new(), 0_u32);
    let mut chars = regex.chars().peekable();
    while let Some(c) = chars.next() {
        let plain = match c {
            '\\' => match chars.next()? {
                escaped if escaped.is_ascii_punctuation() && !matches!(escaped, '<' | '>') => Some(escaped),
                'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'A' | 'z' | 'n' | 't' => None,
                _ => return None,
            },
            '[' => skip_class(&mut chars).map(|()| None)?,
            '(' => {
                // A flag such as `(?i)` changes what the plain characters mean.
                if chars.next_if_eq(&'?').is_some() && !matches!(chars.peek()?, ':' | '<' | 'P' | '=' | '!') {
                    return None;
                }
                depth += 1;
                None
            }
            ')' => {
                depth = depth.checked_sub(1)?;
                None
            }
            '|' if depth == 0 => return None,
            '?' | '*' | '+' | '{' => {
                if c == '{' {
                    chars.find(|c| *c == '}')?;
                }
                run.pop();
                None
            }
            '.' | '^' | '$' => None,
            plain => Some(plain),
        };
        match plain {
            Some(plain) if depth == 0 => run.push(plain),
            _ => runs.push(std::mem::take(&mut run)),
        }
    }
    runs.push(run);
    runs.retain(|run| !run.is_empty());
    Some(runs)
}

fn skip_class(chars: &mut std::iter::Peekable<std::str::Chars<'_>>) -> Option<()> {
    chars.next_if_eq(&'^');
    chars.next_if_eq(&']');
    loop {
        match chars.next()? {
            '\\' => drop(chars.next()),
            '[' => return None,
            ']' => return Some(()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_cannot_be_left_out_is_required() {
        assert_eq!(required(r#"^I wait (\d+) seconds? for "([^)"]*)"\.$"#), ["I wait ", " second", " for \"", "\"."]);
        assert_eq!(required("ab{0,2}c(d|e)f*"), ["a", "c"]);
    }

    #[test]
    fn alternatives_and_flags_require_nothing() {
        for regex in ["a|b", "(?i)abc", r"\x41bc", r"\Qa\E", "[[:alpha:]]x", "a)"] {
            assert!(required(regex).is_empty(), "{regex}");
        }
    }
}
