//! Matches a text against a template, line by line, and extracts the parts that it names.

use stepwell_sdk::prelude::*;

const ANY_TEXT: &str = "*";
const ANY_LINES: &str = "@{**}";

pub struct Template<'a> {
    lines: Vec<Line<'a>>,
    ignores_case: bool,
}

/// Fixed text, then gaps, each with its name and the fixed text after it.
struct Line<'a> {
    written: &'a str,
    start: &'a str,
    gaps: Vec<(&'a str, &'a str)>,
}

type Extracts<'a> = Vec<(&'a str, &'a str)>;

impl<'a> Template<'a> {
    pub fn parse(template: &'a str, ignores_case: bool) -> Result<Self> {
        let lines: Vec<Line> = lines(template).into_iter().map(Line::parse).collect();
        let mut names = Vec::new();
        for &(name, _) in lines.iter().filter(|line| !line.skips()).flat_map(|line| &line.gaps) {
            if name == "**" {
                let misplaced = Failure::error(format!("{ANY_LINES} must stand alone on its line of the template"));
                return Err(misplaced.help("@{*} skips part of a line"));
            }
            if name != ANY_TEXT && names.contains(&name) {
                return Err(Failure::error(format!("the template has @{{{name}}} twice")).help("rename one of them"));
            }
            names.push(name);
        }
        Ok(Self { lines, ignores_case })
    }

    /// Each name with its text, or else where the text stops fitting. Lines after the template's end are not looked at.
    pub fn extract(&self, text: &'a str) -> Result<Extracts<'a>, String> {
        let mut rest = lines(text).into_iter().zip(1..);
        let (mut found, mut is_skipping) = (Vec::new(), false);
        for (line, number) in self.lines.iter().zip(1..) {
            let wanted = || format!("line {number} of the template, `{}`", line.written);
            if is_skipping && !line.skips() {
                let fit = rest.find_map(|(actual, _)| self.fit(line, actual));
                found.extend(fit.ok_or_else(|| format!("no further line fits {}", wanted()))?);
            } else {
                let (actual, place) = rest.next().ok_or_else(|| format!("the text ends before {}", wanted()))?;
                if !line.skips() {
                    let misfit = || format!("line {place}, `{actual}`, does not fit {}", wanted());
                    found.extend(self.fit(line, actual).ok_or_else(misfit)?);
                }
            }
            is_skipping = line.skips();
        }
        found.retain(|(name, _)| *name != ANY_TEXT);
        Ok(found)
    }

    /// Every gap takes the shortest text, but the last, which reaches to the line's fixed end.
    fn fit(&self, line: &Line<'a>, actual: &'a str) -> Option<Extracts<'a>> {
        let is_at = |text: &str, at: usize, fixed: &str| {
            let part = text.get(at..at + fixed.len());
            part.is_some_and(|part| part == fixed || self.ignores_case && part.to_lowercase() == fixed.to_lowercase())
        };
        let mut rest = is_at(actual, 0, line.start).then(|| &actual[line.start.len()..])?;
        let mut found = Vec::new();
        for (index, &(name, fixed)) in line.gaps.iter().enumerate() {
            let latest = rest.len().checked_sub(fixed.len())?;
            let earliest = if index + 1 == line.gaps.len() { latest } else { 0 };
            let at = (earliest..=latest).find(|&at| is_at(rest, at, fixed))?;
            found.push((name, &rest[..at]));
            rest = &rest[at + fixed.len()..];
        }
        rest.is_empty().then_some(found)
    }
}

impl<'a> Line<'a> {
    fn parse(written: &'a str) -> Self {
        let next_gap = |text: &'a str| {
            let (before, after) = text.split_once("@{")?;
            after.split_once('}').map(|(name, after)| (before, name, after))
        };
        let (mut names, mut fixed, mut rest) = (Vec::new(), Vec::new(), written);
        while let Some((before, name, after)) = next_gap(rest) {
            fixed.push(before);
            names.push(name);
            rest = after;
        }
        fixed.push(rest);
        Self { written, start: fixed.remove(0), gaps: names.into_iter().zip(fixed).collect() }
    }

    fn skips(&self) -> bool {
        self.written.trim() == ANY_LINES
    }
}

/// The empty text is one empty line, so that an empty template does not match everything.
fn lines(text: &str) -> Vec<&str> {
    if text.is_empty() { vec![""] } else { text.lines().collect() }
}
