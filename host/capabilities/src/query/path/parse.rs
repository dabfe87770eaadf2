//! Reads the text of a JSON path.

use jsonpath_rust::parser::model::{self, Selector};
use jsonpath_rust::parser::parse_json_path;
use stepwell_base::{Failure, Json};

use super::filter::{Filter, Operand, Relation, Test};
use super::function::Function;
use super::{JsonPath, Route, Segment};
use crate::query::{describe, text};

const MAX_NESTING: usize = 32;

/// An operator comes before those that it starts with.
const OPERATORS: [(&str, Relation); 17] = [
    ("===", Relation::Identical),
    ("==", Relation::Equal),
    ("!==", Relation::Distinct),
    ("!=", Relation::Unequal),
    ("<=", Relation::AtMost),
    ("<", Relation::Less),
    (">=", Relation::AtLeast),
    (">", Relation::Greater),
    ("=~", Relation::Matches),
    ("in", Relation::In),
    ("nin", Relation::NotIn),
    ("subsetof", Relation::SubsetOf),
    ("anyof", Relation::AnyOf),
    ("noneof", Relation::NoneOf),
    ("contains", Relation::Contains),
    ("size", Relation::Size),
    ("empty", Relation::Empty),
];

type Parsed<T> = Result<T, Failure>;

pub(super) fn path(written: &str) -> Parsed<JsonPath> {
    let text = match written.trim().as_bytes() {
        [] => return Err(Failure::error("the JSON path is empty").help("write $ for the whole document")),
        [b'$'] | [b'$', b'.' | b'[' | b' ', ..] => written.trim().to_owned(),
        [b'.' | b'[', ..] => format!("${}", written.trim()),
        _ => format!("$.{}", written.trim()),
    };
    let mut parser = Parser { written, rest: &text[1..], depth: 0, names: Vec::new() };
    let route = parser.route()?;
    if !parser.rest.trim().is_empty() {
        return Err(parser.expected("\".\" or \"[\"").help("write an unusual name in brackets, as in $['first name']"));
    }
    Ok(JsonPath { text, route })
}

struct Parser<'a> {
    written: &'a str,
    rest: &'a str,
    /// How many filters, groups and calls are open.
    depth: usize,
    /// The members of `@` that the innermost filter has named so far.
    names: Vec<String>,
}

impl<'a> Parser<'a> {
    fn route(&mut self) -> Parsed<Route> {
        let mut route = Route::default();
        while route.function.is_none() && self.rest.trim_start().starts_with(['.', '[']) {
            let descends = self.eat("..");
            if !descends {
                self.eat(".");
            }
            if self.rest.starts_with('[') {
                route.segments.push(self.brackets(descends)?);
                continue;
            }
            let start = self.rest;
            let ends = if self.depth == 0 { ".[]()" } else { ".[]()<>=!&|," };
            let name = self.take_while(|c| !c.is_whitespace() && !ends.contains(c));
            if name.is_empty() || (name != "*" && name.contains(['*', '\'', '"'])) {
                self.rest = start;
                return Err(self.expected("a name"));
            } else if !descends && self.eat("(") {
                route.function = Function::named(name);
                if route.function.is_none() {
                    self.rest = start;
                    return Err(self.expected(Function::NAMES));
                }
                if route.function.is_some_and(Function::takes_arguments) && !self.rest.trim_start().starts_with(')') {
                    route.arguments = self.nested(|parser| parser.list(",", Self::operand))?;
                }
                self.require(")")?;
            } else if name == "*" {
                route.segments.push(self.standard("*", descends)?);
            } else if descends {
                route.segments.push(self.standard(&Json::from(name).to_string(), true)?);
            } else {
                route.segments.push(Segment::Name(name.to_owned()));
            }
        }
        Ok(route)
    }

    fn brackets(&mut self, descends: bool) -> Parsed<Segment> {
        self.require("[")?;
        if self.eat("?") {
            let is_older_form = self.rest.trim_start().starts_with('(');
            let outer = std::mem::take(&mut self.names);
            let test = self.nested(Self::test)?;
            let names = Some(std::mem::replace(&mut self.names, outer)).filter(|_| is_older_form).unwrap_or_default();
            self.require("]")?;
            return Ok(Segment::Filter { filter: Filter { test, names }, descends });
        }
        let start = self.rest;
        self.take_while(|c| !"]?'\"".contains(c));
        while self.rest.starts_with(['\'', '"']) {
            self.delimited()?;
            self.take_while(|c| !"]?'\"".contains(c));
        }
        let selectors = &start[..start.len() - self.rest.len()];
        self.require("]")?;
        let after = std::mem::replace(&mut self.rest, start);
        let segment = match selectors.parse() {
            Ok(index) if !descends => Segment::Index(index),
            _ => self.standard(selectors, descends)?,
        };
        self.rest = after;
        Ok(segment)
    }

    fn standard(&self, selectors: &str, descends: bool) -> Parsed<Segment> {
        let query = parse_json_path(&format!("${}[{selectors}]", if descends { ".." } else { "" }))
            .map_err(|_| self.expected("an index, a slice, a quoted name, * or a filter"))?;
        Ok(match query.segments.as_slice() {
            [model::Segment::Selector(Selector::Name(name))] => Segment::Name(name.clone()),
            [model::Segment::Selector(Selector::Index(index))] => Segment::Index(*index),
            _ => Segment::Standard(query),
        })
    }

