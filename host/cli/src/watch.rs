//! `--watch`: waits for files to change, and works out what to run again.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use notify::Watcher as _;
use notify::event::ModifyKind;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode};
use stepwell_base::{Cancel, Failure};
use stepwell_report::neutral;
use stepwell_report::piece::count;
use stepwell_runner::{SurveyedFile, is_library, is_test};

use crate::disk::list;
use crate::project::{self, is_generated};
use crate::stdout::show;

/// An editor saves in several moves, and a checkout changes many files.
const QUIET: Duration = Duration::from_millis(150);

pub struct Watcher {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    root: PathBuf,
    watched: HashSet<PathBuf>,
}

impl Watcher {
    /// Watches the project's folder, and those of the paths that lie outside it.
    pub fn start(paths: &[String]) -> Result<Self, Failure> {
        let (sender, events) = mpsc::channel();
        let root = Path::new(".").canonicalize().map_err(cannot_watch)?;
        let watcher = notify::recommended_watcher(sender).map_err(cannot_watch)?;
        let mut watcher = Self { watcher, events, root: root.clone(), watched: HashSet::new() };
        // Folder by folder, since a watch on the root would take in every build's output.
        watcher.watcher.watch(&root, RecursiveMode::NonRecursive).map_err(cannot_watch)?;
        let entries = root.read_dir().map_err(cannot_watch)?.flatten().map(|entry| entry.path());
        let given = paths.iter().filter_map(|path| Path::new(path).ancestors().find(|folder| folder.is_dir()));
        let outside = given.filter_map(|folder| folder.canonicalize().ok()).filter(|folder| !folder.starts_with(&root));
        entries.chain(outside).try_for_each(|path| watcher.take_in(path))?;
        Ok(watcher)
    }

    fn take_in(&mut self, path: PathBuf) -> Result<(), Failure> {
        if path.is_dir() && !is_generated(&path) && path.read_dir().is_ok() && !self.watched.contains(&path) {
            self.watcher.watch(&path, RecursiveMode::Recursive).map_err(cannot_watch)?;
            self.watched.insert(path);
        }
        Ok(())
    }

    /// The files that change next, or `None` after an interrupt. To be called when a run has ended.
    pub fn changes(&mut self, interrupt: &Cancel) -> Result<Option<BTreeSet<PathBuf>>, Failure> {
        // A run writes reports, logs and databases, which must not start the next.
        let mut changed = self.gather()?;
        changed.retain(|path| is_test(path) || is_library(path) || path == Path::new(project::FILE));
        show("\nWatching for changes. Ctrl-C leaves.\n");
        while !interrupt.is_cancelled() {
            let more = self.gather()?;
            if more.is_empty() && !changed.is_empty() {
                return Ok(Some(changed));
            }
            changed.extend(more);
        }
        Ok(None)
    }

    /// What has changed so far, and within a short wait.
    fn gather(&mut self) -> Result<BTreeSet<PathBuf>, Failure> {
        std::thread::sleep(QUIET);
        let is_change =
            |event: &Event| !matches!(event.kind, EventKind::Access(_) | EventKind::Modify(ModifyKind::Metadata(_)));
        let paths: Vec<_> = self.events.try_iter().flatten().filter(is_change).flat_map(|event| event.paths).collect();
        let mut changed = BTreeSet::new();
        for path in paths {
            if !path.exists() {
                self.watched.remove(&path);
            } else if path.parent() == Some(&self.root) {
                self.take_in(path.clone())?;
            }
            let (is_inside, path) = (path.starts_with(&self.root), path.strip_prefix(&self.root).unwrap_or(&path));
            let mut parts = path.ancestors().take(if is_inside { usize::MAX } else { 1 });
            let name = path.to_string_lossy();
            let is_scratch = name.ends_with(['~', '#']) || name.ends_with(".log") || parts.any(is_generated);
            // Editors make and remove files of their own as they save.
            if is_scratch || !(path.exists() || is_library(path)) {
                continue;
            }
            // A new folder may have been filled before it was watched.
            let within = path.is_dir().then(|| list(path, &|folder| !is_generated(folder)).unwrap_or_default());
            changed.extend(within.unwrap_or_else(|| vec![path.to_owned()]));
        }
        Ok(changed)
    }
}

/// Says what has changed, and gives the paths to run: some of those that were given, with their lines, or all.
pub fn paths_after(changed: &BTreeSet<PathBuf>, files: &[SurveyedFile], given: &[String]) -> Vec<String> {
    let first = changed.first().map(|path| neutral(&path.to_string_lossy()).into_owned()).unwrap_or_default();
    let others =
        if changed.len() > 1 { format!(" and {}", count(changed.len() - 1, "other file")) } else { String::new() };
    show(&format!("\nChanged: {first}{others}\n\n"));
    let with_lines = |file: PathBuf| {
        let file = file.to_string_lossy().into_owned();
        let own = given.iter().filter(|path| path.trim_start_matches("./").starts_with(&format!("{file}:")));
        Some(own.cloned().collect::<Vec<_>>()).filter(|own| !own.is_empty()).unwrap_or_else(|| vec![file])
    };
    affected(changed, files).map_or_else(|| given.to_vec(), |files| files.into_iter().flat_map(with_lines).collect())
}

/// The files that a change bears on, or `None` if that may be any.
fn affected(changed: &BTreeSet<PathBuf>, files: &[SurveyedFile]) -> Option<BTreeSet<PathBuf>> {
    let mut affected = BTreeSet::new();
    for path in changed {
        let real = path.canonicalize().ok()?;
        let is_it = |other: &PathBuf| other.canonicalize().is_ok_and(|other| other == real);
        let runnable = files.iter().filter(|file| file.has_scenarios || !file.is_usable);
        let users: Vec<_> = runnable.filter(|file| is_it(&file.path) || file.loads.iter().any(is_it)).collect();
        if users.is_empty() {
            return None;
        }
        affected.extend(users.into_iter().map(|file| file.path.clone()));
    }
    Some(affected)
}

fn cannot_watch(error: impl std::fmt::Display) -> Failure {
    Failure::error(format!("cannot watch the project's files: {error}"))
}
