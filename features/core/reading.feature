Feature: Reading files

  Scenario: A file's placeholders are replaced at each read
    Given the letter is defined by file "features/core/data/letter.txt"
    And the customer is "regular"
    Then the letter should be "Dear regular,"

  Scenario: A file may have another encoding
    Given the sign is defined by ISO-8859-1 file "features/core/data/latin.txt"
    Then the sign should be "café"

  Scenario: A file is named by its path, or by a name that ends in "file"
    Given the price file is "features/core/data/teas.csv"
    Then the price file should exist
    And the price file should not be empty
    And "features/core/data/coffees.csv" file should not exist

  Scenario: The first record that fits is looked up
    Given the price file is "features/core/data/teas.csv"
    And the country is "India"
    When I lookup Name in the price file where "'${csv.record.Origin}' == '${the country}'"
    And I lookup Price in the price file as the price where "'${data.record.Name}'.startsWith('Monk')"
    And I lookup name in the "features/core/data/teas.json" file as the small tin where
      """
      ${json.record.tin.grams} < 90
      """
    Then Name should be "Assam"
    And the price should be "3.90"
    And the small tin should be "Sencha"

  Scenario: A lookup that finds nothing binds nothing
    When I lookup Name in the "features/core/data/teas.csv" file where "${data.record.Price} > 100"
    Then Name should be absent

  Scenario: Columns are unique together
    Given Name is "Assam"
    And Origin is "India"
    Then Name,Origin should be unique in the "features/core/data/teas.csv" file
