//! One `testcase` element: a scenario, or something else that a reader of the report must not miss.

use std::time::{Duration, SystemTime};

use quick_xml::escape::{escape, partial_escape};
use stepwell_base::FailureKind;
use stepwell_runner::events::{HookResult, ScenarioResult, Status, StepResult, Summary};
use stepwell_syntax::Location;

use crate::diagnostic::{self, Diagnostic, errors};
use crate::text::{self, put};
use crate::{label, transcript};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Passed,
    Skipped,
    /// The system is not as expected, or a step has no usable definition.
    Failure,
    /// The test could not do its work.
    Error,
}

#[derive(Default)]
pub struct Case {
    pub name: String,
    location: Option<Location>,
    pub started: Option<SystemTime>,
    pub time: Duration,
    pub outcome: Outcome,
    kind: &'static str,
    message: String,
    /// This and `output` hold only characters that XML allows.
    details: String,
    output: String,
    /// The attempts that failed before this one.
    earlier: Vec<Case>,
}

impl Case {
    /// Some importers keep one case of each name, so a name that may recur gets its line.
    pub fn of_scenario(scenario: &ScenarioResult, shares_name: bool, is_dry_run: bool) -> Self {
        let location = label::scenario_location(scenario);
        let mut name = label::scenario(scenario);
        if shares_name || scenario.row.is_some() {
            name += &format!(" (line {})", location.position.line);
        }
        let steps: Vec<&StepResult> = scenario.all_steps().collect();
        let mut case = Self::of_steps(scenario.status, &steps, Some(scenario));
        if is_dry_run && case.outcome == Outcome::Skipped {
            case.message = "dry run".to_owned();
        }
        let of_attempt = |attempt: &ScenarioResult| {
            Self::of_steps(attempt.status, &Vec::from_iter(attempt.all_steps()), Some(attempt))
        };
        case.earlier = scenario.earlier.iter().map(of_attempt).collect();
        Self { name, location: Some(location), started: Some(scenario.started), time: scenario.duration, ..case }
    }

    pub fn of_hook(hook: &HookResult) -> Self {
        let result = &hook.result;
        Self {
            name: label::hook(hook),
            location: result.location(),
            started: Some(result.started),
            time: result.duration,
            outcome: Outcome::Error,
            ..Self::of_steps(result.status, &[result], None)
        }
    }

    pub fn of_error(name: &str, kind: &'static str, diagnostics: &[Diagnostic]) -> Self {
        let first = diagnostics.first();
        Self {
            name: name.to_owned(),
            location: first.and_then(|first| first.location.clone()),
            outcome: Outcome::Error,
            kind,
            message: first.map_or(name, |first| &first.failure.message).to_owned(),
            details: diagnostic::joined(diagnostics),
            ..Self::default()
        }
    }

    /// Stands for the scenarios that a run did not reach.
    pub fn of_early_end(summary: &Summary) -> Option<Self> {
        let message = format!("{} not started", text::count(summary.not_started, "scenario"));
        if summary.interrupted {
            Some(Self { message, ..Self::of_error("the run was interrupted", "interrupted", &[]) })
        } else {
            let name = "the run stopped early".to_owned();
            (summary.not_started > 0).then(|| Self { name, outcome: Outcome::Skipped, message, ..Self::default() })
        }
    }

    fn of_steps(status: Status, steps: &[&StepResult], scenario: Option<&ScenarioResult>) -> Self {
        let diagnostics = errors(steps.iter().copied(), scenario);
        let kind = diagnostics.first().map(|first| first.failure.kind);
        let outcome = match (status, kind) {
            (Status::Passed, _) => Outcome::Passed,
            (Status::Skipped, _) => Outcome::Skipped,
            (Status::Failed, Some(kind)) if kind != FailureKind::Assertion => Outcome::Error,
            _ => Outcome::Failure,
        };
        let word = label::status(status);
        let case = Self::of_error(word, kind.map_or(word, label::kind), &diagnostics);
        Self { outcome, output: transcript::plain(steps.iter().copied()), ..case }
    }

    /// `number` counts the cases of this name, from 1. Rows of a data file have no line to tell them apart.
    pub fn xml(&self, class: &str, number: usize) -> String {
        let name = if number == 1 { self.name.clone() } else { format!("{} #{number}", self.name) };
        let mut out = String::new();
        let place = self.location.as_ref().map(|location| {
            attribute("file", &location.source.uri()) + &attribute("line", &location.own_line().to_string())
        });
        let (name, class) = (attribute("name", &name), attribute("classname", class));
        let time = self.time.as_secs_f64();
        put!(out, r#"    <testcase{name}{class} time="{time:.3}"{}>"#, place.unwrap_or_default());
        if !self.earlier.is_empty() {
            put!(
                out,
                r#"      <properties><property name="attempts" value="{}"/></properties>"#,
                self.earlier.len() + 1
            );
        }
        let message = attribute("message", &self.message);
        match self.outcome {
            Outcome::Passed => {}
            Outcome::Skipped => put!(out, "      <skipped{message}/>"),
            Outcome::Failure | Outcome::Error => {
                let tag = if self.outcome == Outcome::Error { "error" } else { "failure" };
                put!(
                    out,
                    "      <{tag}{message}{}>{}</{tag}>",
                    attribute("type", self.kind),
                    partial_escape(&self.details)
                );
            }
        }
        self.earlier.iter().for_each(|attempt| attempt.write_as_earlier(self.outcome == Outcome::Passed, &mut out));
        if !self.output.is_empty() {
            put!(out, "      <system-out>{}</system-out>", partial_escape(&self.output));
        }
        put!(out, "    </testcase>");
        out
    }

    /// In the elements that Maven's Surefire introduced.
    fn write_as_earlier(&self, is_flaky: bool, out: &mut String) {
        let ending = if self.outcome == Outcome::Error { "Error" } else { "Failure" };
        let tag = format!("{}{ending}", if is_flaky { "flaky" } else { "rerun" });
        put!(out, "      <{tag}{}{}>", attribute("message", &self.message), attribute("type", self.kind));
        put!(out, "        <stackTrace>{}</stackTrace>", partial_escape(&self.details));
        put!(out, "        <system-out>{}</system-out>", partial_escape(&self.output));
        put!(out, "      </{tag}>");
    }
}

/// With the space that goes before it.
pub fn attribute(name: &str, value: &str) -> String {
    format!(r#" {name}="{}""#, escape(text::clip(value, 4096)))
}
