//! Each check and each action fails when it should, and says what it looked for and what was there.

use super::site;
use crate::servers::scripted::ClosedPort;
use crate::support::Project;
use crate::twins::{self, Twin};

const PRELUDE: &str = r##"Given I navigate to "order.html"
    And the message can be located by id "said"
    And the ghost can be located by id "custom"
    And the lost button can be located by css "form > button.lost"
    And the tenth field can be located by tag "input" at index 9
    And the haunted field can be located by tag "input" in the ghost
    And the broken one can be located by css "#["
    And the slip can be located by js "documnet.body"
    And the loop can be located by tag "p" in the loop
    And the milk box can be located by id "milk"
    And the stuck box can be located by id "stuck"
    And the pay button can be located by id "pay"
    And the covered button can be located by id "covered"
    And the number field can be located by id "number"
    And the upload field can be located by id "upload"
    And the tea list can be located by id "tea"
    And my web.timeout setting is "100ms""##;

const CHECKS: &[Twin] = &[
    (r#"the message should be "something""#, "but got 'nothing'"),
    (r#"the tea list value should be "ce""#, r#""as""#),
    ("the message should be hidden", "the message should be hidden, but is displayed\n<p id=\"said\">"),
    (
        "the ghost should be displayed",
        "cannot find the ghost\nlooked for id \"custom\"\nthe nearest ids there are \"customer\"",
    ),
    ("the ghost should not be checked", "cannot find the ghost"),
    (r#"the lost button should not be "x""#, "the number of matches for its start \"form > button\" is 2"),
    ("the tenth field should be enabled", "at index 9\nthe number of matches is 7"),
    ("the haunted field should be displayed", "it depends on the ghost, which is missing"),
    ("the broken one should not be displayed", "cannot use css \"#[\""),
    ("the slip should not be displayed", "ReferenceError"),
    ("the loop should be hidden", "the loop is located in terms of itself"),
    ("the mesage should be hidden", "there is no element called `the mesage`\nthe message"),
    ("the milk box should be ticked", "should be checked, but is unchecked"),
    ("the message should be unchecked", "it is not a checkbox"),
    ("the pay button should be enabled", "should be enabled, but is disabled"),
    (r#"the page title should be "Menu""#, "Order"),
    (r#"the current URL should not contain "order""#, "order.html"),
    (r#"the alert popup message should not be "x""#, "no popup is open"),
    ("the alert popup should be displayed", "no popup is open"),
    ("I should have 2 open tabs", "the number of open windows differs"),
    ("I should have 0 open browsers", "the number of open browsers differs"),
    (r#"the browser should have made POST requests to "*.html""#, "has made no POST request\nGET http://127.0.0.1"),
    (r#"the browser should not have made requests to "order.html""#, "has made a request\n/order.html: 200"),
    ("the visual test should pass", "no visual test has started"),
];

const ACTIONS: &[Twin] = &[
    ("I click the pay button", "cannot click the pay button: it is disabled"),
    ("I click the covered button", "<span id=\"veil\"\nis in the way"),
    ("I tick the stuck box", "a click did not change it"),
    (r#"I type "8" in the number field"#, "it is read-only"),
    (r#"I type "absent.txt" in the upload field"#, "there is no such file"),
    (r#"I select "Oolong" in the tea list"#, r#"it offers only "Assam", "Ceylon", "Sencha""#),
    (r#"I send "CONTORL,a""#, "there is no key called \"CONTORL\""),
    ("I submit the message", "it is not in a form"),
    ("I switch to the message content", "it is not a frame"),
    ("I switch to the child window", "there is no window 1"),
    (r#"I execute js in the page "1 +""#, "the script failed in the page"),
    (r#"I wait until "document.title == 'Menu'""#, "timed out"),
    (r#"I stub requests to "*" with status 99"#, "cannot have the status 99"),
    (r#"I add the header "Host" with value "a" to requests to "*""#, "does not let the header Host be changed"),
    ("I am on the menu page", "not check that the browser shows it"),
    (r#"the url will be "/menu""#, "would give the page a URL"),
];

#[test]
fn every_check_and_action_is_shown_to_fail_with_the_right_message() {
    let closed = ClosedPort::reserve();
    let unreachable = format!(r#"I navigate to "http://127.0.0.1:{}/""#, closed.port);
    let all = [CHECKS, ACTIONS, &[(&unreachable, "cannot load http://127.0.0.1\nERR_CONNECTION_REFUSED")]].concat();
    let failed = twins::assert_all_fail(Project::empty(), &site::options(&["-D", "web.intercept=true"]), PRELUDE, &all);
    twins::assert_none_lacks_a_twin("web", &failed);
}

#[test]
fn a_failure_attaches_one_screenshot_and_the_console_and_an_action_is_never_forgiven() {
    let project = Project::with_steps(
        r#"Given I navigate to "order.html"
        And the pay button can be located by id "pay" with no wait
        When @Sustained I click the pay button if the pay button is displayed"#,
    );
    let run = site::run(&project, &["--report", "messages=out.ndjson"]);
    run.fails().says("/order.html").says("the till is offline").never_says("favicon");
    let attachments = project.messages("out.ndjson", "attachment");
    let count = |start: &str| attachments.iter().filter(|it| it["body"].as_str().unwrap().starts_with(start)).count();
    assert_eq!((count("iVBORw0KGgo"), count("error: http")), (1, 1), "{attachments:?}");
}

#[test]
fn what_is_missing_or_mistyped_is_explained_without_a_browser() {
    let project = Project::with_steps(r#"When I navigate to "about:blank""#);
    let without_programs = crate::support::Output::of(project.command().arg("run").env("PATH", project.path("")));
    without_programs.fails().says("cannot start a browser without \"chromedriver\"").says("apt-get install chromium");
    let closed = ClosedPort::reserve();
    for (setting, message) in [
        ("web.binary=bin/chrome", "\"bin/chrome\": there is no such file"),
        ("web.driver=false", "the browser's driver"),
        ("web.browser=lynx", "cannot start a browser called \"lynx\""),
        ("web.window-size=big", "such as 1280x800"),
        ("web.capabilities=[1]", "a JSON object"),
        (&format!("web.remote-url=http://127.0.0.1:{}", closed.port), "the connection was refused"),
        (&format!("web.remote-url={}", site::url()), "does not answer as a WebDriver server does"),
    ] {
        project.run(&["-D", setting]).fails().says(message);
    }
    Project::with_steps(r#"Then the page title should not be "x""#).run(&[]).fails().says("no browser is open");
    Project::with_steps(r#"When I navigate to "menu.html""#).run(&[]).fails().says("web.base-url");
}

#[test]
fn a_browser_and_what_it_is_sent_to_need_their_grants() {
    let narrowed = |allow: &str, steps: &str| {
        Project::with_steps(steps).file("stepwell.toml", format!("[packs.web.allow]\n{allow}\n"))
    };
    let open = "Given I have an open browser";
    narrowed("browser = false", open).run(&[]).fails().says("may not drive a browser");
    narrowed("run = []", open).run(&["-D", "web.arguments=--incognito"]).fails().says("may not run the program");
    narrowed("net = []", open).run(&["-D", &format!("web.remote-url={}", site::url())]).fails().says("may not connect");

    let project = narrowed("net = []\nread = [\"features\"]", "").file("private.html", "<title>Private</title>");
    let private = project.path("private.html").display().to_string();
    let (by_url, by_typing) =
        (format!(r#"I navigate to "file://{private}""#), format!(r#"I type "{private}" in the field"#));
    let prelude = r#"Given I navigate to "data:text/html,<input type=file>"
        And the field can be located by tag "input""#;
    let denied = [
        (r#"I navigate to "menu.html""#, "may not connect"),
        (&by_url, "may not read"),
        (&by_typing, "may not read"),
        (r#"I stub requests to "*" with file "private.html""#, "may not read"),
        (r#"I block requests to "*""#, "opened without interception\nweb.intercept"),
    ];
    twins::assert_all_fail(project, &site::options(&[]), prelude, &denied);
}

#[test]
fn a_run_without_a_browser_step_needs_no_browser_and_keeps_its_names() {
    let project = Project::with_steps(
        r#"Given the page title is "Menu"
        When I capture the page title as the title text
        And I capture the title text
        Then the page title should be the title text"#,
    );
    crate::support::Output::of(project.command().arg("run").env("PATH", project.path(""))).passes();
}
