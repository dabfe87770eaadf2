//! JSON, YAML, HOCON and properties.

use std::path::Path;

use stepwell_syntax::data::{json, yaml};
use stepwell_syntax::{SyntaxError, properties};

use crate::pairs;

fn hocon(text: &str) -> Result<String, SyntaxError> {
    let include = |path: &Path| {
        let files =
            [("sub/a.conf", "include \"b\"\na = 1"), ("sub/b.conf", "b = 2"), ("loop.conf", "include \"loop\"")];
        Ok(files.iter().find(|(name, _)| Path::new(name) == path).map(|(_, text)| text.to_string()))
    };
    let setting = |name: &str| (name == "out.dir").then(|| "build".to_owned());
    stepwell_syntax::data::hocon(text, &setting, &include).map(|value| value.to_string())
}

fn refused<T: std::fmt::Debug>(result: Result<T, SyntaxError>, says: &str) {
    let error = result.unwrap_err().to_string();
    assert!(error.contains(says), "{error}");
}

#[test]
fn numbers_stay_exact_in_every_format() {
    let exact = r#"{"a":7.50,"b":123456789012345678901234567890}"#;
    assert_eq!(json(exact).unwrap().to_string(), exact);
    assert_eq!(yaml("a: 7.50\nb: 123456789012345678901234567890").unwrap().to_string(), exact);
    assert_eq!(hocon("a = 7.50\nb = 123456789012345678901234567890").unwrap(), exact);
}

#[test]
fn json_errors_count_characters() {
    refused(json("{\n \"é\": x}"), "2:7: invalid JSON: expected value");
    refused(json(&"[".repeat(10_000)), "nests more than 127");
}

#[test]
fn yaml_scalars_get_their_types() {
    let value = yaml("[~, True, no, '1', !!str 2, +3, -.5, 0x1F, 007, 1.2.3, .inf]").unwrap();
    assert_eq!(value.to_string(), r#"[null,true,"no","1","2",3,-0.5,31,"007","1.2.3",".inf"]"#);
    assert!(yaml("# nothing").unwrap().is_null());
}

#[test]
fn yaml_merges_let_own_keys_win() {
    let value = yaml("base: &b {x: 1, y: 2}\nmore:\n  y: 3\n  <<: *b").unwrap();
    assert_eq!(value["more"].to_string(), r#"{"x":1,"y":3}"#);
}

#[test]
fn yaml_that_would_be_misread_or_explode_is_refused() {
    refused(yaml("a: 1\na: 2"), "2:1: the key \"a\" appears twice");
    refused(yaml("a: 1\n---\nb: 2"), "second YAML document");
    refused(yaml("a: &a [*a]"), "its own anchor");
    refused(yaml(&"- ".repeat(10_000)), "nests");
    let levels = |items: &dyn Fn(usize) -> String| {
        (1..200).fold("k0: &k0 x\n".to_owned(), |text, n| format!("{text}k{n}: &k{n} [{}]\n", items(n - 1)))
    };
    refused(yaml(&levels(&|n| format!("*k{n}"))), "nests");
    refused(yaml(&levels(&|n| format!("*k{n}, *k{n}"))), "aliases expand");
}

#[test]
fn hocon_substitutes_and_includes() {
    assert_eq!(hocon("a.b = [1]\na.b += 2\nc = ${a.b} [3]").unwrap(), r#"{"a":{"b":[1,2]},"c":[1,2,3]}"#);
    assert_eq!(hocon("r = ${out.dir}/r").unwrap(), r#"{"out":{"dir":"build"},"r":"build/r"}"#);
    assert_eq!(hocon("out.dir = own\nr = ${out.dir}").unwrap(), r#"{"out":{"dir":"own"},"r":"own"}"#);
    assert_eq!(hocon("include \"sub/a.conf\"\ninclude \"none\"\nc = ${b}").unwrap(), r#"{"a":1,"b":2,"c":2}"#);
}

#[test]
fn hocon_never_reads_the_environment() {
    assert!(std::env::var("PATH").is_ok());
    assert_eq!(hocon("a = 1\na = ${?PATH}\nb { c = [x, ${?PATH}] }").unwrap(), r#"{"a":1,"b":{"c":["x"]}}"#);
    let text = "x { y = 2 }\na = 1\na = ${?x.y}\nb = 1\nb = ${?x.z}\nc = 1\nc = ${?out.dir}";
    assert_eq!(hocon(text).unwrap(), r#"{"a":2,"b":1,"c":"build","out":{"dir":"build"},"x":{"y":2}}"#);
    refused(hocon("a = ${PATH}"), "1:5: ${PATH} is not defined");
}

#[test]
fn hocon_errors_have_a_place() {
    refused(hocon("a = 1\nb = ${no.such}"), "2:5: ${no.such} is not defined");
    refused(hocon("a = 1\nb = ]\nc = 2"), "2:5: invalid HOCON");
    refused(hocon("\ninclude url(\"http://localhost/a\")"), "2:13: cannot include");
    refused(hocon("include required(\"none\")"), "no such file");
    refused(hocon("include \"loop\""), "more than 50 includes");
    refused(hocon(&format!("{}a = 1", "a.".repeat(10_000))), "nests");
    refused(hocon(&format!("a = {}", "[".repeat(10_000))), "depth");
}

#[test]
fn properties_follow_java() {
    let text = "# c\n! c \\\n a = 1 \r\nb:2\nc 3\nd\\ e\\==x\\\n   y\\\\\nf=\\u00e9\\uD83D\\uDE00\\t\ng\nh==\\";
    let expected = [("a", "1 "), ("b", "2"), ("c", "3"), ("d e=", "xy\\"), ("f", "é😀\t"), ("g", ""), ("h", "=")];
    assert_eq!(properties::parse(text).unwrap(), pairs(&expected));
    refused(properties::parse("a=1\n  dir=C:\\users"), "2:3: ");
}
