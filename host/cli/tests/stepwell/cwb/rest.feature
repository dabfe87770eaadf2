Feature: REST

  Scenario: Keys, paths and counts
    When i call get "/shop"
    Then the response status should be 200
    And the response status is 200
    And the response should contain "owner"
    And the response contains "owner.name" with value "Ada"
    And the response contains "['owner']['name']" with value "Ada"
    And the response contains "a.b" with value "dotted"
    And the response contains "closed" with value "null"
    And the response contains "teas.size()" with value "2"
    And the response contains "teas[1].price" with value "7.5"
    And the response contains "teas[].tags[]" with value "smoky"
    And the response does not contain "Ada"
    And the response should not contain "owner.name" with value "Bo"
    And the response should not contain "serial" with value "9007199254740996"
    And the response should contain:
      | owner.name     | Ada  |
      | teas[0].strong | true |
    And the response does not contain:
      | owner.name | Bo |
      | manager    | Bo |
    And the response entity "teas" should contain "[0]['name']" with value "Assam"
    And the response entity "teas" should contain "[].name" with value "Lapsang"
    And the response entity "owner[]" should contain "name"
    And response entity 1 should contain "name" with value "Ada"
    And response entity "teas[]" contains:
      | name  | Lapsang |
      | price | 7.50    |
    And response entity "teas[]" should not contain "name" with value "Sencha"
    And response entity "orders[]" should not contain "name"
    And response entity "teas" should contain 2 entities
    And response entity "teas" contains at least 2 entities
    And response entity "teas" contains at most 2 entities
    And response entity "teas" contains more than 1 entity
    And response entity 1 contains less than 2 entities
    And the response should contain 6 entities
    And the response headers should contain "x-shop"
    And response headers contain "['X-Shop']" with value "corner"
    And response headers contain "X-Tag[1]" with value "b"
    And the response headers contain:
      | X-Shop | corner |
      | X-Tag  | a      |
    And the response should contain data:
      """
      owner.name: #{'A' + 'da'}
      orders: []
      teas[1].tags: [smoky]
      teas:
        - name: Lapsang
        - origin.country: India
      """

  Scenario: Expressions
    When I request GET "/shop"
    And i store "#{response.body.teas[0]}" as "tea"
    Then ensure that response.status == 200
    And ensure that #{tea.strong and not (tea.price > 5) && tea.name matches 'A\w+'}
    And ensure that "#{response.body.teas.size() * 2 - 1 eq 3 or missing}"
    And ensure that #tea['colour'] == null and response.body.closed?.since == null
    And ensure that (tea['colour'] ?: 'it''s }').length() == 6 ? -7 / 2 == -3 : false
    And ensure that response.body.teas[1].tags.contains('smoky') and tea.containsKey('name')
    And ensure that tea.name.toLowerCase().startsWith("as") and !tea.isEmpty()
    And ensure that "#{tea.name} at #{tea.price}" equals "Assam at 3"
    And ensure that response.headers['X-Shop'] equals "corner"
    And ensure that "#{id.scenario}" equals #{id.scenario}
    And ensure that "#{tea}" contains "name"
    And ensure that "#{tea}" contains "price" with value "3"
    And ensure that tea contains "origin.country" with "India"
    And ensure that "#{tea}" contains:
      | name |
    And ensure that "#{tea}" contains:
      | name  |   |
      | price | 3 |
    * wait for 1 ms
    * pause

  Scenario: Data goes as JSON, whatever its values hold
    Given i store "a: [b #c" as "awkward"
    When i call post "/echo" with data:
      """
        note: #{awkward}
        mail: ada+#{id.scenario}@example.org
        count: #{1 + 1}
        code: "#{1 + 1}"
        price: 7.50
      """
    Then the response should contain "headers.content-type" with value "application/json"
    And ensure that response.body.body equals '{"note":"a: [b #c","mail":"ada+' + id.scenario + '@example.org","count":2,"code":"2","price":7.50}'

  Scenario: Parameters
    When i execute get "/echo?a=1" with parameters:
      | sort | name,#{'DE' + 'SC'} |
    Then the response should contain "target" with value "/echo?a=1&sort=name%2CDESC"
    When i call put "/echo" with parameters:
      | value | name  | type   |
      | tea   | X-Ask | header |
      | 1     | page  | query  |
      | dark  | theme | cookie |
      | Assam | name  | form   |
      | 2     | count |        |
    Then the response should contain:
      | method         | PUT                |
      | target         | /echo?page=1       |
      | headers.x-ask  | tea                |
      | headers.cookie | theme=dark         |
      | body           | name=Assam&count=2 |
    When i call post "/echo" with parameters:
      | type   | name         | value            |
      | header | Content-Type | application/json |
      |        | name         | Assam            |
    Then the response should contain "body" with value "{\"name\":\"Assam\"}"

  Scenario: An upload
    When i call post "/echo" with parameters:
      | type     | name         | value                               |
      | header   | content-type | multipart/form-data                 |
      | resource | note         | #{id.scenario}.txt::/files/note.txt |
    Then ensure that response.body.body.contains('name="note"; filename="' + id.scenario + '.txt"')
    And ensure that response.body.body.contains('Leave it at the door')

  Scenario: Only a GET is redirected
    When i call post "/moved"
    Then the response location should be "/shop"
    When call get "/moved"
    Then the response should contain "owner"

  Scenario: Authentication
    Given basic authentication as default with parameters:
      | username | ada    |
      | password | sesame |
    And i create oauth2 authentication as "till" with parameters:
      | client_id     | till     |
      | client_secret | drawer   |
      | username      | bo       |
      | password      | biscuits |
    When i call get "/echo"
    Then the response should contain "headers.authorization" with value "Basic YWRhOnNlc2FtZQ=="
    When i call get "/echo" with parameters:
      | type | name | value |
      | auth | -    | till  |
    Then the response should contain "headers.authorization" with value "Bearer granted-7"
    When i call get "/key"
    And i set oauth authentication as default with parameters:
      | type         | manual           |
      | access_token | #{response.body} |
    And i call get "/echo"
    Then the response should contain "headers.authorization" with value "Bearer spare-key"

  Scenario: No authentication is left from another scenario
    When i call get "/echo"
    Then the response should not contain "headers.authorization"

  Scenario: CSV
    When i call get "/prices.csv"
    Then response entity "csv" should contain 2 entities
    And response entity "csv[1]" should contain "tea name" with value "Earl, Grey"
    When i call get "/prices.csv" with parameters:
      | type       | name        | value |
      | csv-config | with-header | false |
    Then response entity "csv[0]" should contain "1" with value "price"

  Scenario Outline: CSV with other signs
    When i call get "/<file>" with parameters:
      | type       | name        | value       |
      | csv-config | eol-symbols | <ending>    |
      | csv-config | delimiter   | <delimiter> |
      | csv-config | quoteChar   | <quote>     |
    Then response entity "csv[0]" should contain "name" with value "a<delimiter>b"

    Examples:
      | file           | ending | delimiter | quote |
      | semicolons.csv | \r\n   | ;         | '     |
      | bars.csv       | \n     | \|        | #     |
      | tildes.csv     | ~      | ,         | \"    |
