Feature: Aliases

  Scenario: They are set
    Given I set the alias mappings
      | Price | 1,204.50 EUR |
      | Tea   | Sencha       |
      | Half  | 0.5          |
      | Blank |              |
    And I dump the alias map to the console
    And I dump the value of the alias "Tea" to the console
    And I display the help message "Now the sums" with font size "12" for "0" seconds

  Scenario: They last for the feature, and their text is changed
    When I modify the alias "Price" by removing all characters that match the regex "[^0-9.]"
    Then I verify that the alias "Price" is equal to "1204.50"
    When I copy the alias "Price" to the alias "Label"
    And I modify the alias "Label" by replacing all characters that match the regex "(\d+)\.(?<cents>\d+)" with "\$$1,${cents}"
    And I modify the alias "Label" by replacing the first characters that match the regex "0(?=\d|$)" with "o"
    And I modify the alias "Label" by prepending it with " "
    And I modify the alias "Label" by prepending it with alias "Tea"
    And I modify the alias "Label" by appending it with " "
    And I modify the alias "Label" by trimming it
    And I modify the alias "Label" by converting it to upper case
    Then the alias "Label" is equal to "SENCHA $12O4,50"
    When I modify alias "Label" by converting it to lower case
    Then the alias "Label" matches the regex "sencha.*"
    And the alias "Label" does not match the regex "sencha"
    And the alias "Label" is "15" characters long
    And the alias "Label" is not a number
    And the alias "Label" is not empty
    And the alias "Blank" is empty
    And the alias "Never set" is empty

  Scenario: Arithmetic is decimal
    When I modify the alias "Price" by adding "0.1" to it
    And I modify the alias "Price" by subtracting "1200" from it
    Then the alias "Price" is equal to "4.60"
    When I modify the alias "Price" by multiplying "Half" with it
    Then the alias "Price" is equal to "2.300"
    When I modify the alias "Price" by dividing "4" into it
    And I modify the alias "Price" by setting it to "1" if the value it holds is larger
    Then the alias "Price" is equal to "0.575"
    When I modify the alias "Price" by setting it to "10" if the value it holds is smaller
    Then the alias "Price" is a number
    And the alias "Price" is larger than "9"
    And the alias "Price" is smaller than or equal to "10.0"
    And the alias "Half" is smaller than the alias "Price"

  Scenario: A text that names an alias stands for it, once
    Given the alias mappings
      | Name of tea | Tea |
    Then the alias "Tea" is equal to "Tea"
    And the alias "Tea" is not equal to "Name of tea"
    When I disable autoaliasing
    Then the alias "Name of tea" is equal to "Tea"
    And the alias "Tea" is equal to alias "Tea"
    When I set autoaliasing to "true"
    Then the alias "Name of tea" is not equal to "Tea"

  Scenario Outline: The columns of an outline are not aliases
    Then the alias "cups" is empty

    Examples:
      | cups |
      | 2    |

  Scenario: Dates
    When I save the current date with the format "yyyyMMdd" to the alias "Today"
    And I save the current date offset by "-2 days" with the format "yyyyMMdd" to the alias "Before"
    And I save the current date offset by "13 months" with the format "yyyyMMdd" to the alias "Later"
    And I modify the alias "Later" by subtracting "Today" from it
    Then the alias "Before" is smaller than "Today"
    And the alias "Later" is larger than "10000"
    And the alias "Later" is smaller than "20000"

  Scenario: Skipping
    When I wait for "0" seconds
    And I skip all remaining steps
    Then I fail the scenario

  Scenario: Skipping reaches later scenarios
    Then I fail the scenario
