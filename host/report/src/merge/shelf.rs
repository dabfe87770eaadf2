//! The documents of a merge, each held once however many shards ran a part of it.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use stepwell_runner::events::{Event, ScenarioResult, Status};
use stepwell_syntax::{CaseRef, Document, Located, Position, Source, Step};

use super::document::Node;
use super::envelope::{Pickle, PickleStep};
use super::replay::not_run;
use crate::messages::position_of;

#[derive(Default)]
pub struct Shelf {
    /// The latest version of each path.
    volumes: HashMap<String, Volume>,
    count: usize,
    /// Errors and warnings that were passed on.
    pub told: HashSet<String>,
}

struct Volume {
    id: usize,
    document: Arc<Document>,
    /// By the line of the row.
    rows: HashMap<u32, CaseRef>,
    steps: HashMap<Position, Step>,
}

impl Shelf {
    /// Gives the document's id, and its event if it is new.
    pub fn add(&mut self, source: Arc<Source>, node: Node) -> (usize, Option<Event>) {
        if let Some(known) = self.volumes.get(&source.uri()).filter(|known| known.document.source.text == source.text) {
            return (known.id, None);
        }
        let (id, document) = (self.count, Arc::new(node.document(source)));
        self.count += 1;
        let rows = document.cases().filter_map(|case| Some((document.case(case).row?.position.line, case))).collect();
        let cases = document.scenarios().map(|scenario| document.case(scenario));
        let steps =
            cases.flat_map(|case| case.backgrounds().flat_map(|shared| &shared.steps).chain(&case.scenario.steps));
        let steps = steps.map(|step| (step.position, step.clone())).collect();
        self.volumes.insert(document.source.uri(), Volume { id, document: document.clone(), rows, steps });
        (id, Some(Event::Document { id, document }))
    }

    pub fn id_of(&self, uri: &str) -> Option<usize> {
        self.volumes.get(uri).map(|volume| volume.id)
    }

    /// As it was before it ran.
    pub fn scenario(&self, pickle: Pickle) -> Option<ScenarioResult> {
        let Volume { id, document, rows, steps } = self.volumes.get(&pickle.uri)?;
        let row = pickle.ast_node_ids.get(1).and_then(|id| position_of(id));
        let step = |step: PickleStep| {
            let written = step.ast_node_ids.first().and_then(|id| steps.get(&position_of(id)?));
            let Step { doc_string, table, .. } = step.argument.map(|argument| argument.step()).unwrap_or_default();
            let filled = Step { text: step.text, doc_string, table, ..written.cloned().unwrap_or_default() };
            not_run(written.map(|_| document.source.clone()), filled)
        };
        let tags = pickle
            .tags
            .into_iter()
            .map(|tag| Located { position: position_of(&tag.ast_node_id).unwrap_or_default(), text: tag.name });
        Some(ScenarioResult {
            document_id: *id,
            document: document.clone(),
            name: pickle.name,
            position: position_of(pickle.ast_node_ids.first()?)?,
            row,
            example: row
                .and_then(|row| rows.get(&row.line))
                .map(|case| document.case(*case).values())
                .unwrap_or_default(),
            tags: tags.collect(),
            status: Status::Skipped,
            before: Vec::new(),
            steps: pickle.steps.into_iter().map(step).collect(),
            after: Vec::new(),
            job: 0,
            started: SystemTime::UNIX_EPOCH,
            duration: Duration::ZERO,
            earlier: Vec::new(),
        })
    }
}
