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
    project.run(&[&["twins.feature", "--report", "messages=twins.ndjson"], arguments].concat()).fails();
    let [cases, results, definitions] =
        ["testCase", "testStepFinished", "stepDefinition"].map(|kind| project.messages("twins.ndjson", kind));
    assert_eq!(cases.len(), twins.len());

    let (mut patterns, mut faults) = (BTreeSet::new(), Vec::new());
    for (case, (step, wanted)) in cases.iter().zip(twins) {
        let last =
            case["testSteps"].as_array().unwrap().iter().rfind(|step| step.get("pickleStepId").is_some()).unwrap();
        let result = &results.iter().find(|finished| finished["testStepId"] == last["id"]).unwrap()["testStepResult"];
        // The quoted step must not pass for its own failure's message.
        let quoted = format!("Then {}", step.lines().next().unwrap());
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
    let listed: Value = Project::empty().stepwell(&["steps", "--json", "--uses", pack]).stdout.parse().unwrap();
    let steps = &listed["packs"].as_array().unwrap().iter().find(|listed| listed["name"] == pack).unwrap()["steps"];
    let assertions: Vec<&Value> = steps.as_array().unwrap().iter().filter(|step| step["role"] == "assertion").collect();
    assert!(!assertions.is_empty(), "the pack {pack} lists no assertion");
    let lacking = assertions.iter().filter(|step| !failed.contains(step["pattern"].as_str().unwrap()));
    let lacking: Vec<_> = lacking.map(|step| &step["example"]).collect();
    assert!(lacking.is_empty(), "these assertions are never shown to fail: {lacking:#?}");
}
