//! The `web` pack, in a real Chromium. A browser is slow to start, so each test has one run do much.

pub mod dialects;
mod failing;
mod lifetime;
pub mod site;
mod visual;

use crate::support::{Project, run_features};
use crate::twins;

#[test]
fn its_features_pass_and_use_every_step_but_the_visual_ones() {
    let scratch = Project::empty();
    let folder = scratch.path("").display().to_string();
    let [variable, screenshots, report] =
        [format!("scratch={folder}"), format!("web.screenshots={folder}"), format!("messages={folder}/web.ndjson")];
    run_features("web", &site::options(&["-D", &variable, "-D", &screenshots, "--report", &report])).passes();

    let mut unused = twins::unused_steps("web", &scratch, "web.ndjson");
    unused.retain(|example| !example.contains("visual"));
    assert!(unused.is_empty(), "no feature uses: {unused:#?}");
}

#[test]
fn a_page_whose_elements_appear_move_and_are_replaced_passes_30_runs_of_30() {
    let rows: String = (1..=30).map(|run| format!("| {run} |\n")).collect();
    let project = Project::with_feature(&format!(
        r#"Feature: Restless
          Scenario Outline: Run <run>
            Given the field can be located by id "tea"
            And the button can be located by id "order"
            And the receipt can be located by id "receipt"
            And the slips can be located by id "slips"
            When I navigate to "restless.html"
            And I type "tea <run>" in the field
            And I click the button
            Then the receipt should be "1 order of tea <run>"
            And the slips should be "0"
          Examples:
            | run |
            {rows}"#
    ));
    site::run(&project, &[]).passes().says("30 passed");
}
