//! Regular expressions: linear time where possible, bounded backtracking for look-around
//! and back-references.

mod java;

use std::ops::Range;

use regex_automata::{Input, meta};

use crate::Failure;

const BACKTRACK_LIMIT: usize = 10_000_000;

/// Where each group of a match lies, group 0 first.
pub type Groups = Vec<Option<Range<usize>>>;

#[derive(Debug)]
pub enum Regex {
    Linear(meta::Regex),
    Backtracking(fancy_regex::Regex),
}

impl Regex {
    pub fn new(pattern: &str) -> Result<Self, Failure> {
        Self::build(pattern, meta::Config::new())
    }

    fn build(pattern: &str, engines: meta::Config) -> Result<Self, Failure> {
        let translated = java::translate(pattern);
        if let Ok(linear) = meta::Builder::new().configure(engines).build(&translated) {
            return Ok(Self::Linear(linear));
        }
        let built = fancy_regex::RegexBuilder::new(&translated).backtrack_limit(BACKTRACK_LIMIT).build();
        built
            .map(Self::Backtracking)
            .map_err(|error| Failure::error(format!("\"{pattern}\" is not a regular expression: {error}")))
    }

    /// A pattern that must cover the whole text.
    pub fn whole(pattern: &str) -> Result<Self, Failure> {
        Self::anchored(pattern, meta::Config::new())
    }

    /// The same for short texts, on which the engines for long ones would cost more to build than they save.
    pub fn whole_line(pattern: &str) -> Result<Self, Failure> {
        Self::anchored(pattern, meta::Config::new().hybrid(false).dfa(false).onepass(false).auto_prefilter(false))
    }

    fn anchored(pattern: &str, engines: meta::Config) -> Result<Self, Failure> {
        let translated = java::translate(pattern);
        // In `a)|(b`, the stray brackets would pair up with those of the anchors.
        if fancy_regex::Expr::parse_tree(&translated).is_err() {
            Self::new(pattern)?;
        }
        // A broken pattern is reported as it was written, without the anchors.
        Self::build(&format!(r"\A(?:{translated})\z"), engines)
            .map_err(|anchored| Self::new(pattern).err().unwrap_or(anchored))
    }

    /// The first match at or after the byte `start`.
    pub fn groups_at(&self, text: &str, start: usize) -> Result<Option<Groups>, Failure> {
        match self {
            Self::Linear(regex) => {
                let mut groups = regex.create_captures();
                regex.search_captures(&Input::new(text).range(start..), &mut groups);
                Ok(groups.is_match().then(|| groups.iter().map(|group| group.map(|g| g.range())).collect()))
            }
            Self::Backtracking(regex) => {
                let found = regex.captures_from_pos(text, start).map_err(|error| {
                    Failure::error(format!("the regular expression \"{}\" gave up: {error}", regex.as_str()))
                        .help("make it less ambiguous, or do without look-around and back-references")
                })?;
                Ok(found.map(|groups| groups.iter().map(|group| group.map(|g| g.range())).collect()))
            }
        }
    }

    /// Whether a match is possible. Far quicker than finding its groups.
    pub fn may_match(&self, text: &str) -> bool {
        match self {
            Self::Linear(regex) => regex.is_match(text),
            Self::Backtracking(_) => true,
        }
    }

    /// Each group's name, group 0 first.
    pub fn group_names(&self) -> Vec<Option<&str>> {
        match self {
            Self::Linear(regex) => regex.group_info().all_names().map(|(.., name)| name).collect(),
            Self::Backtracking(regex) => regex.capture_names().collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_pattern_covers_every_alternative() {
        let regex = Regex::whole("a|ab").unwrap();
        assert_eq!(regex.groups_at("ab", 0).unwrap().unwrap()[0], Some(0..2));
        assert_eq!(regex.groups_at("abc", 0).unwrap(), None);
    }

    #[test]
    fn back_references_work() {
        assert!(Regex::whole(r"(\w)\1").unwrap().groups_at("aa", 0).unwrap().is_some());
    }

    #[test]
    fn a_broken_pattern_is_shown_as_written() {
        assert!(Regex::whole("(a").unwrap_err().message.starts_with("\"(a\" is not"));
    }
}
