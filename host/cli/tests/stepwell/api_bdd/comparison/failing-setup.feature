Feature: A hook that fails

  @before
  Scenario: setup
    GET "status/503"
    last status should be 200

  @after
  Scenario: teardown
    GET "echo/teardown"

  Scenario: skipped
    GET "echo/never"
