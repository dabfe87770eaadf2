//! The JUnit report, as an XML parser reads it.

use stepwell_base::{Failure, FailureKind};
use stepwell_report::Format;
use stepwell_runner::events::{Event, Problem, Status};

use crate::conformance::junit_outline;
use crate::fixture::*;

#[test]
fn interleaved_scenarios_are_grouped_by_document_with_their_outcomes() {
    let [mut one, mut other] = [(0, "a/one.feature"), (1, "two.feature")].map(|(id, path)| scenarios(id, path, ORDERS));
    fail(&mut one[0].steps[0], differs("4", "5"));
    fail(&mut one[1].steps[0], Failure::new(FailureKind::TimedOut, "too slow"));
    fail(&mut other[0].steps[0], Failure::new(FailureKind::Undefined, "no such step"));
    fail(&mut other[1].steps[0], Failure::new(FailureKind::Pending, "later"));
    other[2].steps[0].status = Status::Skipped;
    let mixed = one.into_iter().zip(other).flat_map(<[_; 2]>::from);
    let expected = "\
Orders
  a.one: Paying at a/one.feature:4: failure: the total differs
  a.one: Refunds [item = tea] (line 14) at a/one.feature:14: error: too slow
  a.one: Refunds [item = jam] (line 15) at a/one.feature:15
Orders
  two: Paying at two.feature:4: failure: no such step
  two: Refunds [item = tea] (line 14) at two.feature:14: failure: later
  two: Refunds [item = jam] (line 15) at two.feature:15: skipped: skipped
";
    assert_eq!(junit_outline(&report(Format::JUnit, &run(mixed, []))), expected);
}

#[test]
fn what_goes_wrong_outside_scenarios_is_an_errored_case() {
    let error = Event::Error(Problem { failure: Failure::error("no such pack"), location: None });
    let others = [broken("bad.feature", "nonsense"), failed_hook(Some(0)), error];
    let outline = junit_outline(&report(Format::JUnit, &interrupted(run([orders().remove(0)], others))));
    assert_shows(&outline, "features.orders: open the shop (hook before the feature): error: the till is locked\n");
    assert_shows(&outline, "bad.feature\n  bad: the file does not parse at bad.feature:1: error: ");
    assert_shows(&outline, "stepwell: no such pack: error: no such pack\n");
    assert_shows(&outline, "stepwell: the run was interrupted: error: 2 scenarios not started\n");
}

#[test]
fn scenarios_of_one_name_stay_apart() {
    let twins = scenarios(0, "a.feature", "Feature: A\nScenario: B\nScenario: B\n");
    let outline = junit_outline(&report(Format::JUnit, &run(twins, [])));
    assert_eq!(outline, "A\n  a: B (line 2) at a.feature:2\n  a: B (line 3) at a.feature:3\n");
}

#[test]
fn markup_and_illegal_characters_stay_text() {
    let nasty = "<b a=\"1\">&]]>\0\x1b\u{ffff}";
    let mut scenario = paying(Failure::assertion(nasty).note(nasty));
    scenario.name = nasty.to_owned();
    scenario.steps[0].log.push(nasty.to_owned());
    let xml = report(Format::JUnit, &run([scenario], []));
    let shown = r#"<b a="1">&]]>\u{0}\u{1b}\u{ffff}"#;
    assert_shows(&junit_outline(&xml), &format!("{shown} at features/orders.feature:4: failure: {shown}\n"));
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let output = tree.descendants().find(|node| node.has_tag_name("system-out")).unwrap().text().unwrap();
    assert_shows(output, &format!("✓ When I order tea (4 ms)\n    {shown}\n"));
}
