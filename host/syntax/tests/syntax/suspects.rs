//! Mistyped keywords are found, and prose is left alone.

use stepwell_syntax::gherkin::suspects;

use crate::document;

fn lines(text: &str) -> Vec<u32> {
    suspects(&document(text)).iter().map(|error| error.position.line).collect()
}

#[test]
fn a_mistyped_first_step_is_found() {
    for step in [
        "Gvien x",
        "given x",
        "GIVEN x",
        "Givn x",
        "Given: x",
        "Given\u{A0}x",
        "Given\tx",
        "GivenI go",
        "when x",
        "Whn x",
        "Adn x",
        "*\tx",
    ] {
        for heading in ["Scenario", "Background"] {
            assert_eq!(lines(&format!("Feature: f\n{heading}: s\n  # note\n  {step}\n  Then y")), [4], "{step}");
        }
    }
    assert_eq!(lines("Feature: f\nScenario: s\n  Some prose\n  Gvien x\n  Then y"), [4]);
    assert_eq!(lines("Feature: f\nScenario: s\n  Some prose\n    given x\n    Then y"), [4]);
    assert_eq!(lines("Feature: f\nScenario: s\n  then x"), [3]);
    assert_eq!(lines("# language: de\nFunktion: f\nSzenario: s\n  Given x\n  Dann y"), [4]);
}

#[test]
fn the_advice_names_the_nearest_keyword() {
    for (typed, meant) in [("then", "`Then`"), ("when", "`When`"), ("Tehn", "`Then`")] {
        let found = suspects(&document(&format!("Feature: f\nScenario: s\n  {typed} x")));
        assert!(found[0].help.as_ref().unwrap().contains(meant), "{found:?}");
    }
}

#[test]
fn a_mistyped_heading_that_swallows_steps_is_found() {
    for heading in [
        "Scenaro: x",
        "Scenario x",
        "scenario: x",
        "Scenario : x",
        "Scenario outline: x",
        "Scenario-Outline: x",
        "Senarrio: x",
        "Backgroud:",
        "Background",
    ] {
        assert_eq!(
            lines(&format!("Feature: f\n  Prose.\n  {heading}\n    * a\n  Scenario: s\n    * b")),
            [3],
            "{heading}"
        );
    }
    assert_eq!(lines("Feature: f\nRule: r\nScenaro: x\nGiven a"), [3]);
    assert_eq!(lines("Feature: f\nBackground:\nScenaro: x\nGiven a"), [3]);
    assert_eq!(lines("Feature: f\nScenario: s\n* a\nExamples:\nScenaro: x\nGiven a"), [5]);
}

#[test]
fn steps_without_a_heading_and_a_late_uses_line_are_found() {
    assert_eq!(lines("Feature: f\n  When a\n  | 1 |\n  And b\n  Then c"), [2]);
    assert_eq!(lines("Feature: f\n  Uses: web, sql\nScenario: s\n* a"), [2]);
}

#[test]
fn prose_is_left_alone() {
    for prose in [
        "The cart is empty",
        "They pay first",
        "Gives a refund",
        "Add an item",
        "Whenever it rains",
        "Andrew asked for this",
        "but only on Sundays",
        "when nothing is in stock",
        "A refund is\n  given at once",
        "**Note** the order",
    ] {
        assert_eq!(lines(&format!("Feature: f\nScenario: s\n  {prose}\n  Given a")), [0; 0], "{prose}");
    }
    for prose in [
        "When I shop\n  I want a cart\n  And a receipt",
        "Scenarios cover\n  * carts",
        "Scenario names are short.\n  * one\n  * two",
        "Example requests follow:\n  * one",
        "Uses: the public catalogue",
    ] {
        assert_eq!(lines(&format!("Feature: f\n  {prose}\nScenario: s\n  Given a")), [0; 0], "{prose}");
    }
}
