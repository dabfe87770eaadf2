//! Each check of the pack, failing.

use std::net::TcpListener;

use crate::servers::scripted::{Server, reply};
use crate::support::Project;
use crate::twins::{assert_all_fail, assert_none_lacks_a_twin};

const PRELUDE: &str = r#"Given I start the command "cat" as echo
    And I write the line 'first' to the echo process
    And I write the line 'second' to the echo process
    And I read 'second' from the echo process
    And I start the command "sh -c 'echo bye; exit 3'" as gone
    And I wait for gone to stop
    And I start the web socket server
    And I try to run the shell command "echo oops; exit 2""#;

#[test]
fn every_check_can_fail() {
    let closed = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let sick = Server::start(|_, _| reply(503, &[], ""));
    let port = format!("I wait for port {closed} to answer within 0 seconds");
    let url = format!("I wait for the URL \"{}\" to answer within 0 seconds", sick.url);
    let twins = [
        (
            "I read 'first' from the echo process within 0 seconds",
            "did not write 'first'\nan earlier step read past it",
        ),
        ("I read the line 'by' from the gone process", "exited with code 3 without writing the line 'by'\nstdout: bye"),
        ("I read 'bye' from the gone process std error", "without writing 'bye' to stderr"),
        ("I read '(' from the echo process", "is not a regular expression"),
        ("I write 'a' to the gone process", "cannot write to the process \"gone\": it exited with code 3"),
        ("the echo process should not have written 'fir'", "has written 'fir'\nfirst"),
        ("the process gone should exit with code 0", "exited with code 3, not with code 0"),
        ("I wait for up to 0 seconds for echo to stop", "is still running after 0 s\nstdout: second"),
        ("the process gone is running", "is not running: it exited with code 3"),
        ("the process echo is not running", "is still running after 5 s"),
        ("the process ecco is not running", "there is no process named \"ecco\""),
        ("the process echo has stopped", "is still running after 5 s"),
        ("the process gone has stopped with code 0", "would not check how\nshould exit with code 0"),
        ("I wait for gone to terminate successfully", "would not check how the process \"gone\" has ended"),
        ("I start the command \"cat\" as gone", "there is already a process named \"gone\""),
        ("the command should exit with code 0", "exited with code 2, not with code 0\nstdout: oops"),
        ("the command should not exit with code 2", "exited with code 2"),
        ("I run the shell command \"kill -9 $$\"", "was ended by signal 9"),
        ("the web socket client till is connected", "no web socket client \"till\" is connected"),
        ("I wait for the web socket clients till, printer", "no web socket client \"till\" is connected"),
        (&port, "nothing listens on localhost:"),
        (&url, "answers with status 503"),
    ];
    let arguments = [
        "processes.default.processCheckDelay=0",
        "websockets.default.port=free",
        "websockets.default.clientConnectTimeoutSeconds=0",
    ];
    let arguments = arguments.map(|setting| ["-D", setting]).concat();
    assert_none_lacks_a_twin("processes", &assert_all_fail(Project::empty(), &arguments, PRELUDE, &twins));
}
