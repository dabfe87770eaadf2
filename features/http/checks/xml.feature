Feature: Checking XML
  httpbin decodes the address into this body:
  <order xmlns="urn:shop" id="7"><item price="7.50">tea</item><item price="2">milk</item></order>

  Background:
    When I send a GET request to "/base64/PG9yZGVyIHhtbG5zPSJ1cm46c2hvcCIgaWQ9IjciPjxpdGVtIHByaWNlPSI3LjUwIj50ZWE8L2l0ZW0-PGl0ZW0gcHJpY2U9IjIiPm1pbGs8L2l0ZW0-PC9vcmRlcj4="

  Scenario: Text, numbers and nodes
    Then the XML response at "/order/item[1]" should be "tea"
    And the XML response at "//item" should not contain "coffee"
    And the XML response at "//item[1]/@price" should be 7.5
    And the XML response at "//@price" should be at least 2
    And the XML response at "count(//item)" should be "2"
    And the XML response at "//@price < 5" should be true
    And the XML response at "//item" should have 2 nodes
    And the XML response at "//item[. = 'milk']" should exist
    And the XML response at "//error" should not exist

  Scenario: Keeping a value
    When I grab the XPath "/order/@id" as "id"
    Then id should be "7"
