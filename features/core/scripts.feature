Feature: JavaScript

  Scenario Outline: <code> gives "<text>"
    Given the count is "3"
    And cups is "2"
    And the result is defined by js "<code>"
    Then the result should be "<text>"

    Examples:
      | code                               | text  |
      | 2 * 3.5                            | 7     |
      | var a = 1; a < 2                   | true  |
      | null                               |       |
      | [1, 2].map(n => n * 2)             | [2,4] |
      | ${the count} + 1                   | 4     |
      | cups + 1                           | 21    |
      | () => 'tea'                        | tea   |
      | cups => cups.repeat(2)             | 22    |
      | (cups, n = the count) => cups * n; | 6     |
      | (n => n + 1)(1)                    | 2     |

  Scenario: A definition runs at each read, and a capture once
    Given cups is "1"
    And the double is defined by javascript "cups * 2"
    When I capture the first double by js "cups * 2"
    And cups is "5"
    Then the double should be "10"
    And the first double should be "2"

  Scenario: No two scripts read the same time
    Given the last stamp is "0"
    And the stamp is defined by js "Date.now()"
    When I capture the last stamp by js "${the stamp} > ${the last stamp} ? Date.now() : null.again" until iteration.number is "50" using no delay
    Then the stamp should not be the last stamp

  Scenario: A function is applied to texts
    Given shout is defined by js "word => word.toUpperCase()"
    And join is defined by js
      """
      var parts = [arguments[1], arguments[0]];
      parts.join(' ') // surname last
      """
    And the sign is defined by shout applied to "it's "open""
    And the tea is defined by join applied to "Grey, Earl" delimited by ",\s*"
    Then the sign should be "IT'S "OPEN""
    And the tea should be "Earl Grey"
