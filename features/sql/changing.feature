Feature: Changing a database

  Background:
    Given I update the shop database by sql file "data/shop.sql"

  Scenario: A script counts the rows of all its statements
    Then shop rows affected should be "2"

  Scenario: An update counts the rows that it finds, changed or not
    When I update the shop database by sql "update orders set paid = true"
    Then shop rows affected should be "2"
    When I update the shop database by sql "delete from orders where id = 9"
    Then shop rows affected should be "0"

  Scenario: Several statements in a doc string
    When I update the shop database by sql
      """
      delete from orders where id = 2;
      update orders set note = 'it''s; fine';
      """
    Then the orders table in the shop database should have these rows:
      | id | note       |
      | 1  | it's; fine |

  Scenario: A table of rows is inserted
    Given the remark is "NULL"
    When I insert these rows into the orders table in the shop database:
      | id | item       | fee           | paid  | due        | note          |
      | 3  | crème 🍮   | 9999999999.99 | TRUE  | 1999-12-31 | NULL          |
      | 4  | '  salt  ' | -0.10         | FALSE | NULL       | :{the remark} |
      | 5  | O'Neil's   | 0             | NULL  | NULL       |               |
    Then shop rows affected should be "3"
    And the result of sql "select * from orders where id > 2 order by id" in the shop database should have these rows:
      | id | item       | fee           | paid  | due        | note   |
      | 3  | crème 🍮   | 9999999999.99 | TRUE  | 1999-12-31 | NULL   |
      | 4  | '  salt  ' | -0.1          | FALSE | NULL       | 'NULL' |
      | 5  | O'Neil's   | 0.00          | NULL  | NULL       |        |
    And the result of sql "select id from orders where note is null" in the shop database should have 2 rows

  Scenario: A scenario sees the changes that will be rolled back
    Given changes to the shop database will be rolled back
    When I update the shop database by sql "delete from orders"
    Then the orders table in the shop database should have no rows
