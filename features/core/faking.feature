Feature: Fake data

  Scenario: Kinds and locales
    Given the customer is a fake full name
    And the address is a fake email
    And the guest is a fake full name in the locale "zh-CN"
    And the id is a random UUID
    Then the customer should match regex "\S+ \S+"
    And the address should match regex "[a-z.]+\d+@example\.com"
    And the guest should match regex "\p{Han}+"
    And the id should match regex "[0-9a-f-]{36}"

  Scenario: The locale of all fake data
    Given my core.locale setting is "ja"
    And the guest is a fake last name
    Then the guest should match regex "[^A-Za-z]+"

  Scenario: Numbers and codes
    Given the count is a random number from -3 to -2
    And the code is a random text like "T-??-###"
    And the pin is a random text of 6 digits
    Then the count should match regex "-[23]"
    And the code should match regex "T-[a-z]{2}-\d{3}"
    And the pin should match regex "\d{6}"
