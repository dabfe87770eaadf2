Feature: Talking to a process

  Scenario: Lines are read in order
    Given I start an echo process
    When I write the line 'order 17 taken' to the echo process
    And I write the line 'order 18 taken' to the echo process
    Then I read the line 'order (\d+) taken' from the echo process
    And echo.match.1 should be "17"
    And I read '\d+' from the echo process within 30 seconds
    And ProcessesHandler.match should be "order 18 taken"
    And the echo process should not have written 'refused'

  Scenario: A prompt has no line break
    Given I start an echo process
    When I write 'Your name? ' to the echo process
    Then I read 'name\?' from the echo process
    And ProcessesHandler.match should be "name?"

  Scenario: Standard error is read apart
    Given I start a complainer process
    When I write the line 'too cold' to the complainer process
    Then I read the line 'too \w+' from the complainer process std error within 30 seconds
