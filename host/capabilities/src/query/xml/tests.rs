//! Claims about XPath, and about XML that is odd or broken.

use stepwell_base::FailureKind;

use super::*;
use crate::testing::author;

fn evaluate(xml: &str, path: &str) -> Result<XpathResult, Failure> {
    xpath(&author(), &Value::text(xml), path, &[("given".into(), "urn:extra".into())])
}

fn assert_finds(xml: &str, cases: &[(&str, &str)]) {
    for (path, expected) in cases {
        let found = match evaluate(xml, path).unwrap() {
            XpathResult::Nodes(nodes) => nodes.into_iter().map(|node| node.text).collect::<Vec<_>>().join("|"),
            XpathResult::Text(text) => text,
            XpathResult::Number(number) => number.to_string(),
            XpathResult::Boolean(boolean) => boolean.to_string(),
        };
        assert_eq!(found, *expected, "{path}");
    }
}

#[test]
fn paths_mean_the_same_with_and_without_a_default_namespace() {
    for namespace in ["", r#"xmlns="urn:shop""#] {
        let xml = format!(
            r#"<order {namespace} xmlns:x="urn:extra"><item id="1">2</item><x:item>5</x:item><item>9</item>
            <div>a &amp; <![CDATA[<b>]]></div></order>"#
        );
        assert_finds(
            &xml,
            &[
                ("/order/item", "2|9"),
                ("/order/item[2]", "9"),
                ("(//item)[last()]", "9"),
                ("//item/@id | //x:item", "1|5"),
                ("//given:*", "5"),
                ("order/child::item[attribute::id = 1]", "2"),
                ("count(//item) * 3 div 4 - -1", "2.5"),
                ("0 * -1", "0"),
                ("//div/text()", "a & <b>"),
                ("concat(name(/*), ' != ', //item[. > 2 and . < 10])", "order != 9"),
                ("//item > 5", "true"),
                ("//item != 2", "true"),
                ("//item[@id != '1']", ""),
                ("//missing != 1 or 1 >= 2", "false"),
            ],
        );
    }
}

#[test]
fn declarations_are_tolerated_and_entities_are_not_expanded() {
    let prolog = "\u{feff}<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!-- é -->\
        <!DOCTYPE a PUBLIC \"-//é\" \"a.dtd\" [ <!-- it's ] --> <!ENTITY e \"]>\"> ]>\n";
    assert_finds(&format!("{prolog}<a>é\r\n</a>"), &[("/a", "é\n")]);
    assert!(evaluate(&format!("{prolog}<a>&e;</a>"), "/a").unwrap_err().message.contains("line 3 is malformed"));
}

#[test]
fn markup_stands_by_itself() {
    let found = evaluate(r#"<a xmlns="urn:a" xmlns:x="urn:x"><b x:k="&quot;">&lt;<c/></b></a>"#, "//b").unwrap();
    let markup = r#"<b xmlns="urn:a" xmlns:x="urn:x" x:k="&quot;">&lt;<c/></b>"#.to_owned();
    assert_eq!(found, XpathResult::Nodes(vec![XmlNode { text: "<".into(), markup }]));
}

#[test]
fn broken_documents_fail_without_a_crash() {
    for xml in
        ["", " ", "{}", "<a>", "<a></b>", "</a>", "<a/></a>", "<a/><b/>", "<!-- -->", "<a b='", "<x:a/>", "<!DOCTYPE ["]
    {
        assert_eq!(evaluate(xml, "/a").expect_err(xml).kind, FailureKind::Assertion);
    }
    let nested = |depth| "<a k='/>'>".repeat(depth) + &"</a>".repeat(depth);
    assert_finds(&nested(256), &[("count(//a)", "256"), ("/a", "")]);
    assert!(evaluate(&nested(100_000), "/a").unwrap_err().message.contains("256 levels"));
}

#[test]
fn broken_paths_fail_without_a_crash() {
    let (deep, long) = ("(".repeat(9999) + "1" + &")".repeat(9999), "-".repeat(99_999) + "1");
    for path in [
        "",
        "//",
        "/a[",
        "/a]",
        "'a",
        "/a[]",
        "1 <",
        "< 1",
        "nope()",
        "count()",
        "$x",
        "//y:a",
        "//@y:*",
        "a b",
        "a:",
        &deep,
        &long,
        &("1<".repeat(240) + "2"),
    ] {
        evaluate("<a k='1'/>", path).expect_err(path);
    }
    let (deepest, longest) = ("(".repeat(24) + "1" + &")".repeat(24), "0 or ".repeat(240) + "2");
    assert_finds("<a/>", &[(&deepest, "1"), (&longest, "true"), (&("-".repeat(498) + "1"), "1")]);
}
