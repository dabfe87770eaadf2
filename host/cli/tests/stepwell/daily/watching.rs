//! `--watch`.

use super::{GREETING, Screen};
use crate::support::{Live, Project};

const WAITING: &str = "Watching for changes";

fn feature(name: &str, step: &str) -> String {
    format!("Feature: {name}\nScenario: {name} runs\n* {step}\n")
}

#[test]
fn a_change_runs_what_it_bears_on_and_nothing_else() {
    let mut project = Project::empty()
        .file("features/a.feature", feature("Apple", "I greet \"you\""))
        .file("features/a.meta", GREETING)
        .file("features/b.feature", feature("Berry", "I append \"x\" to \"count.txt\" file"));
    let mut live = Live::start(
        project.on_terminal().args(["run", "--watch", "--report", "junit=out/run.xml"]).env("NO_COLOR", "1"),
    );
    Screen(live.until(WAITING)).says("Apple runs").says("Berry runs");

    let rounds = [
        ("features/a.feature", feature("Apple", "I greet nobody"), "not defined", "Berry"),
        ("features/a.meta", GREETING.replace("\"<name>\"", "<name>"), "✓ Apple runs", "Berry"),
        (
            "features/a.feature",
            "Feature: Apple\nFeature: Again\nScenario: S\n* a\nFeature: Third".to_owned(),
            "features/a.feature:",
            "Berry",
        ),
        ("features/new/c.feature", feature("Cherry", "a is \"1\""), "✓ Cherry runs", "Apple"),
        ("stepwell.toml", "jobz = 2".to_owned(), "jobz", "Berry"),
        ("stepwell.toml", "tags = \"not @slow\"".to_owned(), "✓ Berry runs", "jobz"),
        ("shop/server.py", "# the system under test".to_owned(), "✓ Berry runs", "count.txt"),
    ];
    for (path, text, shown, unshown) in rounds {
        project = project.file(path, text);
        Screen(live.until(WAITING)).says("Changed: ").says(shown).never_says(unshown);
    }
    // What the runs wrote has started none.
    std::thread::sleep(std::time::Duration::from_secs(1));
    Screen(live.press("\x03").exits(130)).never_says("Changed");
    assert_eq!(project.read("count.txt"), "xxx");
}
