//! Turns the paths on the command line into a list of files.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use stepwell_base::{Failure, nearest};

use super::specs::Specs;

const DEFAULT_FOLDERS: [&str; 2] = ["features", "specs"];
pub(super) const FEATURE: &str = "feature";
pub(super) const META: &str = "meta";
pub(super) const STEP_MACROS: &str = "stepmacro";

pub(super) struct Target {
    pub path: PathBuf,
    /// `None` for the whole file.
    pub lines: Option<Vec<u32>>,
}

/// Each file once, in the order given, and a folder's files in name order.
pub(super) fn targets(paths: &[String], specs: &Specs, report: &mut dyn FnMut(Failure)) -> Vec<Target> {
    let paths = if paths.is_empty() { &specs.folders } else { paths };
    let default = default_folder();
    if paths.is_empty() && default.is_none() {
        let none = Failure::error("there is nothing to run: this folder has no features/ and no specs/");
        report(none.help("name the files or folders to run: stepwell run PATH..."));
    }
    let (mut targets, mut places) = (Vec::<Target>::new(), HashMap::new());
    for argument in paths.iter().chain(default.iter().filter(|_| paths.is_empty())) {
        let (path, lines) = split_lines(argument);
        for path in tests_at(&tidy(path), lines.is_some(), specs).map_err(&mut *report).unwrap_or_default() {
            let place = *places.entry(path.canonicalize().unwrap_or_else(|_| path.clone())).or_insert(targets.len());
            match targets.get_mut(place) {
                Some(earlier) => earlier.lines = earlier.lines.take().zip(lines.clone()).map(|(a, b)| [a, b].concat()),
                None => targets.push(Target { path, lines: lines.clone() }),
            }
        }
    }
    targets
}

/// The meta files at some paths, a folder's in name order.
pub(super) fn meta_files(paths: &[String]) -> Result<Vec<PathBuf>, Failure> {
    let found = paths.iter().flat_map(|path| [META, STEP_MACROS].map(|kind| files_at(&tidy(Path::new(path)), kind)));
    Ok(found.collect::<Result<Vec<_>, _>>()?.concat())
}

/// The files of macros for the features at some paths: those in the folders above a path, then those within it. For
/// a file its folder counts, so that one feature runs by itself as it does among the others.
pub(super) fn macro_files(paths: &[String]) -> Vec<PathBuf> {
    let (default, mut files) = (default_folder().filter(|_| paths.is_empty()), Vec::new());
    let (mut listed, mut walked) = (HashSet::new(), HashSet::new());
    for path in paths.iter().chain(&default).map(|argument| tidy(split_lines(argument).0)) {
        let above =
            path.ancestors().skip(1).take(if path.is_absolute() || path.starts_with("..") { 1 } else { usize::MAX });
        for folder in above.collect::<Vec<_>>().into_iter().rev().filter(|folder| listed.insert(folder.to_path_buf())) {
            files.extend(entries(folder).into_iter().flatten().filter(|file| has_extension(file, STEP_MACROS)));
        }
        // The project's own folder holds far more than tests.
        let own =
            if path.is_file() { path.parent().filter(|folder| !folder.as_os_str().is_empty()) } else { Some(&*path) };
        // A folder that cannot be read is reported when its features are looked for.
        drop(own.map(|folder| walk(folder, &with_extension(STEP_MACROS), &mut files, &mut walked)));
    }
    files
}

fn default_folder() -> Option<String> {
    DEFAULT_FOLDERS.iter().find(|folder| Path::new(folder).is_dir()).map(|folder| (*folder).to_owned())
}

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// The file that has a document's name and this extension, in lower case, upper case or with a capital.
pub(super) fn beside(document: &Path, extension: &str) -> Option<PathBuf> {
    let upper = extension.to_ascii_uppercase();
    let spellings = [extension.to_owned(), format!("{}{}", &upper[..1], &extension[1..]), upper];
    spellings.iter().map(|spelling| document.with_extension(spelling)).find(|path| path.is_file() && path != document)
}

/// An existing file's path, without `..` if it lies within the working directory.
pub(super) fn normalized(path: &Path) -> PathBuf {
    let real = path.canonicalize().map(|real| tidy(&real)).ok().filter(|real| real.is_relative());
    real.unwrap_or_else(|| path.to_owned())
}

