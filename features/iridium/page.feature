Feature: A page

  Scenario: Opening it
    Given I set the default wait for elements to be available to "60" seconds
    And I display a starting marker
    #IMPORT: fragments/start.fragment
    Then the browser title should be "Counter"

  Scenario Outline: The match <way> wins, once the ways before it find nothing
    When I click the "kettle" button
    Then the page contains the text "clicked <way>"

    Examples:
      | way      |
      | by id    |
      | by class |
      | by css   |
      | by name  |
      | by text  |
      | by value |

  Scenario: Clicking
    Given the alias mappings
      | Cup   | //button[@id="cup"] |
      | Twice | 2                   |
    When I click the element found by "twin"
    Then the page contains the text "clicked shown twin"
    When I click the hidden element found by "twin"
    Then the page contains the text "clicked hidden twin"
    When I click the element found by "Cup" "Twice" times
    And I click the element with the xpath alias of "Cup"
    And I click the element with the ID of "cup" if it exists
    And I click an element with a css selector of "#cup" alias "Twice" times
    And I click the element with the attribute of "id" equal to "cup"
    Then the page contains the regex "\b7 cups"
    When I click the element with the attribute of "data-stars" with a random number between "3" and "3"
    Then the page contains the text "clicked three stars"
    When I click the datepicker with the attribute of "data-day" equal to "tomorrow"
    Then the page contains the regex "clicked day \d+"
    When I click the "//*[@id='north']" region in the object element "map"
    Then the page contains the text "went north"
    And the page does not contain the text "Oolong"
    And the page does not contain the regex "\d cups"

  Scenario: Alerts
    When I click the "Ask" button
    And I wait "60" seconds for an alert to be displayed
    And I click "OK" on the alert
    Then the page contains the text "with milk"
    When I click the "Ask" button
    And I click "Cancel" on the alert
    Then the page contains the text "without milk"

  Scenario: Events and scripts
    When I "mousedown" "80%" horizontally and "50%" vertically within the area of the "strength" slider
    Then the page contains the text "strength 8"
    When I dispatch a "change" event on the hidden element with the ID of "token"
    Then the page contains the text "the token changed"
    When I autoselect the post code of "4000"
    Then the page contains the text "suburb 4000"
    When I run the following JavaScript and save the result to alias "Count"
      """
      setTimeout(() => (document.querySelector("#late").hidden = false), 300);
      return arguments[0][arguments[0].indexOf("Twice") + 1] * 2;
      """
    Then the alias "Count" is equal to "4"
    And I wait "60" seconds for the page to contain the text "Ready"
    And I wait "60" seconds for the element found by "late" to be displayed

  Scenario: Fields and keys
    When I populate the "tea" field with "Sen"
    And I populate the element with the name of "tea" with "chas" with a keystroke delay of "5" milliseconds
    And I populate the "tea" field with "never" if it is empty
    And I press the backspace key on the active element
    And I press the left arrow key on the active element
    And I press Delete on the active element "2" times
    And I save the value of the "tea" field to the alias "Typed"
    Then the alias "Typed" is equal to "Sench"
    When I select all the text in the active element
    And I populate the "tea" field with "Assam" and submit
    Then the page contains the text "ordered Assam"
    When I focus on the "tea" field
    And I press the up arrow key on the active element
    And I press the right arrow key on the active element
    And I press the Delete key on the active element
    And I press the down arrow key on the active element
    And I press the backspace key on the active element "2" times
    And I save the value of the "tea" field to the alias "Typed"
    Then the alias "Typed" is equal to "As"
    When I press the tab key on the active element
    And I press CMD-A on the active element
    And I press CTRL-A on the active element
    And I press the backspace key on the active element
    And I save the value of the "phone" field to the alias "Typed"
    Then the alias "Typed" is empty
    When I populate the hidden "phone" field with "__ __"
    And I focus on the "tea" field
    And I "change" on the hidden "token" field
    And I focus on the "phone" field
    Then the page contains the text "at the phone"
    When I select all the text in the active element
    And I populate the "phone" field with "12" if it is empty
    And I save the value of the "phone" field to the alias "Typed"
    Then the alias "Typed" is equal to "12"
    When I clear the element with the ID of "tea"
    And I populate the "tea" field with a random number between "10" and "19"
    And I press the enter key on the active element
    Then the page contains the regex "ordered 1\d\s"
    When I populate the hidden element found by "token" with "abc"
    And I save the value of the element with the ID of "token" to the alias "Token"
    Then the alias "Token" is equal to "abc"
    When I clear the hidden "token" field
    And I save the value of the element with the ID of "token" to the alias "Token"
    Then the alias "Token" is empty

  Scenario: Lists, attributes and texts
    When I select "Large" from the drop down list found by "size"
    And I save the value of the first selected option from the "size" list to the alias "Size"
    Then the alias "Size" is equal to "l"
    When I select option number "1" from the drop down list with the ID of "size"
    And I save the content of the first selected option from the "size" list to the alias "Size"
    Then the alias "Size" is equal to "Medium"
    When I modify the "tea" field by setting the attribute "data-origin" to "India"
    And I save the attribute content of "data-origin" from the "tea" field to the alias "Origin"
    And I save the text content of the element found by "cup" to the alias "Label"
    And I save the text content of the hidden element with the ID of "secret" to the alias "News"
    Then the alias "Origin" is equal to "India"
    And the alias "Label" is equal to "Add a cup"
    And the alias "News" is equal to "Oolong is back"

  Scenario: States
    Then the "said" paragraph should have a class of "quiet"
    And I verify that the element with the ID of "said" has a class of "note"
    And the "secret" paragraph is present
    And the "secret" paragraph is not displayed
    And the "Add a cup" button is clickable within "60" seconds
    And the element with the class of "ghost" is not present within "1" second
    And I wait "1" seconds for the "Pay" button to not be clickable
    And I wait "60" seconds for a link with the text content of "Baker's list" to be present

  Scenario: What may be missing
    Given I set the default wait for elements to be available to "0"
    When I click the "ghost" button if it exists
    And I click the "Pay" button if it exists
    And I populate the "ghost" field with "boo" if it exists
    And I "change" on the hidden "ghost" field if it exists
    And I select "Huge" from the "size" list if it exists
    And I save the text content of the "ghost" to the alias "Label" if it exists
    And I click "OK" on the alert if it exists
    And I wait "0" seconds for the "ghost" to be displayed, ignoring timeouts
    And I wait "0" seconds for the page to contain the regex "gh.st" ignoring timeouts
    And I close the current window ignoring errors
    And I run the following JavaScript ignoring errors
      """
      throw new Error("spilt");
      """
    Then the alias "Label" is equal to "Add a cup"
    And I set the default wait for elements to be available to "60"

  Scenario: Frames, windows and history
    When I switch to the iframe with the ID of "inner"
    Then the page contains the text "Framed"
    When I switch to the default content
    And I maximise the window
    And I set the window size to "900x700"
    And I scroll to the bottom of the page
    And I go to the hash location "end"
    And I run the following JavaScript and save the result to alias "View"
      """
      return [outerWidth, scrollY > 2000, location.hash].join(" ");
      """
    Then the alias "View" is equal to "900 true #end"
    When I open the link with the text content of "Baker's list" in a new window
    And I switch to the new window
    Then the browser title should be "List"
    When I switch to tab "0"
    Then the browser title should be "Counter"
    When I switch to tab "1"
    And I close the current window
    And I click the link with the text content of "Baker's list"
    Then the browser title should be "List"
    When I go back
    And I refresh the page
    Then the page contains the text "nothing"
    When I go forward
    Then the browser title should be "List"
    When I open the application
    And I click the hidden link with the text content of "Old menu"
    Then the browser title should be "Menu"
    And I take a screenshot called "menu"
