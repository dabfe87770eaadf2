Feature: Waiting for elements, and repeating steps for them

  Background:
    Given I navigate to "list.html"
    And the list can be located by id "list"
    And the more button can be located by id "more"
    And the notice can be located by id "full"

  Scenario: For each element, in a list that is drawn anew after every click
    Given the boxes can be located by css "input"
    When I tick box for each box in the boxes
    Then box should be checked for each box located by css "input" in the list
    And box should not be defined
    When the last tea is "${tea number}. ${tea}" for each tea located by xpath
      """
      //li/span
      """
    Then the last tea should be "2. Ceylon"
    When I click button for each button located by css "li button" if the list is displayed
    Then the list should be blank

  Scenario: Depending on the state of an element
    Given the fourth tea can be located by tag "span" at index 3
    And the first remove button can be located by css "li button"
    And the shop is enabled is true
    When I click the more button if the notice is displayed
    And I click the more button if the shop is enabled
    Then the list should contain "Tea 3"
    And the notice should be hidden
    When I click the more button until the notice is displayed using no delay and 2 minute timeout
    And I wait until the more button is not enabled
    And I wait for the fourth tea for 30 seconds
    Then the fourth tea should be "Tea 4"
    When I click the first remove button while the first remove button is displayed using no delay and 2 minute timeout
    Then the list should be blank
