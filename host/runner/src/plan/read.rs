//! Reads a document, and the settings that lie beside it.

use std::io::Read;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::{DocString, Document, Location, Source, Step, SyntaxError, gherkin, text};

use super::discover::normalized;
use super::{FeaturePlan, dialects};
use crate::events::{Event, Problem};
use crate::execute::{Job, masked_literals};
use crate::run::Run;
use crate::{Setting, Settings};

const MAX_FILE_BYTES: u64 = 256 << 20;

/// Why a file could not be used.
pub(crate) enum Unusable {
    Broken(Arc<Source>, Vec<SyntaxError>),
    Other(Problem),
    /// For a reason that another file has met before.
    Reported,
}

impl Unusable {
    pub fn report(self, run: &Run) {
        match self {
            Self::Broken(source, errors) => {
                mask_unparsed(run, &source).unwrap_or_else(|failure| run.fail(failure, None));
                run.emit(Event::BrokenDocument { source, errors });
            }
            Self::Other(problem) => run.emit(Event::Error(problem)),
            Self::Reported => {}
        }
    }

    /// Its first cause, for a caller that is no run.
    pub fn into_problem(self) -> Problem {
        match self {
            Self::Other(problem) => problem,
            Self::Broken(source, errors) if !errors.is_empty() => Problem::of_syntax(&source, &errors[0]),
            _ => Failure::error("it cannot be read").into(),
        }
    }
}

impl<T: Into<Problem>> From<T> for Unusable {
    fn from(problem: T) -> Self {
        Self::Other(problem.into())
    }
}

/// Parses a feature or a meta file, as the plan's dialects and rules say.
pub(super) fn document(
    job: &Rc<Job>,
    plan: &FeaturePlan,
    source: &Arc<Source>,
    language: &str,
) -> Result<Arc<Document>, Unusable> {
    let source = &dialects::completed(job, plan, source)?;
    let standard = dialects::rewritten(job, plan, source)?;
    let mut document = gherkin::parse(standard, language).map_err(|errors| Unusable::Broken(source.clone(), errors))?;
    plan.rules.tag_column.iter().for_each(|column| document.tag_rows(column));
    mask_literals(&job.run, &document)?;
    let suspects = gherkin::suspects(&document);
    if !suspects.is_empty() {
        mask_unparsed(&job.run, source)?;
    }
    for suspect in suspects {
        let mut failure = Failure::error(suspect.message);
        failure.help = suspect.help;
        let failure = failure.note("if it is prose, reword it, or set stepwell.mistyped-keywords to \"warn\"");
        let problem =
            Problem { failure, location: Some(Location { source: source.clone(), position: suspect.position }) };
        job.run.emit(if plan.rules.only_warns_of_typos { Event::Warning(problem) } else { Event::Error(problem) });
    }
    Ok(Arc::new(Document { source: source.clone(), ..document }))
}

pub(super) fn mask_literals(run: &Run, document: &Document) -> Result<(), Failure> {
    let scenarios = document.scenarios().map(|scenario| document.case(scenario));
    let lists = scenarios.flat_map(|case| case.backgrounds().map(|shared| &shared.steps).chain([&case.scenario.steps]));
    lists.flatten().flat_map(masked_literals).try_for_each(|literal| run.secrets.add(literal))
}

/// The same for lines that did not become steps, which reports show all the same.
fn mask_unparsed(run: &Run, source: &Source) -> Result<(), Failure> {
    let mut lines = source.text.lines().map(str::trim).peekable();
    let is_fence = |line: &&str| line.starts_with("\"\"\"") || line.starts_with("```");
    while let Some(line) = lines.next() {
        let Some(start) = line.find("@Masked") else { continue };
        let doc_string = lines.next_if(is_fence).map(|_| {
            let content = Vec::from_iter(lines.by_ref().take_while(|line| !is_fence(line))).join("\n");
            DocString { content, ..DocString::default() }
        });
        let step = Step { text: line[start..].to_owned(), doc_string, ..Step::default() };
        masked_literals(&step).try_for_each(|literal| run.secrets.add(literal))?;
    }
    Ok(())
}

/// The entries of a properties file. A broken one is reported without its text, whose secrets are not known.
pub(super) fn properties(path: &Path) -> Result<Vec<(String, String)>, Unusable> {
    let entries = stepwell_syntax::properties::parse(&source(path)?.text);
    entries.map_err(|error| Unusable::Broken(Source::new(path, ""), vec![error]))
}

/// The given settings, with those of the properties file that shares a document's name.
pub(super) fn settings_beside(document: &Path, shared: &Arc<Settings>) -> Result<Arc<Settings>, Unusable> {
    let Some(path) = super::discover::beside(document, "properties") else { return Ok(shared.clone()) };
    let feature = properties(&path)?.into_iter().map(|(name, value)| Setting::named(&name, value, None)).collect();
    Ok(Arc::new(Settings { feature, ..Settings::clone(shared) }))
}

/// A file as an editor holds it, or else as it is saved.
pub(super) fn latest(run: &Run, path: &Path) -> Result<Arc<Source>, Unusable> {
    let unsaved = Some(&run.options.unsaved).filter(|unsaved| !unsaved.is_empty());
    match unsaved.and_then(|unsaved| unsaved.get(&normalized(path))) {
        Some(text) => Ok(Source::new(path, text::normalize_newlines(text.clone()))),
        None => source(path),
    }
}

pub(crate) fn source(path: &Path) -> Result<Arc<Source>, Unusable> {
    let bytes = bytes(path).map_err(|why| Failure::error(format!("cannot read {}: {why}", path.display())))?;
    let decoded = text::decode(&bytes, None).map_err(|error| Unusable::Broken(Source::new(path, ""), vec![error]))?;
    Ok(Source::new(path, text::normalize_newlines(decoded)))
}

pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? as u64 > MAX_FILE_BYTES {
        return Err(format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20));
    }
    Ok(bytes)
}
