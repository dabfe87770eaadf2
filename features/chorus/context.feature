Uses: chorus
Uses: Timers

Feature: Chorus Context

  Feature-Start:
    First I create a context variable early with value 1

  Scenario: Nothing reaches a scenario from the start of the feature
    Check the context is empty    # any first word will do

  Scenario-Outline: A value is typed by its look:
    When I create a context variable v with the value <value>
    Then context variable v exists
    And context variable v has the value <value>
    And the type of context variable v is <type>

    Examples:
      | value                | type                 |
      | true                 | Boolean              |
      | -7                   | Long                 |
      | 99999999999999999999 | java.math.BigInteger |
      | 2.50                 | Double               |
      | cup#2                | String               |

  Scenario: A result keeps its type if it fits
    Given I create a context variable cups with value 7
    When I add 5 to the context variable cups
    And I subtract the value 1 from context variable cups
    And I decrement the context variable cups
    Then the context variable cups is a long
    When I divide the context variable cups by 6
    Then context variable cups has value 1.666666666666667
    And the context variable cups is a BigDecimal

  Scenario: Arithmetic is decimal
    Given I create a context variable price with value 0.1
    When I add 0.2 to the context variable price
    And I multiply the context variable price by 100
    And I increment the context variable price
    And I divide the context variable price by 8 and take the remainder
    Then context variable price has the value 7.0
    And the context variable price is a Double

  Scenario: A variable is filled into a step
    Given I create a context variable the pause with value 20.0
    When I wait for ${the pause} milliseconds
    And I wait half a second for nothing
    And I show the context variable the pause
    Then context variable lastResult has the value the pause=20
