Feature: A pack of this release

  Scenario: It hears of a scenario's start
    Then the till should be "open"

  Scenario: It keeps state, reads a table and wraps a step
    Given the till stocks:
      | item | count |
      | tea  | 2     |
      | jam  | 3     |
    Then the till should hold 5 items twice

  Scenario: It serves and fetches
    Given the till serves:
      """
      { "teas": [{ "name": "sencha" }] }
      """
    When the till fetches "$.teas[0].name" from "${till url}" as "the tea"
    Then the tea should be "sencha"

  Scenario: It reads and writes what it was granted
    When the till copies "data/note.txt" to "copies/note.txt"
    And the copy is defined by file "copies/note.txt"
    Then the copy should contain "Closed on Sundays"

  Scenario: It runs scripts and steps
    When the till computes "6 * 7" as "the answer"
    And the till runs 'the answer should be "42"'
    Then the answer should be "42"

  Scenario: It reads settings and secrets
    When the till looks up "shop.name" as "the name"
    And the till looks up "password" as "the word"
    Then the name should be "Leaf"
    And the word should be "earl-grey"

  Scenario: It computes variables on demand
    Given the till shouts "the order" as "the call"
    And the order is "two teas"
    Then the call should be "TWO TEAS"
    And the price of tea should be "3.50 GBP"
