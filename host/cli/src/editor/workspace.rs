//! The files that an editor has open, and what the last check found out about them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use lsp_types::{Diagnostic, DiagnosticSeverity, Position, PublishDiagnosticsParams, TextDocumentPositionParams, Uri};
use stepwell_base::{Cancel, Failure};
use stepwell_runner::events::{Definition, Problem};
use stepwell_runner::{Depth, Finding, Gravity, Library, Phrasebook, Survey, is_library, is_test, survey};

use super::places;
use crate::arguments::ProjectArguments;
use crate::project::{FILE, Project};
use crate::{grants, library, setup};

struct Open {
    uri: Uri,
    text: String,
    /// The folder of its project.
    root: PathBuf,
    /// From the last check that could read it.
    phrasebook: Option<Phrasebook>,
    /// By line, counted from 1.
    meanings: HashMap<u32, Vec<Definition>>,
}

/// One place in an open file.
pub(super) struct View<'a> {
    pub path: PathBuf,
    pub root: &'a Path,
    pub text: &'a str,
    pub line: &'a str,
    pub position: Position,
    pub phrasebook: Option<&'a Phrasebook>,
    pub meanings: &'a [Definition],
}

/// When each file that packs depend on was changed.
type Stamp = Vec<Option<SystemTime>>;
type Diagnostics = BTreeMap<PathBuf, Vec<Diagnostic>>;

pub(super) struct Workspace {
    folders: Vec<PathBuf>,
    arguments: ProjectArguments,
    /// By real path.
    open: BTreeMap<PathBuf, Open>,
    /// By project. Loading a third-party pack takes too long to do for every check.
    libraries: HashMap<PathBuf, (Stamp, Library)>,
    /// The files for which the editor shows diagnostics.
    marked: BTreeMap<PathBuf, Uri>,
    is_stale: bool,
}

impl Workspace {
    pub fn new(folders: Vec<PathBuf>, arguments: ProjectArguments) -> Self {
        let (open, libraries, marked) = Default::default();
        Self { folders, arguments, open, libraries, marked, is_stale: false }
    }

    pub fn edit(&mut self, uri: &str, text: &str) {
        let (Some(path), Ok(uri)) = (places::path(uri), uri.parse()) else { return };
        let (root, text) = (self.root_of(&path), text.trim_start_matches('\u{feff}').to_owned());
        let phrasebook = self.open.remove(&path).and_then(|earlier| earlier.phrasebook);
        self.open.insert(path, Open { uri, text, root, phrasebook, meanings: HashMap::new() });
        self.is_stale = true;
    }

    pub fn close(&mut self, uri: &str) {
        self.is_stale |= places::path(uri).and_then(|path| self.open.remove(&path)).is_some();
    }

    /// Something has changed on disk. That may be a pack that only its path names, so all are loaded afresh.
    pub fn touch(&mut self) {
        self.libraries.clear();
        self.is_stale = true;
    }

