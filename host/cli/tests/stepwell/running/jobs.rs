//! Scenarios that run at once.

use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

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
