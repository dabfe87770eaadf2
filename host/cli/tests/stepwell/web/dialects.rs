//! The browser under the `gwen` and `chorus` dialects.

use std::collections::BTreeSet;

use super::site;
use crate::support::Project;
use crate::twins::assert_all_fail;

const CHORES: &str = "Feature: Chores
  Scenario: Finishing the day's chores
    Given an empty list of chores
    When these chores are noted
      | CHORE           |
      | Water the ferns |
      | Descale the urn |
      | Post the parcel |
    And every chore is done
    Then nothing should be left to do

  Scenario: The list and its browser last for the feature
    Given the same list
    When the finished chores are cleared
    Then the application should have stored no chore
";

const CHORES_META: &str = r#"Feature: The words of the chores
  @StepDef @Context
  Scenario: an empty list of chores
    Given the entry field can be located by id "new-todo"
    And the counter can be located by css "span#todo-count strong"
    When I navigate to "todomvc/angularjs/index.html"
    Then the counter should not be displayed

  @StepDef @Context
  Scenario: the same list
    Then I should have 1 open browser
    And gwen.web.sessionId should not be blank
    And the agent is defined by js "navigator.userAgent + ' ' + outerWidth"
    And the agent should be "Chores/1.0 900"

  @StepDef @Action @DataTable @ForEach
  Scenario: these chores are noted
    When I enter "${CHORE}" in the entry field
    Then the counter should be "${gwen.table.record.number}"

  @StepDef @Action
  Scenario: every chore is done
    When I tick box for each box located by class "toggle"

  @StepDef @Assertion
  Scenario: nothing should be left to do
    Then the counter should be "0"

  @StepDef @Action
  Scenario: the finished chores are cleared
    Given the clear button can be located by id "clear-completed"
    When I click the clear button

  @StepDef @Assertion
  Scenario: the application should have stored no chore
    Given the stored chores is defined by js "() => localStorage.getItem('todos-angularjs')"
    Then the stored chores should be "[]"
"#;

#[test]
fn a_strict_gwen_feature_drives_todomvc_with_its_settings_and_scripts_in_the_page() {
    let settings = r#"gwen.web { wait.seconds = 60, browser.size = "900x700", capabilities { "goog:chromeOptions" { args = ["--user-agent=Chores/1.0"] } } }"#;
    let project = Project::with_feature(CHORES).file("features/test.meta", CHORES_META).file("gwen.conf", settings);
    site::run(&project, &["--uses", "gwen"]).passes().says("2 passed");
}

/// Passes each of Chorus's Selenium steps, and gives the patterns of the checks, which are shown to fail.
pub fn selenium_twins() -> BTreeSet<String> {
    let url = site::url();
    let project = Project::empty()
        .file("twins.properties", "selenium.default.driverType = CHROME")
        .file("rename.js", "var old = document.title;\ndocument.title = 'Renamed';\nreturn old === 'Menu';");
    let prelude = format!(
        "Given I open Chrome
        And I navigate to {url}/menu.html
        And I open the clerk browser
        And I navigate to {url}/list.html
        And the url in the Chrome browser is {url}/menu.html
        And the url is {url}/list.html
        And I close the browser
        And I execute the script rename.js in the browser
        And I refresh the page in the Chrome browser
        And I execute the script rename.js in the Chrome browser"
    );
    let twins = [
        ("the url is about:blank", "the url differs\nmenu.html"),
        ("I execute the script rename.js in the browser", "the script rename.js returned false"),
        ("I navigate the clerk browser to about:blank", "the clerk browser is not open"),
    ];
    assert_all_fail(project, &site::options(&["--uses", "chorus"]), &prelude, &twins)
}
