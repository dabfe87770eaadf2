//! Puts the items of a spec in their places: heading, tags, table, context, scenarios and teardown.

use std::collections::HashMap;
use std::sync::Arc;

use super::examples::{self, Own, Places};
use super::lines::{Item, Kind, items};
use super::steps::Reader;
use super::{KEYWORD, Options, Parsed, Wording};
use crate::errors::quoted;
use crate::{
    Background, Document, Feature, Heading, Located, Position, Scenario, Source, Step, SyntaxError, Table, gherkin,
};

const TEARDOWN_TAG: &str = "AfterScenario";

/// The spec with its context, a scenario, or the teardown.
#[derive(Default)]
struct Block {
    heading: Heading,
    steps: Vec<Step>,
    table: Option<Own>,
    has_tags: bool,
    /// Whether it has a table that could not be read, whose columns are therefore unknown.
    has_broken_table: bool,
    last_line: u32,
}

struct Layout<'a> {
    reader: Reader<'a>,
    places: Places,
    spec: Option<Block>,
    scenarios: Vec<Block>,
    /// The line of each scenario, by its name in lower case.
    names: HashMap<String, u32>,
    teardown: Option<Block>,
    is_in_teardown: bool,
}

pub fn parse(source: Arc<Source>, options: &Options<'_>) -> Result<Parsed, Vec<SyntaxError>> {
    let (places, spec, scenarios, names, teardown, is_in_teardown) = Default::default();
    let mut layout = Layout { reader: Reader::new(options), places, spec, scenarios, names, teardown, is_in_teardown };
    items(&source.text, options.joins_lines).into_iter().for_each(|item| layout.add(item));
    layout.end_block(source.text.lines().count() as u32);
    let feature = layout.feature();
    let first = feature.as_ref().and_then(|feature| feature.scenarios.first()).map(|first| first.heading.position);
    let mut uses = gherkin::uses(&source.text);
    uses.retain(|name| Some(name.position) < first);
    layout.reader.finish(Document { source, uses, feature, comments: Vec::new() })
}

