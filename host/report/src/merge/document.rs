//! A `gherkinDocument` message as a document again. Its source cannot just be parsed: it may be a spec, or masked.

use std::sync::Arc;

use serde::Deserialize;
use stepwell_syntax::{
    Background, DocString, Document, Examples, Feature, Heading, KeywordKind, Located, Position, Row, Rule, Scenario,
    Source, Step, Table,
};

use crate::messages::keyword_type;

/// Any node of the tree, with the fields that its kind has.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Node {
    location: Place,
    keyword: String,
    keyword_type: String,
    name: String,
    description: String,
    language: String,
    text: String,
    content: String,
    delimiter: String,
    media_type: Option<String>,
    tags: Vec<Node>,
    comments: Vec<Node>,
    children: Vec<Node>,
    steps: Vec<Node>,
    examples: Vec<Node>,
    rows: Vec<RowNode>,
    table_header: Option<RowNode>,
    table_body: Vec<RowNode>,
    feature: Option<Box<Node>>,
    background: Option<Box<Node>>,
    scenario: Option<Box<Node>>,
    rule: Option<Box<Node>>,
    doc_string: Option<Box<Node>>,
    data_table: Option<Box<Node>>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub struct Place {
    line: u32,
    column: u32,
}

impl From<Place> for Position {
    fn from(Place { line, column }: Place) -> Self {
        Self { line, column }
    }
}

/// Smaller than a node, since there may be very many.
#[derive(Default, Deserialize)]
#[serde(default)]
struct RowNode {
    location: Place,
    cells: Vec<Cell>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Cell {
    location: Place,
    value: String,
}

impl Node {
    pub fn document(self, source: Arc<Source>) -> Document {
        let comments =
            self.comments.into_iter().map(|node| Located { position: node.location.into(), text: node.text });
        let feature = self.feature.map(|mut node| {
            let (heading, language) = (node.heading(), std::mem::take(&mut node.language));
            let (background, scenarios, rules) = node.children();
            Feature { heading, language, background, scenarios, rules }
        });
        Document { source, uses: Vec::new(), feature, comments: comments.collect() }
    }

    fn heading(&self) -> Heading {
        Heading {
            position: self.location.into(),
            tags: self
                .tags
                .iter()
                .map(|tag| Located { position: tag.location.into(), text: tag.name.clone() })
                .collect(),
            keyword: self.keyword.clone(),
            name: self.name.clone(),
            description: self.description.clone(),
        }
    }

    fn children(self) -> (Option<Background>, Vec<Scenario>, Vec<Rule>) {
        let (mut background, mut scenarios, mut rules) = (None, Vec::new(), Vec::new());
        for child in self.children {
            background = background
                .or(child.background.map(|node| Background { heading: node.heading(), steps: steps(node.steps) }));
            scenarios.extend(child.scenario.map(|node| node.scenario()));
            rules.extend(child.rule.map(|node| {
                let heading = node.heading();
                let (background, scenarios, _) = node.children();
                Rule { heading, background, scenarios }
            }));
        }
        (background, scenarios, rules)
    }

    fn scenario(self) -> Scenario {
        let heading = self.heading();
        let examples = self.examples.into_iter().map(|node| Examples {
            heading: node.heading(),
            table: rows(node.table_header.into_iter().chain(node.table_body)),
        });
        Scenario { last_line: heading.position.line, heading, steps: steps(self.steps), examples: examples.collect() }
    }

    /// Also for a pickle's argument, which has the same shape without places.
    pub fn step(self) -> Step {
        let kinds = [KeywordKind::Context, KeywordKind::Action, KeywordKind::Outcome, KeywordKind::Conjunction];
        Step {
            position: self.location.into(),
            keyword: self.keyword,
            keyword_kind: kinds.into_iter().find(|kind| keyword_type(*kind) == self.keyword_type).unwrap_or_default(),
            text: self.text,
            doc_string: self.doc_string.map(|node| DocString {
                position: node.location.into(),
                delimiter: node.delimiter,
                media_type: node.media_type,
                content: node.content,
            }),
            table: self.data_table.and_then(|node| rows(node.rows.into_iter())),
            wording: None,
        }
    }
}

fn steps(nodes: Vec<Node>) -> Vec<Step> {
    nodes.into_iter().map(Node::step).collect()
}

fn rows(nodes: impl Iterator<Item = RowNode>) -> Option<Table> {
    let cell = |cell: Cell| Located { position: cell.location.into(), text: cell.value };
    let rows = nodes.map(|row| Row { position: row.location.into(), cells: row.cells.into_iter().map(cell).collect() });
    Some(Table { rows: rows.collect() }).filter(|table| !table.rows.is_empty())
}

pub fn table(texts: Vec<Vec<String>>) -> Option<Table> {
    let cell = |value| Cell { value, ..Cell::default() };
    rows(texts.into_iter().map(|row| RowNode { cells: row.into_iter().map(cell).collect(), ..RowNode::default() }))
}
