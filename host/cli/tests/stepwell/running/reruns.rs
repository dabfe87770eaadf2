//! `--failed`.

use std::sync::{Arc, Mutex};

use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project};

/// A server that fails for some names, and tells which names were asked for.
pub struct Shop {
    server: Server,
    broken: Arc<Mutex<Vec<&'static str>>>,
    asked: Arc<Mutex<Vec<String>>>,
}

impl Shop {
    pub fn failing(names: &[&'static str]) -> Self {
        let (broken, asked) = (Arc::new(Mutex::new(names.to_vec())), Arc::<Mutex<Vec<String>>>::default());
        let (is_broken, heard) = (broken.clone(), asked.clone());
        let server = Server::start(move |request, _| {
            let name = &request.target[1..];
            heard.lock().unwrap().push(name.to_owned());
            reply(if is_broken.lock().unwrap().contains(&name) { 500 } else { 200 }, &[], "")
        });
        Self { server, broken, asked }
    }

    pub fn steps(&self, name: &str) -> String {
        format!("When I send a GET request to \"{}/{name}\"\nThen the response status should be 200\n", self.server.url)
    }

    /// Three lines for each name.
    pub fn scenarios(&self, names: &[&str]) -> String {
        names.iter().map(|name| format!("Scenario: {name}\n{}", self.steps(name))).collect()
    }

    pub fn feature(&self, names: &[&str]) -> String {
        format!("Feature: Shop\n{}", self.scenarios(names))
    }

    /// The names that a run asks for, which must end with `code`.
    #[track_caller]
    pub fn hears(&self, output: &Output, code: i32) -> String {
        output.exits(code);
        std::mem::take(&mut *self.asked.lock().unwrap()).join(" ")
    }

    fn mend(&self) {
        self.broken.lock().unwrap().clear();
    }
}

#[test]
fn only_the_failed_row_runs_again_until_it_passes() {
    let shop = Shop::failing(&["b", "e"]);
    let outline = format!("Scenario Outline: Rows\n{}Examples:\n| n |\n| a |\n| b |\n| c |", shop.steps("<n>"));
    let project = Project::with_feature(&format!("Feature: Shop\n{outline}"))
        .file("features/z.feature", shop.feature(&["d", "e"]));
    assert_eq!(shop.hears(&project.run(&[]), 1), "a b c d e");
    assert_eq!(shop.hears(&project.run(&["--failed"]), 1), "b e");
    shop.mend();
    assert_eq!(shop.hears(&project.run(&["--failed", "features/z.feature"]), 0), "e");
    project.run(&["--failed", "--name", "other"]).is_refused().says("none of the last run's failures is selected");
    assert_eq!(shop.hears(&project.run(&["--failed"]), 0), "b");
    assert_eq!(shop.hears(project.run(&["--failed"]).says("Nothing to run again"), 0), "");
}

#[test]
fn rows_of_data_files_and_input_records_run_again_one_by_one() {
    let shop = Shop::failing(&["y-b"]);
    let feature = format!("Feature: Shop\n@Examples('rows.csv')\nScenario Outline: Rows\n{}", shop.steps("${who}-<n>"));
    let project = Project::with_feature(&feature).file("rows.csv", "n\na\nb\n").file("input.csv", "who\nx\ny\n");
    assert_eq!(shop.hears(&project.run(&["--input-data", "input.csv"]), 1), "x-a x-b y-a y-b");
    assert_eq!(shop.hears(&project.run(&["--failed"]), 1), "y-b");
}

#[test]
fn what_was_never_reached_runs_and_what_was_not_selected_does_not() {
    let shop = Shop::failing(&["b"]);
    let feature = format!("{}@manual\n{}", shop.feature(&["a", "b", "c", "unnamed"]), shop.scenarios(&["d"]));
    let project = Project::with_feature(&feature).file("features/z.feature", shop.feature(&["e"]));
    assert_eq!(shop.hears(&project.run(&["--fail-fast", "--tags", "not @manual", "--name", "^.$"]), 1), "a b");
    let project = project.file("features/test.feature", format!("{feature}@manual\n{}", shop.scenarios(&["new"])));
    assert_eq!(shop.hears(&project.run(&["--failed"]), 1), "b c e");
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_what_it_never_reached() {
    use std::process::{Command, Stdio};
    let shop = Shop::failing(&[]);
    let slow = format!("{}And I wait ${{pause}} seconds\n{}", shop.feature(&["a", "b"]), shop.scenarios(&["c"]));
    let project = Project::with_feature(&slow).file("features/z.feature", shop.feature(&["d"]));
    let mut child = project.command().args(["run", "-D", "pause=50"]).stdout(Stdio::piped()).spawn().unwrap();
    while shop.asked.lock().unwrap().len() < 2 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    assert_eq!(shop.hears(&child.wait_with_output().unwrap().into(), 130), "a b");
    assert_eq!(shop.hears(&project.run(&["--failed", "-D", "pause=0"]), 0), "b c d");
}

#[test]
fn a_failure_is_found_again_after_its_file_was_edited() {
    let shop = Shop::failing(&["b"]);
    let project = Project::with_feature(&shop.feature(&["a", "b", "c"]));
    assert_eq!(shop.hears(&project.run(&[]), 1), "a b c");
    let project = project.file("features/test.feature", format!("\n\n{}", shop.feature(&["c", "a", "b"])));
    assert_eq!(shop.hears(&project.run(&["--failed"]), 1), "b");
    let project = project.file("features/test.feature", shop.feature(&["a", "renamed", "c"]));
    assert_eq!(shop.hears(&project.run(&["--failed"]), 0), "renamed");
}

#[test]
fn a_broken_file_a_failed_hook_and_shared_state_run_again_whole() {
    let shop = Shop::failing(&["up", "down", "f"]);
    let hook = |tag, name| format!("Feature: Hooks\n@{tag}\nScenario: hook\n{}", shop.steps(name));
    let project = Project::empty()
        .file("features/1.feature", "Feature: A\nScenario: B\n* c\n  stray")
        .file("features/2.feature", shop.feature(&["b"]))
        .file("features/2.meta", hook("BeforeFeature", "up"))
        .file("features/3.feature", shop.feature(&["c"]))
        .file("features/3.meta", hook("AfterFeature", "down"))
        .file("features/4.feature", shop.feature(&["d"]))
        .file("features/5.feature", shop.feature(&["e", "f"]))
        .file("features/5.properties", "stepwell.state=feature");
    assert_eq!(shop.hears(&project.run(&[]), 2), "up c down d e f");
    shop.mend();
    let project = project.file("features/1.feature", shop.feature(&["a"]));
    assert_eq!(shop.hears(&project.run(&["--failed"]), 0), "a up b c down e f");
}

#[test]
fn a_dry_run_or_a_mistyped_selection_keeps_the_record() {
    let shop = Shop::failing(&["b"]);
    let project = Project::with_feature(&shop.feature(&["a", "b"]));
    assert_eq!(shop.hears(&project.run(&[]), 1), "a b");
    project.run(&["--dry-run"]).passes();
    project.run(&["--tags", "@absent"]).is_refused();
    assert_eq!(shop.hears(&project.run(&["--failed"]), 1), "b");
    std::fs::rename(project.path("features/test.feature"), project.path("features/moved.feature")).unwrap();
    project.run(&["--failed"]).is_refused().says("features/test.feature had scenarios to run again, and is gone");
}

#[test]
fn a_record_that_is_absent_damaged_or_of_another_version_is_refused() {
    const RECORD: &str = ".stepwell/last-run.json";
    let project = Project::with_steps("Given a is \"1\"");
    project.run(&["--failed"]).is_refused().says("needs an earlier run");
    project.run(&[]).passes();
    assert_eq!(project.read(".stepwell/.gitignore"), "*\n");
    assert_eq!(project.path(".stepwell").read_dir().unwrap().count(), 2);
    let record = project.read(RECORD);
    let project = project.file(RECORD, record.replace(r#""version":1"#, r#""version":9"#));
    project.run(&["--failed"]).is_refused().says("has format version 9").says("run once without --failed");
    project.file(RECORD, &record[..record.len() / 2]).run(&["--failed"]).is_refused().says("is damaged");
}

#[test]
fn a_folder_that_cannot_hold_the_record_does_not_fail_the_run() {
    Project::with_steps("Given a is \"1\"").file(".stepwell", "").run(&[]).passes().never_says("warning");
}
