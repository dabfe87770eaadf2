Feature: Products
  Anyone may browse the shop.

  #! Processes start shop
  Feature-Start:

  Scenario: The front page has an order form
    When I open the front page
    Then I should see an order form

  Scenario: Products can be searched by name
    When I search for "cone"
    Then the first hit should be scone

  @Examples('prices.csv')
  Scenario Outline: A <product> costs <price>
    When I look up <product>
    Then it should cost <price>

  Scenario: An unknown product is not found
    When I look up caviar
    Then I should be told "no such product"
