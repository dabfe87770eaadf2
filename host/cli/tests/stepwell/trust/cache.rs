//! The cache of compiled packs.
#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::SystemTime;

use crate::support::{Output, Project, test_pack};

/// Loads a small pack, with the cache and its key in the project's folder.
fn command(project: &Project) -> Command {
    let mut command = project.command();
    command.env("STEPWELL_CACHE_DIR", project.path("cache")).env("XDG_STATE_HOME", project.path("state"));
    command.args(["pack", "inspect", &test_pack("redis")]);
    command
}

fn load(project: &Project) {
    Output::of(&mut command(project)).passes().says("Redis key");
}

fn only_entry(project: &Project) -> PathBuf {
    let entries: Vec<_> = project.path("cache").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(entries.len(), 1, "{entries:?}");
    entries[0].clone()
}

/// An entry is replaced as a whole, so a compilation shows as another file.
fn is_compiled_again(project: &Project) -> bool {
    let held = File::open(only_entry(project)).unwrap();
    load(project);
    held.metadata().unwrap().ino() != only_entry(project).metadata().unwrap().ino()
}

#[test]
fn only_a_whole_entry_with_this_user_s_seal_is_loaded() {
    let (project, other_user) = (Project::empty(), Project::empty());
    load(&project);
    assert!(!is_compiled_again(&project));
    load(&other_user);

    let entry = only_entry(&project);
    let good = fs::read(&entry).unwrap();
    let mut altered = good.clone();
    altered[good.len() / 2] ^= 1;
    for bad in [Vec::new(), good[..good.len() / 2].to_vec(), altered, fs::read(only_entry(&other_user)).unwrap()] {
        fs::write(&entry, bad).unwrap();
        assert!(is_compiled_again(&project));
    }
    assert!(!is_compiled_again(&project));
}

#[test]
fn one_pack_s_entry_does_not_stand_in_for_another_s() {
    let project = Project::empty();
    load(&project);
    let entry = only_entry(&project);
    fs::remove_file(&entry).unwrap();
    let mut other = project.command();
    other.envs(command(&project).get_envs().filter_map(|(name, value)| Some((name, value?))));
    Output::of(other.args(["pack", "inspect", &test_pack("probe")])).passes();
    fs::rename(only_entry(&project), entry).unwrap();
    assert!(is_compiled_again(&project));
}

#[test]
fn a_key_that_others_can_read_is_replaced() {
    let project = Project::empty();
    load(&project);
    fs::set_permissions(project.path("state/stepwell/cache-key"), Permissions::from_mode(0o644)).unwrap();
    assert!(is_compiled_again(&project));
    assert!(!is_compiled_again(&project));
}

#[test]
fn a_cache_or_key_that_cannot_be_written_is_done_without() {
    load(&Project::empty().file("cache", "a file"));
    let project = Project::empty().file("state", "a file");
    load(&project);
    assert!(!project.path("cache").exists());
}

#[test]
fn runs_that_start_together_leave_one_good_entry() {
    let project = Project::empty();
    let runs: Vec<_> = (0..4).map(|_| command(&project).stdout(Stdio::piped()).spawn().unwrap()).collect();
    for run in runs {
        Output::from(run.wait_with_output().unwrap()).passes();
    }
    assert!(!is_compiled_again(&project));
}

#[test]
fn only_the_cache_s_own_old_files_are_dropped() {
    let project = Project::empty().file("cache/old.stepwell-code", "").file("cache/notes", "");
    for name in ["cache/old.stepwell-code", "cache/notes"] {
        File::open(project.path(name)).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    load(&project);
    assert!(!project.path("cache/old.stepwell-code").exists());
    assert!(project.path("cache/notes").exists());
}
