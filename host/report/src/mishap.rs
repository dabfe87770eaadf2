//! What makes a run fail outside any scenario. A report that lists only scenarios would look green without these.

use stepwell_base::Failure;
use stepwell_runner::events::{Event, Problem};

use crate::diagnostic::{Diagnostic, Severity, errors};
use crate::{label, text};

pub struct Mishap {
    /// The `id` of the document that it belongs to.
    pub document_id: Option<usize>,
    pub name: String,
    pub diagnostics: Vec<Diagnostic>,
}

impl Mishap {
    pub fn of(event: &Event) -> Option<Self> {
        let of_problem = |problem: &Problem| {
            let name = text::line(problem.failure.message.lines().next().unwrap_or_default()).into_owned();
            Self { document_id: None, name, diagnostics: vec![Diagnostic::of_problem(Severity::Error, problem)] }
        };
        match event {
            Event::BrokenDocument { source, errors } => Some(Self {
                document_id: None,
                name: format!("{} does not parse", text::line(&source.uri())),
                diagnostics: errors.iter().map(|error| Diagnostic::of_syntax(source, error)).collect(),
            }),
            Event::HookFinished(hook) if hook.result.status.is_failure() => Some(Self {
                document_id: hook.document_id,
                name: label::hook(hook),
                diagnostics: errors([&hook.result], None),
            }),
            Event::Error(problem) => Some(of_problem(problem)),
            Event::RunFinished(summary) if summary.interrupted => {
                let unreached = format!("{} not started", text::count(summary.not_started, "scenario"));
                Some(of_problem(&Failure::error("the run was interrupted").note(unreached).into()))
            }
            _ => None,
        }
    }
}
