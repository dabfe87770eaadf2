@browser
Feature: The shop's page

  #! Processes start shop
  Feature-Start:

  Scenario: A customer orders in the browser
    Given ada has filled in the order form for 3 scone
    When I place the order
    Then the page should confirm "3 scone for 8.25"
