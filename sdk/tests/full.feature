Feature: What the Python and JavaScript SDKs add

  Scenario: Parameters have types
    When I note the successors of 41, 0.5 and 9007199254740995
    Then the JSON result should be [42, 1.5, 9007199254740996]

  Scenario: Tables by header, as pairs and as a list
    When I note the records
      | item | count |
      | tea  | 2     |
    Then the JSON result should be [{"item": "tea", "count": "2"}]
    When I note the PAIRS
      | tea | 2 |
      | jam | 3 |
    Then the JSON result should be {"tea": "2", "jam": "3"}
    When I note the cells
      | tea |
      | jam |
    Then the JSON result should be ["tea", "jam"]

  Scenario: JSON keeps its large numbers on the way through a pack
    Given I note the JSON {"id": 9007199254740995, "tags": ["#9007199254740995", null, true], "fee": 2.05} as order
    When I copy order to result
    Then the JSON result should be {"id": 9007199254740995, "tags": ["#9007199254740995", null, true], "fee": 2.05}

  Scenario: JSON can be passed on as written, and read as text
    Given I note the JSON 7.50 as fee
    And I note the JSON "a\u0062" as name
    Then the note fee should be "7.50"
    And the note name should be "ab"

  Scenario: Variables can be listed, filled in and forgotten
    Given I note "tea" as item
    When I examine item
    Then the JSON result should be {"set": true, "listed": true, "value": "tea"}
    When I fill in item
    Then the note result should be "<tea>"
    When I forget item
    And I examine item
    Then the JSON result should be {"set": false, "listed": false, "value": "none"}

  Scenario: Some things last for the run
    Given I keep "kettle" as tool for the run
    When I count for the run
    And I count for the scenario
    And I count in memory

  Scenario: The others start afresh
    Then the note tool should be "kettle"
    When I count for the run
    Then the note result should be "2"
    When I count for the scenario
    Then the note result should be "1"
    When I count in memory
    Then the note result should be "1"
    When I stop counting for the run
    And I count for the run
    Then the note result should be "1"

  Scenario: Lazy and resolved variables
    Given ticket counts its reads
    And stamp counts its first read
    Then the note ticket should be "ticket 1"
    And the note ticket should be "ticket 2"
    And the note stamp should be "stamp 1"
    And the note stamp should be "stamp 1"
    And the note twice:ha should be "haha"

  Scenario: A wrapper runs a step of its own pack, with parameters
    Given I note "" as trail
    When twice, I note "${trail}${round}" as trail
    Then the note trail should be "12"

  Scenario: A step runs other steps
    When I delegate
    Then the note stock should be "a,b"
    And the note order should be "text/tea"

  Scenario: A step knows how it is written
    When @Loud('very') I note how I am written
    Then the JSON result should be ["When", "I note how I am written", {"Loud": "very"}, "features/full.feature", 80]

  Scenario: A fallback yields to an ordinary step
    When anything at all am written
    Then the note result should be "anything at all"

  Scenario: Settings and the environment
    When I try the size "small"
    Then the JSON result should be [{"sample.size": "small"}, "large"]
    When I note the environment's SAMPLE_FLAVOUR
    Then the note result should be "mint"

  Scenario: Files
    When I write and read out/order.yml
    Then the JSON result should be [false, true, "count: 2", {"count": 2}]
    And the note bytes should be "count: 2"

  Scenario: Queries
    When I query some documents
    Then the JSON result should be [[1, 2], ["tea", "jam"], 2]
    And result should hold [2]
    And result should fit the schema {"type": "array"}

  Scenario: Time passes
    Then sleeping should use up the step's time

  Scenario: The pack hears that a scenario starts
    Then the note started should be "yes"

  Scenario: A request with JSON
    When I send POST to "${server}/anything" with {"json": {"id": 9007199254740995}, "query": {"q": "a b"}, "headers": {"X-Tea": "green"}, "cookies": {"c": "1"}}
    Then result should hold {"status": 200, "type": "application/json", "body": {"json": {"id": 9007199254740995}, "args": {"q": "a b"}}}
    And result should hold {"body": {"headers": {"Content-Type": "application/json", "X-Tea": "green", "Cookie": "c=1"}}}

  Scenario: Requests with other bodies
    When I send PUT to "${server}/anything" with {"body": "plain"}
    Then result should hold {"body": {"method": "PUT", "data": "plain"}}
    When I send POST to "${server}/anything" with {"form": [["a", "1"], ["a", "2"]]}
    Then result should hold {"body": {"form": {"a": ["1", "2"]}}}
    When I upload a file to "${server}/anything"
    Then result should hold {"files": {"note": "tea"}}

  Scenario: Cookies, options and character sets
    When I send GET to "${server}/cookies/set?seen=yes" with {"options": {"timeout": "50s"}}
    And I empty the jar of "${server}"
    Then the JSON result should be [{"seen": "yes"}, {}]
    When I fetch "${latin}"
    Then the note result should be "404 thé"
    When I fetch "${closed}"
    Then the note result should be "unanswered"
