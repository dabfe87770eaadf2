Feature: Conditions

  Background:
    Given the drink is "green tea"
    And the note is blank
    And the shop is open is "true"
    And the price file is "features/core/data/teas.csv"

  Scenario Outline: A step runs if <true>, and not if <false>
    Given the first step is "ran" if <true>
    And the second step is "ran" if <false>
    Then the first step should be "ran"
    And the second step should be absent

    Examples:
      | true                               | false                                       |
      | the shop is open                   | not the shop is open                        |
      | the shop is open is true           | the shop is open is false                   |
      | the drink is defined               | the drink is not defined                    |
      | the cake is not defined            | the cake is defined                         |
      | the note is blank                  | the drink is empty                          |
      | the drink is "green tea"           | the drink is not "green tea"                |
      | the drink is not "what if not"     | the drink is ""                             |
      | the drink contains "en"            | the drink does not contain "en"             |
      | the drink starts with "g"          | the drink ends with "g"                     |
      | the drink matches regex "g.*"      | the drink does not match regex "g.*"        |
      | the drink matches template "g@{*}" | the drink matches number format "#"         |
      | the price file exists              | the price file does not exist               |
      | "no such.txt" file not exists      | "no such.txt" file exists                   |
      | the price file is not empty        | "features/core/data/teas.csv" file is empty |

  Scenario: The words of a condition may stand inside a quoted text
    Given the advice is "wait until it boils, if it is "cold""
    And the answer is "ask if unsure" if the shop is open
    Then the advice should end with "if it is "cold""
    And the answer should be "ask if unsure"

  Scenario: A guarded step keeps its doc string
    Given the address is if the shop is open
      """
      1 Well Lane
      """
    Then the address should be "1 Well Lane"
