Feature: The phrasings of cucumber-api
  A suite that was written for cucumber-api runs as it is.

  Scenario: Preparing a request
    Given I clear the response cache
    And I send "text/plain" and accept JSON
    And I add Headers:
      | X-Drink | tea |
    When I send a GET request to "/anything" with:
      | size  |
      | large |
    Then the response status should be "200"
    And the JSON response root should be object
    And the JSON response should have "headers.Accept" of type string and value "application/json"
    And the JSON response should have "headers['X-Drink']" of type string and value "tea"
    And the JSON response should have "args.size" of type string and value "large"

  Scenario: Checking and grabbing values
    Given I send and accept JSON
    And I set JSON request body to '{"id": 7, "code": "12", "paid": true, "note": null}'
    When I send a POST request to "/anything"
    Then the JSON response should have key "json.note"
    And the JSON response should have required key "json.code" of type numeric_string
    And the JSON response should have required key "json.note" of type string or null
    And the JSON response should have optional key "json.gift" of type any
    And the JSON response should have "json.paid" of type boolean and value "true"
    When I grab "$.json.id" as "id"
    And I grab "method"
    And I send a DELETE request to "/anything?was={method}&id={id}"
    Then the JSON response should have "args.was" of type string and value "POST"
    And the JSON response should have "args.id" of type string and value "{id}"
