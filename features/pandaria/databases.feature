Uses: pandaria
Feature: MariaDB, a second data source, and MongoDB

  Scenario: A column has the type that JDBC gives it
    * execute sql:
      """
      create table orders (Item text, id bigint, weight float, share double, fee decimal(30, 2), paid bool, due datetime(3), day date, opens time);
      insert into orders values ("tea", 1, 0.1, 3, 12345678901234567890.50, true, '2024-02-29 13:05:00.250', '2024-02-29', '08:30:00');
      """
    * query:
      """
      select * from orders
      """
    * verify: '$[0].item'='tea'
    * verify: '$[0]['ID']'=long: 1
    * verify: '$[0].weight'=float: 0.1
    * verify: '$[0].share'=double: 3.0
    * verify: '$[0].fee'=decimal: 12345678901234567890.5
    * verify: '$[0].fee'<decimal: 12345678901234567890.51
    * verify: '$[0].paid'=true
    * verify: '$[?(@.ITEM == 'tea')].id' has size: 1
    * verify: '$[0].due'=datetime: '2024-02-29 01:05:00.25 PM' pattern: 'yyyy-MM-dd hh:mm:ss.SS a'
    * verify: '$[0].day' before: datetime: '2024-02-29 00:01' pattern: 'yyyy-MM-dd HH:mm'
    * verify: '$[0].opens'=datetime: '08:30' pattern: 'hh:mm'
    * var: row<-'$[0]'
    * var: id<-'$[0].id'
    * verify: ${id}=long: 1
    * verify: ${row.id}=${id}

  Scenario: A wait repeats the statement before it too
    * db: Stock execute sql:
      """
      create table if not exists ticks (n int); insert into ticks values (1)
      """
    * wait: 10ms times: 2
    * db: stock query:
      """
      select count(*) as n from ticks
      """
    * verify: '$[0].n'=3

  Scenario: Documents
    * collection: 'orders' clear
    * collection: 'orders' insert:
      """
      { item: "tea", count: 2, serial: NumberLong(5), due: ISODate("2024-02-29T13:05:00Z") }
      """
    * collection: 'orders' insert:
      """
      { "item": "jam", "count": 9, "price": 2.0 }
      """
    * collection: 'orders' find all
    * verify: '$' has size: 2
    * verify: '$[0].serial'=long: 5
    * verify: '$[0].due'=datetime: '2024-02-29 14:05+0100' pattern: 'yyyy-MM-dd HH:mmZ'
    * var: id<-'$[1]._id'
    * collection: 'orders' find:
      """
      { _id: ObjectId("${id}"), count: { $gt: 2 }, item: /^J/i }
      """
    * verify: '$[0].price'=double: 2.0
