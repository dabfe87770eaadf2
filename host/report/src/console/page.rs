//! The text that the console prints for each event.

use std::collections::{HashMap, HashSet};

use stepwell_base::{FailureKind, duration};
use stepwell_runner::events::{Event, HookResult, ScenarioResult, Status, StepResult};

use super::Verbosity;
use super::summary::Tally;
use crate::diagnostic::{Diagnostic, Severity, errors, incidents, log};
use crate::style::{self, FAINT, Palette, STRONG};
use crate::text::{self, put};
use crate::{label, transcript};

/// The most failures shown in full for one scenario, or for one file that does not parse.
const DIAGNOSTICS: usize = 10;

/// The console without its screen.
pub struct Page {
    palette: Palette,
    verbosity: Verbosity,
    tally: Tally,
    /// The line that introduces each document.
    headings: HashMap<usize, String>,
    /// The document under whose heading the last line stands.
    current: Option<usize>,
    /// The steps without a usable definition that were shown in full, by place and status.
    explained: HashSet<(String, &'static str)>,
    is_blank: bool,
    /// Whether a block was the last thing printed.
    owes_gap: bool,
    out: String,
}

impl Page {
    pub fn new(palette: Palette, verbosity: Verbosity) -> Self {
        Self {
            palette,
            verbosity,
            tally: Tally::default(),
            headings: HashMap::new(),
            current: None,
            explained: HashSet::new(),
            is_blank: true,
            owes_gap: false,
            out: String::new(),
        }
    }

    pub fn render(&mut self, event: &Event) -> String {
        match event {
            Event::RunStarted(start) => (self.tally.is_dry_run, self.tally.shard) = (start.dry_run, start.shard),
            Event::Document { id, document } => {
                if let Some(feature) = &document.feature {
                    let title = format!("{}: {}", feature.heading.keyword, feature.heading.name);
                    let title = self.palette.paint(STRONG, text::line(title.trim_end()));
                    let path = format!("({})", text::neutral(&document.source.uri()));
                    self.headings.insert(*id, format!("{title} {}", self.palette.paint(FAINT, path)));
                }
            }
            Event::BrokenDocument { source, errors } => {
                self.current = None;
                self.diagnostics(errors.iter().map(|error| Diagnostic::of_syntax(source, error)));
            }
            Event::Planned { .. } => {}
            Event::ScenarioFinished(scenario) => self.scenario(scenario),
            Event::HookFinished(hook) => self.hook(hook),
            Event::Error(problem) => self.diagnostics([Diagnostic::of_problem(Severity::Error, problem)]),
            Event::Warning(_) if self.verbosity == Verbosity::Quiet => {}
            Event::Warning(problem) => self.diagnostics([Diagnostic::of_problem(Severity::Warning, problem)]),
            Event::RunFinished(summary) => {
                for block in self.tally.render(summary, self.palette) {
                    self.block(&block);
                }
            }
        }
        std::mem::take(&mut self.out)
    }

    fn scenario(&mut self, scenario: &ScenarioResult) {
        if self.verbosity == Verbosity::Quiet && !scenario.status.is_failure() {
            return;
        }
        self.tally.add(scenario);
        let steps: Vec<&StepResult> = scenario.all_steps().collect();
        let (diagnostics, repeated) = self.explain(&steps, Some(scenario));
        let remark = match scenario.status {
            Status::Passed | Status::Failed => duration::format(scenario.duration),
            Status::Skipped if self.tally.is_dry_run => "matched".to_owned(),
            status => label::status(status).to_owned(),
        };
        let remark = match repeated {
            Some(place) if diagnostics.is_empty() => format!("{remark} at {place}, as above"),
            _ => remark,
        };
        let remark = label::attempts(scenario).map_or(remark.clone(), |attempts| format!("{attempts}, {remark}"));
        self.entry(Some(scenario.document_id), scenario.status, &label::scenario(scenario), &remark);
        self.earlier_attempts(scenario);
        self.details(&steps, diagnostics);
    }