pub(crate) fn without_lines(argument: &str) -> String {
    split_lines(argument).0.to_string_lossy().into_owned()
}

/// Takes `:LINE` off the end any number of times, unless that is part of the file's name.
fn split_lines(argument: &str) -> (&Path, Option<Vec<u32>>) {
    let (mut path, mut lines) = (argument, Vec::new());
    while !Path::new(path).exists()
        && let Some((rest, line)) = path.rsplit_once(':')
        && let Ok(line) = line.parse()
    {
        path = rest;
        lines.push(line);
    }
    (Path::new(path), (!lines.is_empty()).then_some(lines))
}

/// As the user would write it: without `./`, and from the working directory if it lies within.
fn tidy(path: &Path) -> PathBuf {
    let inside = path.strip_prefix(std::env::current_dir().unwrap_or_default()).unwrap_or(path);
    inside.components().filter(|component| *component != Component::CurDir).collect()
}

fn tests_at(path: &Path, has_lines: bool, specs: &Specs) -> Result<Vec<PathBuf>, Failure> {
    let shown = openable(path).display();
    if has_lines && openable(path).is_dir() {
        return Err(Failure::error(format!("{shown} is a folder, so it takes no line number")));
    }
    let none = || Failure::error(format!("there is nothing to run in {shown}: it holds no .feature file and no spec"));
    let mut files = wanted_at(path, &|file, is_folder| is_folder || specs.is_feature(file) || specs.is_sought(file))?;
    if openable(path).is_dir() {
        specs.drop_prose(path, &mut files);
    }
    Some(files).filter(|files| !files.is_empty()).ok_or_else(none)
}

/// The file itself, or those in a folder that have the extension.
pub(super) fn files_at(path: &Path, extension: &str) -> Result<Vec<PathBuf>, Failure> {
    wanted_at(path, &with_extension(extension))
}

/// Given a path and whether it is a folder, says whether a search takes or enters it.
type Wanted<'a> = &'a dyn Fn(&Path, bool) -> bool;

fn with_extension(extension: &str) -> impl Fn(&Path, bool) -> bool {
    move |path, is_folder| is_folder || has_extension(path, extension)
}

fn wanted_at(path: &Path, is_wanted: Wanted<'_>) -> Result<Vec<PathBuf>, Failure> {
    let shown = openable(path).display();
    if !openable(path).exists() {
        let missing = Failure::error(format!("there is no file or folder {shown}"));
        let siblings = entries(path.parent().unwrap_or(path)).unwrap_or_default();
        let names = siblings.iter().filter_map(|sibling| sibling.file_name()?.to_str());
        return Err(match nearest(&path.file_name().unwrap_or_default().to_string_lossy(), names) {
            Some(meant) => missing.help(format!("did you mean {}?", path.with_file_name(meant).display())),
            None => missing,
        });
    }
    if !openable(path).is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    walk(path, is_wanted, &mut files, &mut HashSet::new())?;
    Ok(files)
}

/// `seen` holds real paths, so that a link to a parent folder does not loop.
pub(super) fn walk(
    folder: &Path,
    is_wanted: Wanted<'_>,
    files: &mut Vec<PathBuf>,
    seen: &mut HashSet<PathBuf>,
) -> Result<(), Failure> {
    if !seen.insert(openable(folder).canonicalize().unwrap_or_else(|_| folder.to_owned())) {
        return Ok(());
    }
    for path in entries(folder)? {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with('.') || name == "node_modules" {
            continue;
        }
        match path.is_dir() {
            is_folder if !is_wanted(&path, is_folder) => {}
            true => walk(&path, is_wanted, files, seen)?,
            false => files.push(path),
        }
    }
    Ok(())
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let list = || -> std::io::Result<Vec<PathBuf>> {
        openable(folder).read_dir()?.map(|entry| Ok(folder.join(entry?.file_name()))).collect()
    };
    let mut paths =
        list().map_err(|error| Failure::error(format!("cannot list {}: {error}", openable(folder).display())))?;
    paths.sort();
    Ok(paths)
}

/// The working directory's tidy path is empty, which the system does not accept.
fn openable(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}
