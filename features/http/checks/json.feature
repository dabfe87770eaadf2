Feature: Checking JSON
  httpbin answers with the request's body under "json".

  Background:
    When I send a POST request to "/post" with JSON:
      """
      {
        "id": 7, "serial": 9007199254740995, "rate": 2.05, "paid": true, "note": null, "code": "042",
        "tags": ["a", "b"], "errors": [],
        "items": [{"item": "tea", "count": 2}, {"item": "milk", "count": 1}]
      }
      """

  Scenario: Values are equal by type and value
    Then the response should be valid JSON
    And the JSON response at "$.json.tags[1]" should be "b"
    And the JSON response at "$.json.id" should be 7
    And the JSON response at "json.id" should be 7.0
    And the JSON response at "json.id" should not be "7"
    And the JSON response at "json.note" should be null
    And the JSON response at "json.rate" should be 2.05
    And the JSON response at "json.serial" should be 9007199254740995
    And the JSON response at "json.serial" should not be 9007199254740996
    And the JSON response at "headers.Content-Type" should start with "application/json"
    And the JSON response at "$.json.items[0]" should be {"item": "tea", "count": 2}
    And the JSON response at "json.tags" should be ["b", "a"] in any order
    And the JSON response at "json.items" should be the file "features/http/checks/data/items.yml" in any order
    And the JSON response at "json.items[1]" should be:
      """
      { "item": "milk", "count": 1 }
      """
    And the JSON response should have:
      | json.id            | 7     |
      | json.code          | "042" |
      | json.items[0].item | tea   |

  Scenario: A wildcard or filter gives a list, and other values are compared with each match
    Then the JSON response at "json.items[*].item" should be ["tea", "milk"]
    And the JSON response at "json.items[?(@.count > 1)].item" should be "tea"
    And the JSON response at "json.items[*].item" should not be "coffee"
    And the JSON response at "json.items[*].count" should be at least 1
    And the JSON response at "json.items[?(@.count > 1)]" should have 1 item
    And the JSON response at "json.items[?(@.count > 5)]" should be empty

  Scenario: Parts of objects, arrays and strings
    Then the JSON response at "json" should contain {"paid": true, "items": [{"item": "milk"}]}
    And the JSON response at "json.items" should contain {"item": "tea"}
    And the JSON response at "json.tags" should contain "b"
    And the JSON response at "json.tags" should contain ["b", "a"]
    And the JSON response at "json.tags" should not contain "c"
    And the JSON response at "json.code" should contain "42"
    And the JSON response at "json.code" should match "^\d{3}$"
    And the JSON response should contain:
      """
      { "json": { "id": 7 } }
      """

  Scenario: Presence, type, size and limits
    Then the JSON response at "json.note" should exist
    And the JSON response at "json.password" should not exist
    And the JSON response at "json.rate" should be a number
    And the JSON response at "json.id" should be an integer
    And the JSON response at "json.code" should not be a number
    And the JSON response at "json.items" should have 2 items
    And the JSON response at "json.items[0]" should have at most 2 members
    And the JSON response at "json.code" should have size 3
    And the JSON response at "json.errors" should be empty
    And the JSON response at "json.tags" should not be empty
    And the JSON response at "json.serial" should be less than 9007199254740996

  Scenario: Keys and their types
    Then the JSON response root should be object
    And the JSON response should have key "json.note"
    And the JSON response should not have key "json.password"
    And the JSON response should have required key "$..count" of type numeric
    And the JSON response should have required key "json.code" of type numeric_string
    And the JSON response should have required key "json.note" of type string or null
    And the JSON response should have optional key "json.gift" of type boolean
    And the JSON response should have "json.paid" of type boolean and value "true"

  Scenario: Schemas
    Then the JSON response should follow "features/http/checks/data/echo.schema.yml"
    And the JSON response at "json.items[*]" should follow "features/http/checks/data/item.schema.json"
    And the JSON response at "json.tags" should follow the schema:
      """
      { "type": "array", "uniqueItems": true }
      """

  Scenario: A kept value serves later requests and checks
    When I grab "$..item" as "drink"
    And I grab "$.json.id"
    And I grab "json.code" as the secret "code"
    And I send a GET request to "/anything/{drink}?id={jsonid}&code={code}"
    Then the JSON response at "url" should contain "/anything/tea"
    And the JSON response should have "args.id" of type string and value "{jsonid}"
    And the JSON response at "args.code" should be "${code}"
