@pending
Feature: Pending

  @before
  Scenario: setup
    GET "echo/never"

  Scenario: in a pending feature
    GET "echo/never"
