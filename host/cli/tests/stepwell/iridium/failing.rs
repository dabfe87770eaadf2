//! Each check fails when it should, and what cannot be done says why.

use super::run;
use crate::servers::scripted::ClosedPort;
use crate::support::Project;
use crate::twins::{self, Twin};
use crate::web::site;

const PRELUDE: &str = r#"Given the alias mappings
      | Tea   | Sencha |
      | Cups  | 10     |
      | Blank |        |"#;

const OF_ALIASES: &[Twin] = &[
    (r#"the alias "Tea" is empty"#, "should be empty\nSencha"),
    (r#"the alias "Blank" is not empty"#, "should not be empty"),
    (r#"the alias "Tea" is a number"#, "should be a number"),
    (r#"the alias "Cups" is not a number"#, "should not be a number"),
    (r#"the alias "Tea" is equal to "Assam""#, "differs\nSencha"),
    (r#"the alias "Tea" is not equal to "Sencha""#, "should not be"),
    (r#"the alias "Tae" is not equal to "Sencha""#, "there is no alias \"Tae\"\nBlank, Cups, Tea"),
    (r#"the alias "Tea" is equal to alias "Blank""#, "the alias \"Blank\" is blank"),
    (r#"the alias "Tea" matches the regex "Sen""#, "should match"),
    (r#"the alias "Tea" does not match the regex "S.*""#, "should not match"),
    (r#"the alias "Cups" is larger than "10.0""#, "should be larger than 10.0"),
    (r#"the alias "Cups" is smaller than or equal to "9""#, "should be smaller than or equal to 9"),
    (r#"the alias "Tea" is larger than "1""#, "cannot use \"Sencha\" as a number"),
    (r#"the alias "Tea" is "5" characters long"#, "should be 5 characters long"),
    (r#"I modify the alias "Cups" by dividing "0" into it"#, "cannot divide by zero"),
    (r#"I modify the alias "Cups" by dividing "3" into it"#, "no exact decimal result"),
    (r#"I modify the alias "Tea" by replacing all characters that match the regex "S" with "$1""#, "names a group"),
    (r#"I save the current date offset by "2 moons" with the format "d" to alias "Day""#, "not an offset"),
    ("I fail the scenario", "asks for the scenario to fail"),
    ("a scanner with all policies enabled", "ZAP, which Stepwell does not support"),
    ("the following false positives are ignored\n| url | parameter |", "ZAP"),
    (r#"I log in with username "a" and password "b""#, "login dialog"),
    (r#"I open the application "till""#, "no URL called \"till\"\n-DappURLOverride.till=URL"),
];

/// They share one browser, which the first opens.
const OF_THE_PAGE: &[Twin] = &[
    ("I open the application\nThen there were some HTTP errors", "no request has failed"),
    (r#"the browser title should be "Menu""#, "the browser title differs\nCounter"),
    (r#"the page contains the text "add a cup""#, "should contain\nnothing"),
    (r#"the page contains the text "Add "one" cup""#, "should contain"),
    (r#"the page does not contain the regex "a\scup""#, "should not match"),
    (r#"I wait "0" seconds for the page to contain the text "Oolong""#, "should contain"),
    (r#"I wait "0" seconds for an alert to be displayed"#, "no popup is open"),
    (r#"I wait "0" seconds for the "secret" to be displayed"#, "should be displayed, but is hidden"),
    (r#"I wait "0" seconds for the element with the ID of "cup" to not be present"#, "should be absent"),
    (r#"the "twin" button is not displayed"#, "should be hidden, but is displayed"),
    (r#"the "Pay" button is clickable"#, "should be clickable"),
    (r#"the "cups" button is present"#, "cannot find \"cups\"\nthe nearest ids, names and labels there are \"cup\""),
    (r#"the element with the css selector of "[" is not present"#, "cannot use css"),
    (r#"the "said" should have a class of "qui""#, "its classes are \"note quiet\""),
    (r#"I click the "ghost" button"#, "cannot find \"ghost\""),
    (r#"I click the alias "ghost" button if it exists"#, "there is no alias"),
    (r#"I click the "//ghost" in the object element "map""#, "cannot find \"//ghost\" in \"map\""),
    (r#"I select "Huge" from the "size" list"#, "it offers only"),
    ("I close the current window", "the only window"),
    ("I switch to the new window", "no other window"),
    ("I run the following JavaScript\n\"\"\"\nspill();\n\"\"\"", "spill is not defined"),
    (r#"I block access to the URL regex "(" with response "500""#, "is not a regular expression"),
    (r#"I allow access to the URL regex ".*""#, "the whitelist is not enabled"),
    (r#"I set header "X Shop" with value "1""#, "cannot be the name of a header"),
];

#[test]
fn every_check_is_shown_to_fail_with_the_right_message() {
    let closed = ClosedPort::reserve();
    let links = format!(
        "I open the page \"data:text/html,<a href='{}/absent'>a</a><a href='http://127.0.0.1:{}/'>b</a>\"
        And I open all links in new tabs and then close the tabs
        Then there were no HTTP errors",
        site::url(),
        closed.port
    );
    let all = [OF_ALIASES, OF_THE_PAGE, &[(&links, "/absent: 404\nConnectionRefused")]].concat();
    let url = format!("-DappURLOverride={}/counter.html", site::url());
    let given = [
        "--uses=iridium",
        &url,
        "-DfailAllAfterFirstScenarioError=false",
        "-Diridium.pauses=false",
        "-Diridium.element-wait=100ms",
    ];
    let failed = twins::assert_all_fail(Project::empty(), &site::options(&given), PRELUDE, &all);
    twins::assert_none_lacks_a_twin("iridium", &failed);
}

#[test]
fn scenarios_after_a_failure_are_skipped_and_not_passed() {
    let project = Project::with_feature(
        "Feature: Story\nScenario: One\nThen I fail the scenario\nScenario: Two\nThen the alias \"a\" is empty",
    );
    run(&project, &[]).fails().says("1 skipped").never_says("1 passed");
    run(&project, &["-DfailAllAfterFirstScenarioError=false"]).fails().says("1 passed");
}

#[test]
fn a_run_that_outlasts_its_time_fails() {
    let scenario = "Scenario: Steep\nWhen I wait for \"1\" second\n";
    let project = Project::with_feature(&format!("Feature: Slow\n{}", scenario.repeat(4)));
    run(&project, &["-DmaxExecutionTime=2"]).fails();
}

#[test]
fn properties_that_cannot_be_obeyed_are_explained() {
    let project = Project::with_steps(r#"Then the alias "a" is empty"#);
    run(&project, &["-DtestDestination=Lynx"]).is_refused().says("testDestination cannot be \"Lynx\"");
    run(&project, &["-DnumberOfThreads=many"]).is_refused().says("a whole number");
    run(&project, &["-DtagsOverride=(@a"]).is_refused().says("invalid tag expression");
    run(&project, &["-DjunitReportFile=true"]).passes().says("pass --report junit=PATH");
}
