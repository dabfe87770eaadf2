Feature: What a pack of this release cannot pass

  Scenario: An assertion fails
    Then the till should hold 1 item

  Scenario: A file is not granted
    When the till copies "stepwell.toml" to "copies/settings.txt"

  Scenario: A step is pending
    When the till prints a receipt
