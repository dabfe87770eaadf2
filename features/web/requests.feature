Feature: Blocking and stubbing the browser's requests

  Background:
    Given I watch the browser's requests
    And the note is defined in the page by js "fetch('note.txt').then((it) => it.status, () => 'unreachable')"
    And the answer is defined in the page by js "fetch('/teas?page=1').then((it) => it.text())"
    And the order is defined in the page by js "fetch('/orders', { method: 'POST' }).then((it) => it.status)"
    And I navigate to "menu.html"

  Scenario: Blocking
    When I block requests to "*.txt"
    Then the note should be "unreachable"
    When I allow requests to "note.txt"
    Then the note should be "200"
    When I block requests to "*.txt"
    Then the browser should have made GET requests to "*/note.txt"
    And the browser should not have made POST requests to "*/note.txt"

  Scenario: Stubbing, which starts without the rules and requests of the scenario before
    Then the browser should not have made requests to "*/note.txt"
    And the note should be "200"
    When I stub GET requests to "/teas" with JSON:
      """
      ["Assam"]
      """
    And I stub POST requests to "*/orders" with status 503
    And I stub PUT requests to "*/orders" with status 200
    Then the answer should be "["Assam"]"
    And the order should be "503"
    When I stub requests to "/teas?page=*" with file "features/web/pages/map.html"
    Then the answer should contain "<title>Map</title>"
    When I stub requests to "/closed" with status 403 and HTML "<title>Closed</title>"
    And I navigate to "closed"
    Then the page title should be "Closed"

  Scenario: Headers, and a HAR file
    When I add the header "X-Shop" with value "north" to requests to "*/list.html"
    And I navigate to "list.html"
    And I save the browser's requests to "${scratch}/shop.har"
    And the archive is defined by file "${scratch}/shop.har"
    Then the archive should contain "{"name":"X-Shop","value":"north"}"
