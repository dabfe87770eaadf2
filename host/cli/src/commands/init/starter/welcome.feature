Feature: Welcome
  `stepwell steps` lists the steps that you can use, and `stepwell repl` lets you try them.

  Scenario: A part of a JSON value is checked
    Given the order is
      """
      { "item": "tea", "count": 2 }
      """
    Then the order at json path "$.item" should be "tea"

  Scenario Outline: <who> is greeted
    When I greet "<who>"
    Then the greeting should be "Hello, <who>!"

    Examples:
      | who      |
      | World    |
      | Stepwell |
