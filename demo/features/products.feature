Feature: Products
  Anyone may browse the shop.

  Scenario: The front page has an order form
    When I send a GET request to "/"
    Then the response status should be 200
    And the response body should contain "Place order"

  Scenario: Products can be searched by name
    Given I set the query parameter "search" to "cone"
    When I send a GET request to "/products"
    Then the response status should be 200
    And the JSON response at "$[0].name" should be "scone"

  Scenario Outline: A <product> costs <price>
    When I send a GET request to "/products/<product>"
    Then the response status should be 200
    And the JSON response at "$.price" should be <price>

    Examples:
      | product | price |
      | tea     | 3.50  |
      | coffee  | 4.25  |

  Scenario: An unknown product is not found
    When I send a GET request to "/products/caviar"
    Then the response status should be 404
    And the JSON response at "$.error" should be "no such product"
