Uses: karate

@shop=tea,jam
Feature: The karate object

  Scenario: Lists and objects
    * match karate.append([1], 2, [3]) == [1, 2, 3]
    * match karate.distinct([{ a: 1, b: 2 }, { b: 2, a: 1 }, 1, '1']) == [{ a: 1, b: 2 }, 1, '1']
    * match karate.sort([10, 9]) == [9, 10]
    * match karate.range(5, 1, 2) == [5, 3, 1]
    * match karate.filterKeys({ a: 1, b: 2 }, 'b', 'c') == { b: 2 }
    * match [1, [1], { a: 1, b: 2 }].map(karate.sizeOf) == [-1, 1, 2]
    * match karate.toJson({ a: null, b: { c: null } }, true) == { b: {} }
    * match karate.toCsv([{ a: 1, b: 'x' }]) contains '1,x'

  Scenario: Text
    * match karate.extractAll('a1 b22', '[a-z](\\d+)', 1) == ['1', '22']
    * match karate.extract('a', '\\d', 0) == null
    * match karate.urlEncode('a b&é') == 'a+b%26%C3%A9'
    * match karate.urlDecode('a+b%26') == 'a b&'
    * match karate.pretty({ a: 1 }) == '{\n  "a": 1\n}'
    * match karate.fromString('<a>1</a>') == <a>1</a>
    * match karate.uuid() == '#uuid'
    * match [null, 1, 'a', [], {}, karate.fromString('<a/>'), read].map(one => karate.typeOf(one)) ==
      """
      ['null', 'number', 'string', 'list', 'map', 'xml', 'js_function']
      """

  Scenario: Variables and matching
    * karate.set({ a: { b: 1 } })
    * karate.set('a', '$.c[]', 2)
    * karate.remove('a', 'b')
    * match a == { c: [2] }
    * match karate.get('none', 3) == 3
    * match karate.match('each a.c == 2') == { pass: true, message: null }
    * match karate.match(a, { c: [3] }) == { pass: false, message: '#? _.includes("$.c[0]")' }

  @small
  Scenario: What is running
    Some words about it.

    * match karate.tags == ['shop=tea,jam', 'small']
    * match karate.tagValues == { shop: ['tea', 'jam'], small: [] }
    * match karate.feature contains { name: 'The karate object', fileName: 'object.feature' }
    * match karate.scenario contains { name: 'What is running', sectionIndex: 3, exampleIndex: -1 }
    * match karate.info contains { scenarioDescription: 'Some words about it.', errorMessage: null }

  Scenario: Chained assertions
    * def tea = { name: 'green', tins: [{ grams: 50 }] }
    * karate.expect(tea.name).to.be.a('string').and.equal('green').and.not.equal('black')
    * karate.expect(tea).to.have.nested.property('tins[0].grams', 50)
    * karate.expect(tea).to.deep.include({ tins: [{ grams: '#number' }] })
    * karate.expect(tea.tins[0].grams).to.be.within(10, 50)
    * karate.expect(tea.price).to.not.exist

  Scenario: Made-up data
    * match karate.faker.email() == '#regex \\w+@example\\.com'
    * match karate.faker.randomInt(3, 4) == '#? _ == 3 || _ == 4'
    * match karate.faker.alphanumeric(12) == '#regex [0-9a-zA-Z]{12}'

  Scenario: Programs and signals
    * match karate.exec(['echo', 'a b']) == 'a b'
    * def program = karate.fork({ line: 'echo $WORD; exit 3', useShell: true, env: { WORD: 'tea' } })
    * match program.waitSync() == 3
    * match program.sysOut == 'tea\n'
    * karate.signal({ done: true })
    * listen 60000
    * match listenResult == { done: true }
