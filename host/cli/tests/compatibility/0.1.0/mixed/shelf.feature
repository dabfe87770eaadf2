Feature: The run that was recorded

  Scenario: The shop is open
    Then the till should be "open"

  Scenario: The shelf is full
    Given the state is "${shelf}"
    Then the state should be "full"

  Scenario Outline: The shelf is <pattern>
    Given the state is "${shelf}"
    Then the state should match regex "<pattern>"

    Examples:
      | pattern |
      | .+      |
      | f.+     |
