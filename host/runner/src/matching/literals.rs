//! Finds text that every match of a regular expression must contain, without compiling it.

#[derive(Debug, Default)]
pub(super) struct Required {
    /// The runs of plain characters outside all groups.
    pub runs: Vec<String>,
    /// The groups that are nothing but a choice of words, such as `(on|off)`.
    choices: Vec<String>,
    sketch: Sketch,
}

/// A bit for each run of three bytes in a text. Comparing sketches rules out most patterns without a search.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sketch([u64; 4]);

impl Sketch {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut words = [0; 4];
        for three in texts.into_iter().flat_map(|text| text.as_bytes().windows(3)) {
            let bit = u32::from_le_bytes([three[0], three[1], three[2], 0]).wrapping_mul(0x9e37_79b1) >> 24;
            words[bit as usize / 64] |= 1 << (bit % 64);
        }
        Self(words)
    }
}

impl Required {
    /// Finding nothing is always safe, so anything that the scan does not understand gives up.
    pub fn of(regex: &str) -> Self {
        scan(regex).unwrap_or_default()
    }

    pub fn all(runs: Vec<String>) -> Self {
        Self { sketch: Sketch::of(runs.iter().map(String::as_str)), runs, choices: Vec::new() }
    }

    pub fn may_be_in(&self, text: &Sketch) -> bool {
        self.sketch.0.iter().zip(text.0).all(|(needed, present)| needed & !present == 0)
    }

    pub fn is_in(&self, text: &str) -> bool {
        self.runs.iter().all(|run| text.contains(run.as_str()))
            && self.choices.iter().all(|choice| choice.split('|').any(|words| text.contains(words)))
    }
}

/// The words of a group that begins here, if it is a plain choice which cannot be left out.
fn choice(rest: impl Iterator<Item = char>) -> Option<String> {
    let mut rest = rest.peekable();
    if rest.next_if_eq(&'?').is_some() {
        rest.next_if_eq(&':')?;
    }
    let words: String =
        std::iter::from_fn(|| rest.next_if(|c| c.is_alphanumeric() || matches!(c, ' ' | '|'))).collect();
    (rest.next()? == ')' && !matches!(rest.next(), Some('?' | '*' | '{'))).then_some(words)
}

fn scan(regex: &str) -> Option<Required> {
    let (mut runs, mut run, mut depth) = (Vec::new(), String::new(), 0_u32);
    let mut choices = Vec::new();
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
                choices.extend((depth == 0).then(|| choice(chars.clone())).flatten());
                if chars.next_if_eq(&'?').is_some() {
                    // Other flags, such as `i`, change what the plain characters mean.
                    while chars.next_if(|flag| matches!(flag, 's' | 'm')).is_some() {}
                    chars.peek().filter(|next| matches!(next, ':' | '<' | 'P' | '=' | '!' | ')'))?;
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
                // A brace that opens no count may be plain text, and hold a `|`.
                if c == '{' {
                    chars.find(|c| !c.is_ascii_digit() && *c != ',').filter(|c| *c == '}')?;
                }
                run.pop();
                None
            }
            '.' | '^' | '$' => None,
            plain => Some(plain),
        };
        match plain {
            Some(plain) if depth == 0 => run.push(plain),
            _ if run.is_empty() => {}
            _ => runs.push(std::mem::take(&mut run)),
        }
    }
    runs.push(run);
    runs.retain(|run| !run.is_empty());
    Some(Required { choices, ..Required::all(runs) })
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

    fn required(regex: &str) -> Vec<String> {
        Required::of(regex).runs
    }

    #[test]
    fn one_word_of_each_plain_choice_is_required() {
        let required = Required::of("it (?:is|was) (on|off)(a|b)?(?!c|d)(e|f.)(g|h){0,1}");
        assert_eq!(required.choices, ["is|was", "on|off"]);
        assert!(required.is_in("it was off") && !required.is_in("it was up"));
    }

    #[test]
    fn only_what_cannot_be_left_out_is_required() {
        assert_eq!(required(r#"^I wait (\d+) seconds? for "([^)"]*)"\.$"#), ["I wait ", " second", " for \"", "\"."]);
        assert_eq!(required("ab{0,2}c(d|e)f*"), ["a", "c"]);
    }

    #[test]
    fn a_sketch_rules_out_only_text_without_the_words() {
        let required = Required::of(r"I wait (\d+) sécondes?");
        assert!(required.may_be_in(&Sketch::of(["now I wait 2 sécondes"])));
        assert!(!required.may_be_in(&Sketch::of(["the status should be 200"])));
    }

    #[test]
    fn flags_about_line_breaks_hide_no_words() {
        assert_eq!(required(r#"(?s)at ((?s:".*?"|'.*?')) is(?m: on)"#), ["at ", " is"]);
    }

    #[test]
    fn alternatives_and_flags_require_nothing() {
        for regex in ["a|b", "(?i)abc", "(?si)abc", r"\x41bc", r"\Qa\E", "[[:alpha:]]x", "a)"] {
            assert!(required(regex).is_empty(), "{regex}");
        }
    }
}
