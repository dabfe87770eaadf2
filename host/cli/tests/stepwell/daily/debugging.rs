//! `--debug` and `--break`.

use super::{GREETING, Prompt, Screen};
use crate::support::Project;
use crate::web::site;

const FEATURE: &str = r#"Feature: Orders
  Scenario: One
    Given the drink is "tea"
    When @Breakpoint I greet "you"
    And the size is "large"
    Then the drink should be "tea"
"#;

fn orders() -> Project {
    Project::with_feature(FEATURE).file("features/test.meta", GREETING)
}

fn failing() -> Project {
    Project::with_steps(
        r#"Given I start the command "cat" as echo
           And the drink is "tea"
           Then the drink should be "coffee"
           And @Finally I write "done" to "finally.txt" file
           @AfterScenario
           Scenario: Tidy
           * I write "done" to "torn.txt" file"#,
    )
}

#[test]
fn a_failure_pauses_before_teardown_and_stays_a_failure() {
    let project = failing();
    let mut prompt = Prompt::open(&project, &["run", "--debug", "--jobs", "4"]);
    prompt.waits().says("features/test.feature:5").says("coffee").says("before teardown");
    assert!(!project.path("finally.txt").exists() && !project.path("torn.txt").exists());
    prompt.types("echo is running").says("✓");
    prompt.types(r#"the drink is "coffee""#).says("✓");
    Screen(prompt.sends(":continue").live.exits(1)).says("1 failed");
    assert!(project.path("finally.txt").exists() && project.path("torn.txt").exists());
}

#[test]
fn without_a_terminal_nothing_pauses() {
    failing().run(&["--debug"]).fails().says("there is no terminal").never_says("Paused");
    orders().run(&["--break", "features/test.feature:3"]).passes().says("there is no terminal").never_says("Paused");
    Screen(Prompt::open(&orders(), &["run"]).live.exits(0)).never_says("Paused");
}

#[test]
fn a_breakpoint_pauses_and_what_fails_there_is_not_the_scenarios() {
    let project = orders();
    let mut prompt = Prompt::open(&project, &["run", "--debug"]);
    prompt.waits().says("Paused before features/test.feature:4");
    prompt.types(":vars").says("the drink = tea").never_says("greeting");
    prompt.types(r#"the drink should be "coffee""#).says("error");
    prompt.types("there should be no accumulated errors").says("✓");
    prompt.types(":step").says("features/test.meta:5");
    prompt.types(":vars").says("<name> = you");
    prompt.types(":n").says("features/test.feature:5");
    Screen(prompt.live.press("\x04").exits(0)).says("1 passed");
}

#[test]
fn a_run_pauses_at_a_file_and_line_and_shows_variables() {
    let project = orders().file("features/test.feature", FEATURE.replace("@Breakpoint ", ""));
    let mut prompt =
        Prompt::open(&project, &["run", "--break", "./features/test.feature:4", "--break", "features/test.feature:1"]);
    prompt.waits().says("When I greet");
    prompt.types(":next").says("features/test.feature:5");
    prompt.types(":vars").says("the greeting = Hello, you").never_says("the size");
    Screen(prompt.sends(":c").live.exits(0)).says("no step ran at features/test.feature:1").never_says("feature:4,");

    project.run(&["--break", "features/other.feature:4"]).is_refused().says("there is no file features/other.feature");
    project.run(&["--break", "features/test.feature"]).is_refused().says("FILE:LINE");
}

#[test]
fn quitting_tears_down_and_starts_nothing_more() {
    let project = failing().file("features/z.feature", "Feature: Z\nScenario: Z\n* I write \"z\" to \"z.txt\" file");
    let mut prompt = Prompt::open(&project, &["run", "--debug"]);
    prompt.waits();
    Screen(prompt.sends(":quit").live.exits(130)).says("Interrupted");
    assert!(project.path("torn.txt").exists() && !project.path("z.txt").exists());
}

#[test]
fn a_pause_uses_up_no_steps_time_and_a_tolerated_failure_makes_none() {
    let meta = GREETING.replace("Given ", "Given @Breakpoint ");
    let steps = "Given names is \"a\"\nAnd @Try names should be \"b\"\nWhen I greet \"${n}\" for each n in names delimited by \",\"";
    let project = Project::with_steps(steps).file("features/test.meta", meta);
    let mut prompt = Prompt::open(&project, &["run", "--debug", "--timeout", "5s"]);
    prompt.waits().says("features/test.meta:5").never_says("after this failure");
    prompt.types("@Timeout('1m') I wait 6 seconds").says("✓");
    prompt.sends(":continue").live.exits(0);
}

#[test]
fn the_browser_is_there_to_inspect_after_a_failure_and_after_ctrl_c() {
    let project = Project::with_steps(
        r#"Given I navigate to "order.html"
           And the name field can be located by id "customer"
           When I type "Kim" in the name field
           Then the outcome should be "known""#,
    );
    let mut prompt = Prompt::open(&project, &[&["run"], &site::options(&["--debug"])[..]].concat());
    prompt.waits().says("features/test.feature:6").says("before teardown");
    prompt.types(r#"the name field should be "Kim""#).says("✓");
    prompt.sends(r#"the name field should be "somebody else""#);
    std::thread::sleep(std::time::Duration::from_secs(2));
    prompt.live.press("\x03");
    prompt.waits().says("Cancelled");
    prompt.types(":show the name field").says("Kim");
    prompt.sends(":continue").live.exits(1);
}

#[test]
fn a_failed_setup_pauses_and_so_does_a_step_of_a_called_feature() {
    let project =
        Project::with_steps("* a is \"1\"\n@BeforeFeature\nScenario: Setup\n* b is \"2\"\n* b should be \"3\"");
    let mut prompt = Prompt::open(&project, &["run", "--debug"]);
    prompt.waits().says("features/test.feature:7");
    prompt.types(":vars").says("b = 2");
    prompt.sends(":continue").live.exits(1);

    let project =
        Project::with_steps("* def twice = function (n) { return 2 * n }\n* call read('called.feature') { cups: 2 }")
            .file("features/called.feature", "@ignore\nFeature: C\nScenario: C\n* match cups == 2");
    let mut prompt =
        Prompt::open(&project, &["run", "--uses", "karate", "features", "--break", "features/called.feature:4"]);
    prompt.waits().says("match cups == 2");
    prompt.sends("eval while (true) {}");
    std::thread::sleep(std::time::Duration::from_secs(2));
    prompt.live.press("\x03");
    prompt.waits().says("Cancelled");
    prompt.types("assert twice(cups) == 4").says("✓");
    prompt.sends(":continue").live.exits(0);
}
