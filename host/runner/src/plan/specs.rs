//! Finds and reads the specs and the concepts of a project, as its properties say.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::spec::{self, Parsed};
use stepwell_syntax::{Document, Location, Source};

use super::discover::{FEATURE, has_extension, normalized, walk};
use super::environments::{self, property};
use super::read::{self, Unusable};
use crate::definitions::Definitions;
use crate::events::{Event, Problem};
use crate::rules::Reader;
use crate::run::Run;

pub(super) const SPEC: &str = "spec";
const MARKDOWN: &str = "md";
pub(super) const CONCEPT: &str = "cpt";
const FOLDER: &str = "specs";
/// At the top of the project, these hold no concepts.
const OTHER_FOLDERS: [&str; 3] = ["logs", "reports", "gauge_bin"];

pub(super) struct Specs {
    /// What to run if no path is given. Empty for the usual folders.
    pub folders: Vec<String>,
    extensions: Vec<String>,
    /// Beside `feature`. They win over those of specs.
    feature_extensions: Vec<String>,
    concept_folders: Vec<String>,
    excluded: Vec<String>,
    data_folder: PathBuf,
    joins_lines: bool,
    csv_delimiter: u8,
    pub has_case_sensitive_tags: bool,
}

impl Specs {
    pub fn new(given: &Reader<'_>) -> Result<Self, Failure> {
        let settings = given.settings;
        let list = |name| {
            let given = property(settings, name)?.unwrap_or_default();
            let items = given.split(',').map(str::trim).filter(|item| !item.is_empty());
            Ok::<_, Failure>(items.map(str::to_owned).collect::<Vec<_>>())
        };
        let flag = |name| {
            let is_on = |text: String| ["true", "t", "1"].iter().any(|yes| text.trim().eq_ignore_ascii_case(yes));
            property(settings, name).map(|given| given.is_some_and(is_on))
        };
        let csv_delimiter = match property(settings, "csv_delimiter")?.as_deref().unwrap_or(",").bytes().next() {
            Some(delimiter) if delimiter.is_ascii() && !b"\"\r\n#".contains(&delimiter) => delimiter,
            _ => return Err(Failure::error("csv_delimiter cannot separate cells").help("use a sign such as ; or |")),
        };
        let mut extensions = list("gauge_spec_file_extensions")?;
        if extensions.is_empty() {
            extensions.extend([SPEC, MARKDOWN].map(str::to_owned));
        }
        Ok(Self {
            folders: list("gauge_specs_dir")?,
            extensions: extensions.iter().map(|extension| extension.trim_start_matches('.').to_owned()).collect(),
            feature_extensions: given.list("feature-extensions")?,
            concept_folders: list("gauge_concepts_dir")?,
            excluded: list("gauge_exclude_dirs")?,
            data_folder: property(settings, "gauge_data_dir")?.unwrap_or_default().into(),
            joins_lines: flag("allow_multiline_step")?,
            csv_delimiter,
            has_case_sensitive_tags: flag("allow_case_sensitive_tags")?,
        })
    }

    /// Whether the project seems to keep any.
    pub fn are_present(&self) -> bool {
        !self.folders.is_empty() || Path::new(FOLDER).is_dir()
    }

    /// Whether a file that is to be run is read as a spec.
    pub fn is_spec(&self, path: &Path) -> bool {
        (has_extension(path, SPEC) || has_extension(path, MARKDOWN) || self.is_sought(path)) && !self.is_feature(path)
    }

    pub fn is_feature(&self, path: &Path) -> bool {
        let others = self.feature_extensions.iter().map(|extension| extension.trim_start_matches('.'));
        others.chain([FEATURE]).any(|extension| has_extension(path, extension))
    }

    /// Whether a folder is searched for such a file.
    pub fn is_sought(&self, path: &Path) -> bool {
        self.extensions.iter().any(|extension| has_extension(path, extension)) && !self.is_feature(path)
    }

