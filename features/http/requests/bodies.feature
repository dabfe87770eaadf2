Feature: Request bodies

  Scenario: Numbers in JSON are sent as written
    When I send a POST request to "/post" with JSON:
      """
      [7.50, 9007199254740995]
      """
    Then the JSON response at "$.data" should be "[7.50,9007199254740995]"
    And the JSON response at "$.headers['Content-Type']" should be "application/json"

  Scenario: A prepared body goes with one request
    Given I send "application/merge-patch+json" and accept JSON
    And I set JSON request body to '{"item": "Ada's tea"}'
    When I send a PATCH request to "/patch"
    Then the JSON response at "$.json.item" should be "Ada's tea"
    And the JSON response at "$.headers['Content-Type']" should be "application/merge-patch+json"
    When I send a PATCH request to "/patch"
    Then the JSON response at "$.data" should be ""

  Scenario: DELETE sends a body only when its own step has one
    Given I set JSON request body to:
      """
      [1]
      """
    When I send a DELETE request to "/delete"
    Then the JSON response at "$.data" should be ""
    When I send a DELETE request to "/delete" with JSON:
      """
      [2]
      """
    Then the JSON response at "$.json" should be [2]

  Scenario: A form is sent as a form, with its placeholders filled
    Given I send a GET request to "/get?item=tea%20%26%20milk"
    And I grab "$.args.item" as "item"
    And I send and accept JSON
    And I set form request body to:
      | item  | {item} |
      | count | 2      |
    When I send a POST request to "/post"
    Then the JSON response at "$.form" should be {"item": "tea & milk", "count": "2"}

  Scenario: A form with a file is multipart
    When I send a POST request to "/post" with form:
      | item | tea                                         |
      | note | file://features/http/requests/data/note.txt |
    Then the JSON response at "$.form" should be {"item": "tea"}
    And the JSON response at "$.files" should be {"note": "two teas"}

  Scenario: Parts have their own types and file names
    Given I set multipart request body to:
      | name  | value | type     | filename  |
      | item  | tea   |          |           |
      | sheet | a,b   | text/csv | sheet.csv |
    When I send a POST request to "/post"
    Then the JSON response at "$.form" should be {"item": "tea"}
    And the JSON response at "$.files" should be {"sheet": "a,b"}

  Scenario: A data file is sent as JSON, or as a form if the content type says so
    Given I set request body from "features/http/requests/data/order.yml"
    When I send a POST request to "/post"
    Then the JSON response at "$.json" should be {"item": "tea", "count": 2}
    Given I send "application/x-www-form-urlencoded" and accept JSON
    And I set request body from "features/http/requests/data/order.json"
    When I send a POST request to "/post"
    Then the JSON response at "$.form" should be {"item": "tea", "fee": "7.50"}

  Scenario: A file is sent unchanged
    Given I set request body to the file "features/http/requests/data/note.txt"
    When I send a PUT request to "/put"
    Then the JSON response at "$.data" should be "two teas"
    And the JSON response at "$.headers['Content-Type']" should be "text/plain"
    Given I set request body to the file "features/http/requests/data/note.txt" as "text/markdown"
    When I send a PUT request to "/put"
    Then the JSON response at "$.headers['Content-Type']" should be "text/markdown"

  Scenario Outline: Text and XML are sent as written
    Given I set <kind> request body to "<body>"
    When I send a POST request to "/post"
    Then the JSON response at "$.data" should be "<body>"
    And the JSON response at "$.headers['Content-Type']" should be "<type>"
    When I send a POST request to "/post" with <kind>:
      """
      <body>
      """
    Then the JSON response at "$.data" should be "<body>"
    And the JSON response at "$.headers['Content-Type']" should be "<type>"

    Examples:
      | kind | body         | type                      |
      | text | deux  thés   | text/plain; charset=utf-8 |
      | XML  | <a> tea </a> | application/xml           |

  Scenario: A GraphQL query is wrapped in JSON
    When I send a POST request to "/post" with GraphQL:
      """
      { orders { item } }
      """
    Then the JSON response at "$.json" should be {"query": "{ orders { item } }"}
    Given I set GraphQL request body for "One" with variables '{"id": 7}' to:
      """
      query One($id: ID) { order(id: $id) { item } }
      """
    When I send a POST request to "/post"
    Then the JSON response at "$.json.variables" should be {"id": 7}
    And the JSON response at "$.json.operationName" should be "One"
