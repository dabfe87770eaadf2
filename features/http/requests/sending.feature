Feature: Sending requests
  These features run against httpbin, whose address is the setting http.base-url.

  Scenario Outline: Any method can be sent
    When I send a <method> request to "/anything"
    Then the JSON response at "$.method" should be "<method>"

    Examples:
      | method |
      | GET    |
      | POST   |
      | PUT    |
      | PATCH  |
      | DELETE |
      | TRACE  |

  Scenario: An error status is a response like any other
    When I send an OPTIONS request to "/nowhere"
    Then the response status should be 404

  Scenario: A base URL keeps its path
    Given I set the base URL to "${http.base-url}/status"
    When I send a GET request to "/418"
    Then the response status should be 418

  Scenario: Query parameters are escaped and join those in the URL
    Given I set the query parameter "q" to "black tea"
    And I set the query parameter "q" to "tea & milk+"
    And I add query parameters:
      | tag | green |
      | tag | loose |
    When I send a GET request to "/get?page=2" with:
      | size | sort |
      | 5    | né   |
    Then the JSON response at "$.args" should be {"page": "2", "q": "tea & milk+", "tag": ["green", "loose"], "size": "5", "sort": "né"}

  Scenario: A header lasts for one request, or for the scenario
    Given I set the header "X-Tenant" to "north" for every request
    And I add headers for every request:
      | X-Team | blue |
    And I add Headers:
      | x-tenant | south |
    And I send and accept JSON
    When I send a GET request to "/headers"
    Then the JSON response at "$.headers['X-Tenant']" should be "south"
    And the JSON response at "$.headers.Accept" should be "application/json"
    When I send a GET request to "/headers"
    Then the JSON response at "$.headers['X-Tenant']" should be "north"
    And the JSON response at "$.headers['X-Team']" should be "blue"
    And the JSON response at "$.headers.Accept" should be "*/*"

  Scenario: A placeholder is escaped in a URL and nowhere else
    Given I send a GET request to "/get?who=ada%40example.test%20%26%20co"
    And I grab "$.args.who" as "who"
    And I set the header "X-Who" to "{who}"
    When I send a GET request to "/get?a={who}" with:
      | b     |
      | {who} |
    Then the JSON response at "$.args" should be {"a": "ada@example.test & co", "b": "ada@example.test & co"}
    And the JSON response at "$.headers['X-Who']" should be "ada@example.test & co"

  Scenario: The status is a variable
    Given I send a GET request to "/status/418"
    When I send a GET request to "/get?was=${the response status}"
    Then the JSON response at "$.args.was" should be "418"

  Scenario Outline: Compressed responses are read
    When I send a GET request to "<path>"
    Then the JSON response at "<flag>" should be true

    Examples:
      | path     | flag       |
      | /gzip    | $.gzipped  |
      | /deflate | $.deflated |
      | /brotli  | $.brotli   |

  Scenario: Redirects are followed until a step says otherwise
    When I send a GET request to "/redirect/3"
    Then the response status should be 200
    Given I do not follow redirects
    When I send a GET request to "/redirect/3"
    Then the response status should be 302
    Given I follow at most 12 redirects
    When I send a GET request to "/redirect/12"
    Then the response status should be 200
