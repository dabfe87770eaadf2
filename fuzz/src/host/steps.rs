//! The patterns of steps: Java's regular expressions, Cucumber Expressions, and the titles of macros.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../host/runner/src/matching/expression.rs"]
mod expression;
#[path = "../../../host/runner/src/matching/literals.rs"]
mod literals;
#[path = "../../../host/runner/src/matching/pattern.rs"]
mod pattern;

use literals::Sketch;
use pattern::Pattern;
use stepwell_base::{Regex, Value};
use stepwell_capabilities::query::regex_replace;

use crate::{Inputs, Property, halves};

/// A pattern, and on the next line a text.
const REGEX_TEXTS: Inputs = Inputs::texts(
    &[
        "^I wait (?<n>[0-9]+) secs?(?: on| off)\\.$\nI wait 2 sec on.",
        "\\Qa.\\E\\p{Alpha}\\h[^]a]b{0,2}(c|d)\\Z\na.x yc",
        "(a)\\1(?=b)b|\\<é\naab",
    ],
    r"(~)~)(~|~?~*~+~{0}~{2}~[~]~^~$~.~(?:~(?i)~(?x)~(?!~\Q~\E~\d~\b~\R~\p{~#~$1~${n}",
);

pub const REGEXES: Property =
    Property::new("a whole pattern is the pattern, anchored", regexes, REGEX_TEXTS).cases(400);
pub const PREFILTER: Property = Property::new("the prefilter rules out no match", prefilter, REGEX_TEXTS).cases(400);
pub const EXPRESSIONS: Property = Property::new(
    "a Cucumber Expression that is taken can be matched",
    expressions,
    Inputs::texts(
        &[
            "I eat/drink {int} cup(s) of {string} \\(hot)\nI eat 2 cups of 'tea' (hot)",
            "{word} is {float}{}\na is 1.5!",
        ],
        "{~}~(~)~/~{int}~{step}~{}~.~\\/",
    ),
)
.cases(300);
pub const GAPS: Property = Property::new(
    "a title's gaps are as short as the rest allows",
    gaps,
    Inputs::texts(&["add _ to _ to\nadd é to b to c to", "_a_a\naaaa"], "_~ to~aa"),
)
.cases(300);

/// Backtracking on a long text may rightly take seconds.
fn pattern_and_text(bytes: &[u8]) -> (String, String) {
    let (pattern, text) = halves(bytes);
    (pattern.chars().take(80).collect(), text.chars().take(20).collect())
}

fn regexes(bytes: &[u8]) -> bool {
    let (pattern, text) = pattern_and_text(bytes);
    let plain = pattern.replace(r"\E", "E").trim_end_matches('\\').replace(r"\E", "");
    assert!(Regex::whole(&format!(r"\Q{plain}\E")).unwrap().groups_at(&plain, 0).unwrap().is_some());
    let replace = |replacement: &str| regex_replace(&super::caller(), &Value::text("<a>"), "(?<n>a)", replacement, 1);
    assert_eq!(replace(&pattern.replace('\\', r"\\").replace('$', r"\$")), Ok(format!("<{pattern}>")));
    assert!(replace(&pattern).is_ok() || pattern.contains('$'));

    let Ok(whole) = Regex::whole(&pattern) else { return false };
    let searching = Regex::new(&pattern).unwrap();
    if let Ok(Some(groups)) = whole.groups_at(&text, 0) {
        assert_eq!(groups[0].as_ref().unwrap().end, text.len());
        assert_ne!(searching.groups_at(&text, 0), Ok(None));
    }
    true
}

fn prefilter(bytes: &[u8]) -> bool {
    let (written, text) = pattern_and_text(bytes);
    let Ok(regex) = Regex::whole(&format!("(?s){written}")) else { return false };
    let (pattern, mut has_matched) = (Pattern::regex(&written), false);
    let shorter = text.char_indices().map(|(at, c)| format!("{}{}", &text[..at], &text[at + c.len_utf8()..]));
    for text in shorter.chain([text.clone(), written.replace(|c: char| c.is_ascii_punctuation(), ""), String::new()]) {
        if let Ok(Some(_)) = regex.groups_at(&text, 0) {
            assert!(pattern.may_match(&Sketch::of([&*text])) && pattern.captures(&text).unwrap().is_some(), "{text:?}");
            has_matched = true;
        }
    }
    has_matched
}

fn arguments(pattern: &Pattern, text: &str) -> Option<Vec<String>> {
    let captures = pattern.captures(text).unwrap()?;
    Some(captures.iter().flatten().map(|capture| capture.argument(&text[capture.range.clone()])).collect())
}

fn expressions(bytes: &[u8]) -> bool {
    let (written, text) = halves(&bytes[..bytes.len().min(200)]);
    let escape = |c: char| if "(){}/\\".contains(c) { format!("\\{c}") } else { c.into() };
    let plain = Pattern::expression(&format!("{} {{string}}", String::from_iter(written.chars().map(escape)))).unwrap();
    let value = text.replace('\\', "");
    assert_eq!(arguments(&plain, &format!("{written} \"{}\"", value.replace('"', "\\\""))), Some(vec![value]));

    let Ok(translation) = expression::translate(&written) else { return false };
    let regex = Regex::whole(&format!("(?s){}", translation.regex)).unwrap();
    assert_eq!(regex.group_names().len(), translation.slots.len() + 1);
    let is_match = regex.groups_at(&text, 0).unwrap().is_some();
    assert_eq!(arguments(&Pattern::expression(&written).unwrap(), &text).is_some(), is_match);
    true
}

fn gaps(bytes: &[u8]) -> bool {
    let (title, text) = pattern_and_text(bytes);
    let words = Vec::from_iter(title.split('_'));
    let lazy = Vec::from_iter(words.iter().map(|word| regex::escape(word))).join("(.*?)");
    let expected = regex::Regex::new(&format!(r"(?s)\A{lazy}\z")).unwrap().captures(&text);
    let expected = expected.map(|groups| groups.iter().skip(1).flatten().map(|it| it.as_str().to_owned()).collect());
    assert_eq!(arguments(&Pattern::with_gaps(&words), &text), expected);
    expected.is_some()
}
