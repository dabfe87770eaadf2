//! Fake data, and the seed that replays it.

use std::collections::BTreeSet;

use crate::support::{Output, Project, repository};

/// Each scenario fails, and shows what it drew between `«` and `»`.
const FEATURE: &str = r#"Feature: Chance
Background:
  Given the name is a fake full name
  And the id is a random UUID
  And I capture the roll by js "Math.random()"
  And it is "«${the name} ${the id} ${the roll}»"
Scenario: One
  Then it should be "other"
Scenario Outline: Twice the same row
  Then it should be "<text>"
  Examples:
    | text  |
    | other |
    | other |
"#;

fn drawn(output: &Output) -> BTreeSet<String> {
    let text = output.fails().text();
    let shown = text.split('«').skip(1).filter_map(|rest| Some(rest.split_once('»')?.0.to_owned()));
    shown.filter(|values| !values.contains("${")).collect()
}

#[test]
fn the_printed_seed_gives_the_same_data_whatever_runs_beside_it() {
    let project = Project::with_feature(FEATURE).file("features/other.feature", FEATURE);
    let first = project.run(&[]);
    let seed = first.stdout.split_once("--seed ").unwrap().1.split_whitespace().next().unwrap();
    let all = drawn(&first);
    assert_eq!(all.len(), 6, "{all:?}");
    assert_eq!(drawn(&project.run(&["--seed", seed])), all);
    assert_eq!(drawn(&project.run(&["--seed", seed, "--jobs", "4"])), all);
    let alone = drawn(&project.run(&["--seed", seed, "./features/test.feature:14"]));
    assert!(alone.len() == 1 && alone.is_subset(&all), "{alone:?} is not among {all:?}");
    assert!(drawn(&project.run(&[])).is_disjoint(&all));
}

#[test]
fn only_a_failed_run_that_drew_data_prints_its_seed() {
    Project::with_steps("Given it is a fake city").run(&[]).passes().never_says("--seed");
    Project::with_steps("Given it is \"a\"\nThen it should be \"b\"").run(&[]).fails().never_says("--seed");
    Project::with_steps("Given it is a fake city").run(&["--seed", "soon"]).is_refused().says("--seed");
}

#[test]
fn what_cannot_be_made_is_an_error() {
    for (step, wanted) in [
        ("Given it is a fake frist name", "did you mean \"first name\"?"),
        ("Given it is a fake city in the locale \"xx\"", "no fake data for the locale \"xx\""),
        ("Given it is a random number from 5 to 1", "there is no number from 5 to 1"),
        ("Then it is a fake city", "this step would bind \"it\", not check it"),
    ] {
        Project::with_steps(step).run(&[]).fails().says(wanted);
    }
}

#[test]
fn every_locale_in_the_manual_gives_every_kind() {
    let manual = std::fs::read_to_string(repository().join("docs/packs/core.md")).unwrap();
    let names = |start: &str, end: &str| -> Vec<&str> {
        manual.split_once(start).unwrap().1.split_once(end).unwrap().0.split('`').skip(1).step_by(2).collect()
    };
    let (kinds, locales) = (names("| About | Kinds |", "\n\n"), names("The locales are", ";"));
    assert!(kinds.len() > 40 && locales.len() > 10, "{kinds:?} {locales:?}");
    let step =
        |kind| format!("* it is a fake {kind} in the locale \"<locale>\"\n* it should match regex \"[^{{}}]+\"\n");
    let (steps, rows) = (kinds.iter().map(step).collect::<String>(), locales.join(" |\n| "));
    let feature = format!("Feature: Fakes\nScenario Outline: All\n{steps}Examples:\n| locale |\n| {rows} |");
    Project::with_feature(&feature).run(&["--seed", "1"]).passes();
}
