Any text may stand above the feature.

@Root=/v1
@owner=the tea team
FEATURE: The file format

  Example: this line is prose.
  Rule: so is this one.

  ###
  Scenario: in a comment
    GET "echo/never"
  ###

  background: opens each scenario
    GET "echo/background"

  scenario: steps need no keyword
    #! this is a comment, and no directive
    we GET "echo/${plain}" from the shop
    Except the last status is not 500 or so

  Scenario: blocks
    POST "echo":
    ---------
    data:
      # a comment
      a: 1

      b: """
        two
          lines
        """
      c: '<tag>'
    ---------
    POST "echo": data:
      ---
        begun: 'on the line of the step'
      ---

  Scenario: a block ends at a scenario
    POST "echo":
      ---
      data:
        closed: no
  Scenario: a block ends at an annotation
    POST "echo":
      ---
      data: closed: off

  @Pending
  Scenario: pending
    GET "echo/never"

  @todo
  Scenario: to do
    GET "echo/never"

  Scenario Outline: [name] costs [ price ]
    POST "echo/[name]":
      ---
      data:
        tea: '<name>[name]</name>'
        prices: [[price], 0]
        other: ['[colour]']
        place: [[name.index], [name.start.line], [price.start.column]]
  Examples:
    | name   | price |
    | sencha | 3     |
    @pending
    | stale  | 0     |
    | a\b    | 4.5   |

  Scenario: without outer bars: [word]
    POST "echo": data: [sign]

    Where:
      word  ┆ sign
      or    ┆ ['a | b']
      none  ┆ {a: 1}

  Scenario: cells of several lines: [name]
    POST "echo": [options]
    expect the stored `result.body.body.deep.n` equal [n]

    Examples:
    |-----------------------------|
    | name  | options       | n   |
    |-----------------------------|
    | right | data:         | 1   |
    |       |   deep:       |     |
    |       |     n: 1      |     |
    |-----------------------------|
    | wrong | data:         | 3   |
    |       |   deep: n: 2  |     |
    |-----------------------------|

  Scenario: a block ends with the file
    POST "echo":
      ---
      data: last: true
