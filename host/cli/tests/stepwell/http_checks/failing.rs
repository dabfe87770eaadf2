//! A failing use of each check, and the lines that its failure must hold.

use crate::twins::Twin;

pub const EXCHANGE: &[Twin] = &[
    (
        "the response status should be 200",
        "the response status should be 200, but is 201\nthe body is: {\"id\": 7,\nafter GET http://127.0.0.1:\n/json (201, ",
    ),
    (r#"the response status should be "4xx" or 500"#, "should be 4xx or 500, but is 201"),
    ("the response status should not be 2xx", "should not be 2xx, but is 201"),
    ("the response time should be more than 1000 seconds", "should be more than 1000 seconds, but is "),
    ("the response time should be under 0.001 ms", "should be less than 0.001 ms, but is "),
    ("the response HTTP version should be 2", "should be HTTP/2, but is HTTP/1.1"),
    (r#"the response URL should end with "/xml""#, "the response URL should end with \"/xml\"\n/json\""),
    (r#"the response header "x-tag" should be "black""#, "the response header \"x-tag\" differs\ngreen, loose"),
    (r#"the response header "X-Tag" should not be "loose""#, "should not be \"loose\"\nit is \"green, loose\""),
    (r#"the response header "X-Tga" should not contain "a""#, "the response header \"X-Tga\" is missing\nx-tag"),
    (r#"the response cookie "Theme" should exist"#, "the response cookie \"Theme\" is missing\npresent: theme"),
    (r#"the stored cookie "theme" should match "^d$""#, "should match \"^d$\"\nit is \"dark\""),
    (r#"the response should not have header "X-Tag""#, "should not exist, but does"),
    ("the response should have headers:\n| X-Tag | green |\n| X-Size | 1 |", r#""X-Size" is missing"#),
    (r#"the response body should be "{}""#, "the response body differs"),
    (r#"the response body should contain "t.a""#, "should contain \"t.a\"\nthe body is: {"),
    (r#"the response body should not match "te+a""#, r#"should not match "te+a""#),
    (r#"the response body should not match "(""#, "is not a regular expression"),
    ("the response body should start with:\n\"\"\"\n\"id\"\n\"\"\"", r#"should start with ""id"""#),
    ("the response body should be empty", "should be empty\nthe body is: {"),
    (r#"the response body should be the file "order.json""#, r#"differs from the file "order.json" at byte 8"#),
    (r#"I poll "/json" every 10ms for up to 50ms until the response status should be 200"#, "but is 201"),
    ("I repeat the request for up to 50ms until the response status should be 200", "but is 201"),
];

pub const CONTENT: &[Twin] = &[
    (
        r#"the JSON response at "$.items[0]" should be {"item": "tea", "count": 2}"#,
        "the JSON response at \"$.items[0]\" differs\n$.items[0].count: expected the number 2, got the string \"2\"\nafter GET ",
    ),
    (
        r#"the JSON response at "pair" should be {"a": 0, "b": 0}"#,
        "$.pair.a: expected the number 0, got the number 1\n$.pair.b: expected the number 0, got the number 2",
    ),
    (
        r#"the JSON response at "serial" should be 9007199254740996"#,
        "expected the number 9007199254740996, got the number 9007199254740995",
    ),
    (r#"the JSON response at "rate" should be 2.5"#, "expected the number 2.5, got the number 2.05"),
    (r#"the JSON response at "paid" should be "true""#, r#"expected the string "true", got the boolean true"#),
    (r#"the JSON response at "word" should be true"#, r#"expected the boolean true, got the string "true""#),
    (
        r#"the JSON response at "seral" should be null"#,
        r#"expected null, but $ has no member "seral" (did you mean "serial"?)"#,
    ),
    (
        r#"the JSON response at "tags" should be ["b", "a"]"#,
        r#"$.tags[0]: expected the string "b", got the string "a""#,
    ),
    (r#"the JSON response at "tags" should be ["b", "b"] in any order"#, r#"$.tags[0]: expected the string "b""#),
    (r#"the JSON response at "tags[*]" should be "a""#, r#"(tags[*])[1]: expected the string "a", got the string "b""#),
    (r#"the JSON response at "items[?(@.count == 9)].item" should be "tea""#, "nothing matches in $.items"),
    (r#"the JSON response at "id" should be {id: 7}"#, "the expected value is not JSON"),
    (r#"the JSON response at "id" should not be 7.0"#, "should not be 7.0, but is"),
    (r#"the JSON response at "tags[*]" should not be "b""#, r#"should not be "b", but is"#),
    (
        r#"the JSON response at "gift" should not be 1"#,
        "the JSON response at \"gift\" is missing\n$ has no member \"gift\"",
    ),
    (
        "the JSON response at \"pair\" should be:\n\"\"\"\n{\"a\": 1}\n\"\"\"",
        "$.pair.b: expected no such member, got the number 2",
    ),
    (r#"the JSON response should be the file "order.json""#, "$.id: expected the number 8, got the number 7"),
    (
        r#"the JSON response at "items" should contain {"item": "milk"}"#,
        r#"expected an item that is the object {"item":"milk"}, but there is none in"#,
    ),
    (r#"the JSON response at "word" should contain "x""#, "should contain \"x\"\nit is \"true\""),
    (r#"the JSON response at "tags" should not contain ["c", "a"]"#, r#"should not contain "a", but does"#),
    (r#"the JSON response at "pair" should not contain {"a": 1}"#, r#"should not contain {"a": 1}, but does"#),
    (r#"the JSON response at "id" should not contain 8"#, "should be able to contain 8, but is the number 7"),
    (r#"the JSON response at "gift" should not contain 1"#, "is missing"),
    (
        "the JSON response should contain:\n\"\"\"\n{\"pair\": {\"b\": 3}}\n\"\"\"",
        "$.pair.b: expected the number 3, got the number 2",
    ),
    (
        "the JSON response should have:\n| id | 8 |\n| tags[0] | b |",
        "$.id: expected the number 8\n$.tags[0]: expected the string \"b\"",
    ),
    (r#"the JSON response at "word" should match "^f""#, "should match \"^f\"\nit is \"true\""),
    (r#"the JSON response at "id" should not match "x""#, "should be a string, but is the number 7"),
    (r#"the JSON response at "serial" should be greater than 9007199254740995"#, "but is the number 9007199254740995"),
    (
        r#"the JSON response at "items[0].count" should be at least 1"#,
        r#"should be a number at least 1, but is the string "2""#,
    ),
];

pub const SHAPE: &[Twin] = &[
    (r#"the JSON response at "tags[2]" should exist"#, "is missing\n$.tags has 2 items"),
    (r#"the JSON response at "note" should not exist"#, "should not exist, but is null"),
    (r#"the JSON response at "tags[" should not exist"#, "is not a JSON path"),
    (r#"the JSON response at "id" should be a string"#, "should be of type string, but is the number 7"),
    (r#"the JSON response at "gift" should not be a string"#, "is missing"),
    (r#"the JSON response at "rate" should be an integer"#, r#"the number 2.05 is not of type "integer""#),
    (r#"the JSON response at "tags" should have at least 3 items"#, "should have at least 3 items, but has 2 items"),
    (r#"the JSON response at "word" should have 4 items"#, r#"should have items, but is the string "true""#),
    (r#"the JSON response at "tgas[*]" should have 0 items"#, "is missing"),
    (r#"the JSON response at "pair" should have size 1"#, "should have exactly 1 member, but has 2 members"),
    (r#"the JSON response at "tags" should be empty"#, r#"should be empty, but is the array ["a","b"]"#),
    (r#"the JSON response at "note" should not be empty"#, "should be an array, an object or a string, but is null"),
    ("the JSON response root should be array", "should be of type array, but is the object"),
    (r#"the JSON response should have key "gift""#, "is missing"),
    (r#"the JSON response should not have key "id""#, "should not exist, but is the number 7"),
    (r#"the JSON response should have required key "gift" of type any or null"#, "is missing"),
    (r#"the JSON response should have optional key "note" of type string"#, "should be of type string, but is null"),
    (r#"the JSON response should have "id" of type numeric and value "7.0""#, "differs"),
    (
        r#"the JSON response should have "word" of type boolean and value "true""#,
        r#"should be of type boolean, but is the string "true""#,
    ),
    (r#"the JSON response should have "id" of type numeric and value "{unknown}""#, "{unknown} has no value"),
    (
        r#"the JSON response should follow "order.schema.json""#,
        "does not follow the schema \"order.schema.json\"\n$: \"total\" is a required property",
    ),
    (r#"the JSON response should follow "order.shema.json""#, r#"did you mean "order.schema.json"?"#),
    (
        "the JSON response at \"tags\" should follow:\n\"\"\"\n{\"items\": {\"const\": \"a\"}}\n\"\"\"",
        r#"tags[1]: "a" was expected"#,
    ),
    (r#"the XML response at "//a" should not exist"#, "is not XML"),
    (r#"I grab "gift" as "gift""#, "is missing"),
];

pub const XML: &[Twin] = &[
    ("the response should be valid JSON", "is not JSON\nit starts: <order>"),
    (r#"the JSON response at "id" should not be 1"#, "is not JSON"),
    (r#"the JSON response at "id" should not exist"#, "is not JSON"),
    (r#"the XML response at "//item" should be "tea""#, "differs\nmilk"),
    (r#"the XML response at "//gift" should not be "tea""#, "is missing\nthe body is: <order>"),
    (
        r#"the XML response at "//id" should be 9007199254740996"#,
        r#"should be exactly 9007199254740996, but is "9007199254740995""#,
    ),
    (r#"the XML response at "//item" should be at least 1"#, r#"but is "tea""#),
    (r#"the XML response at "count(//item) > 2" should be true"#, "differs"),
    (r#"the XML response at "//gift" should exist"#, "is missing"),
    (r#"the XML response at "//item" should not exist"#, "it is <item>tea</item>"),
    (r#"the XML response at "count(//gift)" should exist"#, "gives a value, not nodes"),
    (r#"the XML response at "//item" should have 1 node"#, "should have exactly 1 node, but has 2 nodes"),
];

pub const EMPTY: &[Twin] = &[
    ("the response body should not be empty", "should not be empty"),
    (r#"the JSON response should not have key "id""#, "expected JSON, but the text is empty"),
];
