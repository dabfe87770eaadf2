//! The projects in `tests/compatibility`, each as a release left it, still give the results that they gave then.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use wit_bindgen_core::wit_parser::{Resolve, WorldId, WorldItem};

use crate::support::{Project, repository, test_pack};

/// A command in a fixture's `runs.toml`, and the scenarios that its JUnit report must list.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Run {
    command: String,
    exit: i32,
    #[serde(default)]
    passed: Vec<String>,
    #[serde(default)]
    failed: Vec<String>,
    /// What it prints, and the files that it writes.
    #[serde(default)]
    says: Vec<String>,
    #[serde(default)]
    writes: Vec<String>,
}

#[derive(Deserialize)]
struct Runs {
    run: Vec<Run>,
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn fixtures() -> PathBuf {
    repository().join("host/cli/tests/compatibility")
}

fn copy(project: Project, fixture: &Path, path: &Path) -> Project {
    if path.is_dir() {
        return entries(path).iter().fold(project, |project, inner| copy(project, fixture, inner));
    }
    project.file(path.strip_prefix(fixture).unwrap().to_str().unwrap(), fs::read(path).unwrap())
}

/// The names of the scenarios that passed, and of the others, sorted.
fn results(junit: &str) -> [Vec<String>; 2] {
    let report = roxmltree::Document::parse(junit).unwrap();
    let mut lists = [Vec::new(), Vec::new()];
    for case in report.descendants().filter(|node| node.has_tag_name("testcase")) {
        let has_failed = case.children().any(|node| ["failure", "error", "skipped"].contains(&node.tag_name().name()));
        lists[usize::from(has_failed)].push(case.attribute("name").unwrap().to_owned());
    }
    lists.map(sorted)
}

fn sorted(mut names: Vec<String>) -> Vec<String> {
    names.sort();
    names
}

#[test]
fn the_project_of_every_release_gives_the_same_results() {
    let releases = entries(&fixtures());
    assert!(releases.iter().any(|release| release.ends_with("0.1.0")), "the first release's fixture is gone");
    for release in releases {
        let Runs { run: runs } = toml::from_str(&fs::read_to_string(release.join("runs.toml")).unwrap()).unwrap();
        for run in runs {
            let which = format!("`stepwell {}` in {}", run.command, release.display());
            let project = copy(Project::empty(), &release, &release);
            let output = project.stepwell(&Vec::from_iter(run.command.split(' ')));
            assert_eq!(output.code, Some(run.exit), "{which}:\n{}", output.text());
            let expected = [run.passed, run.failed].map(sorted);
            assert_eq!(results(&project.read("out/junit.xml")), expected, "{which}:\n{}", output.text());
            for text in &run.says {
                output.says(text);
            }
            for path in &run.writes {
                assert!(!project.read(path).is_empty(), "{which} left {path} empty");
            }
        }
    }
}

fn imported_functions(resolve: &Resolve, world: WorldId) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for (key, item) in &resolve.worlds[world].imports {
        if let WorldItem::Interface { id, .. } = item {
            let functions = resolve.interfaces[*id].functions.keys();
            names.extend(functions.map(|function| format!("{} {function}", resolve.name_world_key(key))));
        }
    }
    names
}

#[test]
fn the_pack_that_a_release_records_imports_every_function_of_the_host() {
    let mut resolve = Resolve::new();
    let (package, _) = resolve.push_dir(repository().join("wit")).unwrap();
    let offered = imported_functions(&resolve, resolve.select_world(&[package], Some("host")).unwrap());
    assert!(offered.iter().any(|name| name.starts_with("stepwell:pack/http@") && name.ends_with(" send")));

    let pack = wit_component::decode(&fs::read(test_pack("contract")).unwrap()).unwrap();
    let wit_component::DecodedWasm::Component(resolve, world) = pack else { panic!("the pack is no component") };
    assert_eq!(imported_functions(&resolve, world), offered);
}
