Uses: redis
Feature: Keys in Redis

  Scenario: A key is stored, read and deleted
    When I set the Redis key "tea" to "sencha, 80 °C"
    Then the Redis key "tea" should be "sencha, 80 °C"
    When I capture the Redis key "tea" as "the order"
    Then the order should be "sencha, 80 °C"
    When I delete the Redis key "tea"
    Then the Redis key "tea" should not exist
