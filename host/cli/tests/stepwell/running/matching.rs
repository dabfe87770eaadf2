//! What a step's text means, and what is said when it means nothing.

use crate::support::{Output, Project, test_pack};

#[test]
fn a_mistyped_step_fails_at_its_line_with_the_nearest_step() {
    let run = Project::with_steps("When I wiat 2 seconds").run(&[]);
    run.fails().says("features/test.feature:3").says("did you mean: I wait 2 seconds");
}

#[test]
fn curly_quotes_are_named_as_the_cause() {
    Project::with_steps("When I send a GET request to “/a”").run(&[]).fails().says("curly quotes");
}

#[test]
fn an_inactive_pack_that_defines_the_step_is_named() {
    let project = Project::with_steps("Then the probe passes");
    let project = project.file("stepwell.toml", format!("[packs.probe]\npath = {:?}", test_pack("probe")));
    project.run(&[]).fails().says("the pack \"probe\" defines it, but is not active");
    project.run(&["--uses", "probe"]).passes();
}

#[test]
fn a_uses_line_activates_a_pack_for_its_file_alone() {
    let feature = "Feature: F\nScenario: S\nThen the probe passes";
    let project =
        Project::with_feature(feature).file("features/own.feature", format!("USES: {}\n{feature}", test_pack("probe")));
    project.run(&["features/own.feature"]).passes();
    project.run(&[]).fails().says("1 passed");
}

#[test]
fn a_pack_is_loaded_only_for_a_file_that_uses_it() {
    let feature = "Feature: F\nScenario: S\nGiven a is \"1\"";
    let project = Project::with_feature(feature)
        .file("other/own.feature", format!("Uses: probe\n{feature}"))
        .file("stepwell.toml", format!("[packs.probe]\npath = {:?}", test_pack("probe")));
    // Loading a pack from a file leaves its compiled form in the cache.
    let loads = |path: &str| {
        Output::of(project.command().args(["run", path]).env("STEPWELL_CACHE_DIR", project.path("cache"))).passes();
        project.path("cache").exists()
    };
    assert_eq!(["features", "other"].map(loads), [false, true]);
}

#[test]
fn an_unknown_pack_is_reported_at_its_uses_line() {
    let project = Project::with_feature("Uses: core, htpp\nFeature: F\nScenario: S\nGiven a is \"1\"");
    project.run(&[]).is_refused().says("features/test.feature:1:13").says("did you mean \"http\"?");
}

#[test]
fn a_doc_string_or_table_is_never_ignored() {
    Project::with_steps("When I wait 0 seconds\n| a |").run(&[]).fails().says("this step takes no table");
    let project = Project::with_steps("Given the probe sets:");
    project.run(&["--uses", &test_pack("probe")]).fails().says("this step needs a table");
}

#[test]
fn a_wrapper_matches_only_around_a_step() {
    let uses = ["--uses", &test_pack("probe")];
    Project::with_steps("When the probe tallies twice twice\nThen the probe's tally should be 4").run(&uses).passes();
    Project::with_steps("When the probe talies twice").run(&uses).fails().says("the unknown part: the probe talies");
}

#[test]
fn a_fallback_does_not_swallow_a_wrapper_around_a_typo() {
    let project = Project::with_steps("Given a is \"1\" talies given b = \"2\"");
    project.run(&["--uses", &test_pack("probe")]).fails().says("the unknown part: a is \"1\" talies");
}

#[test]
fn steps_are_listed_with_examples_and_can_be_searched() {
    let project = Project::empty();
    project.stepwell(&["steps"]).passes().says("I wait 1 second").says("the response status should be");
    project.stepwell(&["steps", "wait", "milli"]).passes().says("I wait 20 milliseconds").never_says("I wait 1 second");
    project.stepwell(&["steps", "zebra"]).is_refused().says("no step mentions zebra");
}

#[test]
fn every_example_of_a_bundled_step_matches_that_step() {
    let listed: serde_json::Value = Project::empty().stepwell(&["steps", "--json"]).stdout.parse().unwrap();
    let packs = listed["packs"].as_array().unwrap();
    let steps: Vec<_> = packs.iter().flat_map(|pack| pack["steps"].as_array().unwrap()).collect();
    let written: Vec<String> = steps.iter().map(|step| format!("* {}", step["example"].as_str().unwrap())).collect();
    let project = Project::with_steps(&written.join("\n"));
    project.run(&["--dry-run", "--report", "messages=out"]).passes();

    let definitions = project.messages("out", "stepDefinition");
    let case = &project.messages("out", "testCase")[0];
    assert_eq!(case["testSteps"].as_array().unwrap().len(), steps.len());
    for (ran, step) in case["testSteps"].as_array().unwrap().iter().zip(steps) {
        let definition = definitions.iter().find(|definition| definition["id"] == ran["stepDefinitionIds"][0]).unwrap();
        assert_eq!(definition["pattern"]["source"], step["pattern"], "for {}", step["example"]);
    }
}

#[test]
fn a_text_that_matched_before_is_matched_again_under_other_packs_and_macros() {
    let steps = "Feature: F\nScenario: S\nGiven a is \"1\"\nThen the probe passes\nScenario: T\nGiven a is \"1\"\nAnd I rest if a is defined";
    let project = Project::empty()
        .file("features/a.feature", format!("Uses: {}\n{steps}", test_pack("probe")))
        .file("features/a.meta", "Feature: M\n@StepDef\nScenario: I rest\nGiven b is \"2\"")
        .file("features/b.feature", steps);
    project.run(&["features/a.feature"]).passes();
    project.run(&[]).fails().says("2 passed").says("2 undefined");
}

#[test]
fn a_text_that_matched_before_is_refused_with_a_table_that_it_does_not_take() {
    Project::with_steps("Given I wait 0 seconds\nAnd I wait 0 seconds\n| a |").run(&[]).fails().says("takes no table");
}

#[test]
fn a_conjunction_counts_as_the_keyword_before_it() {
    let check = "Given a is \"1\"\nAnd b is \"2\"\nThen a should be \"1\"";
    Project::with_steps(&format!("{check}\nGiven c is \"3\"\nBut d is \"4\"")).run(&[]).passes();
    for step in ["And b is \"3\"", "And a should be \"1\"\nBut b is \"3\" if a is defined"] {
        Project::with_steps(&format!("{check}\n{step}")).run(&[]).fails().says("would bind \"b\", not check it");
    }
}
