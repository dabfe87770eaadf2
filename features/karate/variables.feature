Uses: karate

Feature: Variables and expressions
  Example: this line is description, as it is in Karate.

  Scenario: Each class of expression
    * def order = { id: 7, items: [{ name: tea, fee: 2 }, { name: 'jam', fee: 3 }], }
    * def response = order
    * match $.id == 7
    * match $order.items[*].name == ['tea', 'jam']
    * match (karate.get('$order.items[1].fee')) == get[0] order.items[?(@.name == 'jam')].fee
    * def index = 1
    * match order.items[index].name == 'jam'
    * match order.items.length == 2
    * match order.id * 2 == 14
    * match order.note == '#notpresent'
    * def doubled = [1, 2].map(n => n * 2);
    * match doubled == [2, 4]
    * def sum = var total = 0; for (const n of doubled) total += n; total
    * match sum == 6
    * match { a: '#(order.id)', b: '##(order.note)', c: 'no. #(order.id)' } == { a: 7, c: 'no. 7' }

  Scenario: Names for one object see its changes, and a copy does not
    * def shelf = { top: { tea: 1 }, low: { jam: 1 } }
    * def same = shelf
    * def top = shelf.top
    * def low = shelf.low
    * copy before = shelf
    * set shelf.top.tea = 2
    * low.jam = 3
    * remove same.top.none
    * match same == { top: { tea: 2 }, low: { jam: 3 } }
    * match top == { tea: 2 }
    * match before == { top: { tea: 1 }, low: { jam: 1 } }
    * set shelf.top = { rum: 1 }
    * match top == { tea: 2 }
    * delete shelf.low
    * match same == { top: { rum: 1 } }

  Scenario: A variable may hide a standard name
    * def String = 'mine'
    * match karate.map([1], n => String + n) == ['mine1']

  Scenario: Conversions
    * json parsed = '{ "a": [1] }'
    * string written = parsed
    * match written == '{"a":[1]}'
    * xml tree = { a: { b: 1 } }
    * xmlstring markup = tree
    * match markup == '<a><b>1</b></a>'
    * match tree.a.b == '1'
    * bytes raw = 'hé'
    * match raw.length == 3
    * yaml settings =
      """
      name: '#(markup.length)'
      sizes: [1, 2]
      """
    * match settings == { name: 15, sizes: [1, 2] }
    * csv rows = 'a,b\n1,2'
    * match rows == [{ a: '1', b: '2' }]

  Scenario: Doc strings in any layout
    * def one =
      """{ a: 1 }"""
    * text several =
      """first
        second
          third"""
    * text indented =
    """
          a
            b
    """
    * match [ '#(one.a)', '#(several)', '#(indented)' ] == [1, 'first\nsecond\n  third', 'a\n  b']
    * one.b =
      """
      { c: 2 }
      """
    * match one == { a: 1, b: { c: 2 } }

  Scenario: Tables
    * table cats
      | name  | age    | pattern |
      | 'Bob' | (null) | '\\d\|' |
      | 'Tom' |        | null    |
    * match cats == [{ name: 'Bob', age: null, pattern: '\\d|' }, { name: 'Tom' }]
    * set pairs
      | path | 0 | 1 |
      | a.b  | 1 | 2 |
    * match pairs == [{ a: { b: 1 } }, { a: { b: 2 } }]
    * def greeting = '<word>, ${name}'
    * replace greeting
      | token   | value   |
      | word    | 'Hello' |
      | ${name} | 'Ann'   |
    * match greeting == 'Hello, Ann'

  Scenario: Files are read by their extension
    * def size = 2
    * match read('data/tea.json') == { size: 2 }
    * match read('this:data/tea.yml') == { size: 2 }
    * match read('classpath:features/karate/data/tea.csv') == [{ size: '2' }]
    * match read('data/double.js')(size) == 4
    * match karate.readAsString('data/tea.csv') == 'size\n2\n'

  Scenario Outline: A cell is text unless its header ends in an exclamation mark
    * match __row == { text: '#(text)', number: <number>, blank: null }
    * match text == '<number>'
    * match number == __num + 1

    Examples:
      | text | number! | blank |
      | 1    | 1       |       |
      | 2    | 2       |       |
