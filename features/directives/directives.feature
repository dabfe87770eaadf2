#!/usr/bin/env -S stepwell run
Feature: Directives and the sections of a feature

  #! Processes start keeper
  Feature-Start:
    Given the opening hour is "9"

  #! order is "above the background"
  Background:
    Given order is "${order}, background"

  #! order is "${order}, above" #! order is "${order}, beside"
  @tagged
  #! order is "${order}, below the tags"
  Scenario: Directives run first in their block
    Then order should be "above the background, background, above, beside, below the tags"

  Scenario: A directive at the end of a step runs before that step
    Then the clerk's drink should be "tea"    #! the clerk's drink is "tea"

  #! drink is "<drink>"
  Scenario Outline: A directive takes values from the examples
    Then drink should be "<drink>"

    Examples:
      | drink  |
      | tea    |
      | coffee |

  Scenario: In quotes or in a URL it is only text
    Given the sign is "closed #! for lunch"
    And the link is "http://localhost/#!/orders"
    Then the sign should end with "#! for lunch"
    And the link should end with "#!/orders"

  Scenario: What the start of the feature makes lasts for the feature
    Then the process keeper is running
    And the opening hour should be "9"

  Feature-End:
    Then the process keeper is running
