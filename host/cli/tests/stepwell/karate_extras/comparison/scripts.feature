Feature: Keywords, scripts and calls

  Scenario: only true passes
    * assert 1

  Scenario: an unknown name
    * def v = nobody + 1

  Scenario: a reserved name
    * def url = 'x'

  Scenario: an unknown configure key
    * configure reuseConnections = true

  Scenario: failing by script
    * if (1 < 2) karate.fail('no')

  Scenario: aborting
    * karate.abort()
    * assert false

  Scenario: a syntax error
    * def v = 1 +* 2

  Scenario: a throw
    * eval throw 'no'

  Scenario: objects are shared
    * def a = { n: 1 }
    * def b = a
    * b.n = 2
    * match a.n == 2

  Scenario: a copy is not shared
    * def a = { n: 1 }
    * copy b = a
    * b.n = 2
    * match a.n == 2

  Scenario: a table
    * def n = 2
    * table v
      | a | b |
      | 'x' | n |
      | | [1] |
    * match v == [{ a: 'x', b: 2 }, { b: [1] }]

  Scenario: replacing
    * def v = 'a <b> c'
    * replace v.b = 'x'
    * match v == 'a x c'

  Scenario: YAML
    * yaml v = 'a: [1, b]'
    * match v == { a: [1, 'b'] }

  Scenario: helpers for lists
    * match karate.sort(karate.distinct(karate.append([3, 1], 3, [2])), x => x) == [1, 2, 3]
    * match karate.range(3, 1) == [3, 2, 1]

  Scenario: a merge is shallow
    * match karate.merge({ a: { b: 1 } }, { a: { c: 2 } }) == { a: { b: 1, c: 2 } }

  Scenario: names of types
    * match karate.map([null, 1, 'a', [], {}], x => karate.typeOf(x)) == ['null', 'number', 'string', 'list', 'map']

  Scenario: extracting
    * match karate.extractAll('a1 b2', '(\\d)', 1) == ['1', '2']

  Scenario: a default
    * match karate.get('nobody.a', 3) == 3

  Scenario: calling a feature
    * def v = call read('data/double.feature') { n: 2 }
    * match v.doubled == 4

  Scenario: an isolated call binds nothing
    * def v = call read('data/double.feature') { n: 2 }
    * match doubled == 4

  Scenario: a shared call
    * call read('data/double.feature') { n: 2 }
    * match doubled == 4

  Scenario: a call for each item
    * def v = call read('data/double.feature') [{ n: 1 }, { n: 2 }]
    * match v[*].doubled == [2, 4]

  Scenario: a called feature fails
    * def v = call read('data/double.feature') [{ n: 1 }, { n: 'x' }]

  Scenario: a missing file
    * def v = read('data/nothing.json')

  Scenario: calling a number
    * def n = 1
    * call n

  Scenario: a function sees later variables
    * def f = function(){ return later }
    * def later = 1
    * match f() == 1
