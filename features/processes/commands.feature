Feature: Running a command to its end

  Scenario: Quotes keep an argument whole, and no shell sees it
    When I run the command "printf '[%s]' 'a b' $HOME"
    Then the command output should be "[a b][$HOME]"

  Scenario: A shell command may use pipes
    When I run the shell command "echo tea | tr a-z A-Z"
    Then the command output should be "TEA"

  Scenario: A doc string is the input
    When I run the command "sort"
      """
      pear
      apple
      """
    Then the command output should start with "apple"

  Scenario: A command may be expected to fail
    When I try to run the shell command "echo no such order >&2; exit 4"
    Then the command should exit with code 4
    And the command should not exit with code 0
    And the command error output should be "no such order"
