# Orders

tags: shop

An order that the API confirms is also stored. The context below gives each scenario an empty table.

|item|count|
|----|-----|
|tea |2    |
|jam |5    |

* I update the shop database by sql <file:features/specs/data/orders.sql>

## An order is confirmed and stored

* Order <count> of <item>
* the JSON response at "$.json.count" should be $<count>
* The stored count of <item> is <count>

## Several orders at once

* Stock the shop with

  |item  |count|
  |------|-----|
  |coffee|1    |
  |scones|12   |

* the orders table in the shop database should have "2" rows
* The stored count of "scones" is "12"

___

* I update the shop database by sql "drop table orders"
