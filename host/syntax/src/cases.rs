//! Expands a document into what runs: one case for each scenario, or for each row of its examples.

use crate::{Background, Document, Examples, Feature, Heading, KeywordKind, Located, Row, Rule, Scenario, Step};

/// Names a case by its indexes in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CaseRef {
    pub rule: Option<u32>,
    /// Within the rule, if there is one.
    pub scenario: u32,
    /// The examples block, and the row of its table, where the header is row 0.
    pub row: Option<(u32, u32)>,
}

/// A case with everything that surrounds it.
#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    pub feature: &'a Feature,
    pub rule: Option<&'a Rule>,
    pub scenario: &'a Scenario,
    pub examples: Option<&'a Examples>,
    pub row: Option<&'a Row>,
}

impl Document {
    /// Every case, in file order.
    pub fn cases(&self) -> impl Iterator<Item = CaseRef> {
        self.scenarios().flat_map(|scenario| self.cases_of(scenario))
    }

    /// Every scenario and outline, without a row.
    pub fn scenarios(&self) -> impl Iterator<Item = CaseRef> {
        let groups = self.feature.iter().flat_map(|feature| {
            let rules = (0..).zip(&feature.rules).map(|(index, rule)| (Some(index), &rule.scenarios));
            std::iter::once((None, &feature.scenarios)).chain(rules)
        });
        groups.flat_map(|(rule, scenarios)| {
            (0..).zip(scenarios).map(move |(scenario, _)| CaseRef { rule, scenario, row: None })
        })
    }

    /// The scenario itself, or one case for each row of its examples.
    pub fn cases_of(&self, scenario: CaseRef) -> impl Iterator<Item = CaseRef> {
        let blocks = &self.case(scenario).scenario.examples;
        let rows = (0..)
            .zip(blocks)
            .flat_map(|(block, examples)| (0..).zip(examples.rows()).skip(1).map(move |(row, _)| Some((block, row))));
        blocks.is_empty().then_some(None).into_iter().chain(rows).map(move |row| CaseRef { row, ..scenario })
    }

    /// Makes the words that start with `@` in this column of any examples table the tags of their rows.
    pub fn tag_rows(&mut self, column: &str) {
        let Some(Feature { scenarios, rules, .. }) = &mut self.feature else { return };
        let scenarios = scenarios.iter_mut().chain(rules.iter_mut().flat_map(|rule| &mut rule.scenarios));
        for Examples { heading, table } in scenarios.flat_map(|scenario| &mut scenario.examples) {
            let Some((header, rows)) = table.as_ref().and_then(|table| table.rows.split_first()) else { continue };
            let Some(place) = header.cells.iter().position(|name| name.text == column) else { continue };
            for cell in rows.iter().filter_map(|row| row.cells.get(place)) {
                let mut position = cell.position;
                for word in cell.text.split_inclusive(char::is_whitespace) {
                    heading
                        .tags
                        .extend(word.starts_with('@').then(|| Located { position, text: word.trim_end().into() }));
                    position = position.after(word);
                }
            }
        }
    }

    /// # Panics
    ///
    /// If `case` did not come from this document's [`cases`](Self::cases).
    pub fn case(&self, case: CaseRef) -> Case<'_> {
        let feature = self.feature.as_ref().expect("a document with cases has a feature");
        let rule = case.rule.map(|index| &feature.rules[index as usize]);
        let scenario = &rule.map_or(&feature.scenarios, |rule| &rule.scenarios)[case.scenario as usize];
        let examples = case.row.map(|(block, _)| &scenario.examples[block as usize]);
        let row = examples.zip(case.row).map(|(examples, (_, row))| &examples.rows()[row as usize]);
        Case { feature, rule, scenario, examples, row }
    }
}

impl<'a> Case<'a> {
    /// Outermost first.
    pub fn tags(&self) -> impl Iterator<Item = &'a Located> + use<'a> {
        let rule = self.rule.map(|rule| &rule.heading);
        let examples = self.examples.map(|examples| &examples.heading);
        let row = self.row.map(|row| row.position.line);
        [Some(&self.feature.heading), rule, Some(&self.scenario.heading), examples].into_iter().flatten().flat_map(
            move |heading| {
                let applies = move |line| line <= heading.position.line || Some(line) == row;
                heading.tags.iter().filter(move |tag| applies(tag.position.line))
            },
        )
    }