    pub fn view(&self, place: &TextDocumentPositionParams) -> Option<View<'_>> {
        let (path, position) = (places::path(place.text_document.uri.as_str())?, place.position);
        let Open { text, root, phrasebook, meanings, .. } = self.open.get(&path)?;
        let line = text.lines().nth(position.line as usize).unwrap_or_default();
        let meanings = meanings.get(&position.line.saturating_add(1)).map_or(&[][..], Vec::as_slice);
        Some(View { path, root, text, line, position, phrasebook: phrasebook.as_ref(), meanings })
    }

    /// Checks what is open if anything has changed, and gives what the editor must be told.
    pub fn refresh(&mut self) -> Vec<PublishDiagnosticsParams> {
        if !std::mem::take(&mut self.is_stale) {
            return Vec::new();
        }
        let mut found: Diagnostics = self.open.keys().map(|path| (path.clone(), Vec::new())).collect();
        for root in self.open.values().map(|open| open.root.clone()).collect::<BTreeSet<_>>() {
            let findings = match self.survey(&root) {
                Ok(survey) => self.learn(&root, survey),
                Err(problem) => vec![Finding { gravity: Gravity::Invalid, problem }],
            };
            findings.iter().for_each(|finding| self.place(&root, finding, &mut found));
        }
        let cleared = std::mem::take(&mut self.marked).into_iter().filter(|(path, _)| !found.contains_key(path));
        let mut news: Vec<_> = cleared.map(|(_, uri)| PublishDiagnosticsParams::new(uri, Vec::new(), None)).collect();
        for (path, diagnostics) in found {
            let Some(uri) = self.open.get(&path).map(|open| open.uri.clone()).or_else(|| places::uri(&path)) else {
                continue;
            };
            self.marked.extend((!diagnostics.is_empty()).then(|| (path, uri.clone())));
            news.push(PublishDiagnosticsParams::new(uri, diagnostics, None));
        }
        news
    }

    /// The nearest folder with a configuration, or else the editor's folder, or else the file's own.
    fn root_of(&self, path: &Path) -> PathBuf {
        let configured = path.ancestors().skip(1).find(|folder| folder.join(FILE).is_file());
        let opened = || self.folders.iter().map(PathBuf::as_path).find(|folder| path.starts_with(folder));
        configured.or_else(opened).or(path.parent()).unwrap_or(path).to_owned()
    }

    fn survey(&mut self, root: &Path) -> Result<Survey, Problem> {
        // Every path of a project starts at the working directory, and this server does one thing at a time.
        std::env::set_current_dir(root)
            .map_err(|error| Failure::error(format!("cannot enter {}: {error}", root.display())))?;
        let project = Project::read()?;
        let mut options = setup::unfiltered(&project, &self.arguments);
        let own = self.open.iter().filter(|(_, open)| open.root == root);
        options.unsaved =
            own.map(|(path, open)| (path.strip_prefix(root).unwrap_or(path).to_owned(), open.text.clone())).collect();
        let mut known: Vec<PathBuf> = options.unsaved.keys().cloned().collect();
        known.retain(|path| is_test(path) || is_library(path));
        known.sort();
        // A feature stands alone. Only the whole project tells what loads a macro, or whether Markdown is a spec.
        let is_alone = options.unsaved.keys().all(|path| is_test(path));
        let (depth, only) = if is_alone { (Depth::Steps, Some(&known[..])) } else { (Depth::Project, None) };
        let mut survey = survey(options, self.library(root, &project)?, depth, only, &known);
        grants::add_missing(&mut survey, &project);
        Ok(survey)
    }

    fn library(&mut self, root: &Path, project: &Project) -> Result<Library, Failure> {
        let files = project.packs.values().filter_map(|entry| entry.path.as_deref()).chain([Path::new(FILE)]);
        let stamp: Stamp = files.map(|file| file.metadata().and_then(|facts| facts.modified()).ok()).collect();
        if let Some((_, library)) = self.libraries.get(root).filter(|(earlier, _)| *earlier == stamp) {
            return Ok(library.clone());
        }
        let library = library::open(project, Cancel::default())?;
        self.libraries.insert(root.to_owned(), (stamp, library.clone()));
        Ok(library)
    }

    fn learn(&mut self, root: &Path, survey: Survey) -> Vec<Finding> {
        for (path, open) in self.open.iter_mut().filter(|(_, open)| open.root == root) {
            let own = path.strip_prefix(root).unwrap_or(path).to_owned();
            let mut users = survey.files.iter().filter(|file| file.path == own || file.loads.contains(&own));
            if let Some(file) = users.next().filter(|file| file.is_usable || open.phrasebook.is_none()) {
                open.phrasebook.clone_from(&file.phrasebook);
            }
            let lines = survey.findings.lines.range((own.clone(), 0)..=(own, u32::MAX));
            open.meanings = lines.map(|((_, number), line)| (*number, line.definitions.clone())).collect();
        }
        survey.findings.list
    }

    /// A problem that has no place of its own is shown at the top of each open file of its project.
    fn place(&self, root: &Path, Finding { gravity, problem }: &Finding, found: &mut Diagnostics) {
        let Problem { failure, location } = problem;
        let help = failure.help.iter().map(|help| format!("help: {help}"));
        let lines = std::iter::once(&failure.message).chain(&failure.notes).cloned().chain(help);
        let severity =
            if *gravity == Gravity::Warning { DiagnosticSeverity::WARNING } else { DiagnosticSeverity::ERROR };
        let mut diagnostic = Diagnostic {
            severity: Some(severity),
            source: Some("stepwell".to_owned()),
            message: lines.collect::<Vec<_>>().join("\n"),
            ..Diagnostic::default()
        };
        let Some(location) = location else {
            let own = self.open.iter().filter(|(_, open)| open.root == root);
            return own.for_each(|(path, _)| found.entry(path.clone()).or_default().push(diagnostic.clone()));
        };
        let (file, number) = location.origin();
        let path = places::real(&root.join(file));
        let edited = self.open.get(&path).and_then(|open| open.text.lines().nth(number.saturating_sub(1) as usize));
        let line = edited.or(location.source.line(location.position.line)).unwrap_or_default();
        diagnostic.range = places::rest_of_line(line, stepwell_syntax::Position { line: number, ..location.position });
        found.entry(path).or_default().push(diagnostic);
    }
}
