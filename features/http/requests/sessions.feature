Feature: Cookies and authentication

  Scenario: A server's cookies come back until they are cleared
    Given I send a GET request to "/cookies/set?basket=17"
    And I set the cookie "theme" to "dark" for every request
    And I set the cookie "once" to "yes"
    When I send a GET request to "/cookies"
    Then the JSON response at "$.cookies" should be {"basket": "17", "theme": "dark", "once": "yes"}
    When I send a GET request to "/cookies"
    Then the JSON response at "$.cookies" should be {"basket": "17", "theme": "dark"}
    Given I clear the cookies
    When I send a GET request to "/cookies"
    Then the JSON response at "$.cookies" should be {}

  Scenario: A server can delete its cookie
    Given I send a GET request to "/cookies/set?basket=17"
    When I send a GET request to "/cookies/delete?basket="
    Then the JSON response at "$.cookies" should be {}

  Scenario: Basic authentication lasts until it is stopped
    Given I use basic authentication as "ada" with password "open sesame"
    When I send a GET request to "/basic-auth/ada/open%20sesame"
    Then the response status should be 200
    Given I stop authenticating
    When I send a GET request to "/basic-auth/ada/open%20sesame"
    Then the response status should be 401

  Scenario: A grabbed value becomes a bearer token
    Given I send a GET request to "/uuid"
    And I grab "$.uuid" as "token"
    And I use the bearer token "{token}"
    When I send a GET request to "/bearer"
    Then the JSON response at "$.token" should be "${token}"
