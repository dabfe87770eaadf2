//! Tag expressions and annotations.

use stepwell_syntax::annotations::Annotation;
use stepwell_syntax::tags::TagExpression;

use crate::{Inputs, Property, text};

const CONDITIONS: Inputs = Inputs::texts(
    &["@a and not (@b or @c\\(1\\))", "a & !b | two words", "@a,@b,~@c"],
    "@a~@~ and ~ or ~not ~(~)~,~&~|~!",
);

pub const EXPRESSIONS: Property = Property::new("`not` turns any tag expression round", expressions, CONDITIONS);
pub const LOGIC: Property = Property::new("tag expressions follow their precedence", logic, CONDITIONS);
pub const ANNOTATIONS: Property = Property::new(
    "annotations come apart without loss",
    annotations,
    Inputs::texts(
        &["@Examples(file='a.csv', where=\"x, y\")", "@A('n', value=['1', 2]) @Soft x is 1 @Message(`é`)"],
        "@A~@Message~(~)~) ~[~]~,~=~file=~`",
    ),
);

fn expressions(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let escape = |c: char| if c.is_whitespace() || "(),&|\\".contains(c) { format!("\\{c}") } else { c.into() };
    let one = TagExpression::parse(&format!("@x{}", String::from_iter(text.chars().map(escape)))).unwrap();
    assert!(one.matches(&[&format!("@x{text}")]) && !one.matches(&["@y"]));

    let Ok(expression) = TagExpression::parse(&text) else { return false };
    match TagExpression::parse(&format!("not ({text})")) {
        Ok(opposite) => assert_ne!(expression.matches(&["@a"]), opposite.matches(&["@a"])),
        Err(why) => assert!(text.trim().is_empty() || why.contains("levels deep"), "{why}"),
    }
    true
}

/// An expression over three tags with no more brackets than it needs, and a bit for each set of tags that it selects.
fn build(choices: &mut impl Iterator<Item = u8>, tightness: u8) -> (String, u8) {
    let choice = choices.next().unwrap_or_default();
    let mut join = |own: u8, sign: &str, combine: fn(u8, u8) -> u8| {
        let ((left, one), (right, other)) = (build(choices, own), build(choices, own));
        let text = format!("{left} {sign} {right}");
        (if own < tightness { format!("({text})") } else { text }, combine(one, other))
    };
    match choice % 8 {
        0 => ("@a".into(), 0b1010_1010),
        1 => ("@b".into(), 0b1100_1100),
        2 => ("@c".into(), 0b1111_0000),
        3 | 4 => join(0, if choice % 8 == 3 { "or" } else { "|" }, |one, other| one | other),
        5 | 6 => join(1, if choice % 8 == 5 { "and" } else { "&&" }, |one, other| one & other),
        _ => {
            let (text, selected) = build(choices, 2);
            (format!("not {text}"), !selected)
        }
    }
}

fn logic(bytes: &[u8]) -> bool {
    let (text, selected) = build(&mut bytes.iter().rev().take(40).copied(), 0);
    let expression = TagExpression::parse(&text).unwrap();
    for set in 0..8 {
        let tags = Vec::from_iter((0..3).filter(|at| set >> at & 1 == 1).map(|at| ["@a", "@b", "@c"][at]));
        assert_eq!(expression.matches(&tags), selected >> set & 1 == 1, "{text} for {tags:?}");
    }
    text.contains(' ')
}

fn annotations(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let value = text.replace('\'', "");
    let step = format!("@A(file='{value}', value=['{value}']) rest");
    let tag = Annotation::of_tag(step.strip_suffix(" rest").unwrap());
    assert_eq!(tag.fields(["file", "value"]), Ok([vec![&*value], vec![&*value]]));

    if let Some((annotation, rest)) = Annotation::leading(&text) {
        assert!(text[1..].starts_with(annotation.name) && text.ends_with(rest));
    }
    if let Some((rest, annotation)) = Annotation::trailing(&text, &["Message"]) {
        assert!(text.starts_with(rest) && text[rest.len()..].contains(annotation.text()));
    }
    Annotation::of_tag(&text).fields(["file", "where", "value"]).is_ok()
}
