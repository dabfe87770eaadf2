//! Reads `stepwell.toml`, which is optional, and refuses any key that it does not know.

mod edit;
mod node;
mod packs;

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use stepwell_base::{Failure, nearest};
use stepwell_runner::events::Problem;
use stepwell_runner::{Setting, parse_jobs, parse_retries, parse_timeout};
use stepwell_sandbox::PackEntry;
use stepwell_syntax::tags::TagExpression;
use stepwell_syntax::{Source, text};
use toml::de::DeTable;

use crate::reporting::Report;
pub use edit::with_pack;
use node::Node;
pub use packs::sha256;

pub const FILE: &str = stepwell_base::folders::PROJECT_FILE;
const KEYS: &[&str] =
    &["uses", "paths", "meta", "tags", "jobs", "timeout", "retry", "fail-fast", "reports", "settings", "env", "packs"];

/// What package managers and build tools write.
const GENERATED: [&str; 6] = ["node_modules", "target", "build", "dist", "venv", "__pycache__"];

type Layer = BTreeMap<String, Setting>;

#[derive(Default)]
pub struct Project {
    pub uses: Vec<String>,
    pub paths: Vec<String>,
    pub meta: Vec<String>,
    pub tags: Vec<TagExpression>,
    pub jobs: Option<usize>,
    pub timeout: Option<Duration>,
    pub retry: Option<usize>,
    pub fail_fast: bool,
    pub reports: Vec<Report>,
    pub settings: Layer,
    profiles: BTreeMap<String, Layer>,
    pub packs: BTreeMap<String, PackEntry>,
}

/// The file's text with its line endings, if there is one.
fn content() -> Result<Option<String>, Failure> {
    const MAX_MIB: u64 = 16;
    if std::fs::metadata(FILE).is_ok_and(|file| file.len() > MAX_MIB << 20) {
        return Err(Failure::error(format!("cannot read {FILE}: it is larger than {MAX_MIB} MiB")));
    }
    let bytes = match std::fs::read(FILE) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        read => read.map_err(|error| Failure::error(format!("cannot read {FILE}: {error}")))?,
    };
    let decoded = text::decode(&bytes, None).map_err(|error| {
        let failure = Failure::error(format!("cannot read {FILE}:{error}"));
        error.help.into_iter().fold(failure, Failure::help)
    })?;
    Ok(Some(text::plain_indents(&decoded).into_owned()))
}

impl Project {
    /// From the working directory.
    pub fn read() -> Result<Self, Problem> {
        let Some(text) = content()? else { return Ok(Self::default()) };
        Self::parse(&Source::new(FILE, text::normalize_newlines(text))).map_err(without_secret)
    }

    fn parse(source: &Arc<Source>) -> Result<Self, Problem> {
        let table = DeTable::parse(&source.text).map_err(|error| {
            let start = error.span().unwrap_or_default().start;
            let failure = Failure::error(format!("this is not valid TOML: {}", error.message()));
            let advice = source.text.get(start..).and_then(text::lookalike_advice);
            Problem {
                failure: advice.into_iter().fold(failure, Failure::help),
                location: Some(node::location(source, start)),
            }
        })?;
        let mut project = Self::default();
        for node in node::nodes(source, table.get_ref()) {
            match node.key {
                "uses" => project.uses = node.strings()?,
                "paths" => project.paths = node.strings()?,
                "meta" => project.meta = node.strings()?,
                "tags" => project.tags = node.list(TagExpression::parse)?,
                "jobs" => project.jobs = Some(node.parse(parse_jobs)?),
                "timeout" => project.timeout = Some(node.parse(parse_timeout)?),
                "retry" => project.retry = Some(node.parse(parse_retries)?),
                "fail-fast" => project.fail_fast = node.boolean()?,
                "reports" => project.reports = node.list(Report::parse)?,
                "settings" => project.settings = layer(&node)?,
                "env" => project.profiles = each(&node, layer)?,
                "packs" => project.packs = each(&node, packs::entry)?,
                _ => return Err(node.unknown_key(KEYS)),
            }
        }
        Ok(project)
    }

    /// The settings that `--env` names.
    pub fn profile(&self, name: &str) -> Result<Layer, Failure> {
        self.profiles.get(name).cloned().ok_or_else(|| {
            let help = match nearest(name, self.profiles.keys()) {
                Some(meant) => format!("did you mean \"{meant}\"?"),
                None => format!("add its settings under [env.{name}] in {FILE}"),
            };
            Failure::error(format!("there is no environment called \"{name}\"")).help(help)
        })
    }
}

/// Nothing is masked before the file is read, so a line that may give a secret is not shown.
fn without_secret(mut problem: Problem) -> Problem {
    if let Some(location) = &mut problem.location
        && location.source.line(location.position.line).is_some_and(|line| line.contains("masked"))
    {
        location.source = Source::new(FILE, "");
    }
    problem
}

/// Whether a file or folder is hidden, or is no part of what people write.
pub fn is_generated(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || GENERATED.contains(&&*name)
}

fn each<T>(table: &Node<'_>, read: fn(&Node<'_>) -> Result<T, Problem>) -> Result<BTreeMap<String, T>, Problem> {
    table.table()?.map(|node| Ok((node.key.to_owned(), read(&node)?))).collect()
}

fn layer(table: &Node<'_>) -> Result<Layer, Problem> {
    let mut layer = Layer::new();
    flatten(table, "", &mut layer).map(|()| layer)
}

/// Nested tables give dotted names. `name = { masked = "value" }` gives a masked setting.
fn flatten(table: &Node<'_>, prefix: &str, layer: &mut Layer) -> Result<(), Problem> {
    for node in table.table()? {
        let name = match prefix.strip_suffix('.') {
            Some(parent) if node.key == "masked" => format!("{parent}:masked"),
            _ => format!("{prefix}{}", node.key),
        };
        if node.is_table() {
            flatten(&node, &format!("{name}."), layer)?;
            continue;
        }
        let (name, setting) = Setting::named(&name, node.text(), Some(node.location()));
        if layer.insert(name.clone(), setting).is_some() {
            return Err(node.complain(Failure::error(format!("the setting \"{name}\" is given twice"))));
        }
    }
    Ok(())
}
