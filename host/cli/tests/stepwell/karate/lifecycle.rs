//! Config scripts, tags, titles and hooks.

use super::run;
use crate::support::Project;

#[test]
fn config_scripts_run_in_order_before_each_scenario() {
    let steps = "* match order == karate.env == 'qa' ? ['base', 'all', 'qa'] : ['base', 'all']\n* order.push('mine')";
    let project =
        Project::with_steps(&format!("{steps}\nScenario:\n{steps}\n* match who == karate.properties['who'] || 'ann'"))
            .file("karate-base.js", "// First.\nfunction () { return { order: ['base'], who: 'ann' } };")
            .file("karate-config.js", "function name() { return 'all' }\nfunction fn() { order.push(name()) }")
            .file("karate-config-qa.js", "() => ({ order: order.concat(karate.env), who: karate.properties.who })");
    run(&project, &[]).passes();
    run(&project, &["--env", "qa", "-Dwho=bob"]).passes();
    run(&project, &["-Dkarate.env=qa", "-Dwho=bob"]).passes();
}

#[test]
fn a_broken_config_script_fails_the_scenario_at_its_line() {
    let project =
        Project::with_steps("* assert true").file("conf/karate-config.js", "function fn() {\n  return null.x;\n}");
    run(&project, &[]).passes();
    run(&project, &["-Dkarate.config.dir=conf"]).fails().says("TypeError").says("conf/karate-config.js:2:");
}

#[test]
fn tags_choose_by_environment() {
    let scenario = |tag: &str| format!("{tag}\nScenario: ran {tag}\n* assert true\n");
    let tags = ["@env=qa,dev", "@envnot=qa", "@ignore", "@setup", "@setup=named"];
    let project = Project::with_feature(&format!("Feature:\n{}", tags.map(scenario).concat()));
    run(&project, &[]).passes().says("ran @envnot").says("1 passed");
    run(&project, &["--env", "qa"]).passes().says("ran @env=").says("1 passed");
    run(&project, &["--env", "dev"]).passes().says("2 passed");
    run(&project, &["--tags", "@ignore"]).is_refused();
}

#[test]
fn a_title_is_evaluated_for_the_reports() {
    let feature = "Feature:\nScenario Outline: `${cat.name} is ${age + 1}`\n* assert true\nExamples:\n| cat! | age! |\n| { name: 'Bob' } | 1 |";
    run(&Project::with_feature(feature), &[]).passes().says("✓ Bob is 2");
}

#[test]
fn hooks_run_after_scenarios_outlines_and_the_feature() {
    let config = "function fn() {
      var note = (name, text) => karate.write(text, name);
      karate.configure('afterScenario', () => note('scenario' + n, karate.info.errorMessage ? 'failed' : 'passed'));
      karate.configure('afterScenarioOutline', () => note('outline', karate.scenarioOutline.scenarioResults.map(one => one.failed)));
      karate.configure('afterFeature', () => note('feature', 'last was ' + n));
    }";
    let project = Project::with_feature("Feature:\nScenario Outline:\n* assert n == 2\nExamples:\n| n |\n| 1 |\n| 2 |");
    let project = project.file("karate-config.js", config);
    run(&project, &[]).fails().says("1 passed");
    let written = ["scenario1", "scenario2", "outline", "feature"].map(|name| project.read(&format!("target/{name}")));
    assert_eq!(written, ["failed", "passed", "[true,false]", "last was 2"]);
}

#[test]
fn a_failing_hook_only_warns() {
    let project = Project::with_steps("* configure afterScenario = function () { throw 'no luck' }");
    run(&project, &[]).passes().says("the afterScenario hook failed").says("no luck");
}

#[test]
fn a_dynamic_outline_needs_rows() {
    let outline = |cell: &str| {
        Project::with_feature(&format!("Feature:\nScenario Outline:\n* assert true\nExamples:\n| {cell} |"))
    };
    run(&outline("karate.setup().rows"), &[]).fails().says("has no scenario tagged @setup");
    run(&outline("7"), &[]).fails().says("needs a list or a function");
    run(&outline("[1]"), &[]).fails().says("row 0 needs to be an object");
}
