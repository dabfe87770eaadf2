//! Input that is too large, or nested too deeply.

use std::fs::File;
use std::process::Command;

use super::{PASSING, capped, fetching, lines};
use crate::servers::scripted::{Server, reply};
use crate::support::Project;

#[test]
fn a_file_of_eight_gigabytes_is_refused_whatever_it_is() {
    let cases: [(&str, &[&str], &str); 6] = [
        ("stepwell.toml", &[], "larger than 16 MiB"),
        ("features/b.feature", &[], "larger than 256 MiB"),
        ("features/test.meta", &[], "larger than 256 MiB"),
        ("features/test.properties", &[], "larger than 256 MiB"),
        ("b.spec", &["b.spec"], "larger than 256 MiB"),
        ("b.wasm", &["--uses", "./b.wasm"], "at most 256 MiB"),
    ];
    for (path, arguments, message) in cases {
        let project = Project::with_steps(PASSING);
        File::create(project.path(path)).unwrap().set_len(8 << 30).unwrap();
        capped(&project, arguments).is_refused().says(path).says(message);
    }
}

#[test]
fn a_record_that_never_ends_is_refused_at_its_start() {
    let endless = "x".repeat(65 << 20);
    for (path, start) in [("teas.csv", "tea\ngreen\n\""), ("teas.json", "[\n\"green\",\n\"")] {
        let project = Project::with_steps(PASSING).file(path, format!("{start}{endless}"));
        let run = capped(&project, &["--input-data", path]);
        run.is_refused().says(&format!("{path}:3:1")).says("larger than 64 MiB").says("1 passed");
    }
}

#[test]
fn a_small_response_that_decompresses_to_gigabytes_is_refused() {
    let member = Command::new("sh").args(["-c", "head -c 16777216 /dev/zero | gzip"]).output().unwrap().stdout;
    let server = Server::start(move |_, _| reply(200, &["Content-Encoding: gzip"], member.repeat(256)));
    let project = Project::with_steps(&format!("* I send a GET request to \"{}\"", server.url));
    capped(&project, &["--timeout", "5m", "-D", "http.timeout=5m"]).fails().says("larger than");
}

#[test]
fn deep_nesting_is_refused_wherever_it_is() {
    let deep = |open: &str, close: &str| open.repeat(20_000) + &close.repeat(20_000);
    let cases = [
        (format!("{}\n* the JSON response at \"$[0]\" should be 1", fetching(deep("[", "]"))), "recursion limit"),
        (
            format!("{}\n* the XML response at \"/a\" should exist", fetching(deep("<a>", "</a>"))),
            "more than 256 levels",
        ),
        ("* I set request body from \"deep.yml\"".to_owned(), "nests more than 127"),
        (r#"* @Eager tea is defined by js "(function pour() { return 1 + pour() })()""#.to_owned(), "ran out of stack"),
        (format!("* tea is \"{}\"", deep("${", "}")), "nested more than 32 deep"),
        ("* level 0".to_owned(), "macros are nested more than 500 deep"),
    ];
    let macros = lines(600, |level| format!("@StepDef\nScenario: level {level}\n* level {}", level + 1));
    for (steps, message) in cases {
        let project = Project::with_steps(&steps).file("features/test.meta", format!("Feature: Levels\n{macros}"));
        capped(&project.file("deep.yml", deep("- ", "")), &[]).fails().says(message);
    }
    capped(&Project::with_steps("* call read('test.feature')"), &["--uses", "karate"]).fails().says("48 deep");
    let project = Project::with_steps(PASSING).file("stepwell.toml", format!("tags = {}", deep("[", "]")));
    capped(&project, &[]).is_refused().says("stepwell.toml:1").says("recursion depth");
}
