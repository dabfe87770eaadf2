//! What the console prints.

use stepwell_base::{Failure, FailureKind};
use stepwell_report::Verbosity;
use stepwell_runner::events::{Event, Problem, Status};
use stepwell_syntax::{Location, Position, Source};

use crate::fixture::*;

#[test]
fn a_failure_shows_its_place_values_callers_help_and_earlier_log() {
    let failure = differs("4", "5").note("after GET /total").help("count again");
    let (mut scenario, mut inner) = (paying(failure.clone()), foreign());
    fail(&mut inner, failure);
    inner.resolved = Some("the till shows four".to_owned());
    scenario.steps[0].log.push("POST /orders\n201 Created".to_owned());
    scenario.steps[1].children.push(inner);
    scenario.after.push(supplied("tidy"));
    scenario.after[0].log.push("tidied".to_owned());
    let expected = "\
Feature: Orders (features/orders.feature)
  ✗ Paying (4 ms)

error: the total differs
  --> steps/till.meta:4:5
   |
 4 |     Then the till shows 4
   |
   = step: Then the till shows four
   = expected: 4
   =   actual: 5
   = after GET /total
   = within features/orders.feature:6: Then the total is 4
   = help: count again

log:
   | POST /orders
   | 201 Created

  ✓ Refunds [item = tea] (4 ms)

Failed scenarios:
  features/orders.feature:4  # Paying

Failed: 2 scenarios (1 passed, 1 failed) in 4 ms
";
    assert_eq!(console(&run([scenario, orders().remove(1)], [])), expected);
}

#[test]
fn a_failed_row_shows_its_values_and_is_listed_by_its_own_line() {
    let mut row = scenarios(0, "my features/it's.feature", ORDERS).remove(2);
    fail(&mut row.steps[0], Failure::assertion("no refund"));
    let text = console(&run([row], []));
    assert_shows(&text, "   = step: When I return jam\n   = example on line 15: item = jam\n");
    assert_shows(&text, r"  'my features/it'\''s.feature:15'  # Refunds [item = jam]");
}

#[test]
fn every_soft_failure_is_shown_also_within_a_macro() {
    let mut scenario = paying(Failure::assertion("second"));
    scenario.steps[1].children = vec![foreign(), supplied("other")];
    fail(&mut scenario.steps[1].children[0], Failure::assertion("first"));
    fail(&mut scenario.steps[1].children[1], Failure::assertion("second"));
    fail(&mut scenario.steps[2], Failure::assertion("third"));
    let text = console(&run([scenario], []));
    let errors: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("error: ")).collect();
    assert_eq!(errors, ["first", "second", "third"]);
}

#[test]
fn of_several_attempts_only_the_last_is_shown() {
    let mut scenario = paying(Failure::assertion("attempt 3").note("gave up"));
    for attempt in 1..=3 {
        let mut child = foreign();
        fail(&mut child, Failure::assertion(format!("attempt {attempt}")));
        scenario.steps[1].children.push(child);
    }
    let text = console(&run([scenario], []));
    assert_eq!(text.matches("error: ").count(), 1, "{text}");
    assert_shows(&text, "error: attempt 3\n");
    assert_shows(&text, "= gave up\n");
}

#[test]
fn a_tolerated_failure_is_a_warning_and_a_handled_one_is_nothing() {
    let mut scenario = orders().remove(0);
    scenario.steps[0].failure = Some(Failure::assertion("tolerable"));
    scenario.steps[1].children.push(foreign());
    fail(&mut scenario.steps[1].children[0], Failure::assertion("a false condition"));
    let text = console(&run([scenario], []));
    assert_shows(&text, "  ✓ Paying (4 ms)\n\nwarning: tolerable\n");
    assert_shows(&text, "= this failure was tolerated\n\nPassed: 1 scenario (1 passed)");
    assert!(!text.contains("false condition"), "{text}");
}

#[test]
fn a_step_undefined_in_a_thousand_rows_is_explained_once() {
    let rows: String = (0..1000).map(|row| format!("| {row} |\n")).collect();
    let mut rows =
        scenarios(0, "a.feature", &format!("Feature: A\nScenario: B\nWhen I wiat <n>\nExamples:\n| n |\n{rows}"));
    for row in &mut rows {
        let message = format!("no step matches {:?}", row.steps[0].step.text);
        fail(&mut row.steps[0], Failure::new(FailureKind::Undefined, message));
    }
    let text = console(&run(rows, []));
    assert_eq!(text.matches("error: ").count(), 1);
    assert_eq!(text.matches("(undefined at a.feature:3, as above)").count(), 999);
    assert_shows(&text, "  … and 950 more\n\nFailed: 1000 scenarios (1000 undefined)");
}

