Feature: JSON and its operators

  Scenario: equal objects in another order
    * def v = { a: 1, b: [2, { c: 3 }] }
    * match v == { b: [2, { c: 3 }], a: 1 }

  Scenario: a nested leaf differs
    * def v = { a: 1, b: [2, { c: 3 }] }
    * match v == { a: 1, b: [2, { c: 4 }] }

  Scenario: one member too many
    * def v = { a: 1, b: 2 }
    * match v == { a: 1 }

  Scenario: null is not missing
    * def v = { a: 1 }
    * match v == { a: 1, b: null }

  Scenario: spellings of a number
    * def v = [1.50, 1e2, 007]
    * match v == [1.5, 100, 7]

  Scenario: a zero after the point
    * def v = { r: 2.05 }
    * match v == { r: 2.5 }

  @differs
  Scenario: large integers
    * def v = { n: 9007199254740995 }
    * match v == { n: 9007199254740996 }

  Scenario: a string and a boolean
    * def v = 'true'
    * match v == true

  Scenario: a boolean and a string
    * def v = true
    * match v == 'true'

  Scenario: bare words
    * def v = { kind: green tea, x-id: 7a, list: [a, b c,], }
    * match v == { "kind": "green tea", "x-id": "7a", "list": ["a", "b c"] }

  Scenario: escapes
    * def v = { t: 'a\tb\u00e9\'', u: 'a\qb' }
    * assert v.t == "a\tbé'" && v.u == 'ab'

  Scenario: a comment after JSON
    * def v = { a: 1 } # the first
    * match v.a == 1

  Scenario: unclosed JSON
    * def v = { a: [1, 2 }

  Scenario: a missing comma
    * def v = { a: 'x' b: 2 }

  Scenario: contains in another order
    * def v = [1, 2, 3]
    * match v contains [3, 1]

  Scenario: contains with a longer list
    * def v = [1]
    * match v contains [1, 1]

  Scenario: contains is shallow
    * def v = { a: { b: 1, c: 2 } }
    * match v contains { a: { b: 1 } }

  Scenario: contains deep in lists
    * def v = { a: [{ b: 1, c: [2, 3] }] }
    * match v contains deep { a: [{ c: [3] }] }

  Scenario: contains deep with a wrong leaf
    * def v = { a: [{ b: 1, c: [2, 3] }] }
    * match v contains deep { a: [{ c: [4] }] }

  Scenario: contains deep does not search strings
    * def v = { a: 'green tea' }
    * match v contains deep { a: 'tea' }

  Scenario: contains only counts
    * def v = [1, 1, 2]
    * match v contains only [1, 2, 2]

  @differs
  Scenario: contains only with a marker first
    * def v = ['a', 'b']
    * match v contains only ['#string', 'a']

  Scenario: contains only deep
    * def v = { a: [[1, 2], [3]] }
    * match v contains only deep { a: [[3], [2, 1]] }

  Scenario: contains any member
    * def v = { a: 1, b: 2 }
    * match v contains any { b: 2, z: 0 }

  Scenario: contains any of none
    * def v = [1, 2]
    * match v contains any [3, 4]

  @differs
  Scenario: contains any null
    * def v = { a: 1 }
    * match v contains any { z: null }

  Scenario: not contains with one absent
    * def v = [1, 2]
    * match v !contains [1, 3]

  Scenario: not contains with all present
    * def v = { a: 1, b: 2 }
    * match v !contains { a: 1 }

  Scenario: not contains nothing
    * def v = { a: 1 }
    * match v !contains {}

  Scenario: null contains no text
    * def v = null
    * match v !contains 'x'

  @differs
  Scenario: an object and a name
    * def v = { a: 1 }
    * match v !contains 'a'

  @differs
  Scenario: a missing path is not null
    * def v = { a: 1 }
    * match v.b != null

  Scenario: each item
    * def v = [{ n: 1 }, { n: 2 }]
    * match each v == { n: '#? _ > 0' }

  Scenario: each with one bad item
    * def v = [{ n: 1 }, { n: 0 }]
    * match each v == { n: '#? _ > 0' }

  Scenario: each of nothing
    * def v = []
    * match each v == 1

  Scenario: each of a string
    * def v = 'ab'
    * match each v == '#string'

  Scenario: bytes
    * bytes v = 'tea'
    * bytes w = 'tea'
    * match v == w

  Scenario: other bytes
    * bytes v = 'tea'
    * bytes w = 'tee'
    * match v == w

  Scenario: bytes and text
    * bytes v = 'tea'
    * match v == 'tea'

  Scenario: bytes as a list
    * bytes v = 'é'
    * match v == [-61, -87]
    * match v == '#[2]'

  Scenario: the verdict of karate.match
    * match karate.match({ a: 1 }, { a: 2 }).pass == false

  Scenario: asserting a failed karate.match
    * assert karate.match('[1] contains 2').pass
