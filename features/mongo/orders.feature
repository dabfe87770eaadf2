Feature: A collection of orders

  Background:
    Given I clear the orders collection in the shop database
    And I insert into the orders collection in the shop database:
      """
      [
        { "item": "tea", "count": 2, "serial": 9007199254740993, "due": { "$date": "2024-02-29T13:05:00Z" } },
        { item: "jam", count: 9, fee: NumberDecimal("7.50"), key: UUID("00112233-4455-4677-8899-aabbccddeeff") }
      ]
      """

  Scenario: Checking
    Then shop documents affected should be "2"
    And the orders collection in the shop database should have 2 documents
    And the orders collection in the shop database where "{ due: { $lt: ISODate('2024-03-01') } }" should have 1 document
    And the orders collection in the shop database should have these documents:
      """
      [{ "item": "jam", "fee": 7.5 }, { "serial": 9007199254740993, "due": "2024-02-29T13:05:00Z" }]
      """
    And the orders collection in the shop database should include this document:
      """
      { "key": { "$uuid": "00112233-4455-4677-8899-aabbccddeeff" } }
      """

  Scenario: Changing
    When I update the orders collection in the shop database where "{ item: 'tea' }" with:
      """
      { $set: { paid: true } }
      """
    And I delete from the orders collection in the shop database where "{ count: { $gt: 5 } }"
    Then the orders collection in the shop database where "{ item: 'jam' }" should have no documents
    When I query the orders collection in the shop database where "{ paid: true }"
    Then the mongo result at json path "$[0].item" should be "tea"
