//! Each check of the `core` pack failing, and the mistakes that its other steps must explain.

use crate::support::Project;
use crate::twins::{self, Twin};

const PRELUDE: &str = r#"Given the drink is "tea"
And the other drink is "teal"
And the note is blank
And Origin is "India"
And the order is "{"paid": false, "items": ["tea"]}"
And the menu is "<menu><closed/></menu>"
And the price file is "teas.csv"
And add is defined by js "(a, b) => a + b"
And the poem is
"""
one
two
"""
And @Sustained the drink should be blank
And @Sustained the note should be true"#;

const CHECKS: &[Twin] = &[
    ("I retry for up to 20ms until the drink should be \"jam\"", "gave up after\nin 20 ms"),
    ("I repeat I capture the drink as x every 5ms for up to 20ms until x should be \"jam\"", "gave up after"),
    ("the drink should be \"coffee\"", "the drink should be 'coffee' but got 'tea'"),
    ("the drink should not be \"tea\"", "the drink should not be 'tea'"),
    ("the drink should contain \"x\"", "the drink should contain 'x' but value was 'tea'"),
    ("the drink should start with \"ea\"", "should start with 'ea'"),
    ("the drink should end with \"te\"", "should end with 'te'"),
    ("the drink should match regex \"te\"", "should match regex 'te'"),
    ("@IgnoreCase the drink should match regex \"\\d+\"", "should match regex '\\d+'"),
    ("the poem should be \"one\"", "the poem differs"),
    ("the drink should be the other drink", "should be 'teal' but got 'tea'"),
    ("the drink should be coffee", "\"coffee\" is not defined\nput it in quotes"),
    ("the cake should not be \"x\"", "\"the cake\" is not defined"),
    ("the note should not be blank", "the note should not be blank"),
    ("the drink should be true", "the drink should be true but got 'tea'"),
    ("the drink should be absent", "the drink should not be defined"),
    ("the cake should be defined", "the cake should be defined"),
    ("the order at json path \"$.paid\" should be true", "at json path '$.paid' should be true but got false"),
    ("the order at json path \"$.items[0]\" should be \"x\"", "should be 'x' but got 'tea'"),
    ("the drink at json path \"$.a\" should be blank", "JSON"),
    ("the drink at xpath \"/a\" should not be \"x\"", "XML"),
    ("the order should match json path \"$.items[?(@ == 'x')]\"", "should match json path"),
    ("the menu should not match xpath \"//closed\"", "should not match xpath"),
    ("the menu should match xpath \"1 = 2\"", "should match xpath"),
    ("the poem should match template \"on@{x}s\"", "line 1, `one`, does not fit line 1 of the template"),
    ("the drink should match template\n\"\"\"\ntea\n@{**}\n\"\"\"", "the text ends before line 2"),
    ("the drink should not match template \"@{a}@{a}\"", "the template has @{a} twice"),
    ("the drink should not match template file \"none.txt\"", "there is no such file"),
    ("the drink should match datetime format \"MMM\"", "expected a month at \"tea\""),
    ("the drink should not match datetime format \"yyyy-MM-ddTHH\"", "the letter T stands for no field"),
    ("the drink should not match number format \"0#\"", "cannot use the pattern"),
    ("the drink should be at least 81% similar to the other drink", "at least 81% similar but was 80%"),
    ("the drink should not be 101% similar to \"x\"", "101% is not a similarity"),
    ("I capture the similarity score of the note compared to \"\"", "both texts are blank"),
    ("the price file should not exist", "teas.csv file should not exist"),
    ("\"none.txt\" file should exist", "none.txt file should exist"),
    ("the price file should be empty", "teas.csv file should be empty"),
    ("\"none.txt\" file should not be empty", "does not exist"),
    ("Origin should be unique in the price file", "Origin: India is not unique in teas.csv file (2 occurrences"),
    ("the drink should be unique in the price file", "no column \"the drink\"\nName, Origin"),
    ("there should be no accumulated errors", "2 errors:\n(2) the note should be true but got blank"),
];

const MISTAKES: &[Twin] = &[
    ("the drink should be \"x\" if the note is blank", "should be 'x' but got 'tea'"),
    ("the drink should be \"x\" @Message('no ${the drink}') if the note is blank", "no tea"),
    ("I wait 0 seconds if the drink", "\"the drink\" is neither true nor false"),
    ("I wait 0 seconds if not the cake", "\"the cake\" is not defined"),
    ("I wait 0 seconds until the drink is blank using no delay and 1 millisecond timeout", "still does not hold"),
    ("@Delay('1ms') I wait 0 seconds while the note is blank", "`the note is blank` still holds"),
    ("@Delay('soon') I wait 0 seconds while the note is blank", "\"soon\" is not a duration"),
    ("I wait until \"none.txt\" file exists", "timed out"),
    ("@Timeout('0s') I wait 0 seconds until the drink is blank", "gave up after 1 pass in"),
    ("I wait until \"1 > 2\"", "timed out"),
    ("part should be \"t\" for each part in the drink delimited by \"\"", "should be 't' but got 'e'"),
    ("I wait 0 seconds for each part in the order array", "the order: the value is not a JSON array"),
    ("I wait 0 seconds for each data record", "there is no table"),
    ("I capture the text in the drink by regex \"x\" as y", "\"x\" finds nothing"),
    ("I capture the node in the menu by xpath \"//x\" as y", "finds no node"),
    ("I capture x by js \"null.x\"", "TypeError"),
    ("x is defined by add applied to \"1\"", "add: the function takes 2 arguments, but is applied to 1"),
    ("x is defined by setting \"shop.url\"", "the setting shop.url is not set"),
    ("I execute unix system process \"echo so$((1))d >&2; exit 3\"", "exited with code 3\nso1d"),
    ("I log record to orders file", "set core.results.orders.file"),
    ("I base64 decode the order", "\"the order\" is not base64"),
    ("I format the drink from \"#\" to \"0\" as x", "put either @DateTime or @Number"),
    ("@Number I format the drink from \"#\" to \"0\" as x", "\"tea\" does not fit the pattern \"#\""),
    ("I lookup Name in the price file where \"'${data.record.Nmae}' == 'x'\"", "no column \"Nmae\""),
    ("I lookup Name in the price file where \"'${data.record.Name}'\"", "neither true nor false"),
    ("I capture the PDF text from file \"teas.csv\"", "teas.csv: the content is not a PDF"),
];

fn project() -> Project {
    Project::empty().file("teas.csv", "Name,Origin\nAssam,India\nDarjeeling,India\n")
}

#[test]
fn every_assertion_is_shown_to_fail_with_the_right_message() {
    twins::assert_none_lacks_a_twin("core", &twins::assert_all_fail(project(), &[], PRELUDE, CHECKS));
}

#[test]
fn every_mistake_is_explained() {
    twins::assert_all_fail(project(), &["-D", "core.wait=20ms"], PRELUDE, MISTAKES);
}
