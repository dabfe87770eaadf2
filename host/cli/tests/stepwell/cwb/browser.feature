Feature: Browser

  Background:
    Given i go to "${site}/page"

  Scenario: Finding and checking
    Then i should be on "${site}/page"
    And i should see "Old tip"
    And i should not see "only in a script"
    And i see textbox "Your name"
    And i should see button "Send order" in form "order"
    And i should see div "tip"
    And i do not see div "/thank/i"
    And i should not see div "/on a fault/"
    And div "receipt" in div "page" should not be visible
    And heading1 "Help" in iframe "help" is visible
    And password "PIN" exists
    And listitem "Tea[1]" should exist
    And listitem "Tea[2]" does not exist
    And textbox "pin" should not exist
    And link "Onward" in form "order" should not exist
    And css "li:last-child" is "Cake"
    And the following fields in form "order" are visible:
      | locator  | type    | value |
      | customer | textbox |       |
      | size     | select  |       |
    And the following elements should not be visible:
      | locator | type |
      | receipt | div  |
    And the following elements exist:
      | locator | type |
      | receipt | div  |
    And the following elements do not exist:
      | locator | type |
      | refund  | div  |
    And the "customer" field should contain "Ada"
    And the customer field should contain Ada
    And div "tip" contains "ew t"
    And div "tip" equals "New tip"
    And div "tip" should start with "New"
    And div "tip" ends with "tip"
    And div "tip" matches "N\w+ tip"
    And div "tip" should not match "tip"
    And div "tip" is not "New"
    And div "tip" does not end with "New"
    And the field values in form "order" should be:
      | locator  | type    | value |
      | customer | textbox | Ada   |
      | size     | select  | Small |
    And the element values do not start with:
      | locator | type      | value |
      | status  | paragraph | dle   |
    And "Small" should be selected in "size"
    And "s" should be selected in select "size" in form "order"
    And "none" should be chosen
    And checkbox "gift" should be checked in form "order"
    And link "Onward" has attribute "data-step"
    And link "Onward" should have attribute "href" with value "/second"
    And link "Onward" should not have attribute "data-step" with value "3"
    And textbox "customer" does not have attribute "disabled"
    And password "pin" has the following attributes:
      | disabled    |     |
      | placeholder | PIN |
    And div "receipt" has attribute "className" with value "paid large"
    And div "receipt" should not have the following attributes:
      | title |
    And div "receipt" should have class "large paid"
    And div "receipt" does not have class "paid small"

  Scenario: Acting and waiting
    When i put the focus on textbox "customer"
    Then paragraph "status" is "entered"
    When remove focus from textbox "customer"
    Then paragraph "status" is "left"
    When i hover over span "pad"
    Then paragraph "status" is "over"
    When i double click on span "pad"
    Then paragraph "status" is "double"
    When i right click on span "pad"
    Then paragraph "status" is "right"
    When i click on button "Cancel"
    And i dismiss the dialog
    Then paragraph "status" is "unsure"
    When i clear "customer"
    Then textbox "customer" is ""
    When i select "Large" in "size"
    And i uncheck "gift"
    And i choose "oat"
    And i attach "/files/note.txt" to "note"
    Then "Large" should be selected in "size"
    And "gift" should be unchecked
    And checkbox "gift" should not have attribute "checked"
    And radio "oat" should be chosen
    And file "note" should end with "note.txt"
    When i fill in the following fields in form "order":
      | locator | type     | value       |
      | wishes  | textarea | hot\nstrong |
      | size    | select   | Small       |
      | gift    |          | true        |
    Then textarea "wishes" matches "hot\nstrong"
    And "Small" should be selected in "size"
    And "gift" should be checked
    When i highlight button "/Send/"
    And i fill in textbox "customer" with "#{id.scenario}"
    And i press "Enter" in textbox "customer"
    And wait until div "receipt" is visible
    And i wait for 60000 ms or until div "spinner" does not exist
    Then div "receipt" is "Thank you, #{id.scenario}"
    When i click on link "Onward"
    Then i should be on "${site}/second"
    When i go back
    Then i should be on "${site}/page"
