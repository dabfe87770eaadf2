Feature: Taking a part out of a value

  Background:
    Given the order is "{"id": 9007199254740993, "fee": 7.50, "paid": true, "note": null, "items": ["tea", "scone"]}"
    And the menu is "<menu xmlns:p='urn:prices'><item>tea</item><item>scone</item><p:fee>2</p:fee><closed/></menu>"

  Scenario Outline: The JSON path <path> gives <value>
    Given the part is defined in the order by json path "<path>"
    When I capture the content in the order by json path "<path>" as the copy
    Then the part should be "<value>"
    And the copy should be the part
    And the order at json path "<path>" should be "<value>"

    Examples:
      | path       | value            |
      | $.id       | 9007199254740993 |
      | $.fee      | 7.50             |
      | $.items[1] | scone            |
      | $.items[*] | ["tea","scone"]  |
      | $.note     |                  |
      | $.missing  |                  |

  Scenario Outline: The <part> at <path> is <value>
    Given the part is defined by the <part> in the menu by xpath "<path>"
    When I capture the <part> in the menu by xpath "<path>" as the copy
    Then the part should match regex "<value>"
    And the copy should be the part

    Examples:
      | part    | path                       | value                               |
      | text    | //item                     | tea                                 |
      | text    | count(//item)              | 2                                   |
      | text    | //q:fee where q=urn:prices | 2                                   |
      | node    | //item[2]                  | <item.*>scone</item>                |
      | nodeset | //item                     | <item.*>tea</item>\s<item.*>scone.* |

  Scenario: A regular expression gives its first group, or else the whole match
    Given the fee is defined in the order by regex ""fee": (\d+)\.(\d+)"
    When I capture the text in the order by regex "sc\w+" as the cake
    Then the fee should be "7"
    And the cake should be "scone"

  Scenario: A definition follows its source, and a capture does not
    Given the item is defined in the order by json path "$.items[0]"
    When I capture the item as the first item
    And the order is "{"items": ["coffee"]}"
    Then the item should be "coffee"
    And the first item should be "tea"

  Scenario: A name that is captured as itself stops following its source
    Given the item is defined in the order by json path "$.items[0]"
    When I capture the item
    And the order is "{}"
    Then the item should be "tea"

  Scenario: A part is checked in place
    Then the order at json path "$.paid" should be true
    And the order at json path "$.items[0]" should not be blank
    And the menu at xpath "//item[2]" should start with "sc"

  Scenario: A value matches a path that finds something
    Then the order should match json path "$.items[?(@ == 'tea')]"
    And the order should match json path "$[?(@.fee == '7.50')]"
    And the order should not match json path "$.tip"
    And the order should not match json path "$.items[?(@ == 'coffee')]"
    And the menu should match xpath "//closed"
    And the menu should not match xpath "count(//item) = 3"
