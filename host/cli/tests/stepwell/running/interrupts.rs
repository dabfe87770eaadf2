//! Ctrl-C.
#![cfg(unix)]

use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use crate::reports::conformance::{Messages, junit_outline};
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, test_pack};

#[test]
fn an_interrupt_ends_the_step_and_writes_what_ran() {
    for (signal, step) in [("INT", "I wait 50 seconds"), ("TERM", "the probe loops forever")] {
        let (reached, has_reached) = mpsc::channel();
        let server = Server::start(move |_, _| {
            reached.send(()).unwrap();
            reply(200, &[], "")
        });
        let slow = format!("Scenario: Slow\nWhen I send a GET request to \"{}\"\nAnd {step}", server.url);
        let project = Project::with_steps(&format!("Given a is \"1\"\n{slow}\nScenario: Never\nGiven a is \"1\""));
        let arguments = ["run", "--uses", &test_pack("probe"), "--report", "messages=out", "--report", "junit=out.xml"];
        let child = project.command().args(arguments).stdout(Stdio::piped()).spawn().unwrap();
        has_reached.recv_timeout(Duration::from_secs(60)).unwrap();
        assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap().success());

        Output::from(child.wait_with_output().unwrap()).exits(130).says("1 passed").says("interrupted");
        let messages = Messages::read(&project.read("out"));
        assert_eq!(messages.of("testCaseFinished").len(), 2);
        assert_eq!(messages.of("testRunFinished")[0]["success"], false);
        let junit = junit_outline(&project.read("out.xml"));
        assert!(junit.contains("the run was interrupted: error: 1 scenario not started"), "{junit}");
    }
}

#[test]
fn an_interrupt_or_a_lost_terminal_runs_every_teardown() {
    let note = |name: &str| format!("I append \"{name} \" to \"torn.txt\" file\n");
    let hooks =
        ["Run", "Feature", "Scenario"].map(|scope| format!("@After{scope}\nScenario: {scope}\n* {}", note(scope)));
    for signal in ["INT", "HUP"] {
        // The shell's parent is the run.
        let interrupt = format!("* I run the shell command \"kill -{signal} $PPID; sleep 50\"");
        let project = Project::with_steps(&format!("{interrupt}\n* {}* @Finally {}", note("Never"), note("Finally")))
            .file("features/test.meta", format!("Feature: Hooks\n{}", hooks.concat()));
        project.run(&[]).exits(130);
        assert_eq!(project.read("torn.txt"), "Finally Scenario Feature Run ", "after {signal}");
    }
}
