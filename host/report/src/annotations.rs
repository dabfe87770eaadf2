//! Workflow commands, by which GitHub Actions shows failures beside their lines.

use std::env;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use stepwell_runner::events::Event;

use crate::diagnostic::{Diagnostic, errors};
use crate::mishap::Mishap;
use crate::text::put;
use crate::{Reporter, label};

/// Of each level. GitHub drops those of a job beyond this many.
const MAX_ANNOTATIONS: usize = 50;

/// Must hear each event after the console.
pub struct Annotations {
    /// Text from tests and servers could pass for commands, so those are off until this is printed.
    token: String,
    workspace: Option<PathBuf>,
    errors: Vec<String>,
    warnings: Vec<String>,
}

impl Annotations {
    /// `None` except under GitHub Actions.
    pub fn if_wanted() -> Option<Self> {
        env::var_os("GITHUB_ACTIONS").filter(|value| value == "true").map(|_| Self {
            token: format!("stepwell-{:016x}", RandomState::new().hash_one(0)),
            workspace: env::var_os("GITHUB_WORKSPACE").and_then(|path| Path::new(&path).canonicalize().ok()),
            errors: Vec::new(),
            warnings: Vec::new(),
        })
    }

    fn add(&mut self, is_error: bool, title: &str, diagnostic: &Diagnostic) {
        let mut properties = String::new();
        if let Some(location) = &diagnostic.location {
            let (file, line) = location.origin();
            let real = file.canonicalize().ok();
            let inside = real.as_ref().zip(self.workspace.as_ref()).and_then(|(real, top)| real.strip_prefix(top).ok());
            let path = inside.unwrap_or(&file).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            let (line, column) = (line.max(1), location.position.column.max(1));
            properties = format!("file={},line={line},col={column},", property(&path));
        }
        let (level, list) = if is_error { ("error", &mut self.errors) } else { ("warning", &mut self.warnings) };
        if list.len() < MAX_ANNOTATIONS {
            let text = diagnostic.plain();
            let message = text.strip_prefix("error: ").unwrap_or(&text).trim_end();
            list.push(format!("::{level} {properties}title={}::{}", property(title), data(message)));
        }
    }
}

impl Reporter for Annotations {
    fn event(&mut self, event: &Event) -> io::Result<()> {
        if let Some(mishap) = Mishap::of(event) {
            mishap.diagnostics.iter().for_each(|diagnostic| self.add(true, &mishap.name, diagnostic));
        }
        let mut out = String::new();
        match event {
            Event::RunStarted(_) => put!(out, "::stop-commands::{}", self.token),
            Event::ScenarioFinished(scenario) if scenario.status.is_failure() || scenario.is_flaky() => {
                let failed = scenario.earlier.last().filter(|_| scenario.is_flaky()).unwrap_or(scenario);
                let attempts = label::attempts(scenario).map(|attempts| format!(" ({attempts})")).unwrap_or_default();
                if let Some(first) = errors(failed.all_steps(), Some(failed)).first() {
                    self.add(!scenario.is_flaky(), &(label::scenario(scenario) + &attempts), first);
                }
            }
            Event::RunFinished(_) => {
                put!(out, "::{}::", self.token);
                self.errors.iter().chain(&self.warnings).for_each(|line| put!(out, "{line}"));
            }
            _ => {}
        }
        // The console reports a standard output that cannot be written.
        let _ = io::stdout().write_all(out.as_bytes());
        Ok(())
    }
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
