Feature: Requests

  The application "echo" shows the headers that it gets.

  Scenario: Headers
    #IMPORT: fragments/start.fragment
    And I enable HAR logging
    And I set header "X-Shop" with value "north"
    And I open the application "echo"
    Then the page contains the text "x-shop: north"
    And the page contains the text "user-agent: Mozilla"
    When I remove header "X-Shop"
    And I remove header "User-Agent"
    And I refresh the page
    Then the page does not contain the regex "x-shop|Mozilla"

  Scenario: Cookies
    When I run the following JavaScript
      """
      for (const cookie of ["AWSELB=root; path=/", "AWSELB=own; path=/shop", "visit=1; path=/", "visit=2; path=/shop", "tea=3"]) {
        document.cookie = cookie;
      }
      """
    And I dump the value of the cookie called "tea"
    And I refresh the page
    Then the page contains the text "AWSELB=root"
    When I remove root AWSELB cookie from the request to the URL regex ".*/shop/.*"
    And I delete cookies called "visit" with the path "/shop"
    And I delete cookies called "tea"
    And I refresh the page
    Then the page contains the regex "cookie: AWSELB=own; visit=1\n"
    When I delete all cookies
    And I refresh the page
    Then the page does not contain the text "cookie:"

  Scenario: Every link works, and what is blocked is no HTTP error
    When I open the application
    And I open all links in new tabs and then close the tabs
    And I block access to the URL regex ".*/note\.txt" of the type "POST" with response "405"
    And I block access to the URL regex ".*/note\.txt" with response "410"
    And I block access to the URL regex "list\.html" with response "500"
    And I enable the whitelist with responding with "403" for unmatched requests
    And I allow access to the URL regex ".*/(list|absent)\.html|.*\.txt"
    And I run the following JavaScript and save the result to alias "Statuses"
      """
      const asked = [["note.txt", { method: "POST" }], ["note.txt"], ["list.html"], ["order.html"]];
      return Promise.all(asked.map((request) => fetch(...request).then((response) => response.status))).then(String);
      """
    Then the alias "Statuses" is equal to "405,410,200,403"
    And I verify that there were no HTTP errors

  Scenario: An error
    Given the alias mappings
      | Archive | shop.har |
    When I run the following JavaScript and save the result to alias "Absent"
      """
      return new URL("absent.html", location).href;
      """
    And I open the page alias "Absent"
    Then I verify that there were some HTTP errors
    And I report any HTTP errors
    And I dump the HAR file to "Archive"
