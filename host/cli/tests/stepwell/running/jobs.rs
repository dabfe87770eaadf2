//! Scenarios that run at once.

use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use super::reruns::Shop;
use crate::servers::scripted::{Server, reply};
use crate::support::Project;

#[test]
fn the_scenarios_of_one_file_overlap() {
    // The server answers 200 only once all four requests are open together.
    let arrivals = Arc::new((Mutex::new(0), Condvar::new()));
    let server = Server::start(move |_, _| {
        let (count, changed) = &*arrivals;
        *count.lock().unwrap() += 1;
        changed.notify_all();
        let waited = changed.wait_timeout_while(count.lock().unwrap(), Duration::from_secs(20), |count| *count < 4);
        reply(if waited.unwrap().1.timed_out() { 500 } else { 200 }, &[], "")
    });
    let steps = format!("When I send a GET request to \"{}/<n>\"\nThen the response status should be 200", server.url);
    let project = Project::with_steps(&format!("{steps}\nExamples:\n|n|\n|1|\n|2|\n|3|\n|4|"));
    project.run(&["--jobs", "4"]).passes().says("4 passed");
}

#[test]
fn scenarios_that_overlap_keep_their_own_variables() {
    let rows: String = (0..50).map(|n| format!("|{n}|\n")).collect();
    let steps =
        format!("Given a is \"<n>\"\nWhen I wait 2 milliseconds\nThen a should be \"<n>\"\nExamples:\n|n|\n{rows}");
    Project::with_steps(&steps).run(&["--jobs", "8"]).passes().says("50 passed");
}

#[test]
fn files_can_overlap_while_the_scenarios_of_each_keep_their_order() {
    let answers_with = |setting: &str| {
        // The server answers a1 only after b1, and notes the order of its answers.
        let answered = Arc::new((Mutex::new(Vec::new()), Condvar::new()));
        let noted = answered.clone();
        let server = Server::start(move |request, _| {
            let ((names, changed), name) = (&*noted, request.target[1..].to_owned());
            let is_early = |names: &mut Vec<String>| name == "a1" && !names.contains(&"b1".to_owned());
            let waited = changed.wait_timeout_while(names.lock().unwrap(), Duration::from_secs(60), is_early);
            waited.unwrap().0.push(name);
            changed.notify_all();
            reply(200, &[], "")
        });
        let scenario = |name| format!("Scenario: {name}\n* I send a GET request to \"{}/{name}\"\n", server.url);
        let project = Project::empty()
            .file("features/a.feature", format!("Feature: A\n{}{}", scenario("a1"), scenario("a2")))
            .file("features/b.feature", format!("Feature: B\n{}", scenario("b1")));
        project.run(&["--jobs", "2", "-D", setting]).passes();
        answered.0.lock().unwrap().join(" ")
    };
    assert_eq!(answers_with("stepwell.in-order=false"), "a2 b1 a1");
    assert_eq!(answers_with("stepwell.in-order=true"), "b1 a1 a2");
}

#[test]
fn one_job_in_the_project_runs_all_in_path_and_line_order_whatever_a_setting_says() {
    let shop = Shop::failing(&[]);
    let slow =
        format!("Feature: A\nScenario: a\n* I wait 200 milliseconds\n{}{}", shop.steps("a"), shop.scenarios(&["b"]));
    let project = Project::with_feature(&shop.feature(&["c", "d"]))
        .file("features/first/a.feature", slow)
        .file("stepwell.toml", "jobs = 1\n[settings]\nstepwell.jobs = 4");
    assert_eq!(shop.hears(&project.run(&[]), 0), "a b c d");
}
