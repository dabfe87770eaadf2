Feature: A scenario finds nothing that the one before left in the browser

  Scenario Outline: Visit <number> leaves data, windows and a popup
    Given the traces can be located by id "found"
    And the width is defined in the page by js "outerWidth"
    And the history is defined in the page by js "history.length"
    When I navigate to "memory.html"
    Then the traces should be "nothing"
    And I should have 1 open window
    And the width should be "1280"
    And the history should match regex "[12]"
    When I resize the window to width 640 and height 480
    And I navigate to "menu.html"
    And I start a new browser tab
    And I navigate to "order.html"
    And I execute js in the page "setTimeout(() => alert('Stay'))"
    Then the alert popup should be displayed

    Examples:
      | number |
      | 1      |
      | 2      |