    fn test(&mut self) -> Parsed<Test> {
        self.list("||", |parser| parser.list("&&", Self::simple_test).map(Test::All)).map(Test::Any)
    }

    fn simple_test(&mut self) -> Parsed<Test> {
        if self.eat("!") {
            return Ok(Test::Not(Box::new(self.nested(Self::simple_test)?)));
        }
        if self.eat("(") {
            let test = self.nested(Self::test)?;
            return self.require(")").map(|()| test);
        }
        for (call, relation) in [("match(", Relation::Matches), ("search(", Relation::Search)] {
            if self.eat(call) {
                let text = self.operand()?;
                self.require(",")?;
                let pattern = self.operand()?;
                self.require(")")?;
                return self.relation(text, relation, pattern);
            }
        }
        let left = self.operand()?;
        match OPERATORS.into_iter().find(|(operator, _)| self.eat(operator)) {
            Some((_, relation)) => self.operand().and_then(|right| self.relation(left, relation, right)),
            None if matches!(left, Operand::Path { .. }) => Ok(Test::Exists(left)),
            None => Err(self.expected("an operator such as ==")),
        }
    }

    /// Refuses a relation that could never hold, since an empty selection would hide the mistake.
    fn relation(&self, left: Operand, relation: Relation, right: Operand) -> Parsed<Test> {
        use Relation::{AnyOf, Contains, Empty, In, Matches, NoneOf, NotIn, Search, Size, SubsetOf};
        let compares_lists = matches!(right, Operand::Literal(Json::Array(_)));
        if left.is_list() && !compares_lists && !matches!(relation, SubsetOf | AnyOf | NoneOf | Contains | Size | Empty)
        {
            return Err(self
                .invalid("a path with several matches cannot be compared with one value")
                .help("nest a filter, as in [?(@.tags[?(@ == 'new')])]"));
        }
        match (relation, &right) {
            (Matches | Search, Operand::Literal(Json::String(pattern))) => {
                drop(text::compiled(pattern, relation == Matches)?)
            }
            (In | NotIn | SubsetOf | AnyOf | NoneOf, Operand::Literal(_)) if !compares_lists => {
                return Err(self.invalid("its operator needs a list, as in ['a', 'b']"));
            }
            _ => {}
        }
        Ok(Test::Relation(left, relation, right))
    }

    fn operand(&mut self) -> Parsed<Operand> {
        let from_root = self.eat("$");
        if from_root || self.eat("@") {
            let route = self.route()?;
            if let (false, Some(Segment::Name(name))) = (from_root, route.segments.first()) {
                self.names.push(name.clone());
            }
            return Ok(Operand::Path { from_root, route });
        }
        let calls: [(_, fn(_) -> _); 3] =
            [("length(", Operand::Length), ("count(", Operand::Count), ("value(", Operand::Only)];
        match calls.into_iter().find(|(call, _)| self.eat(call)) {
            Some((_, call)) => {
                let argument = self.nested(Self::operand)?;
                self.require(")").map(|()| call(Box::new(argument)))
            }
            None => self.literal().map(Operand::Literal),
        }
    }

    fn literal(&mut self) -> Parsed<Json> {
        if self.eat("[") {
            if self.eat("]") {
                return Ok(Json::Array(Vec::new()));
            }
            let items = self.nested(|parser| parser.list(",", Self::literal))?;
            return self.require("]").map(|()| items.into());
        }
        self.rest = self.rest.trim_start();
        let start = self.rest;
        let literal = if start.starts_with('/') {
            let pattern = self.delimited()?;
            let (pattern, flags) = (&pattern[1..pattern.len() - 1], self.take_while(|c| c.is_ascii_alphabetic()));
            Some(if flags.is_empty() { pattern.into() } else { format!("(?{flags}){pattern}").into() })
        } else if start.starts_with(['\'', '"']) {
            // A string is spelt like a quoted name.
            match self.delimited().and_then(|quoted| self.standard(quoted, false)) {
                Ok(Segment::Name(text)) => Some(text.into()),
                _ => None,
            }
        } else {
            serde_json::from_str(self.take_while(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))).ok()
        };
        literal.ok_or_else(|| {
            self.rest = start;
            self.expected("@, $, a number or a quoted string")
        })
    }

    /// From the next character up to and including its next unescaped occurrence.
    fn delimited(&mut self) -> Parsed<&'a str> {
        let (bytes, mut end) = (self.rest.as_bytes(), 1);
        while bytes.get(end).ok_or_else(|| self.expected("a closed quotation"))? != &bytes[0] {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        let taken;
        (taken, self.rest) = self.rest.split_at(end + 1);
        Ok(taken)
    }

    fn list<T>(&mut self, separator: &str, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return Err(self.invalid(&format!("it nests more than {MAX_NESTING} levels deep")));
        }
        self.depth += 1;
        inner(self).inspect(|_| self.depth -= 1)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn require(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("\"{token}\""))) }
    }

    fn expected(&self, what: &str) -> Failure {
        match self.rest.trim() {
            "" => self.invalid(&format!("expected {what} at its end")),
            rest => self.invalid(&format!("expected {what} at \"{}\"", describe::brief(&rest))),
        }
    }

    fn invalid(&self, reason: &str) -> Failure {
        Failure::error(format!("\"{}\" is not a JSON path: {reason}", describe::brief(&self.written)))
    }
}
