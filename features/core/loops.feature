Feature: Loops

  Background:
    Given the trail is blank

  Scenario: "until" acts before it tests
    When the trail is "${the trail}a" until the trail is not "b"
    And the trail is "${the trail}${iteration.number}" until the trail ends with "3" using no delay
    Then the trail should be "a123"

  Scenario: "while" tests before it acts
    When the trail is "never" while the trail is not blank
    And the trail is "${the trail}${iteration.index}" while the trail does not contain "2" using 1 millisecond delay and 1 minute timeout
    Then the trail should be "012"

  Scenario: A condition sees the number of its pass
    When the trail is "${the trail}u" until iteration.number is "2" using no delay
    And the trail is "${the trail}w" while iteration.index is not "3" using no delay
    Then the trail should be "uuwww"
    And iteration.number should be absent

  Scenario Outline: "<list>" is split at "<delimiter>"
    Given the list is "<list>"
    When the trail is "${the trail}[${part}]" for each part in the list delimited by "<delimiter>"
    Then the trail should be "<trail>"

    Examples:
      | list   | delimiter | trail     |
      | a,,b,, | ,         | [a][][b]  |
      | a, b;c | [,;]\s*   | [a][b][c] |
      | a::::b | ::        | [a][][b]  |
      | 1.2    | .         | [1][2]    |
      | ab     |           | [a][b]    |
      |        | ,         |           |

  Scenario: An item hides a name only within its loop
    Given tea is "none"
    And the teas is "Assam,Sencha"
    When the trail is "${the trail}${tea number}${tea}" for each tea in the teas delimited by ","
    Then the trail should be "1Assam2Sencha"
    And tea should be "none"

  Scenario: A JSON array gives its values, or its objects' members
    Given the sizes is "[1.50, "large", null]"
    And the teas is defined by file "features/core/data/teas.json"
    When the trail is "${the trail}${size};" for each size in JSON array the sizes
    And the trail is "${the trail}${tea.name}=${tea.tin.grams};" for each tea in the teas array
    Then the trail should be "1.50;large;;Assam=100;Sencha=80;"

  Scenario: A table gives its records
    When the trail is "${the trail}${record.number}${Name}${data[Size]}" for each data record
      | Name   | Size |
      | Assam  | S    |
      | Sencha | L    |
    Then the trail should be "1AssamS2SenchaL"

  Scenario: A condition guards each pass or the whole loop, by where it stands
    Given the sizes is "[1, 2, 3]"
    When the trail is "${the trail}${size}" if size is not "2" for each size in the sizes array
    And the trail is "never" for each size in JSON array the sizes if the trail is blank
    Then the trail should be "13"