#[test]
fn a_feature_is_named_again_when_jobs_interleave() {
    let [one, other] = [(0, "a.feature"), (1, "b.feature")].map(|(id, path)| scenarios(id, path, ORDERS));
    let text = console(&run([&one[0], &other[0], &one[1], &one[2]].map(Clone::clone), []));
    let headings: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("Feature: Orders ")).collect();
    assert_eq!(headings, ["(a.feature)", "(b.feature)", "(a.feature)"]);
}

#[test]
fn quiet_leaves_out_what_passed_and_verbose_adds_steps_and_logs() {
    let mut scenario = orders().remove(0);
    scenario.steps[0].children.push(foreign());
    scenario.steps[0].children[0].log.push("rang".to_owned());
    let warning = Event::Warning(Problem { failure: Failure::error("careful"), location: None });
    let events = run([scenario], [warning]);
    assert_eq!(console_at(Verbosity::Quiet, &events), "Passed: 1 scenario (1 passed) in 4 ms\n");
    let verbose = console_at(Verbosity::Verbose, &events);
    assert_shows(&verbose, "warning: careful\n");
    assert_shows(&verbose, "    ✓ When I order tea (4 ms)\n      ✓ Then the till shows 4 (4 ms)\n          rang\n");
}

#[test]
fn a_caret_stands_under_the_column_after_tabs_and_wide_letters() {
    let source = Source::new("stepwell.toml", "\t日本 = x\n");
    let location = Some(Location { source, position: Position { line: 1, column: 7 } });
    let text = console(&run([], [Event::Error(Problem { failure: Failure::error("bad value"), location })]));
    assert_shows(&text, "  --> stepwell.toml:1:7\n   |\n 1 |     日本 = x\n   |            ^\n");
    assert_shows(&text, "Failed: 0 scenarios, 1 error in");
}

#[test]
fn a_failed_hook_and_an_interruption_are_told() {
    let text = console(&interrupted(run([orders().remove(0)], [failed_hook(None)])));
    assert_shows(&text, "  ✗ open the shop (hook before the run) (4 ms)\n\nerror: the till is locked\n");
    assert_shows(&text, "Interrupted: 3 scenarios (1 passed, 2 not started), 1 failed hook in 4 ms\n");
}

#[test]
fn foreign_text_cannot_drive_the_terminal() {
    let nasty = "a\x1b[2J\r\x07\u{9b}\u{202e}b";
    let mut scenario = paying(differs(nasty, "x").note(nasty).help(nasty));
    scenario.name = nasty.to_owned();
    scenario.example = vec![(nasty.to_owned(), format!("{nasty}!"))];
    scenario.steps[1].resolved = Some(nasty.to_owned());
    scenario.steps[0].log.push(nasty.to_owned());
    fail(&mut scenario.steps[2], Failure::error(nasty));
    let events = run([scenario], [broken(nasty, &format!("Feature: {nasty}\nScenario: x\n* a\n{nasty}"))]);
    for verbosity in [Verbosity::Normal, Verbosity::Verbose] {
        let text = console_at(verbosity, &events);
        assert!(!text.contains(['\x1b', '\r', '\x07', '\u{9b}', '\u{202e}']), "{text:?}");
        assert_shows(&text, r"error: a\u{1b}[2J\r\u{7}\u{9b}\u{202e}b");
    }
}

#[test]
fn a_flood_of_logs_and_notes_keeps_its_end() {
    let mut failure = Failure::assertion("x".repeat(100_000));
    failure.notes = (0..5000).map(|note| format!("note {note}")).collect();
    let mut scenario = paying(failure);
    scenario.steps[0].log = (0..5000).map(|entry| format!("entry {entry}")).collect();
    let text = console(&run([scenario], []));
    assert!(text.len() < 3000, "{text}");
    assert_shows(&text, "   = note 28\n   = … 4970 more notes\n   = note 4999\n");
    assert_shows(&text, "   | entry 4999\n");
}

#[test]
fn a_dry_run_says_matched_and_not_skipped() {
    let mut scenario = orders().remove(0);
    scenario.steps.iter_mut().for_each(|step| step.status = Status::Skipped);
    let mut events = run([scenario], []);
    assert_shows(&console(&events), "  - Paying (skipped)\n");
    if let Event::RunStarted(start) = &mut events[0] {
        start.dry_run = true;
    }
    assert_shows(&console(&events), "  - Paying (matched)\n\nDry run passed: 1 scenario (1 matched) in 4 ms\n");
}
