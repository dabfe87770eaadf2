//! Files and the environment, through WASI and through Stepwell's own interfaces.
#![cfg(unix)]

use std::os::unix::fs::symlink;
use std::process::Command;

use super::{fails_alone, needs_grant, run_granting, scenario};
use crate::support::{Output, Project, test_pack};

const READ_OPEN: &str = "read = [\"open\"]";

/// With the folders `open` and `closed`, and links from the one into the other.
fn with_folders(steps: &str) -> Project {
    let project = scenario(steps).file("open/note", "public").file("closed/note", "private");
    symlink("../closed/note", project.path("open/link")).unwrap();
    symlink(project.path("closed"), project.path("open/door")).unwrap();
    project
}

#[test]
fn reading_needs_a_grant() {
    let project = with_folders("When the rogue opens \"open/note\"\nThen the loot should be \"public\"");
    needs_grant(&project, "", "read open/note", "read = [\"open/note\"]");
    needs_grant(&scenario("When the rogue lists the project"), "", "read .", "read = [\".\"]");
}

#[test]
fn dots_and_links_do_not_lead_out_of_a_granted_folder() {
    for path in ["open/../closed/note", "open/link", "open/door/note", "open/door/../closed/note"] {
        let project = with_folders(&format!("When the rogue opens \"{path}\"\nThen the loot should be \"private\""));
        let denied = run_granting(&project, READ_OPEN, &[]);
        fails_alone(&denied, "the pack \"rogue\" may not read closed/note");
        run_granting(&project, "read = [\"open\", \"closed\"]", &[]).passes();

        let project = with_folders(&format!("When the probe reads the file \"{path}\""));
        let run = |grants: &str| {
            run_granting(&project, &format!("[packs.probe.allow]\n{grants}"), &["--uses", &test_pack("probe")])
        };
        fails_alone(&run(READ_OPEN), "the pack \"probe\" may not read closed/note");
        run("read = [\"open\", \"closed\"]").passes();
    }
}

#[test]
fn a_granted_folder_outside_the_project_has_its_real_path() {
    let outside = Project::empty().file("note", "far");
    let folder = outside.path("").canonicalize().unwrap().display().to_string();
    let project = scenario(&format!("When the rogue opens \"{folder}/note\"\nThen the loot should be \"far\""));
    run_granting(&project, "", &[]).fails();
    run_granting(&project, &format!("read = [\"{folder}\"]"), &[]).passes();
}

#[test]
fn writing_needs_its_own_grant() {
    for step in ["creates", "writes the file"] {
        let project = with_folders(&format!("When the rogue {step} \"open/new\""));
        needs_grant(&project, READ_OPEN, "write open/new", "write = [\"open/new\"]");
        assert_eq!(project.read("open/new"), "written");

        let project = with_folders(&format!("When the rogue {step} \"open/link\""));
        fails_alone(&run_granting(&project, "write = [\"open\"]", &[]), "may not write closed/note");
        assert_eq!(project.read("closed/note"), "private");
    }
    let project = with_folders("When the rogue opens \"open/note\"");
    fails_alone(&run_granting(&project, "write = [\"open\"]", &[]), "may not read open/note");
}

#[test]
fn a_move_needs_both_of_its_ends() {
    let project = with_folders("When the rogue moves \"closed/note\" to \"open/taken\"");
    fails_alone(&run_granting(&project, "write = [\"open\"]", &[]), "may not write closed/note");
    fails_alone(&run_granting(&project, "write = [\"closed\"]", &[]), "may not write open/taken");
    run_granting(&project, "write = [\"open\", \"closed\"]", &[]).passes();
    assert_eq!(project.read("open/taken"), "private");
}

#[test]
fn links_are_neither_made_nor_moved() {
    for step in ["links \"open/new\" to \"../closed\"", "moves \"open/link\" to \"open/new\""] {
        let project = with_folders(&format!("When the rogue {step}"));
        fails_alone(&run_granting(&project, "write = [\"*\"]", &[]), "not-permitted");
        assert!(!project.path("open/new").is_symlink());
    }
}

#[test]
fn a_pipe_is_refused_rather_than_waited_for() {
    let project = scenario("When the rogue opens \"pipe\"");
    assert!(Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success());
    fails_alone(&run_granting(&project, "read = [\".\"]", &[]), "unsupported");
}

#[test]
fn no_grant_reaches_the_grants_or_the_cache_s_key() {
    for step in [
        "creates \"stepwell.toml\"",
        "writes the file \"stepwell.toml\"",
        "opens \"home/stepwell/cache-key\"",
        "creates \"home/stepwell/cache-key\"",
        "moves \"home\" to \"elsewhere\"",
    ] {
        let project = scenario(&format!("When the rogue {step}"));
        let project = project.file("stepwell.toml", "packs.rogue.allow = { read = \"*\", write = \"*\" }");
        let mut command = project.command();
        command.env("XDG_STATE_HOME", project.path("home")).env("STEPWELL_CACHE_DIR", project.path("cache"));
        fails_alone(&Output::of(command.args(["run", "--uses", &test_pack("rogue")])), "no grant allows this");
    }
}

#[test]
fn the_environment_holds_only_what_is_granted() {
    let run = |steps: &str, grants: &str| {
        let project = scenario(steps).file("stepwell.toml", format!("[packs.rogue.allow]\n{grants}"));
        let mut command = project.command();
        Output::of(command.env("TEA", "green").env("COFFEE", "black").args(["run", "--uses", &test_pack("rogue")]))
    };
    let grant = "env = [\"TEA\"]";
    run("When the rogue takes the environment\nThen the loot should be \"[]\"", "").passes();
    run("When the rogue takes the environment\nThen the loot should be \"[TEA=green;]\"", grant).passes();
    let by_name = "When the rogue reads the name \"env.TEA\"\nThen the loot should be \"green\"";
    fails_alone(&run(by_name, ""), grant);
    run(by_name, grant).passes();
}
