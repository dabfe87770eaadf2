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