impl Layout<'_> {
    fn add(&mut self, Item { position, kind }: Item) {
        match (kind, &self.spec) {
            (Kind::Title(name), None) => self.spec = Some(self.block(KEYWORD, name, position)),
            (Kind::Title(_), Some(spec)) => self.reader.refuse(
                position,
                format!("the spec has a heading already, on line {}", spec.heading.position.line),
                "start a scenario with `##`; a line that starts with one `#` is a heading even in a code fence",
            ),
            (Kind::Scenario(_), None) => {
                self.reader.refuse(position, "this scenario stands above the spec's heading", "begin with `# Title`");
            }
            (Kind::Scenario(name), _) => self.start_scenario(name, position),
            (Kind::Teardown(..3), _) => {
                self.reader.refuse(position, "a teardown starts with three underscores at least", "write `___`");
            }
            (Kind::Prose(_), None) => {}
            (above, None) => {
                if let Kind::Step(lines) = above {
                    self.reader.keep(Wording::parse(&lines.text));
                }
                self.reader.warn(position, "this has no effect, since it stands above the spec's heading");
            }
            (Kind::Teardown(_), _) => self.start_teardown(position),
            (Kind::Prose(text), _) => {
                // A word processor turns `*` into its own bullet.
                if text.starts_with(['•', '●', '∗', '＊']) {
                    self.reader.warn(position, "this line is prose and does not run: a step starts with a plain `*`");
                }
                let Block { heading, steps, .. } = self.current();
                if steps.is_empty() {
                    heading.description.extend([&text, "\n"]);
                }
            }
            (Kind::Tags(tags), _) => self.add_tags(tags, position),
            (Kind::Step(lines), _) => {
                let own = self.scenarios.last().filter(|_| !self.is_in_teardown);
                let blocks = || self.spec.iter().chain(own);
                let (known, before) = (blocks().flat_map(Block::columns).collect::<Vec<_>>(), self.reader.errors.len());
                let step = self.reader.step(position, lines, &known);
                if blocks().any(|block| block.has_broken_table) {
                    self.reader.errors.truncate(before);
                }
                self.current().steps.push(step);
            }
            (Kind::Table(lines), _) => {
                let known: Vec<&str> = self.spec.iter().flat_map(Block::columns).collect();
                let table = self.reader.table(&lines, &known);
                self.add_table(table, position);
            }
            (Kind::TableFile(path), _) => {
                let table = self.reader.csv(&path, position);
                self.add_table(table.map(|table| (table, Vec::new())), position);
            }
        }
    }

    fn current(&mut self) -> &mut Block {
        match self.scenarios.last_mut() {
            _ if self.is_in_teardown => self.teardown.get_or_insert_default(),
            Some(scenario) => scenario,
            None => self.spec.get_or_insert_default(),
        }
    }

    fn block(&mut self, keyword: &str, name: String, position: Position) -> Block {
        if name.is_empty() {
            let help = "name it; a row of `-` or `=` makes a heading of the line above, even of a blank one";
            self.reader.refuse(position, "this heading is empty", help);
        }
        let position = self.places.next(position);
        Block { heading: Heading { position, keyword: keyword.into(), name, ..Heading::default() }, ..Block::default() }
    }

    fn start_scenario(&mut self, name: String, position: Position) {
        if let Some(line) = self.names.insert(name.to_lowercase(), position.line).filter(|_| !name.is_empty()) {
            let twice = format!("the scenario on line {line} is called {} too", quoted(&name));
            self.reader.refuse(position, twice, "give each scenario of a spec its own name");
        }
        self.end_block(position.line - 1);
        self.is_in_teardown = false;
        let scenario = self.block("Scenario", name, position);
        self.scenarios.push(scenario);
    }

    fn end_block(&mut self, last_line: u32) {
        if self.spec.is_some() {
            self.current().last_line = last_line;
        }
    }

    fn start_teardown(&mut self, position: Position) {
        self.end_block(position.line - 1);
        self.is_in_teardown = true;
        if self.teardown.is_none() {
            let mut teardown = self.block("Scenario", "Teardown".to_owned(), position);
            teardown.tag(TEARDOWN_TAG, &mut self.places);
            self.teardown = Some(teardown);
        }
    }

    fn add_tags(&mut self, tags: Vec<String>, position: Position) {
        let own = self.scenarios.last_mut().filter(|_| !self.is_in_teardown);
        let Some(block) = own.or(self.spec.as_mut()) else { return };
        if std::mem::replace(&mut block.has_tags, true) {
            let twice = format!("{} has tags already", quoted(&block.heading.name));
            self.reader.refuse(position, twice, "list all of them in one place, with commas between them");
        }
        tags.iter().for_each(|tag| block.tag(tag, &mut self.places));
    }

    fn add_table(&mut self, table: Option<Own>, position: Position) {
        if self.is_in_teardown || self.current().table.is_some() {
            return self.reader.warn(position, "this table has no effect: no step, scenario or spec takes it");
        }
        if table.as_ref().is_some_and(|(table, _)| table.rows.len() == 1) {
            match self.scenarios.is_empty() {
                true => self.reader.refuse(position, "the spec's table has no rows", "add one below its header"),
                false => self.reader.warn(position, "this table has no rows, so its scenario does not run"),
            }
        }
        let block = self.current();
        (block.has_broken_table, block.table) = (table.is_none(), table);
    }

    fn feature(&mut self) -> Option<Feature> {
        let Some(spec) = self.spec.take() else {
            if self.reader.errors.is_empty() {
                self.reader.refuse(Position::START, "this spec has no heading", "begin it with `# Title`");
            }
            return None;
        };
        if self.scenarios.is_empty() {
            self.reader.refuse(spec.heading.position, "this spec has no scenario", "start one with `## Title`");
        }
        let teardown = self.teardown.take().filter(|teardown| !teardown.steps.is_empty());
        let all_repeat = spec.uses(&spec) || teardown.as_ref().is_some_and(|teardown| teardown.uses(&spec));
        let mut scenarios = Vec::new();
        for block in std::mem::take(&mut self.scenarios) {
            if block.steps.is_empty() && !block.heading.name.is_empty() {
                self.reader.refuse(block.heading.position, "this scenario has no steps", "start each step with `*`");
            }
            if block.table.as_ref().is_none_or(|(table, _)| table.rows.len() > 1) {
                let shared = spec.table.as_ref().filter(|_| all_repeat || block.uses(&spec)).map(|(table, _)| table);
                scenarios.push(block.into_scenario(shared, &mut self.places));
            }
        }
        scenarios.extend(teardown.map(|teardown| teardown.into_scenario(None, &mut self.places)));
        let Block { heading, steps, .. } = spec;
        let background = (!steps.is_empty()).then(|| {
            let position = self.places.next(heading.position);
            Background { heading: Heading { position, keyword: "Context".into(), ..Heading::default() }, steps }
        });
        Some(Feature { heading: tidied(heading), language: "en".into(), background, scenarios, rules: Vec::new() })
    }
}

impl Block {
    /// Wherever a tag is written, the model has it with its heading.
    fn tag(&mut self, name: &str, places: &mut Places) {
        let text = format!("@{}", name.strip_prefix('@').unwrap_or(name));
        self.heading.tags.push(Located { position: places.next(self.heading.position), text });
    }

    fn columns(&self) -> impl Iterator<Item = &str> {
        let header = self.table.iter().flat_map(|(table, _)| table.rows.first());
        header.flat_map(|header| &header.cells).map(|cell| cell.text.as_str())
    }

    /// Whether it names a column of the spec's table.
    fn uses(&self, spec: &Self) -> bool {
        let mut names = self.steps.iter().flat_map(|step| &step.wording).flat_map(|wording| wording.names());
        names.any(|name| spec.columns().any(|column| column == name))
            || self.table.as_ref().is_some_and(|(_, named)| !named.is_empty())
    }

    fn into_scenario(self, shared: Option<&Table>, places: &mut Places) -> Scenario {
        let examples = examples::of(shared, self.table, self.heading.position, places);
        Scenario { heading: tidied(self.heading), steps: self.steps, examples, last_line: self.last_line }
    }
}

fn tidied(heading: Heading) -> Heading {
    Heading { description: heading.description.trim().to_owned(), ..heading }
}
