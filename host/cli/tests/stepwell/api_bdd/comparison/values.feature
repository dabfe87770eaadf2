Feature: CSON values, which the server notes as they arrive

  @before
  Scenario: variables
    keep the `3` to "n"
    keep the `name: 'tea', list: [1, 2, 3, 4], none: null` to "o"

  Scenario: [value]
    POST “echo”: data: [[value]]

    Where:
      value                                                          ┆ about
      1, -2, 3.25, .5, 1e3, 0x1F, 0b11, 0o17                         ┆ numbers
      yes, no, on, off, true, false, null, undefined                 ┆ words
      'a\'b', "c\"d", 'e\nf\t', "\u00e9\x41\ud83c\udf75", '\d'       ┆ escapes
      '#{n}', "#{n}#{n}", "a#{ o.name }b#{"c#{n + 1}"}", "\#{n} #"   ┆ interpolation
      {n, o}, {'a b': 1, 2: 3, "k#{n}": 4, class: 5,}                ┆ braces
      a: b: 1, c: 2                                                  ┆ nested keys
      a: 1, 2, b: 3                                                  ┆ keys among items
      a: undefined, b: o.lost, c: 1                                  ┆ undefined members
      o.list[1], o['name'], o.list[1..2], o.list[1...2], o.list[2..] ┆ paths
      o.list[..1], o.list[-2..-1], [1..3], [3...1]                   ┆ ranges
      o.none?.x, o.lost?[0], o.name?.length, o.lost?(), never?.x     ┆ soaks
      o?, o.none?, never?, o.none ? 'else', never ? 1, 0 ? 1         ┆ existence
      1 + 2 * 3, (1 + 2) * 3, 7 // 2, -7 %% 3, -7 % 3, 7 / 2, n-1    ┆ arithmetic
      2 ** 3 ** 2, -2 ** 2, - n, +'4', 5 - -1, 'a' + n               ┆ signs
      6 & 3, 6 | 3, 6 ^ 3, ~6, 1 << 3, -8 >> 1, 8 >>> 1              ┆ bits
      n is 3, n isnt 3, n == '3', n != '3', 1 < n < 2, 1 < n <= 3    ┆ comparisons
      not n, !o.none, n and 0, 0 or 'b', no || n && 5, not n is no   ┆ logic
      2 in o.list, 9 not in o.list, 'name' of o, 'x' not of o        ┆ membership
      typeof n, typeof never, new Date(0) instanceof Date            ┆ types
      o.name.toUpperCase(), Math.max(1, n), o.list.join('-').length  ┆ calls
      Math.max 1, n, -2                                              ┆ a bare call
      JSON.stringify a: 1, b: parseInt '12px'                        ┆ bare calls
      new Date(0), new Date(86400000).getTime(), (3).toFixed 1       ┆ new
      /^t[/e]a$/i.test(o.name), 'a-b'.replace(/-/g, '+')             ┆ patterns
      `n === 3 ? 'js' : 0`, `o.list.map(function (x) { return x; })` ┆ JavaScript
      never                                                          ┆ fails
      o.lost.x                                                       ┆ fails
      'open                                                          ┆ fails
      {a: 1                                                          ┆ fails
      1 2                                                            ┆ fails
      010                                                            ┆ fails

  Scenario: indentation
    POST "echo":
      ---
      data:
        a:
          b:
            c: 1 # a comment
          d: 2,
          e: 3,
        f: g: 4
        h:
          5
        i: [
          1
          -2
          [3, 4]
          {j: 5}
          k: 6
          l: 7
        ]
        m: [
            n: 1
          ,
            n: 2
            o:
              p: 3
          ,
            n: 3
        ]
        q: [
          r: 1
          ,
          s: 2
        ]
        t: {
          u: 1
          v:
            w: 2
          x: 3
        }
        y: 1 +
          2
        z: o.name
          .toUpperCase()
        sum: Math.max(
          1
          2
        )
      ---

  Scenario: JSON
    POST "echo":
      ---
      {
        "data": {
          "list": [{"a": 1}, {"a": [true, null]}],
          "text": "a: \"b\""
        }
      }
      ---

  Scenario: strings of several lines
    POST "echo":
      ---
      data:
        joined: 'one
          two

          three'
        glued: "one\
          two"
        block: '''
          first 'line'
            second #{n}

          third\n
        '''
        filled: """
            #{o.name}
              "is" ready
            """
      ---

  Scenario: fails: an indent that fits no key
    POST "echo":
      ---
      data:
          a: 1
            b: 2
      ---
