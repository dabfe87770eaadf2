Feature: Reading from a database
  These features need a database called shop, such as: -D sql.shop.url=sqlite::memory:

  Background:
    Given I update the shop database by sql file "data/shop.sql"

  Scenario: A name is defined by a query
    Given the item is defined in the shop database by sql "select item from orders order by id"
    And the fee is defined by sql "select fee from orders where id = 2" in the shop database
    And the day will be defined in the shop database by sql
      """
      select due
      from orders
      where item = 'tea'
      """
    Then the item should be "tea"
    And the fee should be "2.05"
    And the day should be "2024-02-29"

  Scenario: The query runs each time that the name is read
    Given the count is defined in the shop database by sql "select count(*) from orders"
    Then the count should be "2"
    When I update the shop database by sql "delete from orders where id = 1"
    Then the count should be "1"

  Scenario: A result is JSON too
    When I query the shop database by sql "select id, fee, note from orders where id = 2"
    Then the sql result should be "[{"id":2,"fee":2.05,"note":null}]"

  Scenario: A parameter stays a value
    Given the visitor is "O'Neil'); drop table orders; -- \"
    And item is "tea"
    When I update the shop database by sql "update orders set note = :{the visitor} where item = :item"
    And the note is defined in the shop database by sql "select note from orders where note = :{the visitor}"
    Then the note should be "O'Neil'); drop table orders; -- \"
    And the orders table in the shop database should have 2 rows

  Scenario: A parameter may come from the same database
    Given the last id is defined in the shop database by sql "select max(id) from orders"
    Then the result of sql "select item, fee, due from orders where id = :{the last id}" in the shop database should have these rows:
      | item | fee  | due        |
      | jam  | 2.05 | 2024-03-01 |

  Scenario: A colon in quotes or in a comment is no parameter
    Then the result of sql "select ':item' as word /* :other */" in the shop database should have these rows:
      | word  |
      | :item |
