//! A scenario that has run as a `pickle` message.

use serde::Serialize;
use stepwell_runner::events::ScenarioResult;
use stepwell_syntax::{KeywordKind, Step};

use super::ast::{self, Nodes};
use crate::json::{List, object};
use crate::label;

pub fn step_id(pickle_id: &str, index: usize) -> String {
    format!("{pickle_id}-{index}")
}

/// A step or a tag that is not written in the document has no node, and points to the scenario's.
pub fn pickle(id: &str, scenario: &ScenarioResult) -> impl Serialize {
    let (nodes, document) = (Nodes(scenario.document_id), &scenario.document);
    let node_ids = move |position| List(std::iter::once(position).chain(scenario.row).map(move |at| nodes.id(at)));

    let steps = scenario.steps.iter().enumerate().scan(KeywordKind::Unknown, move |kind, (index, result)| {
        *kind = result.step.keyword_kind.after(*kind);
        let written = result.location().filter(|location| location.source.path == document.source.path);
        Some(object! {
            id: step_id(id, index),
            ast_node_ids: node_ids(written.map_or(scenario.position, |location| location.position)),
            r#type: ast::keyword_type(*kind),
            text: &result.step.text;
            argument: argument(&result.step),
        })
    });
    let tags = scenario.tags.iter().map(move |tag| {
        let position = if tag.position.line > 0 { tag.position } else { scenario.position };
        object! { name: &tag.text, ast_node_id: nodes.id(position) }
    });
    object! {
        id: id,
        uri: document.source.uri(),
        location: ast::location(label::scenario_location(scenario).position),
        name: &scenario.name,
        language: document.feature.as_ref().map_or("en", |feature| &feature.language),
        steps: List(steps),
        tags: List(tags),
        ast_node_ids: node_ids(scenario.position),
    }
}

fn argument(step: &Step) -> Option<impl Serialize> {
    let doc_string =
        step.doc_string.as_ref().map(|doc| object! { content: &doc.content; media_type: doc.media_type.as_ref() });
    // The schema wants a cell in every row.
    let table = step.table.as_ref().map(|table| {
        let rows = table.rows.iter().filter(|row| !row.cells.is_empty());
        object! { rows: List(rows.map(|row| object! { cells: List(row.cells.iter().map(|cell| object! { value: &cell.text })) })) }
    });
    (doc_string.is_some() || table.is_some()).then_some(object! { ; doc_string: doc_string, data_table: table })
}
