//! Reads an expression as a tree.

use serde_json::Value as Json;
use stepwell_exchange::scanner::Scanner;
use stepwell_sdk::prelude::*;

pub enum Node {
    Literal(Json),
    Name(String),
    /// A value, and the way from it to another.
    Chain(Box<Node>, Vec<Link>),
    Not(Box<Node>),
    /// Operators of one rank, applied from the left.
    Operations(Box<Node>, Vec<(&'static str, Node)>),
    /// `a ? b : c`, or without the middle, `a ?: c`.
    Choice(Box<Node>, Option<Box<Node>>, Box<Node>),
}

pub enum Link {
    /// `.name`, or with arguments, a method. If safe, it is written `?.` and lets null pass.
    Dot {
        name: String,
        arguments: Option<Vec<Node>>,
        is_safe: bool,
    },
    Index(Node),
}

/// The weakest first. Each operator is a sign and a word.
const RANKS: [&[(&str, &str)]; 5] = [
    &[("||", "or")],
    &[("&&", "and")],
    &[("==", "eq"), ("!=", "ne"), ("<=", "le"), (">=", "ge"), ("<", "lt"), (">", "gt"), ("matches", "matches")],
    &[("+", "+"), ("-", "-")],
    &[("*", "*"), ("/", "div"), ("%", "mod")],
];

pub fn parse(source: &str) -> Result<Node> {
    let mut scanner = Scanner::new(source);
    let node = choice(&mut scanner)?;
    scanner.finish().map(|()| node)
}

fn eat_word(scanner: &mut Scanner, word: &str) -> bool {
    let mut ahead = scanner.clone();
    ahead.word("").eq_ignore_ascii_case(word).then(|| *scanner = ahead).is_some()
}

fn choice(scanner: &mut Scanner) -> Result<Node> {
    scanner.nested(|scanner| {
        let first = operations(scanner, 0)?;
        let middle = match scanner.eat_any(&["?:", "?"]) {
            None => return Ok(first),
            Some("?:") => None,
            Some(_) => Some(choice(scanner).and_then(|middle| scanner.require(":").map(|()| middle.into()))?),
        };
        Ok(Node::Choice(first.into(), middle, choice(scanner)?.into()))
    })
}

fn operations(scanner: &mut Scanner, rank: usize) -> Result<Node> {
    let Some(operators) = RANKS.get(rank) else { return unary(scanner) };
    let (first, mut rest) = (operations(scanner, rank + 1)?, Vec::new());
    while let Some((sign, _)) = operators.iter().find(|(sign, word)| eat_word(scanner, word) || scanner.eat(sign)) {
        rest.push((*sign, operations(scanner, rank + 1)?));
    }
    Ok(if rest.is_empty() { first } else { Node::Operations(first.into(), rest) })
}

fn unary(scanner: &mut Scanner) -> Result<Node> {
    if scanner.eat("!") || eat_word(scanner, "not") {
        return Ok(Node::Not(scanner.nested(unary)?.into()));
    }
    let (start, mut links) = (primary(scanner)?, Vec::new());
    while let Some(sign) = scanner.eat_any(&["?.", ".", "["]) {
        if sign == "[" {
            links.push(Link::Index(choice(scanner)?));
            scanner.require("]")?;
        } else {
            let name = name(scanner, "a name")?;
            let arguments = scanner.eat("(").then(|| arguments(scanner)).transpose()?;
            links.push(Link::Dot { name, arguments, is_safe: sign == "?." });
        }
    }
    Ok(if links.is_empty() { start } else { Node::Chain(start.into(), links) })
}

fn primary(scanner: &mut Scanner) -> Result<Node> {
    if let Some(text) = scanner.quoted_by_doubling()? {
        return Ok(Node::Literal(text.into()));
    }
    let sign = scanner.eat_any(&["-"]).unwrap_or_default();
    if let Some(digits) = scanner.number() {
        eat_word(scanner, "l");
        let number = format!("{sign}{digits}").parse().map_err(|_| Failure::error(format!("{digits} is not a number")));
        return number.map(Node::Literal);
    }
    if !sign.is_empty() {
        return Ok(Node::Operations(Node::Literal(0.into()).into(), vec![("-", scanner.nested(unary)?)]));
    }
    if scanner.eat("(") {
        return choice(scanner).and_then(|inner| scanner.require(")").map(|()| inner));
    }
    scanner.eat("#");
    let name = name(scanner, "a value")?;
    if scanner.sees(&["("]) || name == "new" {
        return Err(Failure::error("Java's types, constructors and functions are not supported"));
    }
    Ok(match name.to_ascii_lowercase().as_str() {
        "null" => Node::Literal(Json::Null),
        word @ ("true" | "false") => Node::Literal((word == "true").into()),
        _ => Node::Name(name),
    })
}

fn name(scanner: &mut Scanner, wanted: &str) -> Result<String> {
    match scanner.word("") {
        "" => Err(scanner.expected(wanted)),
        name => Ok(name.into()),
    }
}

fn arguments(scanner: &mut Scanner) -> Result<Vec<Node>> {
    let mut arguments = Vec::new();
    while !scanner.eat(")") {
        if !arguments.is_empty() {
            scanner.require(",")?;
        }
        arguments.push(choice(scanner)?);
    }
    Ok(arguments)
}
