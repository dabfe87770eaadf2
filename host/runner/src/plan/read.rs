//! Reads a document, and the settings that lie beside it.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::{Document, Source, SyntaxError, gherkin, properties, text};

use crate::events::{Event, Problem};
use crate::{Setting, Settings};

const MAX_FILE_BYTES: u64 = 256 << 20;

/// The event that says why a file could not be used.
type Unusable = Box<Event>;

pub(super) fn document(path: &Path) -> Result<Document, Unusable> {
    let source = source(path)?;
    gherkin::parse(source.clone(), "en").map_err(|errors| broken(source, errors))
}

/// The given settings, with those of the properties file that shares a document's name.
pub(super) fn settings_beside(document: &Path, shared: &Arc<Settings>) -> Result<Arc<Settings>, Unusable> {
    let path = document.with_extension("properties");
    if !path.is_file() {
        return Ok(shared.clone());
    }
    let source = source(&path)?;
    let entries = properties::parse(&source.text).map_err(|error| broken(source.clone(), vec![error]))?;
    let feature = entries.into_iter().map(|(name, value)| Setting::named(&name, value, None)).collect();
    Ok(Arc::new(Settings { feature, ..Settings::clone(shared) }))
}

fn source(path: &Path) -> Result<Arc<Source>, Unusable> {
    let cannot = |why: String| {
        let failure = Failure::error(format!("cannot read {}: {why}", path.display()));
        Box::new(Event::Error(Problem { failure, location: None }))
    };
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| cannot(error.to_string()))? as u64 > MAX_FILE_BYTES {
        return Err(cannot(format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20)));
    }
    let decoded = text::decode(&bytes, None).map_err(|error| broken(Source::new(path, ""), vec![error]))?;
    Ok(Source::new(path, text::normalize_newlines(decoded)))
}

fn broken(source: Arc<Source>, errors: Vec<SyntaxError>) -> Unusable {
    Box::new(Event::BrokenDocument { source, errors })
}
