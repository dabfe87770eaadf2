//! Evaluates `#{...}` as numexpr does, and writes the result as NumPy does.

use std::cmp::Ordering;
use std::fmt::{self, Display};

use stepwell_exchange::scanner::Scanner;
use stepwell_sdk::prelude::*;

use crate::python;

/// From the loosest to the tightest. An operator comes before those that it starts with.
const LEVELS: [&[&str]; 6] = [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "//", "/", "%"]];
const RELATIONS: [&str; 6] = ["==", "!=", "<=", ">=", "<", ">"];

#[derive(Clone, PartialEq)]
pub enum Scalar {
    Truth(bool),
    Integer(i64),
    Float(f64),
    Text(String),
}

use Scalar::{Float, Integer, Text, Truth};

pub fn evaluate(expression: &str) -> Result<Scalar> {
    let mut scanner = Scanner::new(expression);
    let value = comparison(&mut scanner)?;
    scanner.finish().map(|()| value)
}

/// `a < b < c` holds if both do.
fn comparison(scanner: &mut Scanner) -> Result<Scalar> {
    let (mut left, mut holds) = (binary(scanner, 0)?, None);
    while let Some(relation) = scanner.eat_any(&RELATIONS) {
        let right = binary(scanner, 0)?;
        let order = match (&left, &right) {
            (Text(left), Text(right)) => Some(left.cmp(right)),
            (Integer(left), Integer(right)) => Some(left.cmp(right)),
            _ => left.float()?.partial_cmp(&right.float()?),
        };
        holds = Some(holds.unwrap_or(true) && stepwell_exchange::scanner::relates(relation, order));
        left = right;
    }
    Ok(holds.map_or(left, Truth))
}

fn binary(scanner: &mut Scanner, level: usize) -> Result<Scalar> {
    let Some(operators) = LEVELS.get(level) else { return scanner.nested(unary) };
    let mut left = binary(scanner, level + 1)?;
    while let Some(operator) = scanner.eat_any(operators) {
        left = apply(operator, &left, &binary(scanner, level + 1)?)?;
    }
    Ok(left)
}

fn unary(scanner: &mut Scanner) -> Result<Scalar> {
    match scanner.eat_any(&["-", "+", "~"]) {
        Some("-") => apply("*", &Integer(-1), &scanner.nested(unary)?),
        Some("+") => apply("*", &Integer(1), &scanner.nested(unary)?),
        Some(_) => match scanner.nested(unary)? {
            Truth(value) => Ok(Truth(!value)),
            other => apply("^", &other, &Integer(-1)),
        },
        None => {
            let base = operand(scanner)?;
            if scanner.eat("**") { apply("**", &base, &scanner.nested(unary)?) } else { Ok(base) }
        }
    }
}

fn operand(scanner: &mut Scanner) -> Result<Scalar> {
    if scanner.eat("(") {
        let value = comparison(scanner)?;
        return scanner.require(")").map(|()| value);
    }
    if let Some(text) = scanner.quoted()? {
        return Ok(Text(text));
    }
    if let Some(number) = scanner.number() {
        return Ok(if number.contains(['.', 'e', 'E']) { Float(number.parse()?) } else { Integer(number.parse()?) });
    }
    match scanner.word("") {
        "" => Err(scanner.expected("a number")),
        name @ ("True" | "False") => Ok(Truth(name == "True")),
        name if scanner.eat("(") => {
            let mut arguments = vec![comparison(scanner)?];
            while scanner.eat(",") {
                arguments.push(comparison(scanner)?);
            }
            scanner.require(")").and_then(|()| call(name, &arguments))
        }
        name => Err(Failure::error(format!("\"{name}\" is not a number")).help(format!("a placeholder is ${name}"))),
    }
}

pub fn apply(operator: &str, left: &Scalar, right: &Scalar) -> Result<Scalar> {
    let (x, y) = (left.float()?, right.float()?);
    if y == 0.0 && matches!(operator, "/" | "//" | "%") {
        return Err(Failure::error("it divides by zero"));
    }
    let exact = match (operator, left.integer().zip(right.integer())) {
        ("/", _) => return Ok(Float(x / y)),
        ("**", Some((_, ..0))) | ("**", None) => return Ok(Float(x.powf(y))),
        ("+", None) => return Ok(Float(x + y)),
        ("-", None) => return Ok(Float(x - y)),
        ("*", None) => return Ok(Float(x * y)),
        ("//", None) => return Ok(Float((x / y).floor())),
        ("%", None) => return Ok(Float(x - y * (x / y).floor())),
        (_, None) => return Err(Failure::error(format!("{operator} takes only integers and conditions"))),
        (_, Some((a, b))) => whole(operator, a, b).ok_or_else(|| Failure::error("the result is too large"))?,
    };
    let is_logic = matches!((operator, left, right), ("&" | "|" | "^", Truth(_), Truth(_)));
    Ok(if is_logic { Truth(exact != 0) } else { Integer(exact) })
}

