Feature: Dates, numbers and base64
  The first two tables hold what OpenJDK 17 gives.

  Scenario Outline: A time in the pattern <pattern>
    Given the time is "<time>"
    When @DateTime I format the time from "yyyy-MM-dd'T'HH:mm:ss.SSSXXX" to "<pattern>" as the text
    Then the text should be "<text>"

    Examples:
      | time                          | pattern            | text                                     |
      | 2024-12-29T00:05:09.120+05:30 | EEEE d MMMM yyyy G | Sunday 29 December 2024 AD               |
      | 2024-12-29T00:05:09.120+05:30 | E dd MMM yy        | Sun 29 Dec 24                            |
      | 2024-12-29T00:05:09.120+05:30 | M/d/uuuu h:mm a    | 12/29/2024 12:05 AM                      |
      | 2024-12-29T00:05:09.120+05:30 | k K hh S SSSSSS    | 24 0 12 1 120000                         |
      | 2024-12-29T00:05:09.120+05:30 | D Q QQQ e W MMMMM  | 364 4 Q4 1 5 D                           |
      | 2024-12-29T00:05:09.120+05:30 | YYYY-'W'ww         | 2025-W01                                 |
      | 2024-12-29T00:05:09.120+05:30 | X XX XXX x Z ZZZZ  | +0530 +0530 +05:30 +0530 +0530 GMT+05:30 |
      | 2024-12-29T00:05:09.120+05:30 | h 'o''clock'       | 12 o'clock                               |
      | 2021-03-01T12:30:00.007Z      | EEEE d MMMM yyyy G | Monday 1 March 2021 AD                   |
      | 2021-03-01T12:30:00.007Z      | E dd MMM yy        | Mon 01 Mar 21                            |
      | 2021-03-01T12:30:00.007Z      | M/d/uuuu h:mm a    | 3/1/2021 12:30 PM                        |
      | 2021-03-01T12:30:00.007Z      | k K hh S SSSSSS    | 12 0 12 0 007000                         |
      | 2021-03-01T12:30:00.007Z      | D Q QQQ e W MMMMM  | 60 1 Q1 2 1 M                            |
      | 2021-03-01T12:30:00.007Z      | YYYY-'W'ww         | 2021-W10                                 |
      | 2021-03-01T12:30:00.007Z      | X XX XXX x Z ZZZZ  | Z Z Z +00 +0000 GMT                      |
      | 2021-03-01T12:30:00.007Z      | h 'o''clock'       | 12 o'clock                               |

  Scenario Outline: <number> in the pattern <pattern>
    Given the number is "<number>"
    When @Number I format the number from "#.#" to "<pattern>" as the text
    Then the text should be "<text>"
    And the text should match number format "<pattern>"

    Examples:
      | number           | pattern      | text                  |
      | 1234567.891      | $#,##0.00    | $1,234,567.89         |
      | -1234.5          | #,##0.00;(#) | (1,234.50)            |
      | -5               | $0           | -$5                   |
      | 0.125            | 0.00         | 0.12                  |
      | 0.135            | 0.00         | 0.14                  |
      | 999.999          | #,###.##     | 1,000                 |
      | 0.5              | #.##         | 0.5                   |
      | 0.5              | #.00         | .50                   |
      | 0.5              | .##          | .5                    |
      | 0                | #            | 0                     |
      | 0.4              | #            | 0                     |
      | 7                | 000          | 007                   |
      | 0.256            | 0.0%         | 25.6%                 |
      | 12345            | 0.00E0       | 1.23E4                |
      | 0.00099999       | 0.0E00       | 1.0E-03               |
      | 12345            | ##0.#E0      | 12.34E3               |
      | 9007199254740993 | #,###        | 9,007,199,254,740,993 |
      | 5                | '#'0         | #5                    |

  Scenario Outline: "<hit>" has the <kind> format <pattern>, but "<miss>" does not
    Given the hit is "<hit>"
    And the miss is "<miss>"
    Then the hit should match <kind> format "<pattern>"
    And the miss should not match <kind> format "<pattern>"

    Examples:
      | kind     | pattern               | hit            | miss              |
      | datetime | yyyy-MM-dd            | 2024-02-29     | 2023-02-29        |
      | datetime | dd/MM/yy              | 01/03/24       | 1/3/24            |
      | datetime | yyyyMMddHHmm          | 202403011345   | 202403012545      |
      | datetime | E                     | Tue            | Tuesday           |
      | datetime | E d MMM               | Tue 3 Mar      | Tue 3 March       |
      | datetime | E d MMM yyyy          | Fri 1 Mar 2024 | Sat 1 Mar 2024    |
      | datetime | h:mm a z              | 1:05 PM AEST   | 13:05 PM AEST     |
      | datetime | HH:mm[:ss] VV         | 13:05:01 UTC   | 13:05:01 Atlantis |
      | datetime | MMM d(st\|nd\|rd\|th) | Mar 11th       | Mar 11st          |
      | number   | #(st\|nd\|rd\|th)     | 102nd          | 112nd             |
      | number   | #,##0.00              | 1,234.50       | 1234.50           |
      | number   | 0                     | 12             | 12 cups           |

  Scenario: Base64 is decoded in either alphabet, and encoded
    Given the token is "dGVhPz8_"
    When I base64 decode the token as the word
    And I base64 encode the word as the token
    Then the word should be "tea???"
    And the token should be "dGVhPz8/"
    When I base64 decode the token
    Then the token should be the word
