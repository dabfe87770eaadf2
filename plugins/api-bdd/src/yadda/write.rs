//! Writes a feature as Gherkin, with every heading, step and row on its old line.

use stepwell_sdk::dialect::Flaw;

use super::annotations::{ONLY, Tag};
use super::lines::{Kind, Line};
use super::parse::{Feature, Section, Step};
use crate::LINE_SEPARATOR;

const KEYWORDS: [&str; 6] = ["Given ", "When ", "Then ", "And ", "But ", "* "];
const QUOTES: &str = "\"\"\"";
/// Prose to Yadda, but headings to Stepwell.
const FOREIGN_HEADINGS: [&str; 8] = [
    "Rule:",
    "Example:",
    "Examples:",
    "Scenarios:",
    "Scenario Template:",
    "Feature-Start:",
    "Feature-End:",
    "Step-Macro:",
];

struct Page(Vec<String>);

pub fn gherkin(feature: &Feature, length: usize) -> Result<String, Flaw> {
    let mut page = Page(vec![String::new(); length]);
    let Some(first) = feature.sections.iter().find(|section| section.heading.kind == Kind::Scenario) else {
        let help = Some("start one with `Scenario:` or `场景:`; headings are read in English and Chinese".into());
        return Err(Flaw { line: 1, column: 1, message: "this file has no scenario".into(), help });
    };
    feature.uses.iter().for_each(|line| page.put(line, line.text));
    match &feature.heading {
        Some(heading) => page.put(heading, &format!("Feature: {}", heading.title())),
        None => page.add_heading(&feature.sections[0], first.heading.title())?,
    }
    // A focus within a feature narrows that of the feature.
    let mut inner_tags = feature.sections.iter().flat_map(|section| {
        section.tags.iter().chain(section.examples.iter().flat_map(|table| &table.rows).flat_map(|row| &row.tags))
    });
    let has_inner_focus = inner_tags.any(|tag| tag.text == ONLY);
    page.put_tags(feature.tags.iter().filter(|tag| !(has_inner_focus && tag.text == ONLY)));
    let is_prose = |line: &&Line| !FOREIGN_HEADINGS.iter().any(|heading| line.text.starts_with(heading));
    feature.description.iter().filter(is_prose).for_each(|line| page.put(line, line.text));
    feature.sections.iter().for_each(|section| page.put_section(section));
    check_background(feature).map(|()| page.0.join("\n"))
}

/// Yadda would fill a placeholder there, and the runner does not.
fn check_background(feature: &Feature) -> Result<(), Flaw> {
    let background = feature.sections.iter().filter(|section| section.heading.kind == Kind::Background);
    for step in background.flat_map(|section| &section.steps) {
        let mut used = Vec::new();
        for examples in feature.sections.iter().filter_map(|section| section.examples.as_ref()) {
            step.texts().for_each(|text| drop(examples.mark(text, &mut used)));
        }
        if let Some(name) = used.first() {
            let message = format!("a background cannot use the column [{name}] of a scenario's examples");
            return Err(step.line.flaw(message, "move this step into the scenarios"));
        }
    }
    Ok(())
}

impl Page {
    fn put(&mut self, line: &Line, text: &str) {
        self.0[line.index] = format!("{}{text}", line.indent);
    }

    fn put_tags<'a>(&mut self, tags: impl Iterator<Item = &'a Tag<'a>>) {
        for Tag { line, text } in tags {
            let written = &mut self.0[line.index];
            written.extend([if written.is_empty() { line.indent } else { " " }, text]);
        }
    }

    /// Yadda does without `Feature:`. Gherkin does not, so it needs a free line.
    fn add_heading(&mut self, first: &Section, title: &str) -> Result<(), Flaw> {
        let top = first.tags.first().map_or(first.heading, |tag| tag.line);
        let free = self.0[..top.index].last_mut().filter(|line| line.is_empty());
        *free.ok_or_else(|| top.flaw("this file has no `Feature:` line", "add one above this line"))? =
            format!("Feature: {title}");
        Ok(())
    }

    fn put_section(&mut self, Section { heading, tags, steps, examples }: &Section) {
        let mut used = Vec::new();
        let mut mark = |text: &str| examples.as_ref().map_or_else(|| text.into(), |table| table.mark(text, &mut used));
        let keyword = if heading.kind == Kind::Background { "Background" } else { "Scenario" };
        // A hook that is named twice still runs once.
        let is_first = |(at, tag): &(usize, &Tag)| tags[..*at].iter().all(|earlier| earlier.text != tag.text);
        self.put_tags(tags.iter().enumerate().filter(is_first).map(|(_, tag)| tag));
        self.put(heading, &format!("{keyword}: {}", mark(heading.title())));
        steps.iter().for_each(|step| self.put_step(step, &mut mark));
        if let Some(examples) = examples {
            self.put(&examples.heading, &format!("Examples: {}", examples.heading.title()));
            examples.table(&used).iter().for_each(|(line, text)| self.put(line, text));
        }
    }

    fn put_step(&mut self, Step { line, block }: &Step, mark: &mut dyn FnMut(&str) -> String) {
        let has_keyword = KEYWORDS.iter().any(|keyword| line.text.starts_with(keyword));
        self.put(line, &format!("{}{}", if has_keyword { "" } else { "* " }, mark(line.text)));
        let Some(block) = block else { return };
        let content = block.content.iter().map(|text| mark(text));
        if block.room > block.content.len() {
            let escaped = content.map(|text| text.replace(QUOTES, r#"\"\"\""#));
            let quoted = [QUOTES.to_owned()].into_iter().chain(escaped).chain([QUOTES.to_owned()]);
            for (place, text) in self.0[block.dashes.index..].iter_mut().zip(quoted) {
                *place = format!("{}{text}", block.dashes.indent);
            }
        } else {
            content.for_each(|text| self.0[line.index].extend([LINE_SEPARATOR, &text]));
        }
    }
}
