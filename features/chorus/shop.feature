Uses: chorus
Uses: Chorus Context
Uses: Processes
Uses: SQL
Configurations: small, large

Feature: Properties, processes and databases

  Scenario: Each configuration has its own properties
    Given I run the greeter process
    Then I read the line '${size} in ${chorus.feature.config}' from the greeter process
    And I wait for 5 seconds for greeter to stop
    And context variable source has the value conf

  Scenario: Statements and scripts run on a database
    Given I connect to the shop database
    When I execute the script orders.sql on the shop database
    And I execute the statement 'insert into orders values ('tea; hot')' on the shop database
