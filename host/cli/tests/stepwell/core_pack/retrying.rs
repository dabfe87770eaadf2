//! `I retry` and `I repeat`.

use crate::support::Project;

#[test]
fn a_step_is_repeated_until_its_check_passes() {
    let project = Project::with_steps(
        r#"Given the trail is defined by file "trail.txt"
        Then I repeat I append "." to "trail.txt" file every 10ms for up to 50s until the trail should be "...""#,
    );
    project.run(&[]).passes();
    assert_eq!(project.read("trail.txt"), "...");
}

#[test]
fn a_check_is_retried_until_it_passes() {
    let project = Project::with_steps(
        r#"Given the trail is defined by unix system process "printf . >> trail.txt; cat trail.txt"
        Then @Timeout('50s') I retry until the trail should be "...""#,
    );
    project.run(&[]).passes();
    assert_eq!(project.read("trail.txt"), "...");
}

#[test]
fn an_error_is_not_retried() {
    let project = Project::with_steps(
        r#"Then I repeat I append "." to "trail.txt" file for up to 50s until I execute js "throw 'broken'""#,
    );
    project.run(&[]).fails().says("broken").never_says("gave up");
    assert_eq!(project.read("trail.txt"), ".");
}

#[test]
fn a_binding_cannot_stand_for_the_check() {
    for wrapper in ["I retry", "I repeat I wait 1 millisecond"] {
        let steps = format!(
            "Given the state is \"open\"\nAnd the goal is \"paid\"\nWhen {wrapper} until the state is \"${{the goal}}\""
        );
        Project::with_steps(&steps).run(&[]).fails().says("would bind \"the state\", not check it");
    }
}

#[test]
fn a_macro_that_is_the_check_may_bind() {
    let project = Project::with_feature(
        r#"Feature: Orders
        @StepDef
        Scenario: the order is "<state>"
          Given the order state is "paid"
          Then the order state should be "$<state>"

        Scenario: paying
          When I retry every 0s10ms for up to 1m30s until the order is "paid""#,
    );
    project.run(&[]).passes();
}

#[test]
fn a_binding_is_no_check_even_when_it_names_a_setting_and_a_macro_may_still_bind() {
    let run = |check: &str| {
        let project = Project::with_steps(&format!("Given x is \"1\"\nWhen I retry for up to 1s until {check}"));
        let meta = "Feature: M\n@StepDef\nScenario: all is well\nGiven y is \"1\"\nThen x should be \"${y}\"";
        project.file("features/test.meta", meta).run(&["-D", "wanted=5"])
    };
    run("x is \"${wanted}\"").fails().says("would bind \"x\", not check it");
    run("all is well").passes();
}
