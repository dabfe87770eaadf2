Feature: Slugs

  Scenario: A title becomes part of an address
    Then the slug of "Green Tea" should be "green-tea"
