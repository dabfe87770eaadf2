//! `stepwell init`. It never overwrites a file.

mod recognition;

use std::collections::BTreeMap;
use std::fs::OpenOptions;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use stepwell_base::{Cancel, Failure, Json};
use stepwell_report::neutral;
use stepwell_report::piece::count;
use stepwell_runner::events::Problem;
use stepwell_runner::{Depth, Library, Options, is_test, survey};

use crate::arguments::PackArguments;
use crate::disk::{cannot, list};
use crate::library;
use crate::project::{FILE, Project, is_generated};
use crate::stdout::print;

const STARTER: [(&str, &str); 3] = [
    (FILE, include_str!("starter/stepwell.toml")),
    ("features/welcome.feature", include_str!("starter/welcome.feature")),
    ("features/welcome.meta", include_str!("starter/welcome.meta")),
];

#[derive(Args)]
pub struct InitArguments {
    /// The project's folder, which is made if need be
    #[arg(default_value = ".")]
    folder: PathBuf,

    #[command(flatten)]
    packs: PackArguments,
}

pub fn init(InitArguments { folder, packs }: InitArguments) -> Result<(), Problem> {
    std::fs::create_dir_all(&folder).map_err(cannot("create", &folder))?;
    std::env::set_current_dir(&folder).map_err(cannot("enter", &folder))?;
    if Path::new(FILE).symlink_metadata().is_ok() {
        return Ok(print(&format!("There is a {FILE} already, so nothing was written. Next: stepwell check\n"))?);
    }
    let library = library::open(&Project::default(), Cancel::default())?;
    let files = list(Path::new("."), &|folder| !is_generated(folder) && folder.read_dir().is_ok())?;
    let files: Vec<PathBuf> = files.iter().filter_map(|file| Some(file.strip_prefix(".").ok()?.to_owned())).collect();
    let mut uses = packs.uses;
    library.vocabulary(&uses)?;
    if uses.is_empty()
        && let Some((dialect, sign)) = recognition::dialect(&library, &files)?
    {
        print(&format!("This is a project for the dialect \"{dialect}\", going by {}.\n", shown(sign)))?;
        uses.push(dialect);
    }

    let tests: Vec<&PathBuf> = files.iter().filter(|file| holds_scenarios(file, !uses.is_empty())).collect();
    let next = if tests.is_empty() && uses.is_empty() {
        STARTER.iter().try_for_each(|(path, text)| create(path, text))?;
        "stepwell run"
    } else {
        create(FILE, &configuration(&uses, &paths(library, &uses, &tests)?))?;
        "stepwell check\n  stepwell run"
    };
    let enter = if folder == Path::new(".") { String::new() } else { format!("cd {}\n  ", shown(&folder)) };
    Ok(print(&format!("\nNext:\n\n  {enter}{next}\n"))?)
}

/// Packaging tools also have `.spec` files, and most Markdown is prose.
fn holds_scenarios(file: &Path, has_dialect: bool) -> bool {
    let is_among_specs = file.iter().any(|part| part == "specs");
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("md") => is_among_specs && !file.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme")),
        Some("spec") => is_among_specs || has_dialect,
        _ => is_test(file),
    }
}

/// The folders that hold the tests, or none if a run finds tests by itself, as a dialect's own settings may tell it to.
fn paths(library: Library, uses: &[String], tests: &[&PathBuf]) -> Result<Vec<String>, Failure> {
    let found = survey(Options { uses: uses.to_vec(), ..Options::default() }, library, Depth::Files, None, &[]).files;
    if !found.is_empty() {
        print(&format!("A run finds {}.\n", count(found.len(), "test file")))?;
        let others: Vec<_> =
            tests.iter().copied().filter(|test| found.iter().all(|file| file.path != **test)).collect();
        if !others.is_empty() {
            print(&format!(
                "It leaves out those in {}; `paths` in {FILE} can name them.\n",
                folders(&others).join(", ")
            ))?;
        }
        return Ok(Vec::new());
    }
    print(&format!("Found {}.\n", count(tests.len(), "test file")))?;
    Ok(folders(tests))
}

/// For each entry of the project's folder, the deepest folder that holds all the tests within it.
fn folders(tests: &[&PathBuf]) -> Vec<String> {
    let mut deepest = BTreeMap::<_, &Path>::new();
    for test in tests {
        let own = test.parent().filter(|folder| *folder != Path::new("")).unwrap_or(test);
        let common = deepest.entry(test.iter().next()).or_insert(own);
        *common = common.ancestors().find(|folder| test.starts_with(folder)).unwrap_or(common);
    }
    deepest.into_values().map(shown).collect()
}

fn configuration(uses: &[String], paths: &[String]) -> String {
    let mut text = String::from("# `stepwell help run` lists the options, most of which can be set here.\n");
    for (key, list) in [("uses", uses), ("paths", paths)].into_iter().filter(|(_, list)| !list.is_empty()) {
        let items: Vec<String> = list.iter().map(|item| Json::from(item.as_str()).to_string()).collect();
        text.push_str(&format!("{key} = [{}]\n", items.join(", ")));
    }
    text
}

fn create(path: &str, text: &str) -> Result<(), Failure> {
    let file = Path::new(path);
    file.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(cannot("create the folder of", file))?;
    match OpenOptions::new().write(true).create_new(true).open(file).and_then(|mut new| new.write_all(text.as_bytes()))
    {
        Ok(()) => print(&format!("Created {path}\n")),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => print(&format!("Kept {path}, which exists\n")),
        Err(error) => Err(cannot("write", file)(error)),
    }
}

fn shown(path: &Path) -> String {
    neutral(&path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")).into_owned()
}
