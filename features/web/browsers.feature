Feature: Pages, popups, windows and browsers

  Scenario: The page as a whole
    Given I am on the menu page
    And the url will be "menu.html"
    And I am on the front page
    And the url will be defined by setting "web.base-url"
    And the expected title is "Menu"
    When I navigate to the menu page
    Then the page title should be the expected title
    And the page title should not be blank
    And the current URL should end with "/menu.html"
    And web.session-id should match regex "[0-9a-f-]{32,}"
    When I capture the current URL as the menu link
    And I download the current URL to "${scratch}/menu.html"
    And I capture the current screenshot
    And I capture the current screenshot as the picture file
    Given the heading can be located by id "heading"
    And the saved page is defined by file "${scratch}/menu.html"
    When I capture element screenshot of the heading as the heading file
    Then the saved page should contain "<title>Menu</title>"
    And the picture file should not be empty
    And the heading file should not be empty
    When I execute js in the page "document.title = 'Changed'"
    And I capture the page title as the changed title
    And I refresh the current page
    Then the changed title should be "Changed"
    And the page title should be "Menu"
    When I navigate to "prices.pdf"
    And I capture the PDF text from the current URL as the prices
    Then the prices should contain "Assam 3.50"
    And the current URL should not be the menu link

  Scenario: Popups
    Given I navigate to "order.html"
    And the warn button can be located by id "warn"
    And the ask button can be located by id "ask"
    And the message can be located by id "said"
    Then the alert popup should not be displayed
    When I click the warn button
    And I wait for the alert popup
    And I capture the alert popup message
    Then the alert popup should be displayed
    And the alert popup message should be "Sold out"
    When I accept the alert popup
    And I click the ask button
    Then the alert popup message should be "Are you sure?"
    And the confirmation popup message should not be "${the alert popup message}"
    When I dismiss the confirmation popup
    Then the message should be "unsure"
    When I click the ask button
    And I accept the confirmation popup
    Then the message should be "sure"

  Scenario: Windows and tabs
    Given I navigate to "order.html"
    And the menu link can be located by id "menu"
    When I click the menu link
    And I switch to the child tab
    Then the page title should be "Menu"
    When I start a new browser window
    And I navigate to "list.html"
    Then I should have 3 open windows
    When I switch to the parent window
    Then the page title should be "Order"
    When I switch to window 2
    Then the page title should be "List"
    When I close tab 1
    And I close the child window if there is 1 open window
    And I switch to child window 1
    Then the page title should be "List"
    When I close the child window if there are 2 open windows
    Then I should have 1 open window
    And the page title should be "Order"
    When I execute js in the page "void open('list.html')"
    And I switch to the child window
    And I close the child window
    Then I should have 1 open window

    Given the width is defined in the page by js "outerWidth"
    When I resize the window to width 640 and height 480
    And I set the window position to x 20 and y 30
    Then the width should be "640"
    When I maximize the window
    Then the width should not be "640"
    When I put the window in full screen mode
    Then the page title should be "Order"

  Scenario: Each browser has its own memory
    Given I have no open browser
    And the traces can be located by id "found"
    And I have an open browser
    When I navigate to "memory.html"
    And I wait for the traces text
    And I start a browser for the clerk
    And I navigate to "memory.html"
    Then the traces should be "nothing"
    And I should have 2 open browsers
    When I switch to default
    And I refresh the current page
    Then the traces should be "cookie, local, session, database, cache"
    When I close the browser for the clerk
    And I start a new browser
    And I navigate to "memory.html"
    Then the traces should be "nothing"
    And I should have 1 open browser
    When I close the browser
    Then I should have 0 open browsers
