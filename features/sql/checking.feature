Feature: Checking rows

  Background:
    Given I update the shop database by sql file "data/shop.sql"

  Scenario: A table, by the columns that matter
    Then the orders table in the shop database should have these rows:
      | item | ID |
      | jam  | 2  |
      | tea  | 1  |
    And the orders table in the shop database should include these rows:
      | item | fee  | paid |
      | tea  | 7.50 | TRUE |
    And the orders table in the shop database should not include these rows:
      | item | fee |
      | jam  | 2.5 |
    And the orders table in the shop database should have 2 rows

  Scenario: A query, in its order or in any
    Then the result of sql "select item from orders order by item" in the shop database should have these rows:
      | item |
      | jam  |
      | tea  |
    And the result of sql "select item from orders order by item" in the shop database should have these rows in any order:
      | item |
      | tea  |
      | jam  |
    And the result of sql "select item from orders where id = 9" in the shop database should have these rows:
      | item |

  Scenario: One result, checked several times
    When I query the shop database by sql
      """
      select item, note
      from orders
      order by id
      """
    Then the sql result should have 2 rows
    And the sql result should have these rows:
      | item | note         |
      | tea  | green; loose |
      | jam  | NULL         |
    And the sql result should not include these rows:
      | note   |
      | 'NULL' |
      |        |

  Scenario: Large integers keep every digit
    When I query the shop database by sql "select 9007199254740995 as n"
    Then the sql result should include these rows:
      | n                |
      | 9007199254740995 |
    And the sql result should not include these rows:
      | n                |
      | 9007199254740996 |
