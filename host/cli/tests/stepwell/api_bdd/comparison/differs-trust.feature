Feature: What passes in api-bdd-test though something is wrong, or needs all of CoffeeScript

  Scenario: there is no result to keep
    Then keep the result to "nothing"

  Scenario: the server hangs up
    When GET "hang-up"
    Then the last status should be not 500

  Scenario: an expected member is undefined
    Then expect the stored `{}` include id: {}.id

  Scenario: a text has the part that it should not
    Then expect the stored "oolong" not include 'long'

  Scenario: a list has the item that it should not
    Then expect the stored `[1, 2]` not include 1

  Scenario: one item stands for two
    Then expect the stored `[1]` include [1, 1]

  Scenario: a block is ignored
    When GET "echo"
      ---
      query: a: 1
      ---

  Scenario: a path is undefined
    When GET `undefined`

  Scenario: a function
    Then expect the stored `[1].map((x) -> x).length` equal 1

  Scenario: a condition
    Then expect the stored `if yes then 1 else 2` equal 1

  Scenario: require
    Then expect the stored `require('path').sep` equal '/'

  Scenario: a number lacks a key
    Then expect the stored `1` not include key 'id'
