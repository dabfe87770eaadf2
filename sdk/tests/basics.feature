Feature: What every SDK offers

  Scenario: Parameters and variables
    When I note "thé ☕" as drink
    Then the note drink should be "thé ☕"
    And drink should be "thé ☕"

  Scenario: An empty text, and a variable from another pack
    Given cup is "full"
    When I note "" as nothing
    Then the note nothing should be ""
    And the note cup should be "full"

  Scenario: A table
    When I note the table as stock
      | item | count |
      | tea  | 2     |
      | jam  |       |
    Then the note stock should be "item,count;tea,2;jam,"

  Scenario: A doc string
    When I note the doc string as order
      """yaml
      item: tea
      """
    Then the note order should be "yaml/item: tea"

  Scenario: A regular expression with a group that may take no part
    When I note that I am ready
    Then the note mood should be "ready"
    When I note that I am not ready
    Then the note mood should be "not ready"

  Scenario: A setting's default
    When I note the setting sample.size as size
    Then the note size should be "large"
