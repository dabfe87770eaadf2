Feature: Fuzzy markers and embedded expressions

  Scenario: every type
    * def v = { s: '', n: 0, b: false, l: [], o: {}, z: null }
    * match v == { s: '#string', n: '#number', b: '#boolean', l: '#array', o: '#object', z: '#null', y: '#notpresent' }

  Scenario: digits are no number
    * def v = { n: '1' }
    * match v == { n: '#number' }

  Scenario: an optional member of the wrong type
    * def v = { n: 'x' }
    * match v == { n: '##number' }

  Scenario: null contains no optional string
    * def v = null
    * match v contains '##string'

  @differs
  Scenario: a marker under contains deep
    * def v = { a: { b: 1 } }
    * match v contains deep { a: '#notnull' }

  Scenario: present and null
    * def v = { n: null }
    * match v == { n: '#present' }

  Scenario: notnull and missing
    * def v = {}
    * match v.n == '#notnull'

  Scenario: a regex with a look-ahead
    * def v = 'ab12'
    * match v == '#regex (?=.*\\d)\\p{Alpha}+\\d+'

  Scenario: a regex covers all
    * def v = 'ab12 '
    * match v == '#regex \\w+'

  Scenario: a broken regex
    * def v = 'a'
    * match v == '#regex ['

  Scenario: a short uuid
    * def v = '1-2-3-4-5'
    * match v == '#uuid'

  Scenario: no uuid
    * def v = '1-2-3-4-g'
    * match v == '#uuid'

  Scenario: a hash tag
    * def v = 'on #sale'
    * match v contains '#sale'

  Scenario: another hash tag
    * def v = '#sale'
    * match v == '#sold'

  @differs
  Scenario: a short hash tag
    * def v = 'anything'
    * match v == '#1'

  @differs
  Scenario: a heading is not optional
    * def v = {}
    * match v == { title: '## Tea' }

  @differs
  Scenario: a condition on nothing
    * def v = {}
    * match v.n == '#? _ != null'

  Scenario: a condition on the root
    * def v = { low: 1, high: 2 }
    * match v contains { high: '#? _ > $.low' }

  Scenario: a condition that throws
    * def v = { n: 1 }
    * match v == { n: '#? _.a.b' }

  Scenario: a length by condition
    * def v = [1, 2, 3]
    * match v == '#[_ >= 3] #number? _ < 4'

  Scenario: a wrong length
    * def v = [1, 2, 3]
    * match v == '#[1 + 1]'

  Scenario: a schema for items
    * def item = { id: '#number', tags: '##[] #string' }
    * def v = [{ id: 1 }, { id: 2, tags: ['a'] }]
    * match v == '#[] item'

  Scenario: an item against its schema
    * def item = { id: '#number' }
    * def v = [{ id: 1 }, { id: 2, x: 0 }]
    * match v == '#[] item'

  Scenario: a partial schema for items
    * def item = { id: '#number' }
    * def v = [{ id: 1, x: 0 }]
    * match v == '#[] ^item'

  Scenario: a part among items
    * def part = { id: 2 }
    * def v = [{ id: 1, x: 0 }, { id: 2, x: 0 }]
    * match v contains '#(^part)'

  Scenario: no part among items
    * def part = { id: 3 }
    * def v = [{ id: 1, x: 0 }]
    * match v contains '#(^part)'

  Scenario: a deep part
    * def part = { a: { b: 1 } }
    * def v = { o: { a: { b: 1, c: 2 } } }
    * match v == { o: '#(^+part)' }

  Scenario: an optional schema
    * def part = { a: '#number' }
    * def v = { o: { a: 'x' } }
    * match v == { o: '##(part)' }

  Scenario: types survive embedding
    * def n = 2
    * def v = { a: '#(n)', b: '#([n])', c: ' #(n > 1) ', d: '##(null)' }
    * match v == { a: 2, b: [2], c: true }

  Scenario: a result is not embedded again
    * def n = 2
    * def t = '#' + '(n)'
    * def v = { a: '#(t)' }
    * assert v.a == 2

  Scenario: an unknown name stays
    * def v = { a: '#(nobody)' }
    * assert v.a.length == 9

  @differs
  Scenario: embedding within text
    * def t = 'k'
    * def v = { a: 'Bearer #(t)' }
    * match v.a == 'Bearer k'
