//! Groovy's GPath over JSON: properties, subscripts, and the usual methods of lists, maps and strings.

mod methods;
mod parse;

use serde_json::Value as Json;
use stepwell_exchange::scanner::{order, relates};
use stepwell_sdk::prelude::*;

enum Expression {
    Literal(Json),
    /// The document, or within a closure its argument.
    It,
    List(Vec<Expression>),
    Property(Box<Expression>, String),
    Subscript(Box<Expression>, Box<Expression>),
    Range(Box<Expression>, Box<Expression>, Box<Expression>),
    /// With `*.`, the method is called on each item.
    Call {
        target: Box<Expression>,
        name: String,
        argument: Option<Argument>,
        is_spread: bool,
    },
    Not(Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
}

enum Argument {
    Value(Box<Expression>),
    Closure(Box<Expression>),
}

pub fn evaluate(document: &Json, path: &str) -> Result<Json> {
    let expression = parse::path(path).map_err(|failure| failure.context(format_args!("\"{path}\" is not a GPath")))?;
    expression.value(document).map_err(|failure| failure.context(format_args!("in \"{path}\"")))
}

/// As Java writes the value.
pub fn text(value: &Json) -> String {
    match value {
        Json::String(text) => text.clone(),
        Json::Array(items) => format!("[{}]", Vec::from_iter(items.iter().map(text)).join(", ")),
        Json::Object(members) => {
            format!(
                "{{{}}}",
                Vec::from_iter(members.iter().map(|(key, value)| format!("{key}={}", text(value)))).join(", ")
            )
        }
        Json::Number(number) if number.as_str().contains('.') && !number.as_str().contains(['e', 'E']) => {
            let short = number.as_str().trim_end_matches('0');
            format!("{short}{}", if short.ends_with('.') { "0" } else { "" })
        }
        other => other.to_string(),
    }
}

impl Expression {
    fn value(&self, it: &Json) -> Result<Json> {
        Ok(match self {
            Self::Literal(value) => value.clone(),
            Self::It => it.clone(),
            Self::List(items) => items.iter().map(|item| item.value(it)).collect::<Result<_>>()?,
            Self::Property(target, name) if matches!(**target, Self::It) => property(it, name),
            Self::Property(target, name) => property(&target.value(it)?, name),
            Self::Subscript(target, key) => match (target.value(it)?, key.value(it)?) {
                (target, Json::String(name)) => property(&target, &name),
                (target, index) => place(&target, &index).and_then(|at| target.get(at)).cloned().unwrap_or_default(),
            },
            Self::Range(target, from, to) => {
                let list = target.value(it)?;
                let range = place(&list, &from.value(it)?).zip(place(&list, &to.value(it)?));
                let items = range.and_then(|(from, to)| list.as_array()?.get(from..=to));
                items.ok_or_else(|| Failure::assertion(format!("the range is not within {}", text(&list))))?.into()
            }
            Self::Call { target, name, argument, is_spread } => match target.value(it)? {
                Json::Array(items) if *is_spread => {
                    items.iter().map(|item| methods::call(item, name, argument.as_ref(), it)).collect::<Result<_>>()?
                }
                target => methods::call(&target, name, argument.as_ref(), it)?,
            },
            Self::Not(inner) => (!is_true(&inner.value(it)?)).into(),
            Self::Binary(left, "&&", right) => (is_true(&left.value(it)?) && is_true(&right.value(it)?)).into(),
            Self::Binary(left, "||", right) => (is_true(&left.value(it)?) || is_true(&right.value(it)?)).into(),
            Self::Binary(left, operator, right) => apply(&left.value(it)?, operator, &right.value(it)?)?,
        })
    }
}

/// Of a list, that of each item.
fn property(target: &Json, name: &str) -> Json {
    match target {
        Json::Array(items) => items.iter().filter(|item| !item.is_null()).map(|item| property(item, name)).collect(),
        other => other.get(name).cloned().unwrap_or_default(),
    }
}

/// From the end, if negative.
fn place(list: &Json, index: &Json) -> Option<usize> {
    let (length, index) = (list.as_array()?.len() as i64, index.as_i64()?);
    usize::try_from(if index < 0 { index + length } else { index }).ok()
}

fn is_true(value: &Json) -> bool {
    match value {
        Json::Null => false,
        Json::Bool(value) => *value,
        Json::Number(number) => number.as_f64() != Some(0.0),
        Json::String(text) => !text.is_empty(),
        Json::Array(items) => !items.is_empty(),
        Json::Object(members) => !members.is_empty(),
    }
}

fn apply(left: &Json, operator: &str, right: &Json) -> Result<Json> {
    Ok(match (operator, left) {
        ("=~", _) => (!query::regex_find(text(left), &text(right), 1)?.is_empty()).into(),
        ("==~", _) => query::regex_whole(text(left), &text(right))?.is_some().into(),
        ("in", _) => methods::contains(right, left).into(),
        ("+", Json::String(start)) => format!("{start}{}", text(right)).into(),
        ("+" | "-" | "*" | "%", _) => calculate(left, operator, right)
            .ok_or_else(|| Failure::assertion(format!("cannot calculate {left} {operator} {right}")))?,
        // Null comes before everything else.
        _ => {
            relates(operator, order(left, right).or(Some(right.is_null().cmp(&left.is_null())).filter(|it| it.is_ne())))
                .into()
        }
    })
}

fn calculate(left: &Json, operator: &str, right: &Json) -> Option<Json> {
    if let Some((a, b)) = left.as_i64().zip(right.as_i64()) {
        let exact =
            [("+", a.checked_add(b)), ("-", a.checked_sub(b)), ("*", a.checked_mul(b)), ("%", a.checked_rem(b))];
        return exact.into_iter().find(|(sign, _)| *sign == operator)?.1.map(Into::into);
    }
    let (a, b) = (left.as_f64()?, right.as_f64()?);
    let (_, result) =
        [("+", a + b), ("-", a - b), ("*", a * b), ("%", a % b)].into_iter().find(|(sign, _)| *sign == operator)?;
    // Rounding hides that the decimals were added as binary fractions.
    format!("{result:.10}").parse().ok()
}
