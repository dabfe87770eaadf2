Feature: Binding values to names

  Scenario: A name holds a text
    Given the drink is "tea"
    Then the drink should be "tea"

  Scenario: The latest binding wins
    Given the drink is "tea"
    And the drink is "coffee"
    Then the drink should be "coffee"

  Scenario: A scenario starts without the names of the one before
    Then the drink should be absent

  Scenario: A text may hold quotes, and the words of other steps
    Given the rule is "the sign should be "open""
    And the answer is "it is "closed""
    Then the rule should end with "should be "open""
    And the answer should be "it is "closed""

  Scenario: A doc string holds several lines
    Given the address is
      """
      1 Well Lane
      Bath
      """
    Then the address should start with "1 Well Lane"
    And the address should end with "Bath"

  Scenario Outline: The bare word <word> is a value
    Given the flag is <word>
    Then the flag should be "<text>"
    And the flag should be <word>

    Examples:
      | word  | text  |
      | blank |       |
      | empty |       |
      | true  | true  |
      | false | false |

  Scenario: A value goes into a later step
    Given the drink is "tea"
    And the order is "two cups of ${the drink}"
    Then the order should be "two cups of tea"

  Scenario: A captured value does not follow its source
    Given the drink is "tea"
    When I capture the drink as the first drink
    And the drink is "coffee"
    Then the first drink should be "tea"
