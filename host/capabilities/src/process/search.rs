//! Looks for a line in a stream's output.

use stepwell_base::{Failure, Regex};

/// How much output is looked at in one go. A longer line counts as several.
pub(super) const BLOCK_BYTES: usize = 1 << 20;

pub struct Search {
    regex: Regex,
    /// Rules out a whole block of lines at once.
    sieve: Option<Regex>,
    is_whole: bool,
    pub(super) is_from_start: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Found {
    /// The line, or only the match if the line has no end yet.
    pub text: String,
    /// Group 0 first.
    pub groups: Vec<Option<String>>,
}

impl Search {
    /// For a finished line that the pattern covers.
    pub fn line(pattern: &str) -> Result<Self, Failure> {
        Ok(Self { regex: Regex::whole(pattern)?, sieve: sieve(pattern), is_whole: true, is_from_start: false })
    }

    /// For a match anywhere in a line, finished or not.
    pub fn within(pattern: &str) -> Result<Self, Failure> {
        Ok(Self { regex: Regex::new(pattern)?, sieve: sieve(pattern), is_whole: false, is_from_start: false })
    }

    /// Looks at all the output, and consumes none.
    #[must_use]
    pub fn from_start(self, is_from_start: bool) -> Self {
        Self { is_from_start, ..self }
    }

    /// How many bytes of a block are used up, and the match that ends there. With `is_last`, no more will come.
    pub(super) fn scan(&self, block: &[u8], is_last: bool) -> Result<(usize, Option<Found>), Failure> {
        let is_end = |byte: &u8| matches!(byte, b'\r' | b'\n');
        let finished = match block.iter().rposition(is_end) {
            _ if is_last => block.len(),
            Some(end) => end + 1,
            None if block.len() >= BLOCK_BYTES => block.len(),
            None => 0,
        };
        if self.sieve.as_ref().is_some_and(|sieve| !sieve.may_match(&String::from_utf8_lossy(block))) {
            return Ok((finished, None));
        }
        let mut used = 0;
        for line in block[..finished].split_inclusive(is_end) {
            used += line.len();
            let line = String::from_utf8_lossy(line);
            if let Some(found) = self.find(line.trim_end_matches(['\r', '\n']))? {
                let has_end = block.get(used - 1).is_some_and(is_end);
                return Ok((used, Some(if has_end { found } else { found.narrowed() })));
            }
        }
        let may_be_unfinished = !self.is_whole && block.len() < BLOCK_BYTES;
        let rest = if may_be_unfinished { self.find(&String::from_utf8_lossy(&block[finished..]))? } else { None };
        Ok(rest.map_or((finished, None), |found| (block.len(), Some(found.narrowed()))))
    }

    fn find(&self, line: &str) -> Result<Option<Found>, Failure> {
        if line.is_empty() || !self.regex.may_match(line) {
            return Ok(None);
        }
        Ok(self.regex.groups_at(line, 0)?.map(|groups| Found {
            text: line.to_owned(),
            groups: groups.into_iter().map(|group| group.map(|range| line[range].to_owned())).collect(),
        }))
    }
}

impl Found {
    fn narrowed(self) -> Self {
        Self { text: self.groups.first().cloned().flatten().unwrap_or(self.text), ..self }
    }
}

/// Anchors to the ends of the whole text, and flags that are switched off, mean something else in a block.
fn sieve(pattern: &str) -> Option<Regex> {
    let is_safe = ![r"\A", r"\z", r"\Z", r"\G", "(?"].iter().any(|sign| pattern.contains(sign));
    is_safe.then(|| Regex::new(&format!("(?mR){pattern}")).ok()).flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scan(search: Result<Search, Failure>, block: &str, is_last: bool) -> (usize, Option<String>) {
        let (used, found) = search.unwrap().scan(block.as_bytes(), is_last).unwrap();
        (used, found.map(|found| found.text))
    }

    #[test]
    fn a_whole_line_must_be_finished() {
        assert_eq!(scan(Search::line("^b$"), "a\rb\r\nc", false), (4, Some("b".into())));
        assert_eq!(scan(Search::line("c"), "a\nc", false), (2, None));
        assert_eq!(scan(Search::line("c"), "a\nc", true), (3, Some("c".into())));
        assert_eq!(scan(Search::line("b"), "abc\n", false), (4, None));
    }

    #[test]
    fn a_match_in_an_unfinished_line_uses_all_of_it() {
        assert_eq!(scan(Search::within("b+"), "abbc", false), (4, Some("bb".into())));
        assert_eq!(scan(Search::within("b+"), "abbc\nd", false), (5, Some("abbc".into())));
    }
}
