Uses: karate

Feature: Calls

  Scenario: An isolated call keeps its variables and config to itself
    * def basket = { tea: 1 }
    * def result = call read('@fills') { extra: 'jam' }
    * match result == { extra: 'jam', position: -1 }
    * match basket == { tea: 1 }
    * assert typeof position == 'undefined' && typeof __arg == 'undefined'
    * assert !karate.config.matchEachEmptyAllowed

  Scenario: A shared call acts on the caller
    * def basket = {}
    * karate.call(true, '@fills', { extra: 'jam' })
    * match basket == { jam: 1 }
    * match each [] == 1

  Scenario: A list or a generator gives one call for each object
    * def basket = {}
    * def results = call read('@fills') [{ extra: 'a' }, { extra: 'b' }]
    * match results[*].position == [0, 1]
    * def generator = i => i < 3 ? { extra: 'n' + i } : null
    * match karate.call('@fills', generator).map(one => one.extra) == ['n0', 'n1', 'n2']

  Scenario: A function gets the very object, and its result is spread
    * def basket = []
    * def add = function (list) { list.push(1); return { added: true } }
    * call add basket
    * match ({ basket, added }) == { basket: [1], added: true }

  Scenario: A called outline runs each row
    * def seen = []
    * call read('@rows')
    * match seen == ['row 1', 'row 2']

  Scenario: A called feature without steps still runs its background
    * def tools = call read('data/tools.feature')
    * match tools.double(2) == 4
    * match tools.file == 'tools.feature'

  @ignore @fills
  Scenario: Fills the basket
    * basket[extra] = 1
    * def position = __loop
    * configure matchEachEmptyAllowed = true

  @ignore @rows
  Scenario Outline: row <n>
    * seen.push(karate.scenario.name)

    Examples:
      | n |
      | 1 |
      | 2 |

  @setup=sizes
  Scenario: Gives the rows
    * def sizes = [{ size: 1, box: { open: true } }, { size: 2, box: { open: true } }]

  Scenario Outline: A dynamic outline keeps its types, in size <size>
    * match size == __num + 1
    * match box == <box>

    Examples:
      | karate.setupOnce('sizes').sizes |
