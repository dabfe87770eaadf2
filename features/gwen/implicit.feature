Uses: gwen

Feature: Implicit values

  @StepDef @DataTable @ForEach
  Scenario: the rows are noted
    Given the trail is "${the trail}${gwen.table.record.number}${record.index}${Note};"
    Then gwen.stepDef.name should be "the rows are noted"
    And gwen.stepDef.eval.status.isPassed should be true

  Scenario: Names
    Then gwen.feature.name should be "Implicit values"
    And gwen.feature.language should be "en"
    And gwen.feature.file.simpleName should be "implicit"
    And gwen.feature.file.path should be "features/gwen/implicit.feature"
    And gwen.feature.file.absolutePath should be "${user.dir}/${gwen.feature.file.path}"
    And gwen.scenario.displayName should be "Names"
    And gwen.rule.name should be absent
    And gwen.profile.name should be blank

  Scenario: Times
    When I wait 5 milliseconds
    Then gwen.scenario.eval.duration should match regex "(\d+m ?)?(\d+s ?)?(\d+ms)?"
    And gwen.scenario.eval.duration.msecs should not be "0"
    And gwen.feature.eval.started should match regex "\w{3} \w{3} \d\d \d\d:\d\d:\d\d \S+ \d{4}"
    And gwen.now:d(st|nd|rd|th) MMM should match regex "\d+(st|nd|rd|th) \w{3}"

  Scenario: Counters, and a table's cells as they are written
    Given the trail is blank
    When the rows are noted
      | Note |
      | a\nb |
      | c\\n |
    And the trail is "${the trail}${gwen.iteration.number}" until the trail ends with "2" using no delay
    Then the trail should be "10a\nb;21c\n;12"

  Scenario: Functions, lists and the environment in placeholders
    Given drink is "tea"
    Then drink should be "${ => 'TEA'.toLowerCase()}"
    And the sign is "${drink => drink.toUpperCase()} ${(d = drink) => d.length}"
    And the sign should be "TEA 3"
    And shop.teas:JSONArray should be "["Assam","Sencha"]"
    And PATH should be "${env.PATH}"

  Scenario: A blank doc string is none
    Given the note is "none"
      """
      """
    Then the note should be "none"

  Scenario: Accumulated errors
    Given the note is blank
    And the shop is open is false
    Then @Sustained the note should not be blank
    And gwen.accumulated.errors should be "the note should not be blank"
    And @Sustained the shop is open should be true
    And @Sustained there should be no accumulated errors
    And gwen.accumulated.errors should be
      """
      2 errors:
      (1) the note should not be blank
      (2) the shop is open should be true but got false
      """
    And the summary is defined by js
      """
      () => {
        const all = ${gwen.accumulated.errors:JSONArray}
        return `${all.length}: ${all[0]}`
      }
      """
    And the summary should be "2: the note should not be blank"
    When I reset accumulated errors
    Then there should be no accumulated errors

  Rule: Sizes

    Scenario Outline: A <size> pot
      Then gwen.scenario.name should be "A <size> pot -- Pots"
      And gwen.rule.name should be "Sizes"
      And gwen.examples.eval.status.keyword should be "Passed"

      Examples: Pots
        | size  |
        | small |
