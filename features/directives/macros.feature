Step-Macro: the basket is empty
  Given basket is ""

Feature: Macros whose titles are regular expressions

  Background:
    Given the basket is empty

  Scenario: A word in angle brackets is a parameter
    When I add tea to the basket
    Then basket should be "[tea]"

  Step-Macro: I (?:buy|order) (\d+) (?:cups?|pots?) of <drink>( to go)?\.
    When I add <$1> <drink><$3> to the basket

  Scenario: Groups are parameters by their numbers
    When I order 2 pots of green tea.
    Then basket should be "[2 green tea]"

  Scenario: A macro may call itself, if its arguments bring that to an end
    When I add tea, milk, sugar to the basket
    Then basket should be "[tea][milk][sugar]"

  Scenario: A value is never read as a placeholder
    Given item is "${$}{basket}"
    When I add ${item} to the basket
    Then basket should be "[${$}{basket}]"
