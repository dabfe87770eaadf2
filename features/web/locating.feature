Feature: Locating elements

  Background:
    Given I navigate to "menu.html"

  Scenario: Every kind of selector
    Given by id can be located by id "heading"
    And by name can be located by name "query"
    And by tag can be located by tag name "h1"
    And by class can be located by class name "large"
    And by css can be located by css selector "#green > li"
    And by link can be located by link text "Place an order"
    And by part can be located by partial link text "an order"
    And by script can be located by js "document.querySelectorAll('li')" at index 3
    And by xpath can be located by xpath
      """
      //li[text()="Ceylon"]
      """
    Then by id should be "Teas"
    And by name should be "mint"
    And by tag should be by id
    And by class should be "Teas"
    And by css should be "Sencha"
    And by link should be "Place an order"
    And by part should be by link
    And by script should be "Matcha"
    And by xpath should be "Ceylon"

  Scenario: Chained, indexed, beside another and with fallbacks
    Given the list can be located by id "green" with 30 second wait
    And the second tea can be located by tag "li" at index 1 in the list
    And the last tea can be located by js "containerElem.lastElementChild" in the list
    And the "third" tea can be located at index 2 by css "li"
    And the first tea can be located in the list by
      | id  | favourite |
      | tag | li        |
    Then the second tea should be "Matcha"
    And the last tea should be "Matcha"
    And the "third" tea should be "Sencha"
    And the first tea should be "Sencha"
    Given the list can be located by id "black"
    Then the second tea should be "Ceylon"

    Given the centre can be located by id "centre"
    And the anchor can be located by id "anchor"
    And the upper cell can be located by tag "td" above the centre
    And the lower cell can be located by tag "td" below the centre
    And the left cell can be located by tag "td" to left of the centre
    And the right cell can be located by tag "td" to right of the centre
    And the remark can be located by tag "small" near the anchor
    And the touching remark can be located by tag "small" near and within 1 pixel of the anchor
    Then the upper cell should be "north"
    And the lower cell should be "south"
    And the left cell should be "west"
    And the right cell should be "east"
    And the remark should be "close"
    And the touching remark should not be displayed

  Scenario: In frames and shadow roots
    Given the heading can be located by tag "h1"
    And the frame can be located by id "frame"
    And the inner frame can be located by tag "iframe" in the frame
    And the inner heading can be located by tag "h1" in the inner frame
    And the framed button can be located by tag "button" in the frame
    Then the inner heading should be "Deeper"
    And the heading should be "Teas"
    When I click the framed button
    And I accept the alert popup
    Then the heading should be "Teas"
    When I switch to the frame content
    Then the heading should be "Framed"
    When I switch to the default content
    Then the heading should be "Teas"

    Given @ShadowRoot the card can be located by id "card"
    And the label can be located by tag "b" in the card
    And @ShadowRoot the closed part can be located by id "inner" in the card
    And the shaded button can be located by css "button" in the closed part
    When I click the shaded button
    Then the label should be "In the shade"
    And the shaded button should be "Pressed"

  Scenario: Hidden, missing and out of sight
    Given the secret can be located by id "secret"
    And the ghost can be located by id "ghost"
    And the middle can be located by id "middle"
    And its place is defined in the page by js "Math.round(middle.getBoundingClientRect().top)"
    And the distance is defined in the page by js "scrollY"
    Then the secret should be hidden
    And the secret should be "Oolong is back"
    And the ghost should not be displayed
    And the middle should be displayed
    When I scroll to the top of the middle
    Then its place should be "0"
    When I scroll to the bottom of the middle
    Then its place should match regex "[1-9]\d\d"
    When I scroll to the bottom of the page
    Then its place should start with "-"
    When I scroll to the top of the page
    Then the distance should be "0"
    When I highlight the middle
    Then the distance should not be "0"
    When I locate the secret
