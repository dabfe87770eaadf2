Feature: Hooks

  Background:
    GET "echo/background"

  Scenario: first
    GET "echo/first"

  @after
  Scenario: at the end
    GET `"echo/after/#{visits}"`

  @BEFORE
  @after
  Scenario: at both ends
    keep the `visits ? 0` to "visits"

  @beforeEach
  Scenario: ahead of each scenario
    keep the `visits + 1` to "visits"

  @afterEach
  Scenario: behind each scenario
    GET `"echo/after-each/#{visits}"`

  @before
  @pending
  Scenario: a pending hook
    GET "echo/never"

  @before
  Scenario: a hook with examples
    GET "echo/[n]"

    Examples:
      n
      1
      2

  Scenario: second, which fails
    expect the stored `visits` equal 1

  Scenario: third
    expect the stored `visits` equal 3
