//! Masks every text of an event before it reaches the reports.

use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::{Background, Document, Heading, Located, Scenario, Source, Step, Table};

use super::Secrets;
use crate::events::{Event, Problem, ScenarioResult, StepResult};

impl Secrets {
    pub fn mask_event(&self, event: &mut Event) {
        if self.is_empty() {
            return;
        }
        match event {
            Event::RunStarted(_) | Event::Planned { .. } | Event::RunFinished(_) => {}
            Event::Document { document, .. } => {
                if self.occur_in(document.source.text.as_bytes()) {
                    self.mask_document(Arc::make_mut(document));
                }
            }
            Event::BrokenDocument { source, errors } => {
                self.mask_source(source);
                self.mask_all(
                    errors.iter_mut().flat_map(|error| [&mut error.message].into_iter().chain(&mut error.help)),
                );
            }
            Event::ScenarioFinished(result) => self.mask_scenario(result),
            Event::HookFinished(hook) => self.mask_result(&mut hook.result),
            Event::Error(problem) | Event::Warning(problem) => self.mask_problem(problem),
        }
    }

    pub fn mask_problem(&self, problem: &mut Problem) {
        self.mask_failure(&mut problem.failure);
        problem.location.iter_mut().for_each(|location| self.mask_source(&mut location.source));
    }

    fn mask_all<'a>(&self, texts: impl IntoIterator<Item = &'a mut String>) {
        texts.into_iter().for_each(|text| self.mask(text));
    }

    fn mask_located(&self, texts: &mut [Located]) {
        self.mask_all(texts.iter_mut().map(|located| &mut located.text));
    }

    fn mask_failure(&self, failure: &mut Failure) {
        self.mask_all(failure.texts_mut());
    }

    pub fn mask_source(&self, source: &mut Arc<Source>) {
        if let Some(masked) = self.masked(source.text.as_bytes()) {
            *source = source.with_text(String::from_utf8_lossy(&masked));
        }
    }

    fn mask_scenario(&self, result: &mut ScenarioResult) {
        result.earlier.iter_mut().for_each(|attempt| self.mask_scenario(attempt));
        self.mask(&mut result.name);
        self.mask_all(result.example.iter_mut().map(|(_, value)| value));
        self.mask_located(&mut result.tags);
        let steps = result.before.iter_mut().chain(&mut result.steps).chain(&mut result.after);
        steps.for_each(|step| self.mask_result(step));
    }

    pub fn mask_result(&self, result: &mut StepResult) {
        self.mask_step(&mut result.step);
        self.mask_all(result.resolved.iter_mut().chain(&mut result.log));
        if let Some(failure) = &mut result.failure {
            self.mask_failure(failure);
            // Reports quote the source of a failed step only, and a source is too long to scan for every step.
            result.source.iter_mut().for_each(|source| self.mask_source(source));
        }
        for attachment in &mut result.attachments {
            self.mask(&mut attachment.name);
            if let Some(masked) = self.masked(&attachment.content) {
                attachment.content = masked;
            }
        }
        result.children.iter_mut().for_each(|child| self.mask_result(child));
    }

    fn mask_document(&self, document: &mut Document) {
        self.mask_source(&mut document.source);
        self.mask_located(&mut document.comments);
        if let Some(feature) = &mut document.feature {
            self.mask_block(&mut feature.heading, &mut feature.background, &mut feature.scenarios);
            for rule in &mut feature.rules {
                self.mask_block(&mut rule.heading, &mut rule.background, &mut rule.scenarios);
            }
        }
    }

    fn mask_block(&self, heading: &mut Heading, background: &mut Option<Background>, scenarios: &mut [Scenario]) {
        self.mask_heading(heading);
        if let Some(background) = background {
            self.mask_heading(&mut background.heading);
            background.steps.iter_mut().for_each(|step| self.mask_step(step));
        }
        for scenario in scenarios {
            self.mask_heading(&mut scenario.heading);
            scenario.steps.iter_mut().for_each(|step| self.mask_step(step));
            for examples in &mut scenario.examples {
                self.mask_heading(&mut examples.heading);
                self.mask_table(&mut examples.table);
            }
        }
    }

    fn mask_heading(&self, heading: &mut Heading) {
        self.mask_all([&mut heading.name, &mut heading.description]);
        self.mask_located(&mut heading.tags);
    }

    fn mask_step(&self, step: &mut Step) {
        self.mask(&mut step.text);
        self.mask_all(step.doc_string.as_mut().map(|doc_string| &mut doc_string.content));
        self.mask_table(&mut step.table);
    }

    fn mask_table(&self, table: &mut Option<Table>) {
        table.iter_mut().flat_map(|table| &mut table.rows).for_each(|row| self.mask_located(&mut row.cells));
    }
}
