//! Feature files.

use stepwell_syntax::text::{decode, normalize_newlines};
use stepwell_syntax::{Document, Heading, Row, Source, Step, SyntaxError, gherkin};

use super::{assert_placed, assert_stands_at, placed, saved_forms};
use crate::{Inputs, Property, text};

const FEATURES: Inputs = Inputs::texts(
    &[
        "Uses: core, http\n@a @b(c@d) # note\nFeature: f\n  Prose.\n  Background:\n    Given a\n      | x | y\\| |\n\
         \n  #! Start shop\n  Scenario: s\n    When b #! stop\n      \"\"\"json\n      Given é\n      \"\"\"\n",
        "Feature: f\nFeature-Start:\n* a\nRule: r\n@t\nScenario Outline: <n>\nGiven <n>\nExamples: e\n|n|\n|1|\n|2|\n\
         Step-Macro: I do <x>\nGiven <x>\n",
        "# language: fr\nFonctionnalité: f\nScénario: s\nSoit a\n```\nb\n```\nEt c",
    ],
    "\nFeature:~\nRule:~\nBackground:~\nScenario:~\nScenaro~\nExamples:\n|a|\n|b|~\nExamples:~\nGiven ~\ngiven~\nThen ~\
     \n* ~\n|~|~\n\"\"\"~\n```~\n@~@~(~)~#~ #! a~\n# language: ja\n~\nUses:~,~<n>~:~\nFeature-End:~\nStep-Macro:",
);

pub const PLACES: Property =
    Property::new("a feature's parts stand where they are said to", places, FEATURES).cases(2000);
pub const LAYOUT: Property = Property::new("a feature is the same however it is saved", layout, FEATURES).cases(500);
pub const ARGUMENTS: Property = Property::new("any text survives a cell and a doc string", arguments, FEATURES);

fn parse(text: &str) -> Result<Document, Vec<SyntaxError>> {
    gherkin::parse(Source::new("a.feature", text), "en")
}

fn parts(document: &Document) -> (Vec<&Heading>, Vec<&Step>, Vec<&Row>) {
    let Some(feature) = &document.feature else { return Default::default() };
    let rules = || feature.rules.iter();
    let backgrounds = || feature.background.iter().chain(rules().flat_map(|rule| &rule.background));
    let scenarios = || feature.scenarios.iter().chain(rules().flat_map(|rule| &rule.scenarios));
    let examples = || scenarios().flat_map(|scenario| &scenario.examples);
    let mut headings = Vec::from_iter(Some(&feature.heading).filter(|heading| !heading.keyword.is_empty()));
    headings.extend(rules().map(|it| &it.heading).chain(backgrounds().map(|it| &it.heading)));
    headings.extend(scenarios().map(|it| &it.heading).chain(examples().map(|it| &it.heading)));
    let steps = Vec::from_iter(backgrounds().flat_map(|it| &it.steps).chain(scenarios().flat_map(|it| &it.steps)));
    let tables = steps.iter().flat_map(|step| &step.table).chain(examples().flat_map(|it| &it.table));
    let rows = tables.flat_map(|table| &table.rows).collect();
    (headings, steps, rows)
}

fn places(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let Some(document) = placed(&text, parse(&text)) else { return false };
    let (headings, steps, rows) = parts(&document);
    for heading in &headings {
        assert_stands_at(&text, heading.position, &heading.keyword);
    }
    for step in &steps {
        assert_stands_at(&text, step.position, step.keyword.trim_end());
        assert!(document.source.line(step.position.line).unwrap().contains(&step.text));
    }
    let cells = rows.iter().flat_map(|row| &row.cells).filter(|cell| !cell.text.contains(['\\', '|', '\n']));
    for part in headings.iter().flat_map(|it| &it.tags).chain(&document.uses).chain(&document.comments).chain(cells) {
        assert_stands_at(&text, part.position, &part.text);
    }
    for case in document.cases().map(|case| document.case(case)) {
        assert!(case.covers_line(case.row.map_or(case.scenario.heading.position, |row| row.position).line));
    }
    gherkin::suspects(&document).iter().for_each(|suspect| assert_placed(&text, suspect));

    // No line is dropped: one that looks like a step is a step, or a part of a description or a doc string.
    let count = |text: &str| text.lines().filter(|line| line.trim_start().starts_with("Given ")).count();
    let in_prose = headings
        .iter()
        .map(|it| &it.description)
        .chain(steps.iter().flat_map(|it| &it.doc_string).map(|it| &it.content));
    let as_steps = steps.iter().filter(|step| step.keyword == "Given ").count();
    assert!(as_steps + in_prose.map(|text| count(text)).sum::<usize>() >= count(&text));
    true
}

/// All that a run depends on, or else the errors.
fn meaning(text: &str) -> Result<Vec<String>, Vec<(u32, String)>> {
    let document =
        parse(text).map_err(|all| Vec::from_iter(all.into_iter().map(|it| (it.position.line, it.message))))?;
    let (headings, steps, rows) = parts(&document);
    let tags = headings.iter().flat_map(|it| &it.tags);
    let texts = tags.chain(&document.uses).chain(rows.iter().flat_map(|row| &row.cells)).map(|it| it.text.clone());
    let headings = headings.iter().map(|it| format!("{} {} {}", it.position.line, it.keyword, it.name));
    let steps = steps.iter().map(|it| {
        format!("{} {}{} {:?}", it.position.line, it.keyword, it.text, it.doc_string.as_ref().map(|doc| &doc.content))
    });
    Ok(texts.chain(headings).chain(steps).collect())
}

fn layout(bytes: &[u8]) -> bool {
    let text = text(bytes).replace('\0', "");
    let expected = meaning(&text);
    let indented = String::from_iter(text.lines().map(|line| format!("\t\u{A0}{line}\n")));
    for saved in saved_forms(&indented) {
        assert_eq!(meaning(&normalize_newlines(decode(&saved, None).unwrap())), expected);
    }
    expected.is_ok()
}

fn arguments(bytes: &[u8]) -> bool {
    let value = format!("({})", text(bytes));
    let cell = value.replace('\\', r"\\").replace('|', r"\|").replace('\n', r"\n");
    // A doc string cannot hold its own escape.
    let content = value.replace("\\\"", "");
    let lines = content.replace("\"\"\"", r#"\"\"\""#).replace('\n', "\n  ");
    let document = parse(&format!("Feature:\nScenario:\n* a\n| {cell} |\n  \"\"\"\n  {lines}\n  \"\"\"")).unwrap();
    let (_, steps, rows) = parts(&document);
    assert_eq!(rows[0].cells[0].text, value);
    assert_eq!(steps[0].doc_string.as_ref().unwrap().content, content);
    true
}
