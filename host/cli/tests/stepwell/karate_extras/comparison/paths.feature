Feature: JSON paths, and changing values by path

  Background:
    * def shop = { items: [{ id: 1, name: 'Tea', price: 2.5, tags: ['hot'] }, { id: 2, name: 'Ice', price: 1, tags: [] }], n: [3, 1, 2] }

  Scenario: a filter
    * match shop.items[?(@.price < 2)].name == ['Ice']

  Scenario: a filter gives a list
    * match shop.items[?(@.id == 1)].name == 'Tea'

  Scenario: a number equals its string
    * def v = $shop.items[?(@.id == '2')].name
    * match v == ['Ice']

  Scenario: a regex in a filter
    * def v = $shop.items[?(@.name =~ /t.*/i)].id
    * match v == [1]

  Scenario: operators of lists
    * def v = $shop.items[?(@.id in [2, 3] && @.tags empty true)].id
    * match v == [2]

  Scenario: a wrong result of nin
    * def v = $shop.items[?(@.id nin [2])].id
    * match v == [2]

  Scenario: descent
    * match shop..id == [1, 2]

  Scenario: descent in the wrong order
    * match shop..id == [2, 1]

  Scenario: slices
    * match shop.n[1:] == [1, 2]
    * match shop.n[-1] == 2
    * match shop.n[0,2] == [3, 2]

  Scenario: beyond the end
    * match shop.n[3] == '#notpresent'

  Scenario: beyond the end is not null
    * match shop.n[3] == null

  Scenario: a wildcard under nothing
    * match shop.nope[*] == []

  Scenario: two names
    * def v = $shop.items[0]['id','name']
    * match v == { id: 1, name: 'Tea' }

  Scenario: functions
    * match karate.jsonPath(shop, '$.n.sum()') == 6
    * match karate.jsonPath(shop, '$.n.avg()') == 2
    * match karate.jsonPath(shop, '$..price.max()') == 2.5
    * match karate.jsonPath(shop, '$.n.length()') == 3

  Scenario: a wrong sum
    * match karate.jsonPath(shop, '$..price.sum()') == 3

  Scenario: a function for each match
    * match karate.jsonPath(shop, '$.items[*].tags.length()') == [1, 0]

  Scenario: a broken path
    * def v = karate.jsonPath(shop, '$.items[?(@.id ==')

  Scenario: the first match
    * def v = get[0] shop.items[*].name
    * match v == 'Tea'

  Scenario: setting creates parents
    * set shop.owner.cars[1].make = 'x'
    * match shop.owner == { cars: [null, { make: 'x' }] }

  Scenario: setting appends
    * set shop.n[] = 4
    * match shop.n == [3, 1, 2, 4]

  Scenario: setting through a wildcard
    * set shop.items[*].price = 0
    * match shop.items[*].price == [0, 0]

  Scenario: setting in nothing
    * set nobody.a = 1

  Scenario: setting in a string
    * def v = 'x'
    * set v.a = 1

  Scenario: removing by a filter
    * remove shop.items[?(@.id==1)]
    * match shop.items[*].id == [2]

  @differs
  Scenario: a filter with spaces in remove
    * remove shop.items[?(@.id == 1)]
    * match shop.items[*].id == [2]

  Scenario: what is removed is gone
    * remove shop.n[0]
    * match shop.n contains 3

  Scenario: setting by a table
    * set v
      | path | 0 | 1 |
      | a.b | 1 | 2 |
      | c | | 'x' |
    * match v == [{ a: { b: 1 } }, { a: { b: 2 }, c: 'x' }]

  Scenario: CSV
    * text t =
      """
      a,b
      1,"x,""y"" z"
      """
    * csv v = t
    * match v == [{ a: '1', b: 'x,"y" z' }]
    * match karate.toCsv(v) == 'a,b\r\n1,"x,""y"" z"\r\n'

  Scenario: CSV holds no numbers
    * csv v = 'a\n1'
    * match v == [{ a: 1 }]
