Feature: Checking status, headers, cookies and the body

  Scenario: The status is a code, a class or a choice
    When I send a GET request to "/status/201"
    Then the response status should be 201
    And the response status should be "201"
    And the response status should be 2xx
    And the response status should be 200 or 201
    And the response status should not be 5xx
    And the response body should be empty

  Scenario: Time, protocol and the address after a redirect
    When I send a GET request to "/redirect/1"
    Then the response time should be less than 30 seconds
    And the response time should be more than 0 ms
    And the response HTTP version should be 1.1
    And the response URL should end with "/get"
    And the response URL should not contain "redirect"

  Scenario: Header names have any letter case, and may be repeated
    When I send a GET request to "/response-headers?X-Tag=green&X-Tag=loose"
    Then the response header "content-TYPE" should be "application/json"
    And the response header "X-Tag" should be "loose"
    And the response header "X-Tag" should be "green, loose"
    And the response header "X-Tag" should match "^gr.+n$"
    And the response header "X-Tag" should not contain "black"
    And the response header "X-Tag" should exist
    And the response should not have header "X-Powered-By"
    And the response should have headers:
      | Content-Type | application/json |
      | X-Tag        | green            |
    When I grab the header "X-Tag" as "tag"
    Then tag should be "green"

  Scenario: A response sets a cookie, and the jar stores it
    When I send a GET request to "/response-headers?Set-Cookie=theme%3Ddark%3B%20Path%3D/"
    Then the response cookie "theme" should be "dark"
    And the response should have cookie "theme"
    And I grab the cookie "theme" as "shade"
    When I send a GET request to "/get"
    Then the response cookie "theme" should not exist
    And the stored cookie "theme" should be "{shade}"

  Scenario: The body as text
    When I send a GET request to "/base64/dHdvICJncmVlbiIgdGVhcyAoMisyKQ=="
    Then the response body should be 'two "green" teas (2+2)'
    And the response body should contain "\"green\""
    And the response body should start with "two"
    And the response body should end with "(2+2)"
    And the response body should match "\d\+\d"
    And the response body should not contain "t.as"
    And the response body should not be empty
    And the response body should be the file "features/http/checks/data/teas.txt"
    And the response body should be:
      """
      two "green" teas (2+2)
      """
