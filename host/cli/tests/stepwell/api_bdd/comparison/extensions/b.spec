Feature: A spec

  Scenario: in a spec
    GET "echo/spec"
    keep "set" to "mark"
