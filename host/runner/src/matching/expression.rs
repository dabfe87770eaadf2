//! Translates a Cucumber Expression into a regular expression.

use cucumber_expressions::{Alternative, Expression, SingleExpression, Spanned};

use super::pattern::Slot;

pub(super) struct Translation {
    pub regex: String,
    /// One for each group.
    pub slots: Vec<Slot>,
    /// Text that every match contains.
    pub literals: Vec<String>,
}

pub(super) fn translate(expression: &str) -> Result<Translation, String> {
    let parsed = Expression::parse(expression).map_err(|error| error.to_string())?;
    let mut out = Translation { regex: String::new(), slots: Vec::new(), literals: Vec::new() };
    let mut literal = String::new();
    for part in parsed.iter() {
        let regex = match part {
            SingleExpression::Text(text) | SingleExpression::Whitespaces(text) => {
                literal.push_str(&unescape(text));
                out.regex.push_str(&quote(text));
                continue;
            }
            SingleExpression::Optional(text) => optional(text),
            SingleExpression::Alternation(choices) => {
                let choices: Vec<String> = choices.iter().map(|choice| choice.iter().map(piece).collect()).collect();
                format!("(?:{})", choices.join("|"))
            }
            SingleExpression::Parameter(parameter) => {
                let (regex, slot) = parameter_type(parameter.fragment())?;
                out.slots.push(slot);
                format!("({regex})")
            }
        };
        out.regex.push_str(&regex);
        out.literals.push(std::mem::take(&mut literal));
    }
    out.literals.push(literal);
    out.literals.retain(|literal| !literal.is_empty());
    Ok(out)
}

fn parameter_type(name: &str) -> Result<(&'static str, Slot), String> {
    Ok(match name {
        "string" => (r#""(?:[^"\\]|\\.)*\\?"|'(?:[^'\\]|\\.)*\\?'"#, Slot::Quoted),
        "int" | "long" | "short" | "byte" | "biginteger" => ("-?[0-9]+", Slot::Plain),
        "float" | "double" | "bigdecimal" => (r"[-+]?(?:[0-9]*\.)?[0-9]+(?:[eE][-+]?[0-9]+)?", Slot::Plain),
        "word" => (r"[^ \t\n]+", Slot::Plain),
        "" => (".*", Slot::Plain),
        "step" => (".+", Slot::Step),
        _ => {
            let known = "{string}, {int}, {float}, {word}, {step} or {}";
            return Err(format!("there is no parameter type {{{name}}}; use {known}"));
        }
    })
}

fn piece(piece: &Alternative<Spanned<'_>>) -> String {
    match piece {
        Alternative::Optional(text) => optional(text),
        Alternative::Text(text) => quote(text),
    }
}

fn optional(text: &Spanned<'_>) -> String {
    format!("(?:{})?", quote(text))
}

fn quote(text: &Spanned<'_>) -> String {
    regex::escape(&unescape(text))
}

fn unescape(text: &Spanned<'_>) -> String {
    let mut chars = text.fragment().chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
}
