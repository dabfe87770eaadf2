//! Turns Chorus's looser grammar into the standard one, line for line.

use stepwell_sdk::dialect::Flaw;

use crate::header;

const STANDARD_KEYWORDS: [&str; 6] = ["Given", "When", "Then", "And", "But", "*"];
/// Prose to Chorus, but headings to Gherkin.
const FOREIGN_HEADINGS: [&str; 6] = ["Rule", "Example", "Scenarios", "Scenario Template", "Ability", "Business Need"];

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Top,
    Description,
    Steps,
    /// Right below `Examples:`.
    Columns,
    Rows,
}

#[derive(Default)]
struct Rewriter {
    lines: Vec<String>,
    flaws: Vec<Flaw>,
    place: Place,
    has_feature: bool,
    /// Whether a background or a scenario has begun.
    has_body: bool,
    /// The lines of the tags that wait for a heading, and of the outline that waits for its columns.
    tags: Option<usize>,
    outline: Option<usize>,
    /// The delimiter of the doc string that is open. Chorus has none, but the steps of other packs take them.
    fence: Option<&'static str>,
}

pub fn rewrite(text: &str) -> Result<String, Vec<Flaw>> {
    let mut rewriter = Rewriter::default();
    for line in text.lines() {
        let standard = rewriter.line(line);
        rewriter.lines.push(standard);
    }
    if rewriter.flaws.is_empty() { Ok(rewriter.lines.join("\n")) } else { Err(rewriter.flaws) }
}

/// A comment starts at a `#` that begins a word, unless it is quoted or starts a directive.
pub fn without_comment(line: &str) -> &str {
    let is_quoted = |before: &str, after: &str| {
        let opens = |quote| before.rfind(quote).is_some_and(|at| !before[..at].ends_with(char::is_alphanumeric));
        ['"', '\'']
            .into_iter()
            .any(|quote| before.matches(quote).count() % 2 == 1 && opens(quote) && after.contains(quote))
    };
    let mut signs = line.match_indices('#').map(|(at, _)| (&line[..at], &line[at + 1..]));
    let comment = signs.find(|(before, after)| {
        !before.ends_with(|last: char| !last.is_whitespace()) && !after.starts_with('!') && !is_quoted(before, after)
    });
    comment.map_or(line, |(before, _)| before)
}

impl Rewriter {
    fn line(&mut self, whole: &str) -> String {
        let opens = |fence: &&str| whole.trim_start().starts_with(*fence);
        if let Some(fence) = self.fence {
            self.fence = Some(fence).filter(|fence| !opens(fence));
            return whole.into();
        }
        self.fence = ["\"\"\"", "```"].into_iter().find(opens).filter(|_| self.place == Place::Steps);
        let line = without_comment(whole).trim_end();
        let text = line.trim_start();
        let indent = &line[..line.len() - text.len()];
        if text.is_empty() || text.starts_with("#!") || self.fence.is_some() {
            return line.into();
        }
        let standard = if text.starts_with('@') {
            self.drop_tags();
            self.tags = Some(self.lines.len());
            text.split_whitespace().filter(|word| word.starts_with('@')).collect::<Vec<_>>().join(" ")
        } else {
            self.heading(text, indent).unwrap_or_else(|| self.content(text, indent))
        };
        format!("{indent}{standard}")
    }

    fn heading(&mut self, text: &str, indent: &str) -> Option<String> {
        let (keyword, rest) = text.split_once(':')?;
        match keyword {
            "Uses" if self.has_feature => self.flaw(indent, "`Uses:` must stand above `Feature:`", "move it up"),
            "Uses" => {
                return Some(format!("Uses: {}", Vec::from_iter(header::list(rest).map(header::pack_of)).join(", ")));
            }
            "Configurations" => return Some(String::new()),
            "Feature" if self.has_feature => {
                self.flaw(indent, "a file holds one feature", "move this one to a file of its own");
            }
            "Feature" => (self.place, self.has_feature) = (Place::Description, true),
            "Examples" => self.place = Place::Columns,
            "Scenario" | "Scenario-Outline" | "Scenario Outline" => {
                (self.place, self.has_body, self.tags) = (Place::Steps, true, None);
                self.outline = (keyword != "Scenario").then_some(self.lines.len());
                return Some(format!("{}:{rest}", keyword.replace('-', " ")));
            }
            "Background" | "Feature-Start" | "Feature-End" | "Step-Macro" => {
                self.drop_tags();
                self.place = Place::Steps;
                if keyword == "Background" && std::mem::replace(&mut self.has_body, true) {
                    self.begin_rule(indent);
                }
            }
            _ => return None,
        }
        self.tags = None;
        Some(text.into())
    }

    fn content(&mut self, text: &str, indent: &str) -> String {
        match self.place {
            Place::Description if text.split_once(':').is_some_and(|(word, _)| FOREIGN_HEADINGS.contains(&word)) => {
                return String::new();
            }
            Place::Steps if !text.starts_with('|') => match text.split_once(char::is_whitespace) {
                Some((keyword, rest)) if !rest.trim_start().starts_with("#!") => {
                    let standard = if STANDARD_KEYWORDS.contains(&keyword) { keyword } else { "*" };
                    return format!("{standard:width$} {rest}", width = keyword.chars().count());
                }
                _ => self.flaw(indent, "this step is only one word", "write a first word such as Given, then the step"),
            },
            Place::Columns if text.starts_with('|') => {
                self.place = Place::Rows;
                // Each row is named after its first cell.
                let column = text.split('|').nth(1).unwrap_or_default().trim();
                if let Some(title) = self.outline.take().and_then(|outline| self.lines.get_mut(outline)) {
                    title.push_str(&format!(" <{column}>"));
                }
            }
            _ => {}
        }
        text.into()
    }

    /// A later background is for the scenarios below it, as a rule's is. The rule's heading needs a free line.
    fn begin_rule(&mut self, indent: &str) {
        let mut above = self.lines.iter_mut().rev().skip_while(|line| line.trim_start().starts_with("#!"));
        match above.next().filter(|line| line.trim().is_empty()) {
            Some(free) => *free = format!("{indent}Rule:"),
            None => self.flaw(indent, "this background follows a scenario", "leave a blank line above it"),
        }
    }

    /// Of several lines of tags only the last counts, and some headings take none.
    fn drop_tags(&mut self) {
        if let Some(line) = self.tags.take().and_then(|tags| self.lines.get_mut(tags)) {
            line.clear();
        }
    }

    fn flaw(&mut self, indent: &str, message: &str, help: &str) {
        let (line, column) = (self.lines.len() as u32 + 1, indent.chars().count() as u32 + 1);
        self.flaws.push(Flaw { line, column, message: message.into(), help: Some(help.into()) });
    }
}
