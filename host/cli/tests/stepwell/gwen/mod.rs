//! The `gwen` dialect.

mod settings;
mod verdicts;

use crate::support::{Output, Project, run_features};

const LENIENT: [&str; 2] = ["-Dgwen.behavior.rules=lenient", "-Dgwen.feature.mode=imperative"];

/// Runs under the dialect, with the project's `home` folder as the home folder.
fn run(project: &Project, arguments: &[&str], environment: &[(&str, &str)]) -> Output {
    let mut command = project.command();
    command.args(["run", "--uses", "gwen"]).args(arguments);
    Output::of(command.env("HOME", project.path("home")).envs(environment.iter().copied()))
}

#[test]
fn its_features_pass() {
    run_features("gwen", &[]).passes();
}

#[test]
fn a_failure_shows_in_the_status_of_all_that_is_around_it() {
    let project = Project::with_feature(
        r#"Feature: Status
        Rule: Prices
        Scenario: Fails
          Given the price is "3,50"
          Then @Soft the price should be "4"
          And I write "${gwen.scenario.eval.status.message.csvEscaped}" to "out.txt" file
        Scenario: Passes
          When I append " ${gwen.scenario.eval.status.keyword} ${gwen.rule.eval.status.keyword}" to "out.txt" file
          And I append " ${gwen.eval.status.keyword.upperCased}" to "out.txt" file
        Rule: Other
        Scenario: Passes too
          When I append " ${gwen.rule.eval.status.isFailed}" to "out.txt" file"#,
    );
    run(&project, &LENIENT, &[]).fails();
    assert_eq!(project.read("out.txt"), r#""the price should be '4' but got '3,50'" Passed Failed FAILED false"#);
}

#[test]
fn input_records_are_numbered_read_only_and_may_be_masked() {
    let project = Project::with_steps(
        r#"When I append "${data record number}${gwen.data.record.index}${USER};" to "out.txt" file
        Then @Sustained PIN should be blank
        And USER is "other""#,
    )
    .file("users.csv", "USER,PIN\nfirst,pin-one\nsecond,pin-two\n")
    .file("gwen.conf", r#"gwen { launch.options.inputData = "users.csv", input.data.maskFields = [PIN] }"#);
    run(&project, &[LENIENT[0], LENIENT[1], "-v"], &[]).fails().says("read-only").never_says("pin-");
    assert_eq!(project.read("out.txt"), "10first;21second;");
}

#[test]
fn results_files_follow_their_scopes_tags_and_statuses() {
    let conf = r#"gwen.launch.options.format = [results]
        gwen.report.results {
          fields.status = [{ field = STATUS, ref = gwen.feature.eval.status.keyword }]
          files {
            all { file = "all.csv", scope = Feature, fields = [${gwen.report.results.fields.status}, { field = "*" }] }
            failed { file = "out/failed.csv", scope = Scenario, status = Failed, fields = [gwen.scenario.name, Tea] }
            tagged { file = "out/tagged.csv", fields = [Tea] }
          }
        }"#;
    let project = Project::with_feature(
        "Feature: Teas\n@Results('tagged')\nScenario: Named\nThen Tea should not be blank\n\
         Scenario: Indian\nThen Tea should be \"Assam\"",
    )
    .file("teas.csv", "Tea\nAssam\nSencha\n")
    .file("gwen.conf", conf);
    run(&project, &[LENIENT[0], LENIENT[1], "--input-data", "teas.csv"], &[]).fails();
    assert_eq!(project.read("output/reports/results/all.csv"), "STATUS,Tea\nPassed,Assam\nFailed,Sencha\n");
    assert_eq!(project.read("out/failed.csv"), "gwen.scenario.name,Tea\nIndian,Sencha\n");
    assert_eq!(project.read("out/tagged.csv"), "Tea\nAssam\nSencha\n");
}

#[test]
fn a_database_is_named_by_a_file_or_a_step() {
    let project = Project::with_steps(
        r#"Given my gwen.db.again.url setting is "${gwen.db.shop.url}"
        When I update the shop database by sql "create table teas as select 'Assam' as name"
        And the tea is defined in the again database by sql "select name from teas"
        Then the tea should be "Assam""#,
    )
    .file("shop.db", "")
    .file("gwen.conf", r#"gwen.db.shop { driver = org.sqlite.JDBC, url = "jdbc:sqlite:shop.db" }"#);
    run(&project, &LENIENT, &[]).passes().never_says("warning");
}
