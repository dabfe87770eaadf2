//! Each assertion fails when it should, and what cannot be understood is an error.

use super::{USES, answer, project};
use crate::servers::scripted::Server;
use crate::twins::{self, Twin};
use crate::web::site;

const REST: &[Twin] = &[
    ("the response status is 201", "should be 201, but is 200"),
    (r#"the response location is "/shop""#, "\"Location\" is missing"),
    (r#"response headers contain "X-Shop" with value "corn""#, "differs"),
    (r#"response headers contain "X-Tag[0]" with value "b""#, "expected \"b\", got \"a\""),
    ("response headers contain:\n| X-Shop | corner |\n| X-Till | 1 |", "\"X-Till\" is missing"),
    (r#"the response should contain "Ada""#, "there is no \"Ada\" among: owner, a.b"),
    (r#"the response contains "serial" with value "9007199254740996""#, "got 9007199254740995"),
    (r#"the response contains "orders[]""#, "the list is empty"),
    (r#"the response should not contain "closed""#, "should not contain \"closed\""),
    (r#"response entity "teas[]" does not contain "name" with value "Lapsang""#, "should not contain \"name\""),
    (r#"response entity "manager" does not contain "name""#, "entity \"manager\" is missing"),
    (r#"response entity "closed" does not contain "name""#, "is missing\nit is null"),
    (r#"response entity 0 does not contain "name""#, "the first is number 1"),
    (r#"the response does not contain "teas.?[price > 1]""#, "is not a path"),
    (r#"the response does not contain "teas[0""#, "a bracket is not closed"),
    ("response entity \"teas[]\" contains:\n| name | Assam |\n| price | 7.50 |", "none of its 2 items fits\ngot 3"),
    ("the response should not contain:\n| a | 1 |\n| owner.name | Ada |", "\"owner.name\" with value \"Ada\""),
    (r#"response entity "teas" contains 3 entities"#, "it contains 2"),
    (r#"response entity "teas" contains at least 3 entities"#, "it contains 2"),
    (r#"response entity "teas" contains at most 1 entity"#, "it contains 2"),
    (r#"response entity "teas" contains more than 2 entities"#, "it contains 2"),
    (r#"response entity "teas" contains less than 2 entities"#, "it contains 2"),
    (r#"response entity "owner.name" contains 3 entities"#, "not a list or an object"),
    ("the response contains data:\n```\nowner: {name: Bo}\nteas: []\n```", "$.owner.name: expected\n$.teas"),
    ("the response contains data:\n```\nteas: [{name: Assam}, {name: Assam}]\n```", "does not contain the data"),
    ("the response contains data:\n```\n# nothing\n```", "would check nothing"),
    ("ensure that response.status < 200", "is false\n200 < 200 is false"),
    ("ensure that 'true' == true", "is false"),
    (r##"ensure that "#{response.body.owner.name}""##, "should be true or false, but is \"Ada\""),
    ("ensure that response.body.onwer != 1", "there is no \"onwer\""),
    ("ensure that nobody == null", "\"nobody\" is not defined"),
    ("ensure that 1 / 0 == 1", "1 / 0 has no value"),
    ("ensure that T(Math).abs(1) == 1", "not supported"),
    ("ensure that 'a'.reverse() == 'a'", "cannot call reverse()"),
    ("ensure that 1 = 1", "expected the end at \"= 1\""),
    (r##"ensure that "#{1" equals "1""##, "is not closed"),
    (r##"ensure that "#{response.status}" equals "201""##, "differs"),
    (r#"ensure that response.body.owner contains "name" with """#, "got \"Ada\""),
    ("ensure that response.body.owner contains:\n| age |", "there is no \"age\""),
    ("call get \"/\" with parameters:\n|type|name|value|\n|haeder|a|b|", "no type of parameter \"haeder\""),
    ("call get \"/\" with parameters:\n|header|a|b|", "should name its columns"),
    ("call get \"/\" with parameters:\n|type|name|value|\n|auth|-|b|", "no authentication called \"b\""),
    ("call get \"/\" with parameters:\n|type|name|value|\n|csv-config|delimiter|ab|", "one ASCII character"),
    ("call post \"/\" with parameters:\n|type|name|value|\n|resource|a|a::/b.txt|", "src/test/resources/b.txt"),
    ("oauth2 authentication as default with parameters:\n|client_id|a|", "gave no access token\ninvalid_client"),
    ("call get \"/key\"\n* the response should not contain \"a\"", "is not JSON"),
    ("call get \"/ragged.csv\"\n* the response should contain \"csv\"", "is not CSV"),
];

const BROWSER: &[Twin] = &[
    (r#"i should be on "${site}/pag""#, "the address differs"),
    (r#"i should see "Refund""#, "the page should contain"),
    (r#"i should not see "Old tip""#, "the page should not contain"),
    (r#"i should see div "receipt""#, "should be displayed, but is hidden"),
    (r#"i should not see div "tip""#, "should be hidden, but is displayed"),
    (r#"div "receipt" does not exist"#, "should be absent"),
    (r#"textbox "mail" exists"#, "cannot find textbox \"mail\"\nas its name or id or label"),
    (r#"tetxbox "customer" does not exist"#, "there is no kind of element \"tetxbox\""),
    (r#"div "/(/" does not exist"#, "Invalid regular expression"),
    (r#"i wait for 50 ms or until div "spinner" is not visible"#, "should be hidden"),
    ("the following elements are visible:\n|locator|type|\n|tip|div|\n|receipt|div|", "div \"receipt\" should be"),
    ("the following elements exist:\n|locator|type|", "no rows"),
    (r#"the "customer" field should contain "Ad""#, "differs"),
    (r#"div "tip" should not start with "New""#, "should not start with\nNew tip"),
    (r#"div "refund" does not contain "x""#, "cannot find div \"refund\""),
    ("the element values match:\n|locator|type|value|\n|tip|div|tip|", "should match"),
    (r#""Large" should be selected in "size""#, "selected: \"Small\""),
    (r#""oat" should be chosen"#, "should be checked, but is unchecked"),
    (r#""gift" should be unchecked"#, "but is checked"),
    (r#"link "Onward" has attribute "title""#, "it has none"),
    ("link \"Onward\" does not have the following attributes:\n|title||\n|data-step|2|", "it is \"2\""),
    (r#"div "receipt" has class "paid small""#, "its classes are \"paid large\""),
    (r#"div "receipt" should not have class "large paid""#, "should not have the class"),
    (r#"i focus on password "pin""#, "does not take the focus"),
];

#[test]
fn every_assertion_is_shown_to_fail() {
    let server = Server::start(answer);
    let mut failed = twins::assert_all_fail(project(&server), &USES, "* i call get \"/shop\"", REST);
    let options = site::options(&["--uses", "cwb", "-D", "web.timeout=10ms"]);
    failed.extend(twins::assert_all_fail(project(&server), &options, "* i go to \"${site}/page\"", BROWSER));
    twins::assert_none_lacks_a_twin("cwb", &failed);
}
