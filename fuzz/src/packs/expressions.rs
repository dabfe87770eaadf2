//! The dialects' own languages of paths and expressions.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../plugins/gstack/src/gpath/mod.rs"]
mod gpath;
#[path = "../../../plugins/gauge-api/src/json_path/mod.rs"]
mod python_path;
#[path = "../../../plugins/cwb/src/expression/parse.rs"]
mod spring;
#[path = "../../../plugins/cwb/src/path.rs"]
mod spring_path;

use serde_json::{Value as Json, json};

use crate::substitution::arithmetic::evaluate;
use crate::{Inputs, Property, text};

pub const GPATH: Property = Property::new(
    "a GPath gives a value, and can name any member",
    groovy,
    Inputs::texts(
        &[
            "items.findAll { it.price * 2 < 20 && !(it.name in ['a', /b/]) }*.size()",
            "items[-2..1].collect { x -> x.price % 5 + 0.5 }.sort().sum()",
            "$.'items'[0]?.tags.join(', ')",
        ],
        ".~*.~..~[~]~(~)~{~}~it~->~==~+~-~!~.max()~.flatten()~.unique()~1e999~-9223372036854775808",
    ),
);
pub const PYTHON_PATHS: Property = Property::new(
    "a path of gauge-api gives values, and can name any member",
    python,
    Inputs::texts(
        &[
            "$.items[?(@.price >= 7 & name != tea)].price * 2",
            "items[\\price][::-1].`len`",
            "$..tags[0,-1].`parent`|(n)",
        ],
        "$~@~.~..~*~[~]~(~)~?~:~,~|~/~+~`sorted`~`keys`~1e999~-9223372036854775808",
    ),
);
pub const ARITHMETIC: Property = Property::new(
    "arithmetic keeps its value in brackets, and a quotient fits its remainder",
    arithmetic,
    Inputs::texts(
        &["-7 // 2 + 3 ** 2 % 5", "where(1 < 2 <= 3, ~4 << 1, abs(-1.5e3) / 7)", "contains('tea', \"e\") & True"],
        "(~)~+~-~*~**~//~%~<<~>>~<~.~e~,~sqrt(~63~1e308",
    ),
);
pub const SPRING: Property = Property::new(
    "Spring's expressions parse in brackets too, and a path can name any member",
    spring,
    Inputs::texts(
        &["a.b[0]?.size() ge 2L and not (#c ?: 'it''s') ? -1.5 : d.e(1, 2)", "items[].tags['0'].size()"],
        "(~)~[~]~.~?~:~!~-~ or ~,~#~size()",
    ),
);

fn document() -> Json {
    json!({ "items": [{ "name": "tea", "price": 7.5, "tags": ["a", "b"] }, { "price": 12 }], "n": 1 })
}

fn quoted(name: &str) -> String {
    format!("'{}'", name.replace('\\', r"\\").replace('\'', r"\'"))
}

/// A GPath may have 2000 bytes.
fn short(bytes: &[u8]) -> String {
    text(&bytes[..bytes.len().min(600)])
}

/// The host runs regular expressions.
fn is_pure(path: &str) -> bool {
    !path.contains("=~")
}

fn groovy(bytes: &[u8]) -> bool {
    let path = short(bytes);
    assert_eq!(gpath::evaluate(&json!({ &path: 1 }), &quoted(&path)), Ok(json!(1)));
    is_pure(&path) && gpath::evaluate(&document(), &path).is_ok()
}

fn python(bytes: &[u8]) -> bool {
    let path = short(bytes);
    assert_eq!(python_path::select(&json!({ &path: 1 }), &format!("$[{}]", quoted(&path))), Ok(vec![json!(1)]));
    // Each of these signs may multiply the matches.
    let is_modest = path.matches(['|', ',', '*']).count() + path.matches("..").count() < 7;
    is_modest && is_pure(&path) && python_path::select(&document(), &path).is_ok()
}

fn arithmetic(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let shown = |expression: &str| evaluate(expression).map(|value| value.to_string());
    let Ok(value) = shown(&text) else { return false };
    match shown(&format!("({text})")) {
        Ok(bracketed) => assert_eq!(bracketed, value),
        Err(failure) => assert!(failure.message().contains("levels deep"), "{failure}"),
    }
    if let Ok(whole) = value.parse::<i32>() {
        for divisor in [-3, 7] {
            assert_eq!(
                shown(&format!("{whole} // {divisor} * {divisor} + {whole} % {divisor}")),
                Ok(whole.to_string())
            );
        }
    }
    true
}

fn spring(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let name = text.replace('\'', "");
    let path: spring_path::Path = format!("a['{name}']").parse().unwrap();
    assert_eq!(*path.select(&json!({ "a": { name: 1 } })).unwrap()[0], 1);
    let is_path = text.parse::<spring_path::Path>().is_ok_and(|path| path.select(&document()).is_ok());
    let is_expression = spring::parse(&text).is_ok();
    if let (true, Err(failure)) = (is_expression, spring::parse(&format!("({text})"))) {
        assert!(failure.message().contains("levels deep"), "{failure}");
    }
    is_path || is_expression
}