    /// As warnings, leaving out those that failed just as the next did.
    fn earlier_attempts(&mut self, scenario: &ScenarioResult) {
        if scenario.earlier.is_empty() || self.verbosity == Verbosity::Quiet {
            return;
        }
        let mut attempts =
            (1..).zip(scenario.attempts().map(|attempt| errors(attempt.all_steps(), Some(attempt)))).peekable();
        let messages = |found: &[Diagnostic]| Vec::from_iter(found.iter().map(|one| one.failure.message.clone()));
        while let (Some((number, mut found)), Some((_, next))) = (attempts.next(), attempts.peek()) {
            if messages(&found) != messages(next) {
                for diagnostic in &mut found {
                    diagnostic.severity = Severity::Warning;
                    diagnostic.failure.message.insert_str(0, &format!("attempt {number} failed: "));
                }
                self.diagnostics(found);
            }
        }
    }

    fn hook(&mut self, hook: &HookResult) {
        let result = &hook.result;
        let (diagnostics, _) = self.explain(&[result], None);
        if result.status.is_failure() || !diagnostics.is_empty() || self.verbosity == Verbosity::Verbose {
            self.entry(hook.document_id, result.status, &label::hook(hook), &duration::format(result.duration));
            self.details(&[result], diagnostics);
        }
    }

    /// What is to be shown in full, and the place of a step that is left out because it already was.
    fn explain(
        &mut self,
        steps: &[&StepResult],
        scenario: Option<&ScenarioResult>,
    ) -> (Vec<Diagnostic>, Option<String>) {
        let (mut diagnostics, mut repeated) = (Vec::new(), None);
        for incident in incidents(steps.iter().copied()) {
            if incident.severity == Severity::Warning && self.verbosity == Verbosity::Quiet {
                continue;
            }
            let (diagnostic, kind) = (incident.diagnostic(scenario), incident.failure.kind);
            let is_unmatched = matches!(kind, FailureKind::Undefined | FailureKind::Ambiguous | FailureKind::Pending);
            match diagnostic.location.as_ref().filter(|_| is_unmatched).map(label::place) {
                Some(place) if !self.explained.insert((place.clone(), label::kind(kind))) => {
                    repeated.get_or_insert(place);
                }
                _ => diagnostics.push(diagnostic),
            }
        }
        (diagnostics, repeated)
    }

    /// The line of a scenario or a hook, under its document's heading.
    fn entry(&mut self, document_id: Option<usize>, status: Status, name: &str, remark: &str) {
        if self.current != document_id {
            self.current = document_id;
            self.owes_gap = true;
            if let Some(heading) = document_id.and_then(|id| self.headings.get(&id)).cloned() {
                self.open_line();
                put!(self.out, "{heading}");
            }
        }
        self.open_line();
        let (mark, remark) = (self.palette.mark(status), self.palette.paint(FAINT, format!("({remark})")));
        if status.is_failure() {
            put!(self.out, "  {mark} {} {remark}", self.palette.paint(style::of_status(status), name));
        } else {
            put!(self.out, "  {mark} {name} {remark}");
        }
    }

    fn details(&mut self, steps: &[&StepResult], diagnostics: Vec<Diagnostic>) {
        let is_verbose = self.verbosity == Verbosity::Verbose;
        if is_verbose {
            transcript::write(&mut self.out, self.palette, 4, steps.iter().copied());
        }
        let has_error = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        self.diagnostics(diagnostics);
        if has_error && !is_verbose {
            self.block(&log::render(steps, self.palette));
        }
    }

    /// Errors and warnings are bounded apart, so that warnings never hide an error.
    fn diagnostics(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let (mut errors, mut warnings) = (0, 0);
        for diagnostic in diagnostics {
            let seen = if diagnostic.severity == Severity::Error { &mut errors } else { &mut warnings };
            *seen += 1;
            if *seen <= DIAGNOSTICS {
                self.block(&diagnostic.render(self.palette));
            }
        }
        for (seen, noun) in [(errors, "more error"), (warnings, "more warning")] {
            if seen > DIAGNOSTICS {
                self.block(&format!("… and {}\n", text::count(seen - DIAGNOSTICS, noun)));
            }
        }
    }

    /// Lines that stand apart from what is before and after them.
    fn block(&mut self, lines: &str) {
        if !lines.is_empty() {
            self.owes_gap = true;
            self.open_line();
            self.out.push_str(lines);
            self.owes_gap = true;
        }
    }

    fn open_line(&mut self) {
        if self.owes_gap && !self.is_blank {
            self.out.push('\n');
        }
        (self.owes_gap, self.is_blank) = (false, false);
    }
}