fn whole(operator: &str, a: i64, b: i64) -> Option<i64> {
    // Python rounds a quotient down, so a remainder has the divisor's sign.
    let is_rounded = || Some(a.checked_rem(b)? != 0 && (a < 0) != (b < 0));
    match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "**" => a.checked_pow(b.try_into().ok()?),
        "//" => Some(a.checked_div(b)? - i64::from(is_rounded()?)),
        "%" => Some(a.checked_rem(b)? + if is_rounded()? { b } else { 0 }),
        "<<" => a.checked_mul(2_i64.checked_pow(b.try_into().ok()?)?),
        ">>" => a.checked_shr(b.try_into().ok()?),
        "&" => Some(a & b),
        "|" => Some(a | b),
        _ => Some(a ^ b),
    }
}

fn call(name: &str, arguments: &[Scalar]) -> Result<Scalar> {
    let unknown = || Failure::error(format!("there is no function {name} that takes {} values", arguments.len()));
    Ok(match (name, arguments) {
        ("where", [Truth(holds), yes, no]) => (if *holds { yes } else { no }).clone(),
        ("contains", [Text(whole), Text(part)]) => Truth(whole.contains(part)),
        ("abs", [Integer(value @ ..0)]) => apply("*", &Integer(-1), &Integer(*value))?,
        ("abs" | "floor" | "ceil" | "trunc" | "round", [Integer(value)]) => Integer(*value),
        ("minimum" | "maximum", [a, b]) => {
            let is_less = a.float()?.partial_cmp(&b.float()?) == Some(Ordering::Less);
            (if is_less == (name == "minimum") { a } else { b }).clone()
        }
        ("arctan2", [a, b]) => Float(a.float()?.atan2(b.float()?)),
        ("hypot", [a, b]) => Float(a.float()?.hypot(b.float()?)),
        ("fmod", [a, b]) => Float(a.float()? % b.float()?),
        (_, [value]) => Float(of_one(name).ok_or_else(unknown)?(value.float()?)),
        _ => return Err(unknown()),
    })
}

fn of_one(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "abs" => f64::abs,
        "floor" => f64::floor,
        "ceil" => f64::ceil,
        "trunc" => f64::trunc,
        "round" => f64::round_ties_even,
        "sqrt" => f64::sqrt,
        "exp" => f64::exp,
        "expm1" => f64::exp_m1,
        "log" => f64::ln,
        "log2" => f64::log2,
        "log10" => f64::log10,
        "log1p" => f64::ln_1p,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "arcsin" => f64::asin,
        "arccos" => f64::acos,
        "arctan" => f64::atan,
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "tanh" => f64::tanh,
        "arcsinh" => f64::asinh,
        "arccosh" => f64::acosh,
        "arctanh" => f64::atanh,
        _ => return None,
    })
}

impl Scalar {
    fn integer(&self) -> Option<i64> {
        match *self {
            Truth(value) => Some(value.into()),
            Integer(value) => Some(value),
            Float(_) | Text(_) => None,
        }
    }

    fn float(&self) -> Result<f64> {
        match self {
            Float(value) => Ok(*value),
            Text(text) => Err(Failure::error(format!("the text \"{text}\" is not a number"))),
            whole => Ok(whole.integer().unwrap_or_default() as f64),
        }
    }
}

impl Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Truth(value) => f.write_str(python::truth(*value)),
            Integer(value) => value.fmt(f),
            Text(text) => f.write_str(text),
            Float(value) if !value.is_finite() => f.write_str(&python::float(*value)),
            Float(value) if *value == 0.0 || (1e-4..1e8).contains(&value.abs()) => {
                let shortest = format!("{value:?}");
                let is_short = shortest.split_once('.').is_some_and(|(_, fraction)| fraction.len() <= 8);
                f.write_str((if is_short { shortest } else { format!("{value:.8}") }).trim_end_matches('0'))
            }
            Float(value) => {
                let text = format!("{value:.8e}");
                let (digits, exponent) = text.split_once('e').unwrap_or_default();
                f.write_str(&python::with_long_exponent(&format!("{}e{exponent}", digits.trim_end_matches('0'))))
            }
        }
    }
}
