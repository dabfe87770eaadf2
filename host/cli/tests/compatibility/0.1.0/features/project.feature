Feature: A project of this release

  Background:
    Given the item is "tea"

  Scenario: Settings come from every place
    Given the sign is "${shop.greeting}, ${shop.fee}, ${shop.street}"
    And the teas is defined by setting "shop.teas"
    And the last tea is defined in the teas by json path "$[1]"
    Then the sign should be "Welcome to Leaf, 7.50, Mill Lane"
    And the last tea should be "black"

  Scenario: A macro takes a parameter
    When I order 3 cups
    Then the order should be "3 cups of tea"

  @Examples('../data/prices.csv')
  Scenario Outline: A <product> has a price
    Given the price is "<price>"
    Then the price should match regex "\d\.\d\d"

  Scenario: A response is checked
    Given the till serves:
      """
      { "item": "tea", "count": 2 }
      """
    And I set the base URL to "${till url}"
    When I send a POST request to "/orders" with JSON:
      """
      { "item": "tea" }
      """
    Then the response status should be 201
    And the JSON response at "$.count" should be 2
    And the JSON response should contain {"item": "tea"}

  Scenario: A table is checked
    Given I update the shop database by sql "create table orders (item text, count integer)"
    When I update the shop database by sql "insert into orders values (:{the item}, 2)"
    Then the orders table in the shop database should have these rows:
      | item | count |
      | tea  | 2     |

  #! Processes start clerk
  Scenario: A process is read
    Then I read the line 'order (\d+) taken' from the clerk process
    And clerk.match.1 should be "7"

  @manual
  Scenario: The project's tags leave this out
    Then the item should be "coffee"

  @retired
  Scenario: The runner's setting leaves this out
    Then the item should be "coffee"
