Feature: Comparing text

  Background:
    Given the drink is "green tea"

  Scenario Outline: The drink should <comparison> "<hit>", but not "<miss>"
    Then the drink should <comparison> "<hit>"
    And the drink should not <comparison> "<miss>"

    Examples:
      | comparison  | hit       | miss      |
      | be          | green tea | Green tea |
      | contain     | en te     | coffee    |
      | start with  | green     | tea       |
      | end with    | tea       | green     |
      | match regex | g.+ te?a  | green     |

  Scenario: The expected text may be a doc string
    Then the drink should be
      """
      green tea
      """
    And the drink should not contain
      """
      green
      tea
      """

  Scenario: Other text is neither blank, true nor false
    Then the drink should not be blank
    And the drink should not be empty
    And the drink should not be true
    And the drink should not be false

  Scenario: An empty value is still defined
    Given the note is blank
    Then the note should be defined
    And the discount should not be defined
    And the discount should be absent
