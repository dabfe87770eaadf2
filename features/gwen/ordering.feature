Uses: gwen

Feature: Ordering tea
  Strict and declarative, as Gwen is by default.

  Scenario: Open a bill
    Given an empty bill
    When these teas are ordered
      | Tea    | Price |
      | Assam  | 3     |
      | Sencha | 4     |
    Then the bill should come to "7"

  Scenario: Add to the same bill
    Given the bill so far
    When a pot for "5" is ordered
    Then the bill should come to "12"

  @Ignore
  Scenario: Never run
    Given a step that nobody defines
