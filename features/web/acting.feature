Feature: Acting on elements

  Background:
    Given I navigate to "order.html"
    And the message can be located by id "said"
    And the name field can be located by id "customer"
    And the target can be located by id "target"

  Scenario: Pointing
    Given the tools can be located by id "tools"
    And the remove button can be located by id "remove"
    When I click the target
    Then the message should be "click, shift false, alt false"
    When I SHIFT+alt click the target
    Then the message should be "click, shift true, alt true"
    When I right click the target
    Then the message should be "right click"
    When I double click the target
    Then the message should be "double click"
    When I move to the tools
    Then the message should be "over the tools"
    When I move to the target
    Then the remove button should be hidden
    When I click the remove button of the tools
    Then the message should be "removed"

    Given the cup can be located by id "cup"
    And the pot can be located by id "pot"
    And the tray can be located by id "tray"
    When I drag and drop the cup to the tray
    Then the message should be "cup on the tray"
    When I drag and drop the pot to the tray
    Then the message should be "pot on the tray"

  Scenario: Typing
    Given the note field can be located by id "note"
    And the upload field can be located by id "upload"
    And the word in question is "tea"
    When I type "green " in the name field
    And I type the word in question in the name field
    And I send "HOME" to the name field
    And I append " for " to the name field
    And I append the word in question to the name field
    Then the name field should be "green tea for tea"
    When I send "CONTROL,A" to the name field
    And I send "x,y,BACK_SPACE"
    Then the name field value should be "x"
    When I send "shift,F2"
    Then the message should be "F2, shift true"
    When I press tab in the name field
    Then the message should be "in the street field"
    When I clear the name field
    Then the name field should be blank
    When I enter "the club" in the name field
    Then the message should be "ordered for the club"
    Given my web.clear-first setting is "true"
    And my web.click-first setting is "true"
    When I enter the word in question in the name field
    Then the message should be "ordered for tea"
    When I type "the choir" in the name field
    And I press enter in the name field
    Then the message should be "ordered for the choir"
    When I type "the crew" in the name field
    And I submit the name field
    Then the message should be "ordered for the crew"
    Given I reset my web.clear-first setting
    And I reset my web.click-first setting
    When I type "one" in the note field
    And I insert a new line in the note field
    And I type "two" in the note field
    Then the note field should match regex "one\ntwo"
    When I type "features/web/pages/note.txt" in the upload field
    Then the message should be "note.txt: Leave it at the door."

  Scenario: Boxes and lists
    Given the milk box can be located by id "milk"
    And the gift box can be located by id "gift"
    And the pay button can be located by id "pay"
    When I check the milk box
    And I tick the milk box
    And I tick the gift box
    Then the milk box should be checked
    And the gift box should be ticked
    And the pay button should be disabled
    And the milk box should be enabled
    When I uncheck the milk box
    Then the milk box should not be ticked

    Given the tea list can be located by id "tea"
    And the extras can be located by id "extras"
    And my code is "as"
    When I select "Ceylon" in the tea list
    Then the tea list text should be "Ceylon"
    And the tea list value should be "ce"
    When I select the 3rd option in the tea list
    And I capture the tea list text as the third tea
    And I select my code in the tea list by value
    Then the tea list should be "Assam"
    When I select the third tea in the tea list
    And I capture the tea list value
    Then the tea list should be "se"
    When I select "m" in the extras by value
    And I select "Sugar" in the extras
    And I select "Lemon" in the extras
    And I deselect the 2nd option in the extras
    Then the extras text should be "Milk,Lemon"

  Scenario: Scripts on elements, and in place of actions
    Given shout is defined by js "(element) => element.textContent.toUpperCase()"
    And rename is defined by js "(element) => { element.textContent = 'Goal' }"
    And the loud label is defined by shout applied to the target
    Then the loud label should be "TARGET"
    When I execute rename on the target
    Then the loud label should be "GOAL"
    When I execute js on the target "element.title = 'Aim'; element.id = 'target'"
    And I capture the title of the target by js "element.title"
    And I capture the number of teas by js "1 + 2"
    Then the title should be "Aim"
    And the number of teas should be "3"

    Given the target can be clicked by js "setTimeout(() => say('by script'), 300)"
    And I wait until the message is "by script" when the target is clicked
    When I click the target
    And I capture the message as the first message
    Then the first message should be "by script"
    Given the name field can be cleared by js "setTimeout(() => say('a moment later'), 100)"
    And I wait 1 second when the name field is cleared
    When I clear the name field
    And I capture the message as the second message
    Then the second message should be "a moment later"

  Scenario: Scripts in the page
    When I execute js in the page "setTimeout(() => { window.stock = { tea: 2 } }, 200)"
    And I wait until "window.stock !== undefined"
    Given my web.scripts setting is "page"
    And the stock is defined by js "stock"
    Then the stock at json path "$.tea" should be "2"
    When I execute js "setTimeout(() => stock.tea++, 200);"
    Then the stock should contain "3"
