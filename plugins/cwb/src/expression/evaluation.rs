//! Computes the value of an expression.

use serde_json::{Number, Value as Json, json};
use stepwell_exchange::scanner::{order, relates};
use stepwell_sdk::prelude::*;

use super::methods;
use super::parse::{Link, Node};
use crate::path::{absence, member};
use crate::rest::answer;
use crate::values::{are_equal, shown, text};

const SCENARIO_ID: &str = "id";

#[derive(Default)]
pub struct Evaluation {
    /// The comparisons that were made.
    pub facts: Vec<String>,
}

impl Evaluation {
    pub fn value(&mut self, node: &Node) -> Result<Json> {
        match node {
            Node::Literal(value) => Ok(value.clone()),
            Node::Name(name) => named(name, None),
            Node::Chain(start, links) => {
                let start = match (&**start, links.first()) {
                    (Node::Name(name), Some(Link::Dot { name: part, .. })) => named(name, Some(part))?,
                    (start, _) => self.value(start)?,
                };
                links.iter().try_fold(start, |value, link| self.follow(&value, link))
            }
            Node::Not(inner) => Ok((!truth(&self.value(inner)?)?).into()),
            Node::Operations(first, rest) => {
                let first = self.value(first)?;
                rest.iter().try_fold(first, |left, (sign, right)| self.operate(left, sign, right))
            }
            Node::Choice(first, middle, last) => match (self.value(first)?, middle) {
                (first, Some(middle)) => self.value(if truth(&first)? { middle } else { last }),
                (first, None) if first.is_null() || first == "" => self.value(last),
                (first, None) => Ok(first),
            },
        }
    }

    fn follow(&mut self, value: &Json, link: &Link) -> Result<Json> {
        let require = |key: &str| member(value, key).cloned().ok_or_else(|| Failure::error(absence(value, key)));
        match link {
            Link::Dot { is_safe: true, .. } if value.is_null() => Ok(Json::Null),
            Link::Dot { name, arguments: None, .. } => require(name),
            Link::Dot { name, arguments: Some(arguments), .. } => {
                let arguments = arguments.iter().map(|argument| self.value(argument)).collect::<Result<Vec<_>>>()?;
                methods::call(value, name, &arguments)
            }
            // As in Spring, brackets give null for a name that an object lacks.
            Link::Index(key) if value.is_object() => Ok(value[text(&self.value(key)?)].clone()),
            Link::Index(key) => require(&text(&self.value(key)?)),
        }
    }

    fn operate(&mut self, left: Json, sign: &str, right: &Node) -> Result<Json> {
        if matches!(sign, "&&" | "||") {
            let is_decided = truth(&left)? == (sign == "||");
            return if is_decided { Ok(left) } else { truth(&self.value(right)?).map(Json::Bool) };
        }
        let right = self.value(right)?;
        let written = || format!("{} {sign} {}", shown(&left), shown(&right));
        let unfit = || Failure::error(format!("{} has no value", written()));
        let holds = match (sign, &left, &right) {
            ("==" | "!=", ..) => are_equal(&left, &right)? == (sign == "=="),
            ("matches", Json::String(text), Json::String(pattern)) => query::regex_whole(text, pattern)?.is_some(),
            ("<" | "<=" | ">" | ">=", ..) => relates(sign, Some(order(&left, &right).ok_or_else(unfit)?)),
            ("+", ..) if left.is_string() || right.is_string() => return Ok((text(&left) + &text(&right)).into()),
            (_, Json::Number(left), Json::Number(right)) => {
                return calculate(left, sign, right).map(Json::Number).ok_or_else(unfit);
            }
            _ => return Err(unfit()),
        };
        self.facts.push(format!("{} is {holds}", written()));
        Ok(holds.into())
    }
}

fn truth(value: &Json) -> Result<bool> {
    value.as_bool().ok_or_else(|| Failure::error(format!("{} is not true or false", shown(value))))
}

type Exact = fn(i128, i128) -> Option<i128>;
type Rough = fn(f64, f64) -> f64;

/// Whole numbers stay whole, as in Java.
fn calculate(left: &Number, sign: &str, right: &Number) -> Option<Number> {
    let whole = left.as_i128().zip(right.as_i128());
    let (exact, rough): (Exact, Rough) = match sign {
        "+" => (i128::checked_add, |a, b| a + b),
        "-" => (i128::checked_sub, |a, b| a - b),
        "*" => (i128::checked_mul, |a, b| a * b),
        "/" => (i128::checked_div, |a, b| a / b),
        "%" => (i128::checked_rem, |a, b| a % b),
        _ => return None,
    };
    match whole {
        Some((left, right)) => Number::from_i128(exact(left, right)?),
        None => Number::from_f64(rough(left.as_f64()?, right.as_f64()?)),
    }
}

/// `part` is the member that is read next, which spares reading a body for the sake of a status.
fn named(name: &str, part: Option<&str>) -> Result<Json> {
    match name {
        "response" => answer::as_value(!matches!(part, Some("status" | "headers"))),
        "id" if part == Some("scenario") => Ok(json!({ "scenario": scenario_id()? })),
        _ => match variables::require(name)? {
            Value::Json(json) => Ok(json.parse()?),
            other => other.into_text().map(Json::String),
        },
    }
}

/// It starts with a letter, so that nothing takes it for a number.
fn scenario_id() -> Result<String> {
    if let Some(id) = state::get(Scope::Scenario, SCENARIO_ID)? {
        return Ok(id);
    }
    let id = clock::random(8)?.iter().fold("s".to_owned(), |id, byte| format!("{id}{byte:02x}"));
    state::set(Scope::Scenario, SCENARIO_ID, &id).map(|()| id)
}
