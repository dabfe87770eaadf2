//! Nothing outlives its scope, however the scope ends.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use super::project;
use crate::support::{Output, Project};

/// A child, a grandchild, one that ignores the signal, and one that leaves the group as a daemon does.
const FAMILY: &str = r#"
echo $$ > pids
sleep 300 & echo $! >> pids
sh -c 'trap "" TERM; echo $$ >> pids; sleep 300' &
if command -v setsid; then leave=setsid; fi
($leave sh -c 'echo $$ >> pids; sleep 300' &)
until [ $(wc -l < pids) = 4 ]; do sleep 0.05; done
trap 'echo > asked; exit' TERM
echo up; echo > up
wait
"#;

fn family(grace: u32, steps: &str) -> Project {
    let properties = "processes.family.command=sh family.sh\nprocesses.family.readyLine=^up";
    let properties = format!("{properties}\nprocesses.family.stopGraceSeconds={grace}");
    project(&properties, &format!("Given I start a family process\n{steps}")).file("family.sh", FAMILY)
}

#[track_caller]
fn assert_none_left(project: &Project) {
    let pids = project.read("pids").split_whitespace().collect::<Vec<_>>().join(",");
    assert!(!pids.is_empty());
    let listed = Output::of(Command::new("ps").args(["-o", "stat=,args=", "-p", &pids])).stdout;
    assert!(listed.lines().all(|line| line.trim().starts_with('Z')), "still running:\n{listed}");
}

fn wait_for(project: &Project, file: &str) {
    let began = Instant::now();
    while !project.path(file).exists() {
        assert!(began.elapsed() < Duration::from_secs(120), "{file} never appeared");
        std::thread::sleep(Duration::from_millis(20));
    }
}

fn started(project: &Project) -> Child {
    let run = project.command().arg("run").stdout(Stdio::piped()).spawn().unwrap();
    wait_for(project, "up");
    run
}

fn signal(run: &Child, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {}", run.id())]).status().unwrap().success());
}

#[test]
fn nothing_is_left_after_a_pass() {
    let project = family(3, "Then the process family is running");
    project.run(&[]).passes();
    assert_none_left(&project);
    assert!(project.path("asked").exists(), "it was killed without being asked first");
}

#[test]
fn nothing_is_left_after_a_failure() {
    let project = family(1, "Then I read 'down' from the family process within 0 seconds");
    project.run(&[]).fails().says("did not write 'down'");
    assert_none_left(&project);
}

#[test]
fn nothing_is_left_after_a_timeout() {
    let project = family(1, "Then I read 'down' from the family process");
    project.run(&["--timeout", "8s"]).fails().says("did not finish within 8 s").says("stdout: up");
    assert_none_left(&project);
}

#[test]
fn nothing_is_left_after_ctrl_c_a_request_to_terminate_or_a_hang_up() {
    for name in ["INT", "TERM", "HUP"] {
        let project = family(1, "And I wait 50 seconds");
        let run = started(&project);
        signal(&run, name);
        Output::from(run.wait_with_output().unwrap()).exits(130);
        assert_none_left(&project);
    }
}

#[test]
fn nothing_is_left_when_the_program_that_started_the_run_has_closed_its_pipes() {
    let project = family(1, "Then the process family is running");
    let mut command = project.command();
    command.args(["run", "-v"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut run = command.spawn().unwrap();
    (run.stdin, run.stdout, run.stderr) = (None, None, None);
    assert_eq!(run.wait().unwrap().code(), Some(0));
    assert_none_left(&project);
}

#[test]
fn a_second_ctrl_c_does_not_wait_for_the_grace_period() {
    let project = family(250, "And I wait 50 seconds");
    let run = started(&project);
    signal(&run, "INT");
    wait_for(&project, "asked");
    let began = Instant::now();
    signal(&run, "INT");
    Output::from(run.wait_with_output().unwrap()).exits(130);
    assert!(began.elapsed() < Duration::from_secs(120));
    assert_none_left(&project);
}

#[test]
fn what_a_command_leaves_behind_lasts_until_the_scenario_ends() {
    let steps = "When I run the shell command \"sleep 300 & echo $! > pids; echo left\"
        Then the command output should be \"left\"
        And I run the shell command \"kill -0 $(cat pids)\"";
    let project = project("", steps);
    project.run(&[]).passes();
    assert_none_left(&project);
}

#[test]
fn a_process_is_started_once_in_its_scope() {
    for (scope, starts) in [("scenario", 4), ("feature", 2), ("run", 1)] {
        let feature =
            format!("Feature: F\n{}", "Scenario: S\nGiven I start a shop process\nThen shop is running\n".repeat(2));
        let settings = format!(
            "[settings.processes.shop]\ncommand = ['sh', '-c', 'echo $$ >> pids; echo up; exec sleep 300']
            readyLine = 'up'\nscope = '{scope}'"
        );
        let project = Project::with_feature(&feature).file("features/other.feature", &feature);
        let project = project.file("stepwell.toml", settings);
        project.run(&["--jobs", "4"]).passes();
        assert_eq!(project.read("pids").lines().count(), starts, "in the scope {scope}");
        assert_none_left(&project);
    }
}

#[test]
fn the_stop_signal_can_be_chosen() {
    let properties = "processes.p.command=sh p.sh\nprocesses.p.stopSignal=SIGUSR1\nprocesses.p.readyLine=up";
    let steps = "Given I start a p process\nWhen I stop the p process\nThen p should exit with code 7";
    let script = "trap 'exit 7' USR1; echo up; while :; do sleep 0.1; done";
    project(&format!("{properties}\nprocesses.p.stopGraceSeconds=50"), steps).file("p.sh", script).run(&[]).passes();
}
