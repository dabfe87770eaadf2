Feature: Similar texts

  Background:
    Given the sign is "open today"
    And the other sign is "open daily"

  Scenario: A score is the share of letter pairs that two texts have in common
    Then the sign should be 57.14% similar to the other sign
    And similarity score should be "0.5714285714285714"
    And the sign should be at least 57.14% similar to "open daily"
    And the sign should be at most 57.14% similar to "open daily"
    And the sign should not be more than 57.14% similar to "open daily"
    And the sign should be less than 57.145% similar to "open daily"

  Scenario: A score can be captured
    When I capture the similarity score of the sign compared to "as good as shut" as the likeness
    And I capture the similarity score of the sign compared to the sign
    Then the likeness should be "0.13333333333333333"
    And similarity score should be "1.0"

  Scenario: Blank texts have no score
    Given the sign is blank
    Then the sign should not be 100% similar to ""
