//! The reports of real runs.

#[path = "../../../../report/tests/report/conformance.rs"]
pub mod conformance;
mod console;
mod files;
mod html;
mod merging;
mod portal;
mod secrets;
pub mod terminal;
mod tools;

/// A scenario that passes, then one that fails at line 8 with a step left over.
const MIXED: &str = r#"Feature: Drinks
  Scenario: Tea
    Given the drink is "tea"
    Then the drink should be "tea"

  Scenario: Milk
    Given the drink is "milk"
    Then the drink should be "tea"
    And the drink should be defined
"#;