    /// Leaves out of a folder's files the Markdown that is there for people to read.
    pub fn drop_prose(&self, folder: &Path, files: &mut Vec<PathBuf>) {
        let features = files.iter().filter(|file| self.is_feature(file));
        let with_features: HashSet<PathBuf> = features.filter_map(|file| Some(file.parent()?.to_owned())).collect();
        let is_mixed = !with_features.is_empty() || folder.as_os_str().is_empty();
        files.retain(|file| {
            let is_among_specs =
                file.iter().any(|part| part == FOLDER) || self.folders.iter().any(|folder| file.starts_with(folder));
            let is_prose = file.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
                || file.parent().is_some_and(|parent| with_features.contains(parent))
                || is_mixed && !is_among_specs;
            !(is_prose && has_extension(file, MARKDOWN))
        });
    }

    pub fn read(&self, run: &Run, source: &Arc<Source>) -> Result<Arc<Document>, Unusable> {
        let parsed = self.with_options(|options| spec::parse(source.clone(), options));
        accept(run, parsed.map_err(|errors| Unusable::Broken(source.clone(), errors))?)
    }

    /// Those of the whole project. `None` if any is wrong, which has then been reported.
    pub fn concepts(&self, run: &Run) -> Option<Arc<Definitions>> {
        let read = |path: &PathBuf| {
            let source = read::latest(run, path)?;
            let parsed = self.with_options(|options| spec::parse_concepts(source.clone(), options));
            let (parsed, titles) = parsed.map_err(|errors| Unusable::Broken(source, errors))?;
            Ok::<_, Unusable>((accept(run, parsed)?, titles))
        };
        let paths = self.concept_files().map_err(|failure| run.fail(failure, None)).ok()?;
        let files: Vec<_> = paths.iter().filter_map(|path| read(path).map_err(|why| why.report(run)).ok()).collect();
        let is_complete = files.len() == paths.len();
        let concepts = Definitions::of_concepts(files);
        let report = |problems: Vec<Problem>| problems.into_iter().for_each(|problem| run.emit(Event::Error(problem)));
        concepts.map_err(report).ok().filter(|_| is_complete).map(Arc::new)
    }

    fn concept_files(&self) -> Result<Vec<PathBuf>, Failure> {
        let named = self.excluded.iter().map(String::as_str).chain(OTHER_FOLDERS).map(PathBuf::from);
        let excluded: Vec<PathBuf> = named.chain([environments::folder()]).map(|path| normalized(&path)).collect();
        // Build tools mark their output as a cache. A folder that cannot be listed may well be another user's.
        let is_wanted = |path: &Path, is_folder: bool| match is_folder {
            true => {
                !excluded.iter().any(|other| other == path)
                    && !path.join("CACHEDIR.TAG").exists()
                    && path.read_dir().is_ok()
            }
            false => has_extension(path, CONCEPT),
        };
        let whole = self.concept_folders.is_empty().then(PathBuf::new);
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        for folder in self.concept_folders.iter().map(|folder| normalized(Path::new(folder))).chain(whole) {
            walk(&folder, &is_wanted, &mut files, &mut seen)?;
        }
        Ok(files)
    }

    fn with_options<T>(&self, parse: impl FnOnce(&spec::Options<'_>) -> T) -> T {
        let read = |path: &str| {
            let bytes = read::bytes(&self.data_folder.join(path))?;
            stepwell_syntax::text::decode(&bytes, None)
                .map_err(|error| format!("in its line {}, {}", error.position.line, error.message))
        };
        parse(&spec::Options { joins_lines: self.joins_lines, csv_delimiter: self.csv_delimiter, read: &read })
    }
}

fn accept(run: &Run, Parsed { document, warnings }: Parsed) -> Result<Arc<Document>, Unusable> {
    read::mask_literals(run, &document)?;
    for warning in warnings {
        let location = Some(Location { source: document.source.clone(), position: warning.position });
        run.emit(Event::Warning(Problem { failure: Failure::error(warning.message), location }));
    }
    Ok(Arc::new(document))
}
