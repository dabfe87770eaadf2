//! Servers, disks and systems that let a run down.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Stdio;
use std::sync::Barrier;
use std::time::Duration;

use super::{PASSING, capped, capped_after, lines};
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project};

/// No file can grow beyond 4 MiB, which fails a write as a full disk does.
const FULL_DISK: &str = "ulimit -f 4096";

fn asking(answer: fn(TcpStream)) -> Project {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let project =
        Project::with_steps(&format!("* I send a GET request to \"http://{}\"", listener.local_addr().unwrap()));
    std::thread::spawn(move || answer(listener.accept().unwrap().0));
    project
}

fn names(project: &Project) -> Vec<String> {
    let entries = std::fs::read_dir(project.path("")).unwrap().flatten();
    let mut names: Vec<String> = entries.map(|entry| entry.file_name().into_string().unwrap()).collect();
    names.retain(|name| name != ".stepwell");
    names.sort();
    names
}

#[test]
fn a_server_that_drips_meets_the_timeout() {
    let project = asking(|mut socket| {
        let _ = socket.read(&mut [0; 4096]).and(socket.write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 2000\r\n\r\n"));
        let _ =
            (0..2000).try_for_each(|_| socket.write_all(b"x").map(|()| std::thread::sleep(Duration::from_millis(50))));
    });
    capped(&project, &["-D", "http.timeout=1s"]).fails().says("did not answer within 1 s");
}

#[test]
fn a_reset_is_not_taken_for_the_end_of_a_body() {
    // Closing with a part of the request unread resets the connection.
    let project = asking(|mut socket| {
        socket.read_exact(&mut [0]).and(socket.write_all(b"HTTP/1.1 200 OK\r\n\r\nhalf")).unwrap();
        std::thread::sleep(Duration::from_millis(300));
    });
    capped(&project, &[]).fails().says("closed the connection").says("reset");
}

#[test]
fn a_full_disk_leaves_the_old_report() {
    let project = Project::with_feature(&format!("Feature: A\n{}\nScenario: A\n{PASSING}", "prose ".repeat(1 << 20)))
        .file("run.ndjson", "old");
    let run = Output::of(capped_after(&project, FULL_DISK).args(["--report", "messages=run.ndjson"]));
    run.is_refused().says("cannot write the report run.ndjson").says("1 passed");
    assert_eq!(project.read("run.ndjson"), "old");
    assert_eq!(names(&project), ["features", "run.ndjson"]);
}

#[test]
fn a_full_disk_leaves_the_file_that_a_step_was_changing() {
    let server = Server::start(|_, _| reply(200, &[], "x".repeat(5 << 20)));
    let scenario = |verb| {
        format!(
            "Scenario: A\n* I send a GET request to \"{}\"\n* I {verb} the response body to \"a.txt\" file",
            server.url
        )
    };
    let project = Project::with_feature(&format!("Feature: A\n{}\n{}", scenario("write"), scenario("append")))
        .file("a.txt", "old");
    Output::of(&mut capped_after(&project, FULL_DISK)).fails().says("cannot write").says("cannot append to");
    assert_eq!(project.read("a.txt").len(), 3);
    assert_eq!(names(&project), ["a.txt", "features"]);
}

#[test]
fn without_a_reader_the_run_still_ends_with_its_verdict_and_reports() {
    for (steps, code) in [(PASSING.to_owned(), 0), (format!("{PASSING}\n* tea should be \"black\""), 1)] {
        // The second is a pipe whose reader has ended.
        for setup in ["exec >&-", "exec > >(:); wait $!"] {
            let project = Project::with_steps(&steps);
            let run = Output::of(capped_after(&project, setup).args(["--report", "junit=run.xml"]));
            assert_eq!((run.code, &*run.text()), (Some(code), ""), "{setup}");
            assert!(project.read("run.xml").trim_end().ends_with("</testsuites>"));
        }
    }
}

#[test]
fn output_that_is_lost_is_an_error() {
    let run = Output::of(&mut capped_after(&Project::with_steps(PASSING), "exec >/dev/full"));
    run.is_refused().says("cannot write to standard output");
}

#[test]
fn two_thousand_features_run_with_256_descriptors() {
    let feature = format!("Feature: A\nScenario: A\n{}", super::fetching("tea".into()));
    let project =
        (0..2000).fold(Project::empty(), |project, n| project.file(&format!("features/{n}.feature"), &feature));
    let run =
        Output::of(capped_after(&project, "ulimit -n 256").args(["-q", "--jobs", "8", "--report", "junit=run.xml"]));
    run.passes().says("2000 passed");
}

#[test]
fn more_jobs_than_a_soft_limit_on_descriptors_allows_still_run() {
    let together = Barrier::new(8);
    let server = Server::start(move |_, _| {
        together.wait();
        reply(200, &[], "")
    });
    let scenarios = lines(8, |n| format!("Scenario: {n}\n* I send a GET request to \"{}\"", server.url));
    let project = Project::with_feature(&format!("Feature: A\n{scenarios}"));
    Output::of(capped_after(&project, "ulimit -Sn 24").args(["--jobs", "8"])).passes();
}

#[test]
fn of_two_runs_in_one_folder_the_later_leaves_its_whole_report() {
    let together = Barrier::new(2);
    let server = Server::start(move |_, _| {
        together.wait();
        reply(200, &[], "")
    });
    let project = Project::with_steps(&format!("* I send a GET request to \"{}\"", server.url));
    let start = |_| {
        capped_after(&project, "").args(["--report", "messages=run.ndjson"]).stdout(Stdio::piped()).spawn().unwrap()
    };
    for run in [1, 2].map(start) {
        Output::from(run.wait_with_output().unwrap()).passes();
    }
    assert_eq!(["testRunStarted", "testRunFinished"].map(|kind| project.messages("run.ndjson", kind).len()), [1, 1]);
    assert_eq!(names(&project), ["features", "run.ndjson"]);
}
