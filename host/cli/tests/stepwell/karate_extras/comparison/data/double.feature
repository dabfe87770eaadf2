@ignore
Feature: Doubles a number

  Scenario:
    * match n == '#number'
    * def doubled = n * 2
