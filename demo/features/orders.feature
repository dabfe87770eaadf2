Feature: Orders

  Rule: Only customers may order

    Scenario: A wrong password is refused
      When I send a POST request to "/login" with JSON:
        """
        { "user": "ada", "password": "camomile" }
        """
      Then the response status should be 401

    Scenario: A stranger sees no orders
      When I send a GET request to "/orders"
      Then the response status should be 401
      And the JSON response at "$.error" should be "log in first"

  Rule: A customer places and cancels orders

    Background:
      Given I send a POST request to "/login" with JSON:
        """
        { "user": "ada", "password": "earl-grey" }
        """
      And I grab "$.token" as "token"
      And I use the bearer token "${token}"

    Scenario: An order is priced
      When I send a POST request to "/orders" with JSON:
        """
        { "item": "tea", "count": 3 }
        """
      Then the response status should be 201
      And the JSON response at "$.customer" should be "ada"
      And the JSON response at "$.price" should be 10.50

    Scenario: A cancelled order stays on record
      Given I send a POST request to "/orders" with JSON:
        """
        { "item": "scone", "count": 1 }
        """
      And I grab "$.id" as "order"
      When I send a DELETE request to "/orders/${order}"
      And I send a GET request to "/orders/${order}"
      Then the JSON response at "$.status" should be "cancelled"

    Scenario Outline: An order for <count> of <item> is refused
      When I send a POST request to "/orders" with JSON:
        """
        { "item": "<item>", "count": <count> }
        """
      Then the response status should be 422
      And the JSON response at "$.error" should be "<error>"

      Examples:
        | item   | count | error                           |
        | caviar | 1     | no such product                 |
        | tea    | 0     | the count must be from 1 to 100 |