    /// Each column's name with this row's cell.
    pub fn values(&self) -> Vec<(String, String)> {
        let header = self.examples.and_then(|examples| examples.rows().first());
        let cells = header.zip(self.row).into_iter().flat_map(|(header, row)| header.cells.iter().zip(&row.cells));
        cells.map(|(name, value)| (name.text.clone(), value.text.clone())).collect()
    }

    pub fn name(&self) -> String {
        fill(&self.scenario.heading.name, &self.values())
    }

    /// The feature's background, then the rule's.
    pub fn backgrounds(&self) -> impl Iterator<Item = &'a Background> + use<'a> {
        self.feature.background.iter().chain(self.rule.and_then(|rule| rule.background.as_ref()))
    }

    pub fn steps(&self) -> Vec<Step> {
        self.steps_after(self.backgrounds(), &self.values())
    }

    /// The backgrounds' steps as written, then the scenario's with their placeholders filled.
    /// A scenario without steps gets no background either.
    pub fn steps_after(
        &self,
        backgrounds: impl Iterator<Item = &'a Background>,
        values: &[(String, String)],
    ) -> Vec<Step> {
        if self.scenario.steps.is_empty() {
            return Vec::new();
        }
        let shared = backgrounds.flat_map(|background| &background.steps).cloned();
        shared.chain(self.scenario.steps.iter().map(|step| step.filled(values))).collect()
    }

    /// Whether `path:line` selects this case.
    pub fn covers_line(&self, line: u32) -> bool {
        if self.feature.is_spec() {
            return self.covers_line_of_spec(line);
        }
        let opens = |heading: &Heading| (heading.first_line()..=heading.position.line).contains(&line);
        if opens(&self.feature.heading) || self.rule.is_some_and(|rule| opens(&rule.heading)) {
            return true;
        }
        if !(self.scenario.heading.first_line()..=self.scenario.last_line).contains(&line) {
            return false;
        }
        let blocks = &self.scenario.examples;
        let begun = blocks.partition_point(|examples| examples.heading.first_line() <= line);
        let Some(block) = blocks[..begun].last() else { return true };
        let rows = block.rows();
        if line > rows.last().map_or(block.heading.position.line, |row| row.position.line) {
            return true;
        }
        match rows.binary_search_by_key(&line, |row| row.position.line) {
            Ok(1..) => self.row.is_some_and(|row| row.position.line == line),
            _ => self.examples.is_some_and(|examples| std::ptr::eq(examples, block)),
        }
    }
}

impl Heading {
    /// The line of the first tag, or else of the keyword.
    pub fn first_line(&self) -> u32 {
        self.tags.first().map_or(self.position, |tag| tag.position.min(self.position)).line
    }
}

impl Examples {
    /// The header and the rows below it; none if there is no table.
    pub fn rows(&self) -> &[Row] {
        self.table.as_ref().map_or(&[], |table| &table.rows)
    }
}

impl KeywordKind {
    /// What a step counts as after one that counted as `previous`: a conjunction continues it.
    #[must_use]
    pub fn after(self, previous: Self) -> Self {
        if self == Self::Conjunction { previous } else { self }
    }
}

impl Step {
    /// A copy with the placeholders filled in its text, doc string, media type and table. A step of a spec takes
    /// its values only as it runs.
    #[must_use]
    pub fn filled(&self, values: &[(String, String)]) -> Step {
        let mut step = self.clone();
        step.texts_mut().filter(|_| self.wording.is_none()).for_each(|text| fill_in_place(text, values));
        step
    }

    /// Its text first, then the texts below it.
    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let doc_string = self.doc_string.iter_mut().flat_map(|doc| doc.media_type.iter_mut().chain([&mut doc.content]));
        let cells = self.table.iter_mut().flat_map(|table| &mut table.rows).flat_map(|row| &mut row.cells);
        [&mut self.text].into_iter().chain(doc_string).chain(cells.map(|cell| &mut cell.text))
    }
}

/// Replaces each `<name>` by its value. Columns take turns, so a value may hold a later column's placeholder.
pub fn fill(text: &str, values: &[(String, String)]) -> String {
    let mut text = text.to_owned();
    fill_in_place(&mut text, values);
    text
}

fn fill_in_place(text: &mut String, values: &[(String, String)]) {
    let mut placeholder = String::new();
    for (name, value) in values {
        if !text.contains('<') {
            return;
        }
        placeholder.clear();
        placeholder.extend(["<", name, ">"]);
        if text.contains(&placeholder) {
            *text = text.replace(&placeholder, value);
        }
    }
}
