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

  Scenario: The expected text may be that of another name
    Given the colour is "green"
    Then the drink should start with the colour
    And the drink should not be the colour

  Scenario: A name may hold quotes
    Given the "small" price is "2"
    Then the "small" price should be "2"

  Scenario: Annotations overlook outer spaces and letter case
    Given the sign is " Open 24h "
    Then @Trim the sign should be "Open 24h"
    And @IgnoreCase the sign should contain "OPEN"
    And @Trim @IgnoreCase the sign should match regex "open \d+H"
    And @Trim @IgnoreCase the sign should match template "OPEN @{the Hours}"
    And the Hours should be "24h"
    And the sign should not be "Open 24h"
