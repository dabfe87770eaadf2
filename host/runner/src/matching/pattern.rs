//! A step's pattern, compiled only once some text holds all of its literal words.

use std::ops::Range;
use std::sync::OnceLock;

use stepwell_base::{Failure, Regex};

use super::expression;
use super::literals::{Required, Sketch};

/// How a group's text becomes an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Plain,
    /// In quotes, which are not part of the argument.
    Quoted,
    /// A wrapper's inner step.
    Step,
}

#[derive(Clone, Debug)]
pub(crate) struct Capture {
    pub range: Range<usize>,
    slot: Slot,
}

impl Capture {
    pub fn is_step(&self) -> bool {
        self.slot == Slot::Step
    }

    /// The argument, given the text that was captured.
    pub fn argument(&self, captured: &str) -> String {
        let mut chars = captured.chars();
        match (self.slot, chars.next(), chars.next_back()) {
            // Only the quote can be escaped, so that regular expressions and paths keep their backslashes.
            (Slot::Quoted, Some(quote), Some(_)) => chars.as_str().replace(&format!("\\{quote}"), &quote.to_string()),
            _ => captured.to_owned(),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Pattern {
    /// Empty for texts with gaps, which are the literals.
    regex: String,
    literals: Required,
    /// Known beforehand for an expression. A regex tells by its groups' names.
    slots: Option<Vec<Slot>>,
    is_wrapper: bool,
    compiled: OnceLock<Result<(Regex, Vec<Slot>), Failure>>,
}

impl Pattern {
    pub fn expression(expression: &str) -> Result<Self, String> {
        let expression::Translation { regex, slots, literals } = expression::translate(expression)?;
        let is_wrapper = slots.contains(&Slot::Step);
        Ok(Self { regex, literals: Required::all(literals), slots: Some(slots), is_wrapper, compiled: OnceLock::new() })
    }

    pub fn regex(regex: &str) -> Self {
        let is_wrapper = regex.contains("(?<step>") || regex.contains("(?P<step>");
        let literals = Required::of(regex);
        Self { regex: regex.to_owned(), literals, slots: None, is_wrapper, compiled: OnceLock::new() }
    }

    /// The texts in turn, with the shortest gap that fits between each two.
    pub fn with_gaps(texts: &[&str]) -> Self {
        let literals = Required::all(texts.iter().map(|&text| text.to_owned()).collect());
        Self { regex: String::new(), literals, slots: None, is_wrapper: false, compiled: OnceLock::new() }
    }

    pub fn is_wrapper(&self) -> bool {
        self.is_wrapper
    }

    pub(super) fn may_match(&self, text: &Sketch) -> bool {
        self.literals.may_be_in(text)
    }

    /// One entry for each group, if the pattern covers the whole text.
    pub fn captures(&self, text: &str) -> Result<Option<Vec<Option<Capture>>>, Failure> {
        if !self.literals.is_in(text) {
            return Ok(None);
        }
        if self.regex.is_empty() {
            return Ok(gaps(&self.literals.runs, text));
        }
        let (regex, slots) = self.compiled.get_or_init(|| self.compile()).as_ref().map_err(Failure::clone)?;
        let Some(groups) = regex.groups_at(text, 0)? else { return Ok(None) };
        let groups = groups.into_iter().skip(1).zip(slots);
        Ok(Some(groups.map(|(range, &slot)| range.map(|range| Capture { range, slot })).collect()))
    }

    fn compile(&self) -> Result<(Regex, Vec<Slot>), Failure> {
        // A variable's value may bring line breaks into a step.
        let regex = Regex::whole_line(&format!("(?s){}", self.regex))?;
        let by_name =
            |name: &Option<&str>| if matches!(name, Some("step" | "step2")) { Slot::Step } else { Slot::Plain };
        let slots = self.slots.clone().unwrap_or_else(|| regex.group_names().iter().skip(1).map(by_name).collect());
        Ok((regex, slots))
    }
}

/// Taking each text at its first place leaves the most room for the rest.
fn gaps(texts: &[String], whole: &str) -> Option<Vec<Option<Capture>>> {
    let [first, middle @ .., last] = texts else { return (texts.concat() == whole).then(Vec::new) };
    let end = first.len() + whole.strip_prefix(first)?.strip_suffix(last)?.len();
    let (mut start, mut ranges) = (first.len(), Vec::new());
    for text in middle {
        let found = start + whole[start..end].find(text)?;
        ranges.push(start..found);
        start = found + text.len();
    }
    ranges.push(start..end);
    Some(ranges.into_iter().map(|range| Some(Capture { range, slot: Slot::Plain })).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arguments(expression: &str, text: &str) -> Option<Vec<String>> {
        let captures = Pattern::expression(expression).unwrap().captures(text).unwrap()?;
        Some(captures.iter().flatten().map(|capture| capture.argument(&text[capture.range.clone()])).collect())
    }

    #[test]
    fn an_expression_has_options_alternatives_and_parameters() {
        let expression = "I eat/drink {int} cup(s) of {string} \\(hot)";
        assert_eq!(arguments(expression, "I drink -2 cups of 'tea' (hot)").unwrap(), ["-2", "tea"]);
        assert_eq!(arguments(expression, r#"I eat 1 cup of "a \"b\" \d" (hot)"#).unwrap(), ["1", r#"a "b" \d"#]);
        assert_eq!(arguments(expression, "I drink 2.5 cups of 'tea' (hot)"), None);
        assert_eq!(arguments(expression, "now I drink 2 cups of 'tea' (hot)"), None);
    }

    #[test]
    fn gaps_are_as_short_as_the_rest_allows() {
        let gaps = |text: &'static str| {
            let found = Pattern::with_gaps(&["add ", " to ", " to"]).captures(text).unwrap()?;
            Some(found.into_iter().flatten().map(|gap| &text[gap.range]).collect::<Vec<_>>())
        };
        assert_eq!(gaps("add é to b to c to").unwrap(), ["é", "b to c"]);
        assert_eq!(gaps("add  to  to").unwrap(), ["", ""]);
        assert_eq!(gaps("add a to to"), None);
        assert_eq!(gaps("I add a to b to"), None);
    }

    #[test]
    fn a_string_may_end_in_a_backslash() {
        assert_eq!(arguments("in {string}", r#"in "C:\""#).unwrap(), [r"C:\"]);
    }

    #[test]
    fn an_unknown_parameter_type_is_named() {
        assert!(Pattern::expression("a {colour}").unwrap_err().contains("{colour}"));
    }

    #[test]
    fn a_pattern_is_not_compiled_for_text_without_its_words() {
        let pattern = Pattern::regex(r"I wait (\d+) seconds");
        assert!(pattern.captures("I sleep 2 seconds").unwrap().is_none());
        assert!(pattern.compiled.get().is_none());
        assert!(pattern.captures("I wait 2 seconds").unwrap().is_some());
    }
}
