@Only
Feature: All in focus

  Scenario: in a focused feature
    GET "echo/focused"

  @pending
  Scenario: pending in a focused feature
    GET "echo/never"
