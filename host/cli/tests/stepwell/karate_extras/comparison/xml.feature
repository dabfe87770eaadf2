Feature: XML

  Background:
    * def order = <s:order xmlns:s="urn:shop" id="7"><s:line n="1">tea</s:line><s:line n="2">ice</s:line><note><![CDATA[a < b]]></note><gift/></s:order>

  Scenario: prefixes do not count
    * match order == <order id="7"><gift/><note>a &lt; b</note><line n="1">tea</line><line n="2">ice</line></order>

  Scenario: repeated elements keep their order
    * match order == <order id="7"><line n="2">ice</line><line n="1">tea</line><note>#ignore</note><gift/></order>

  Scenario: an attribute is missing
    * match order == <order><line n="1">tea</line><line n="2">ice</line><note>#ignore</note><gift/></order>

  Scenario: paths ignore prefixes
    * match order /order/line[@n='2'] == 'ice'
    * match order //line/@n == ['1', '2']
    * match order /order/gift == ''

  @differs
  Scenario: descent to a prefixed element
    * match order count(//line) == 2

  Scenario: a name with its prefix
    * match order //*[name()='s:line'][1] == 'tea'

  Scenario: text is no number
    * match order /order/@id == 7

  Scenario: counting
    * match order count(/order/line) == 2

  Scenario: a wrong count
    * match order count(/order/line[@n > 1]) == 2

  Scenario: other functions give text
    * match karate.xmlPath(order, 'sum(//@n)') == '3'
    * match karate.xmlPath(order, 'boolean(//gift)') == 'true'

  Scenario: an absent element
    * match order /order/wrap == '#notpresent'

  Scenario: an absent element is not empty
    * match order /order/wrap == ''

  Scenario: a broken XPath
    * def v = karate.xmlPath(order, '/order/[')

  Scenario: as JSON
    * json v = <a x="1"><b>1</b><b/><c> </c></a>
    * match v == { a: { _: { b: ['1', null], c: null }, '@': { x: '1' } } }

  Scenario: from JSON
    * xml v = { a: { b: [1, 2], c: { _: 'x', '@': { y: 'z' } } } }
    * xmlstring t = v
    * match t == '<a><b>1</b><b>2</b><c y="z">x</c></a>'

  Scenario: as text
    * xmlstring t = order
    * match t == '<s:order xmlns:s="urn:shop" id="7"><s:line n="1">tea</s:line><s:line n="2">ice</s:line><note><![CDATA[a < b]]></note><gift/></s:order>'

  Scenario: XML is not its text
    * def v = <a>1</a>
    * match v == '<a>1</a>'

  Scenario: contains is shallow in XML
    * def v = <a><b>1</b><c>2</c></a>
    * match v contains <a><b>1</b></a>

  Scenario: setting creates elements
    * set order /order/to/town = 'Ely'
    * set order /order/to/@by = 'post'
    * match order /order/to == <to by="post"><town>Ely</town></to>

  Scenario: setting changes the first only
    * set order /order/line = 'x'
    * match order /order/line == ['x', 'x']

  Scenario: removing an element
    * remove order /order/line[1]
    * match order /order/line == 'ice'

  Scenario: a removed attribute is gone
    * remove order /order/@id
    * match order /order/@id == '7'

  Scenario: embedding
    * def n = 1
    * def part = <c>&amp;</c>
    * def v = <a x="#(n)" y="##(null)"><b>#(part)</b><d>##(null)</d></a>
    * match v == <a x="1"><b><c>&amp;</c></b></a>

  Scenario: mismatched tags
    * def v = <a><b></a>

  Scenario: two top elements
    * def v = <a/><b/>

  Scenario: an unknown entity
    * def v = <a>&nbsp;</a>
