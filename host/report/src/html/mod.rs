//! One page that opens from disk. Results are written as they come, as data, and the page's script shows them.
//!
//! No foreign text is ever written as markup: it is JSON without a `<`, which the script puts into text nodes.

mod entry;

use std::io::{self, Write};
use std::time::SystemTime;

use serde::Serialize;
use serde_json::ser::Formatter;
use stepwell_runner::events::{Event, RunStart, Summary, Verdict};

use crate::console::verdict_line;
use crate::destination::Output;
use crate::diagnostic::{Diagnostic, Severity};
use crate::file::Encoder;
use crate::json::object;
use crate::mishap::Mishap;
use crate::{label, text};
use entry::Entries;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
/// Modules, each after those that it imports. They become one, since a page on disk can import nothing.
const SCRIPTS: [&str; 7] = [
    include_str!("script/dom.js"),
    include_str!("script/results.js"),
    include_str!("script/exchange.js"),
    include_str!("script/detail.js"),
    include_str!("script/timeline.js"),
    include_str!("script/list.js"),
    include_str!("script/main.js"),
];

#[derive(Default)]
pub struct Html {
    start: Option<RunStart>,
    entries: Entries,
}

impl Encoder for Html {
    fn encode(&mut self, event: &Event, out: &mut Output) -> io::Result<()> {
        match event {
            Event::RunStarted(start) => {
                (self.entries.origin, self.start) = (Some(start.at), Some(start.clone()));
                out.write_all(PAGE.replace("/* page.css */", STYLE).as_bytes())
            }
            Event::Document { id, document } => {
                let uri = document.source.uri();
                data(out, "document", object! { id: id, name: label::document(document), uri: text::neutral(&uri) })
            }
            Event::ScenarioFinished(scenario) => self.entries.scenario(scenario, out),
            Event::HookFinished(hook) => self.entries.hook(hook, out),
            Event::Warning(problem) => {
                let diagnostics = vec![Diagnostic::of_problem(Severity::Warning, problem)];
                let name = text::line(&problem.failure.message).into_owned();
                Entries::notice("warning", &Mishap { document_id: None, name, diagnostics }, out)
            }
            _ => {
                Mishap::of(event).map_or(Ok(()), |mishap| Entries::notice("failed", &mishap, out))?;
                if let Event::RunFinished(summary) = event { self.finish(summary, out) } else { Ok(()) }
            }
        }
    }
}

impl Html {
    fn finish(&self, summary: &Summary, out: &mut Output) -> io::Result<()> {
        let start = self.start.as_ref();
        let dry_run = start.is_some_and(|start| start.dry_run);
        let since_epoch = start.and_then(|start| start.at.duration_since(SystemTime::UNIX_EPOCH).ok());
        let run = object! {
            verdict: match summary.verdict() {
                Verdict::Passed if !dry_run && summary.scenarios.passed == 0 => "skipped",
                Verdict::Passed => "passed",
                Verdict::Failed | Verdict::Invalid => "failed",
                Verdict::Interrupted => "interrupted",
            },
            started: entry::milliseconds(since_epoch.unwrap_or_default()),
            time: entry::milliseconds(summary.duration),
            not_started: summary.not_started,
            dry_run: dry_run,
            version: env!("CARGO_PKG_VERSION");
            shard: start.and_then(|start| start.shard).map(|shard| shard.to_string()),
            seed: summary.seed.map(|seed| seed.to_string()),
            remark: summary.remark,
        };
        data(out, "run", run)?;
        let verdict = verdict_line(summary, dry_run);
        writeln!(
            out,
            "<p id=\"fallback\"><b>{verdict}</b><br>The details need JavaScript. If a server forbids it, download this file.</p>"
        )?;
        writeln!(out, "<script type=\"module\">")?;
        for line in SCRIPTS.iter().flat_map(|script| script.lines()).filter(|line| !line.starts_with("import ")) {
            writeln!(out, "{line}")?;
        }
        writeln!(out, "</script>\n</body>\n</html>")
    }
}

fn data(out: &mut Output, kind: &str, value: impl Serialize) -> io::Result<()> {
    element(out, kind, |out| json(out, value))
}

fn element(out: &mut Output, kind: &str, content: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()> {
    write!(out, "<script type=\"text/plain\" class=\"{kind}\">")?;
    content(out)?;
    out.write_all(b"</script>\n")
}

fn json(out: &mut Output, value: impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, WithoutMarkup))?)
}

struct WithoutMarkup;

impl Formatter for WithoutMarkup {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        for (index, part) in fragment.split('<').enumerate() {
            if index > 0 {
                writer.write_all(br"\u003c")?;
            }
            writer.write_all(part.as_bytes())?;
        }
        Ok(())
    }
}
