Feature: Waiting

  Scenario: Values outlast a wait
    Given the drink is "tea"
    When I wait 20 milliseconds
    And I wait 0 seconds
    Then the drink should be "tea"

  Scenario: A wait ends once its condition holds
    Given the start is defined by js "Date.now()"
    When I capture the start
    And the kettle is hot is defined by js "Date.now() > ${the start} + 200"
    And I wait until the kettle is hot
    Then the kettle is hot should be true
    When I wait until "Date.now() > ${the start} + 400"
    And I capture the time taken by js "Date.now() - ${the start} > 400"
    Then the time taken should be true
