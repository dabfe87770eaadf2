Feature: Waiting

  Scenario: Values outlast a wait
    Given the drink is "tea"
    When I wait 20 milliseconds
    And I wait 0 seconds
    Then the drink should be "tea"
