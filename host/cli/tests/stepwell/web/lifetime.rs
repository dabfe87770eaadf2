//! Browsers are shared between scenarios, replaced when they crash, and never outlive the run.
#![cfg(target_os = "linux")]

use std::process::Stdio;
use std::time::{Duration, Instant};

use super::site;
use crate::support::{Output, Project};

/// The run's temporary folder, which its browsers name in their arguments or their environment.
fn scratch(project: &Project) -> String {
    std::fs::create_dir_all(project.path("t")).unwrap();
    project.path("t").display().to_string()
}

fn processes_using(scratch: &str) -> Vec<String> {
    let mentions = |process: &std::path::Path, file| {
        let content = std::fs::read(process.join(file)).unwrap_or_default();
        String::from_utf8_lossy(&content).contains(&format!("{scratch}/stepwell-browser-"))
    };
    let all = std::fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.path());
    let ours = all.filter(|process| mentions(process, "cmdline") || mentions(process, "environ"));
    ours.map(|process| std::fs::read_to_string(process.join("comm")).unwrap_or_default()).collect()
}

fn wait_until(what: impl Fn() -> String, holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(120), "gave up waiting: {}", what());
        std::thread::sleep(Duration::from_millis(50));
    }
}

#[test]
fn scenarios_share_a_browser_until_it_crashes_or_hangs_and_nothing_is_left() {
    let visit = |name: &str, steps: &str| {
        format!(
            "Scenario: {name}\nGiven I navigate to \"menu.html\"\n\
            And I append \"${{web.session-id}} \" to \"sessions.txt\" file\n{steps}\n"
        )
    };
    let check = r#"Then the page title should be "Menu""#;
    // The browser is a child of the driver, which is the child of the run that is the shell's parent.
    let crash = r#"When I execute a unix system process "kill -9 $(pgrep -P $(pgrep -x -P $PPID chromedriver))""#;
    let scenarios = [
        visit("first", check),
        visit("crashing", &format!("{crash}\n{check}")),
        visit("hanging", r#"When @Timeout('3s') I execute js in the page "while (true);""#),
        visit("last", check),
    ];
    let project = Project::with_feature(&format!("Feature: Lives\n{}", scenarios.concat()));
    let scratch = scratch(&project);
    let run = Output::of(project.command().arg("run").args(site::options(&[])).env("TMPDIR", &scratch));
    run.fails().says("2 failed").says("2 passed").says("the browser has crashed").says("had not answered");

    let sessions = project.read("sessions.txt");
    let [first, crashing, hanging, last] = sessions.split_whitespace().collect::<Vec<_>>()[..] else {
        panic!("{sessions}")
    };
    assert!(first == crashing && crashing != hanging && hanging != last, "{sessions}");
    assert_eq!(processes_using(&scratch), [""; 0]);
    assert_eq!(std::fs::read_dir(&scratch).unwrap().count(), 0);
}

#[test]
fn no_browser_outlives_a_run_that_is_interrupted_or_killed() {
    for signal in ["-INT", "-KILL"] {
        let project = Project::with_steps(
            "Given I navigate to \"menu.html\"\nWhen I write \"open\" to \"open.txt\" file\nAnd I wait 200 seconds",
        );
        let scratch = scratch(&project);
        let mut command = project.command();
        let mut run =
            command.arg("run").args(site::options(&[])).env("TMPDIR", &scratch).stdout(Stdio::null()).spawn().unwrap();
        wait_until(|| "the page did not open".into(), || project.path("open.txt").exists());
        assert!(processes_using(&scratch).len() > 1);
        assert!(std::process::Command::new("kill").args([signal, &run.id().to_string()]).status().unwrap().success());
        run.wait().unwrap();
        wait_until(
            || format!("{:?} outlived {signal}", processes_using(&scratch)),
            || processes_using(&scratch).is_empty(),
        );
    }
}
