Feature: Starting and stopping processes

  Scenario: A process runs until it is stopped
    Given I start a worker process
    Then the process worker is running
    When I stop the process worker
    Then the process worker has stopped
    And the worker process is not running

  Scenario: Further processes of a group are numbered, or named
    Given I start a worker process
    And I start a worker process
    And I start a worker process named third
    And Processes start worker as fourth, greeter
    When I stop the worker process
    Then worker-2 is running
    And the process named third is running
    And fourth is running

  Scenario: A name is free again once its process is stopped
    Given Processes start worker
    When Processes stop worker
    And Processes start worker
    Then the process worker is running

  Scenario: A process ends by itself
    Given I start a greeter process
    When I wait for greeter to terminate
    And I wait for up to 10 seconds for the process named greeter to stop
    Then the process greeter should exit with code 0

  Scenario: A process reports a failure by its exit code
    Given I start the command "sh -c 'read answer; exit 3'" as quitter
    When I close the input of the quitter process
    Then the quitter process should exit with code 3 within 30 seconds

  Scenario: A configured process runs to its end
    When I run the greeter process
    Then I read the line 'hello two words, from Lima' from the greeter process

  Scenario: A process that is not enabled is not started
    Given I start a spare process
    Then the process spare is not running

  Scenario: A process of the feature's scope is started once
    Given Processes start keeper
    And I write the line 'remember me' to the keeper process

  Scenario: A later scenario finds it running
    Given Processes start keeper
    Then I read the line 'remember me' from the keeper process
