Feature: Without a focus

  @before
  Scenario: setup of a feature that is left out
    GET "echo/never"

  Scenario: left out by another file
    GET "echo/never"
