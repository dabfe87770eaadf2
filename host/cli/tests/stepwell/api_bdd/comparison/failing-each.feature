Feature: Hooks of scenarios that fail once each

  @beforeEach
  Scenario: setup
    keep the `(n ? 0) + 1` to "n"
    expect the stored `n` != 1

  @afterEach
  Scenario: teardown
    expect the stored `n` != 2

  Scenario: its setup fails
    GET "echo/never"

  Scenario: its teardown fails
    GET "echo/second"

  Scenario: unharmed
    GET "echo/third"
