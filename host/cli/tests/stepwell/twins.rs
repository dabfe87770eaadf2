//! Shows that each assertion of a pack can fail, and that no assertion lacks such a failing twin.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Project;

/// A failing step, with any doc string or table on further lines, and what its failure must say.
pub type Twin<'a> = (&'a str, &'a str);

/// Runs each twin in a scenario of its own, after the steps of `prelude`, and asserts that it fails as stated.
/// Gives the patterns of the steps that failed.
pub fn assert_all_fail(project: Project, arguments: &[&str], prelude: &str, twins: &[Twin]) -> BTreeSet<String> {
    let scenarios = twins.iter().map(|(step, _)| format!("Scenario: twin\n{prelude}\nThen {step}\n"));
    let project = project.file("twins.feature", format!("Feature: Twins\n{}", scenarios.collect::<String>()));
    run_twins(&project, "twins.feature", "Then", arguments, twins)
}

/// The same in a spec, with `prelude` as its context.
pub fn assert_all_fail_in_spec(
    project: Project,
    arguments: &[&str],
    prelude: &str,
    twins: &[Twin],
) -> BTreeSet<String> {
    let scenarios = twins.iter().enumerate().map(|(number, (step, _))| format!("## Twin {number}\n* {step}\n"));
    let project = project.file("twins.spec", format!("# Twins\n{prelude}\n{}", scenarios.collect::<String>()));
    run_twins(&project, "twins.spec", "*", arguments, twins)
}

fn run_twins(project: &Project, file: &str, keyword: &str, arguments: &[&str], twins: &[Twin]) -> BTreeSet<String> {
    project.run(&[&[file, "--report", "messages=twins.ndjson"], arguments].concat()).fails();
    let [cases, results, definitions] =
        ["testCase", "testStepFinished", "stepDefinition"].map(|kind| project.messages("twins.ndjson", kind));
    assert_eq!(cases.len(), twins.len());

    let (mut patterns, mut faults) = (BTreeSet::new(), Vec::new());
    for (case, (step, wanted)) in cases.iter().zip(twins) {
        let last =
            case["testSteps"].as_array().unwrap().iter().rfind(|step| step.get("pickleStepId").is_some()).unwrap();
        let result = &results.iter().find(|finished| finished["testStepId"] == last["id"]).unwrap()["testStepResult"];
        // The quoted step must not pass for its own failure's message.
        let quoted = format!("{keyword} {}", step.lines().next().unwrap());
        let message = result["message"].as_str().unwrap_or_default().replace(&quoted, "");
        if result["status"] != "FAILED" || !wanted.lines().all(|line| message.contains(line)) {
            faults.push(format!("{step}\nshould fail with: {wanted}\nbut is {}: {message}", result["status"]));
        }
        let definition = definitions.iter().find(|definition| definition["id"] == last["stepDefinitionIds"][0]);
        patterns.extend(definition.map(|definition| definition["pattern"]["source"].as_str().unwrap().to_owned()));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    patterns
}

/// Asserts that every assertion that `stepwell steps` lists for `pack` is among the patterns that failed.
pub fn assert_none_lacks_a_twin(pack: &str, failed: &BTreeSet<String>) {
    let steps = listed_steps(pack);
    let assertions: Vec<&Value> = steps.iter().filter(|step| step["role"] == "assertion").collect();
    assert!(!assertions.is_empty(), "the pack {pack} lists no assertion");
    let lacking = assertions.iter().filter(|step| !failed.contains(step["pattern"].as_str().unwrap()));
    let lacking: Vec<_> = lacking.map(|step| &step["example"]).collect();
    assert!(lacking.is_empty(), "these assertions are never shown to fail: {lacking:#?}");
}

/// The examples of those steps of `pack` that no scenario in a Messages report uses.
pub fn unused_steps(pack: &str, project: &Project, report: &str) -> Vec<String> {
    let cases = project.messages(report, "testCase");
    let steps = cases.iter().flat_map(|case| case["testSteps"].as_array().unwrap());
    let used: BTreeSet<_> = steps.filter_map(|step| step["stepDefinitionIds"][0].as_str()).collect();
    let mut definitions = project.messages(report, "stepDefinition");
    definitions.retain(|definition| used.contains(definition["id"].as_str().unwrap()));
    let is_unused =
        |step: &Value| definitions.iter().all(|definition| definition["pattern"]["source"] != step["pattern"]);
    listed_steps(pack).into_iter().filter(is_unused).map(|step| step["example"].as_str().unwrap().into()).collect()
}

fn listed_steps(pack: &str) -> Vec<Value> {
    let listed: Value = Project::empty().stepwell(&["steps", "--json", "--uses", pack]).stdout.parse().unwrap();
    let pack = listed["packs"].as_array().unwrap().iter().find(|listed| listed["name"] == pack).unwrap();
    pack["steps"].as_array().unwrap().clone()
}
