//! Reads the text of a GPath.

use stepwell_exchange::scanner::Scanner;
use stepwell_sdk::prelude::*;

use super::{Argument, Expression};

/// From the loosest to the tightest. An operator comes before those that it starts with.
const LEVELS: [&[&str]; 5] =
    [&["||"], &["&&"], &["==~", "=~", "==", "!=", "<=", ">=", "<", ">", "in "], &["+", "-"], &["*", "%"]];
/// Each member of a path makes its evaluation one level deeper.
const MAX_LENGTH: usize = 2000;

/// It starts at the document, for which `$` or nothing may stand.
pub(super) fn path(text: &str) -> Result<Expression> {
    if text.len() > MAX_LENGTH {
        return Err(Failure::error("it is too long"));
    }
    let mut scanner = Scanner::new(text);
    let is_at_root = text.trim().is_empty() || scanner.eat("$") || scanner.sees(&["[", "."]);
    let start = if is_at_root { Expression::It } else { member(&mut scanner, Expression::It, None, false)? };
    let path = onward(&mut scanner, start, None)?;
    scanner.finish().map(|()| path)
}

/// `parameter` is that of the innermost closure.
fn onward(scanner: &mut Scanner, mut target: Expression, parameter: Option<&str>) -> Result<Expression> {
    while !scanner.sees(&[".."])
        && let Some(link) = scanner.eat_any(&["*.", "?.", ".", "["])
    {
        if link != "[" {
            target = member(scanner, target, parameter, link == "*.")?;
            continue;
        }
        let (list, key) = (Box::new(target), Box::new(binary(scanner, 0, parameter)?));
        target = match scanner.eat("..") {
            true => Expression::Range(list, key, Box::new(binary(scanner, 0, parameter)?)),
            false => Expression::Subscript(list, key),
        };
        scanner.require("]")?;
    }
    Ok(target)
}

fn member(scanner: &mut Scanner, target: Expression, parameter: Option<&str>, is_spread: bool) -> Result<Expression> {
    // Outside closures REST Assured takes any name, and not only Groovy's.
    let signs = if parameter.is_none() { "-@$:" } else { "$" };
    let name = scanner.quoted()?.or_else(|| Some(scanner.word(signs).to_owned()).filter(|word| !word.is_empty()));
    let name = name.ok_or_else(|| scanner.expected("a name"))?;
    let (target, has_brackets) = (Box::new(target), scanner.eat("("));
    let argument = if scanner.eat("{") {
        Some(Argument::Closure(Box::new(closure(scanner)?)))
    } else if !has_brackets {
        return Ok(Expression::Property(target, name));
    } else if scanner.sees(&[")"]) {
        None
    } else {
        Some(Argument::Value(Box::new(binary(scanner, 0, parameter)?)))
    };
    if has_brackets {
        scanner.require(")")?;
    }
    Ok(Expression::Call { target, name, argument, is_spread })
}

/// What follows an opening brace.
fn closure(scanner: &mut Scanner) -> Result<Expression> {
    let mut ahead = scanner.clone();
    let mut parameter = ahead.word("");
    if ahead.eat("->") {
        *scanner = ahead;
    } else {
        parameter = "it";
    }
    let body = binary(scanner, 0, Some(parameter))?;
    scanner.require("}").map(|()| body)
}

fn binary(scanner: &mut Scanner, level: usize, parameter: Option<&str>) -> Result<Expression> {
    let Some(operators) = LEVELS.get(level) else { return scanner.nested(|scanner| operand(scanner, parameter)) };
    let mut left = binary(scanner, level + 1, parameter)?;
    while let Some(operator) = scanner.eat_any(operators) {
        left = Expression::Binary(Box::new(left), operator.trim(), Box::new(binary(scanner, level + 1, parameter)?));
    }
    Ok(left)
}

fn operand(scanner: &mut Scanner, parameter: Option<&str>) -> Result<Expression> {
    let start = match scanner.eat_any(&["!", "(", "[", "-"]) {
        Some("!") => return Ok(Expression::Not(Box::new(scanner.nested(|scanner| operand(scanner, parameter))?))),
        Some("(") => binary(scanner, 0, parameter).and_then(|inner| scanner.require(")").map(|()| inner))?,
        Some("[") => {
            let mut items = Vec::new();
            while !scanner.eat("]") {
                items.push(binary(scanner, 0, parameter)?);
                scanner.eat(",");
            }
            Expression::List(items)
        }
        Some(_) => {
            Expression::Literal(format!("-{}", scanner.number().ok_or_else(|| scanner.expected("a number"))?).parse()?)
        }
        None => atom(scanner, parameter)?,
    };
    onward(scanner, start, parameter)
}

fn atom(scanner: &mut Scanner, parameter: Option<&str>) -> Result<Expression> {
    if let Some(text) = scanner.quoted()?.map_or_else(|| scanner.between('/'), |text| Ok(Some(text)))? {
        return Ok(Expression::Literal(text.into()));
    }
    if let Some(number) = scanner.number() {
        return Ok(Expression::Literal(number.parse()?));
    }
    match scanner.word("") {
        "" => Err(scanner.expected("a value")),
        word @ ("true" | "false" | "null") => Ok(Expression::Literal(word.parse()?)),
        word if Some(word) == parameter => Ok(Expression::It),
        word => Err(Failure::error(format!("\"{word}\" is not the parameter of the innermost closure"))),
    }
}
