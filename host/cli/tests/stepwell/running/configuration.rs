//! `stepwell.toml`, `--env` and `-D`.

use crate::support::{Output, Project};

fn configured(toml: &str) -> Output {
    Project::with_steps("Given a is \"1\"").file("stepwell.toml", toml).run(&[])
}

#[test]
fn settings_are_layered_from_the_command_line_down() {
    let project =
        Project::with_steps("Given all is \"${a} ${b} ${c} ${d.e}\"\nThen all should be \"flag profile beside 7.50\"")
            .file(
                "stepwell.toml",
                "[settings]\na = 'x'\nb = 'x'\nc = 'x'\nd.e = 7.50\n[env.ci]\na = 'x'\nb = 'profile'",
            )
            .file("features/test.properties", "a=x\nb=x\nc=beside");
    project.run(&["--env", "ci", "-Da=flag"]).passes();
    project.run(&["-D", "a=flag"]).fails();
}

#[test]
fn a_setting_may_name_another_but_not_itself() {
    let project = Project::with_steps("Then url should be \"http://here/\"");
    project.run(&["-Durl=http://${host}/", "-Dhost=here"]).passes();
    project.run(&["-Durl=${host}", "-Dhost=${url}"]).fails().says("refers to itself");
}

#[test]
fn an_unknown_key_is_refused_at_its_line() {
    configured("jobs = 2\ntimeuot = '1s'").is_refused().says("stepwell.toml:2:1").says("did you mean `timeout`?");
    configured("[packs.http.allow]\nnetwork = []").is_refused().says("stepwell.toml:2:1").says("unknown key `network`");
    configured("[packs.htp.allow]\nnet = []").is_refused().says("did you mean \"http\"?");
    configured("[settings]\nhttp.base-ur = 'x'").is_refused().says("stepwell.toml:2").says("\"http.base-url\"");
}

#[test]
fn a_bad_value_is_refused_at_its_line() {
    configured("jobs = 0").is_refused().says("stepwell.toml:1:8").says("from 1 to");
    configured("timeout = 5").is_refused().says("is not a duration");
    configured("uses = [1]").is_refused().says("must be a list of strings");
    configured("\njobs = ").is_refused().says("stepwell.toml:2").says("not valid TOML");
}

#[test]
fn an_unknown_environment_is_refused() {
    let project = Project::with_steps("Given a is \"1\"").file("stepwell.toml", "[env.staging]");
    project.run(&["--env", "stagign"]).is_refused().says("did you mean \"staging\"?");
}

#[test]
fn the_project_gives_defaults_that_the_command_line_replaces() {
    let project = Project::with_steps("Then a should be defined")
        .file("checks/a.feature", "Feature: A\nScenario: A\nGiven a is \"1\"")
        .file("stepwell.toml", "paths = ['checks']\nreports = ['junit=out/junit.xml']");
    project.run(&[]).passes();
    assert!(project.read("out/junit.xml").contains("<testcase"));
    project.run(&["features"]).fails();
}

#[test]
fn a_report_that_cannot_be_written_is_found_before_the_run() {
    let project = Project::with_steps("Given a is \"1\"").file("taken", "");
    project.run(&["--report", "junit=taken/junit.xml"]).is_refused().says("taken").never_says("1 passed");
}

#[test]
fn a_profile_or_a_flag_overrules_a_key_through_its_setting() {
    let toml = "tags = '@good'\nfail-fast = true\n[settings]\nstepwell.tags = '@none'\n[env.all]\nstepwell.tags = ''";
    let project = Project::with_steps("Then a should be defined\n@good\nScenario: Next\nGiven a is \"1\"")
        .file("stepwell.toml", toml);
    project.run(&[]).passes().says("1 scenario (1 passed)");
    project.run(&["--env", "all"]).fails().says("(1 failed, 1 not started)");
    project.run(&["--env", "all", "-Dstepwell.fail-fast=false"]).fails().says("(1 passed, 1 failed)");
    project.run(&["--env", "all", "--tags", "@good"]).passes();
}
