Feature: Commands and settings

  Scenario: A name is defined by a program's trimmed output
    Given the words is defined by system process "echo 'good  day' $HOME"
    And the parts is defined by system process "echo|it's  open" delimited by "|"
    And the count is defined by unix system process "printf 'a\nb\n' | wc -l"
    Then the words should be "good  day $HOME"
    And the parts should be "it's  open"
    And the count should be "2"

  Scenario: A setting is changed and reset
    Given my core.wait setting is "2s"
    And the patience is defined by setting "core.wait"
    And I reset my core.wait setting
    Then the patience should be "2s"
    And core.wait should be "10s"

  Scenario: The older phrasings bind too
    Given the drink will be "tea"
    And the size will be defined by javascript "1 + 1"
    And my shop.name property will be "The Well"
    Then the drink should be "tea"
    And the size should be "2"
    And shop.name should be "The Well"
