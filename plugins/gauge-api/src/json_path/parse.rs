//! Reads the text of a path.

use serde_json::Value as Json;
use stepwell_exchange::scanner::Scanner;
use stepwell_sdk::prelude::*;

use super::{Path, Segment, Test};

/// An operator comes before those that it starts with.
const RELATIONS: [&str; 8] = ["==", "=~", "=", "!=", "<=", ">=", "<", ">"];

pub(super) fn path(text: &str) -> Result<Path> {
    let mut scanner = Scanner::new(text);
    let path = calculation(&mut scanner)?;
    scanner.finish().map(|()| path)
}

fn calculation(scanner: &mut Scanner) -> Result<Path> {
    let left = chain(scanner)?;
    let Some(operator) = scanner.eat_any(&["+", "-", "*", "/"]) else { return Ok(left) };
    let right = match (scanner.quoted()?, scanner.number()) {
        (Some(text), None) => vec![Segment::Literal(text.into())],
        (None, Some(number)) => vec![Segment::Literal(number.parse()?)],
        (None, None) => scanner.nested(calculation)?,
        (Some(_), Some(_)) => return Err(scanner.expected("an operator")),
    };
    Ok(vec![Segment::Arithmetic(left, operator, right)])
}

fn chain(scanner: &mut Scanner) -> Result<Path> {
    let mut path = union(scanner)?;
    while let Some(link) = scanner.eat_any(&["..", ".", "["]) {
        path.extend((link == "..").then_some(Segment::Descent));
        path.extend(if link == "[" { vec![scanner.nested(brackets)?] } else { union(scanner)? });
    }
    Ok(path)
}

fn union(scanner: &mut Scanner) -> Result<Path> {
    let mut paths = vec![scanner.nested(primary)?];
    while scanner.eat("|") {
        paths.push(scanner.nested(primary)?);
    }
    Ok(if paths.len() == 1 { paths.remove(0) } else { vec![Segment::Union(paths)] })
}

fn primary(scanner: &mut Scanner) -> Result<Path> {
    Ok(vec![match scanner.eat_any(&["$", "[", "(", "`"]) {
        Some("$") => Segment::Root,
        Some("[") => brackets(scanner)?,
        Some("(") => return calculation(scanner).and_then(|path| scanner.require(")").map(|()| path)),
        Some(_) => {
            let named = match scanner.word("") {
                "this" => Segment::Union(vec![Vec::new()]),
                "parent" => Segment::Parent,
                "len" => Segment::Length,
                "keys" => Segment::Keys,
                "sorted" => Segment::Sort(vec![(Vec::new(), false)]),
                other => return Err(Failure::error(format!("`{other}` is not supported")).help(NAMED)),
            };
            scanner.require("`").map(|()| named)?
        }
        None => match fields(scanner)? {
            names if names == ["@"] => return Ok(Vec::new()),
            names => Segment::Fields(names),
        },
    }])
}

const NAMED: &str = "the named operators are `this`, `parent`, `len`, `keys` and `sorted`";

fn fields(scanner: &mut Scanner) -> Result<Vec<String>> {
    let mut names = Vec::new();
    while names.is_empty() || scanner.eat(",") {
        let name = match scanner.quoted()? {
            Some(name) => name,
            None if scanner.eat("*") => "*".to_owned(),
            None => Some(scanner.word("@-"))
                .filter(|name| !name.is_empty())
                .ok_or_else(|| scanner.expected("a name"))?
                .into(),
        };
        names.push(name);
    }
    Ok(names)
}

/// What follows an opening bracket.
fn brackets(scanner: &mut Scanner) -> Result<Segment> {
    let segment = if scanner.eat("?") {
        Segment::Filter(tests(scanner)?)
    } else if scanner.eat("*") {
        Segment::Slice([None; 3])
    } else if scanner.sees(&["/", "\\"]) {
        let mut keys = Vec::new();
        while let Some(direction) = scanner.eat_any(&["/", "\\"]) {
            keys.push((chain(scanner)?, direction == "\\"));
        }
        Segment::Sort(keys)
    } else {
        match scanner.integer()? {
            start if scanner.eat(":") => {
                let end = scanner.integer()?;
                Segment::Slice([start, end, if scanner.eat(":") { scanner.integer()? } else { None }])
            }
            Some(first) => {
                let mut indexes = vec![first];
                while scanner.eat(",") {
                    indexes.push(scanner.integer()?.ok_or_else(|| scanner.expected("an index"))?);
                }
                Segment::Indexes(indexes)
            }
            None => Segment::Fields(fields(scanner)?),
        }
    };
    scanner.require("]").map(|()| segment)
}

fn tests(scanner: &mut Scanner) -> Result<Vec<Test>> {
    let mut all = Vec::new();
    while all.is_empty() || scanner.eat("&") {
        if scanner.eat("(") {
            all.extend(scanner.nested(tests)?);
            scanner.require(")")?;
            continue;
        }
        let path = chain(scanner)?;
        let relation = scanner.eat_any(&RELATIONS).map(|relation| literal(scanner).map(|wanted| (relation, wanted)));
        all.push(Test { path, relation: relation.transpose()? });
    }
    Ok(all)
}

/// A bare word is a string.
fn literal(scanner: &mut Scanner) -> Result<Json> {
    if let Some(text) = scanner.quoted()? {
        return Ok(text.into());
    }
    let sign = scanner.eat_any(&["-"]).unwrap_or_default();
    match scanner.number() {
        Some(number) => Ok(format!("{sign}{number}").parse()?),
        None => match scanner.word("-") {
            "" => Err(scanner.expected("a value")),
            word => Ok(word.to_lowercase().parse::<bool>().map_or_else(|_| word.into(), Json::Bool)),
        },
    }
}
