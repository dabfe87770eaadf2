//! Tags that keep work from overlapping under several jobs.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use crate::servers::scripted::{Server, reply};
use crate::support::Project;

/// Its answer to a request for `/alone` is 409 if any other request overlapped it.
fn jealous_server() -> Server {
    let (open, arrivals) = (Arc::new(AtomicUsize::new(0)), Arc::new(AtomicUsize::new(0)));
    Server::start(move |request, _| {
        let (others, arrival) = (open.fetch_add(1, SeqCst), arrivals.fetch_add(1, SeqCst));
        std::thread::sleep(Duration::from_millis(200));
        let was_alone = others == 0 && arrivals.load(SeqCst) == arrival + 1;
        open.fetch_sub(1, SeqCst);
        reply(if was_alone || request.target != "/alone" { 200 } else { 409 }, &[], "")
    })
}

fn project(server: &Server, [feature, scenario, macro_tag]: [&str; 3], paths: &[&str]) -> Project {
    let visit = format!("* I send a GET request to \"{}/$<path>\"\n* the response status should be 200", server.url);
    let rows: String = paths
        .iter()
        .map(|path| format!("{}\nExamples:\n|p|\n|{path}|\n", if *path == "alone" { scenario } else { "" }))
        .collect();
    let definitions = format!(
        "@StepDef {macro_tag}\nScenario: I go to <path>\n* I visit $<path>\n@StepDef {macro_tag}\nScenario: I visit <path>\n{visit}"
    );
    Project::with_feature(&format!("{feature}\nFeature: F\n{definitions}\nScenario Outline: S\n* I go to <p>\n{rows}"))
}

#[test]
fn without_a_tag_scenarios_overlap() {
    let server = jealous_server();
    project(&server, ["", "", ""], &["alone"; 12]).run(&["--jobs", "4"]).fails().says("409");
}

#[test]
fn each_tag_keeps_its_work_apart() {
    let server = jealous_server();
    for tags in [["@Sequential", "", ""], ["", "@Synchronized", "@Synchronized"], ["", "", "@Synchronised"]] {
        project(&server, tags, &["alone"; 4]).run(&["--jobs", "4"]).passes().says("4 passed");
    }
    let mixed = ["any", "any", "alone", "any", "any", "alone", "any"];
    project(&server, ["", "@Serial", ""], &mixed).run(&["--jobs", "4"]).passes().says("7 passed");
}
