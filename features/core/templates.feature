Feature: Templates

  Background:
    Given the receipt is
      """
      Receipt 42
      2 x tea
      1 x scone
      Total: 9.50
      Thank you
      """

  Scenario: A template names the parts to keep, and skips others
    Then the receipt should match template
      """
      Receipt @{the number}
      @{the count} x @{*}
      @{**}
      Total: @{the pounds}.@{the pence}
      """
    And the number should be "42"
    And the count should be "2"
    And the pence should be "50"

  Scenario: A template that does not fit binds nothing
    Then the receipt should not match template
      """
      Receipt @{the number}
      Total: @{*}
      """
    And the number should be absent

  Scenario: Skipping lines skips one at least
    Then the receipt should not match template
      """
      @{**}
      Receipt 42
      """

  Scenario: A line must fit to its end
    Then the receipt should not match template "Receipt 4"
    And the receipt should not match template ""

  Scenario: A template's file may hold placeholders
    Given the total is "9.50"
    Then the receipt should match template file "features/core/data/receipt.template"
    And the number should be "42"
