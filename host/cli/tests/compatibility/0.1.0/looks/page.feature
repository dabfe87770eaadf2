Feature: A baseline of this release

  # The page has no text, since fonts differ between machines.
  Scenario: The flag looks as it did
    Given I navigate to "data:text/html,<body style='margin: 0; border-top: 100px solid teal'>"
    When I start visual test as "The flag" in 600 x 400 viewport
    And I check viewport visual as "Top"
    Then the visual test should pass
