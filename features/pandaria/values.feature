Uses: pandaria
Feature: Variables, scripts and the checks that need no server

  Background:
    * dir: features/pandaria

  Scenario: Texts
    * var: item='tea'
    * var: order="2 × ${item}"
    * verify: ${order}='2 × tea'
    * verify: ${order}!="3 × ${item}"
    * verify: ${order} starts with: '2'
    * verify: ${order} ends with: "${item}"
    * verify: ${order} contains: '×'
    * verify: ${order} matches: '\d . \p{Lower}+'
    * var: cup='🍵'
    * verify: ${cup} length: 2
    * verify: ${cup} has size: 2
    * print: "the order is ${order}"

  Scenario: Interpolation
    * var: later='a pot of ${item}'
    * var: item='jam'
    * verify: ${later}='a pot of ${item}'
    * var: now="${later}, $${item}, ${other}, ${other:-none}, ##{Name.name}, #{ no }"
    * verify: ${now}='a pot of jam, ${item}, ${other}, none, #{Name.name}, #{ no }'
    * verify: ${other} is null
    * verify: ${item} is not null

  Scenario: Numbers keep their type
    * var: count=2
    * var: price=7.50
    * verify: ${count}=2
    * verify: ${count}!=3
    * verify: ${count}!='2'
    * verify: ${count}>1
    * verify: ${count}<=2
    * verify: ${price}=double: 7.5
    * verify: ${price}<double: 7.51
    * verify: ${count}!=${price}
    * var: whole=90.0
    * var: text="${whole} ${price}"
    * verify: ${text}='90.0 7.5'

  Scenario: A script's number may stand for any type
    * var: count=2
    * var: total=code: ${count} * 45
    * verify: ${total}=90
    * verify: ${total}=double: 90.0
    * verify: ${count}=code: 180 / 90
    * verify: ${count}!=code file: data/total.js
    * var: order=code:
      """
      var items = ["tea", "jam"];
      ({ items: items, paid: true })
      """
    * verify: ${order.items[1]}='jam'
    * verify: ${order.paid}=true
    * verify code: "${order}" == '{items=[tea, jam], paid=true}'

  Scenario: Dates
    * var: paid='2024-02-29T13:05:00.250+01:00'
    * verify: ${paid}=datetime: '29.02.2024 12:05:00.250+0000' pattern: 'dd.MM.yyyy HH:mm:ss.SSSZ'
    * verify: ${paid} after: datetime: '2024-02-29T12:05Z' pattern: 'yyyy-MM-dd'T'HH:mmZ'
    * var: day='2024-02-29'
    * verify: ${day}=datetime: '2024-02-29' pattern: 'yyyy-MM-dd'
    * var: stamp=1709208300250
    * verify: ${stamp} before: datetime: '2024-03-02' pattern: 'yyyy-MM-dd'

  Scenario: Whole documents
    * var: order=code: ({ id: 'A7', paid: false, lines: [{ item: 'tea', count: 2 }, { item: 'tea' }, 5, 6] })
    * verify: ${order} same json:
      """
      { paid: "${json-unit.any-boolean}", id: "${json-unit.regex}[A-Z]\\d",
        lines: ["${json-unit.any-number}", 5, "${json-unit.ignore}", { count: 2, item: 'tea' }] }
      """
    * verify: ${order.lines} contains json:
      """
      [{ item: "${json-unit.any-string}" }, { count: 2 }]
      """
    * verify: ${order} conform to: data/order.schema.json

  Scenario: Fake data
    * var: id=random uuid
    * verify: ${id} matches: '[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}'
    * var: made=faker: #{number.number_between '7','8'} #{numerify '#?'} #{Name.firstName}
    * verify: ${made} matches: '7 \d\? [A-Z].+'
    * faker locale: zh-CN
    * var: customer=faker: #{name.full_name}
    * verify: ${customer} matches: '\p{sc=Han}+'
