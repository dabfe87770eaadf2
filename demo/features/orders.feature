Feature: Orders

  #! Processes start shop
  Feature-Start:

  Rule: Only customers may order

    Scenario: A wrong password is refused
      When ada logs in with the password "camomile"
      Then I should be turned away

    Scenario: A stranger sees no orders
      When I list my orders
      Then I should be turned away
      And I should be told "log in first"

  Rule: A customer places and cancels orders

    Background:
      Given ada is logged in

    Scenario: An order is priced
      When I order 3 tea
      Then the order should be accepted for ada
      And it should cost 10.50

    Scenario: An order is stored
      Given I have ordered 2 coffee
      Then the books should show 2 coffee for 850 cents

    Scenario: A cancelled order stays on record
      Given I have ordered 1 scone
      When I cancel that order
      Then that order should be cancelled

    Scenario Outline: An order for <count> <product> is refused
      When I order <count> <product>
      Then I should be told "<reason>"

      Examples:
        | product | count | reason                          |
        | caviar  | 1     | no such product                 |
        | tea     | 0     | the count must be from 1 to 100 |
