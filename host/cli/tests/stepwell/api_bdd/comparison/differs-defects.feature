Feature: Mistakes of api-bdd-test, where Stepwell gives the other verdict

  Background:
    Given GET "echo"
    And keep the `2` to "two"

  Scenario: include is a subset
    Then the last result should include: method: 'GET'

  Scenario: should not be
    Then the last status should not be 500

  Scenario: an inline value names a variable
    Then expect the stored `2` equal two

  Scenario: equal objects
    Then expect the stored `a: 1` equal a: 1

  Scenario: equal objects are not unequal
    Then expect the stored `[1]` != [1]

  Scenario: a space after exist
    Then expect exist the stored "two"

  Scenario: to equal
    Then expect the stored `two` to equal 2

  Scenario: logging out without a token has a status
    When logout user
    Then the last status should be 401

  Scenario: a colon before an inline value
    Then expect the stored `two` above: 1

  Scenario: inline JSON
    When POST "echo": {"data": {"a": 1}}

  Scenario: a path in Chinese
    When GET "echo/茶"
    Then the last status should be 200

  Scenario: an empty list among examples
    Then expect the stored `[].length` equal [n]

    Examples:
      | n |
      | 0 |
