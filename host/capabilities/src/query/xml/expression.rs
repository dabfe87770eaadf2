//! Prepares an XPath for the library: bounds it, finds its prefixes, and routes what the library
//! would get wrong through the functions of `functions.rs`.

use super::functions::{CHECKPOINT, COMPARE, UNPREFIXED};

/// The library's parser and evaluator recurse for each level and each operator.
const MAX_NESTING: usize = 24;
const MAX_TOKENS: usize = 500;
/// The operators that are spelt like names.
const WORDS: [&str; 5] = ["and", "or", "div", "mod", "*"];

pub(super) struct Expression<'a> {
    pub(super) text: String,
    pub(super) prefixes: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Name,
    Operator,
    Opening,
    Closing,
    /// `@` or `::`, which a name must follow.
    Axis,
    Other,
}

type Token<'a> = (Kind, &'a str);

/// What a name in an XPath matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Names {
    Standard,
    /// An element name without a prefix matches elements that are written without one.
    DefaultNamespace,
    /// A name without a prefix matches under any prefix, and one with a prefix matches as it is written.
    AnyPrefix,
}

pub(super) fn prepare(path: &str, matching: Names) -> Result<Expression<'_>, String> {
    let tokens = tokens(path)?;
    let names = tokens.iter().filter(|(kind, _)| *kind == Kind::Name);
    let names = names.filter(|(_, name)| matching != Names::AnyPrefix || name.ends_with('*'));
    let prefixes = names.filter_map(|(_, name)| Some(name.split_once(':')?.0)).collect();
    let mut writer = Writer { text: String::new(), names: matching, depth: 0, deepest: 0 };
    writer.binary(&tokens);
    if writer.deepest > MAX_NESTING {
        return Err(format!("it nests more than {MAX_NESTING} levels deep"));
    }
    Ok(Expression { text: writer.text, prefixes })
}

fn tokens(path: &str) -> Result<Vec<Token<'_>>, String> {
    let (mut tokens, mut open, mut rest) = (Vec::<Token<'_>>::new(), Vec::new(), path.trim());
    while let Some(first) = rest.chars().next() {
        let run = |text: &str, wanted: fn(char) -> bool| text.find(|c| !wanted(c)).unwrap_or(text.len());
        let name = |text: &str| {
            if text.starts_with('*') {
                1
            } else {
                run(text, |c| c.is_alphanumeric() || "_-.".contains(c) || !c.is_ascii())
            }
        };
        let follows_operand =
            tokens.last().is_some_and(|(kind, _)| matches!(kind, Kind::Name | Kind::Closing | Kind::Other));
        let (kind, length) = match first {
            '"' | '\'' => (Kind::Other, rest[1..].find(first).ok_or("a quotation is not closed")? + 2),
            '0'..='9' | '.' => (Kind::Other, run(rest, |c| c.is_ascii_digit() || c == '.')),
            '(' | '[' => (Kind::Opening, 1),
            ')' | ']' => (Kind::Closing, 1),
            '@' => (Kind::Axis, 1),
            _ if rest.starts_with("::") => (Kind::Axis, 2),
            _ if ["//", "!=", "<=", ">="].iter().any(|operator| rest.starts_with(operator)) => (Kind::Operator, 2),
            '/' | '|' | '+' | '-' | '=' | '<' | '>' | ',' => (Kind::Operator, 1),
            _ if name(rest) == 0 => return Err(format!("\"{first}\" has no meaning here")),
            _ if follows_operand => (Kind::Operator, name(rest)),
            _ => {
                let local = rest[name(rest)..].strip_prefix(':').map(name).filter(|&length| length > 0);
                (Kind::Name, name(rest) + local.map_or(0, |length| length + 1))
            }
        };
        let is_operator =
            kind == Kind::Operator && (name(rest) == 0 || first == '-' || WORDS.contains(&&rest[..length]));
        match kind {
            // The library would read `a 2` as `a2`, and `a order` as `a or der`.
            Kind::Other | Kind::Operator if follows_operand && !is_operator => {
                return Err(format!("an operator is missing before \"{}\"", &rest[..length]));
            }
            Kind::Opening => open.push(if first == '(' { ')' } else { ']' }),
            Kind::Closing if open.pop() != Some(first) => return Err(format!("\"{first}\" closes nothing")),
            _ => {}
        }
        if tokens.len() == MAX_TOKENS {
            return Err(format!("it has more than {MAX_TOKENS} parts"));
        }
        tokens.push((kind, &rest[..length]));
        rest = rest[length..].trim_start();
    }
    open.pop().map_or(Ok(tokens), |closing| Err(format!("a \"{closing}\" is missing")))
}

/// The positions of the tokens outside all brackets. The outermost brackets are among them.
fn outermost<'a>(tokens: &'a [Token<'_>]) -> impl Iterator<Item = usize> + 'a {
    let mut depth = 0;
    (0..tokens.len()).filter(move |&at| {
        depth -= usize::from(tokens[at].0 == Kind::Closing);
        let is_outside = depth == 0;
        depth += usize::from(tokens[at].0 == Kind::Opening);
        is_outside
    })
}

struct Writer {
    text: String,
    names: Names,
    /// How many brackets are open in `text`, and how many were at most.
    depth: usize,
    deepest: usize,
}

impl Writer {
    /// Splits at the operator that binds least.
    fn binary(&mut self, tokens: &[Token<'_>]) {
        let levels: [&[&str]; 3] = [&[",", "or", "and"], &["=", "!="], &["<", "<=", ">", ">="]];
        let last = |level: &[&str]| {
            outermost(tokens).filter(|&at| tokens[at].0 == Kind::Operator && level.contains(&tokens[at].1)).last()
        };
        let Some(at) = levels.into_iter().find_map(last) else { return self.operand(tokens) };
        let (left, operator, right) = (&tokens[..at], tokens[at].1, &tokens[at + 1..]);
        if operator == "," {
            self.binary(left);
            return self.further_argument(right, Self::binary);
        }
        if let "or" | "and" | "=" = operator {
            self.binary(left);
            self.text.extend([" ", operator, " "]);
            return self.binary(right);
        }
        self.text.extend([COMPARE, "('", operator, "'"]);
        self.further_argument(left, Self::bracketed);
        self.further_argument(right, Self::bracketed);
        self.text.push(')');
    }

    /// Right after a comma, the library would take `*`, or the start of a name such as `order`, for an operator.
    fn further_argument(&mut self, tokens: &[Token<'_>], write: fn(&mut Self, &[Token<'_>])) {
        self.text.push_str(",(");
        write(self, tokens);
        self.text.push(')');
    }

    fn bracketed(&mut self, tokens: &[Token<'_>]) {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        self.binary(tokens);
        self.depth -= 1;
    }

    fn operand(&mut self, tokens: &[Token<'_>]) {
        let mut inside = 0;
        for at in outermost(tokens) {
            let (kind, token) = tokens[at];
            match kind {
                Kind::Opening => inside = at + 1,
                Kind::Closing => self.bracketed(&tokens[inside..at]),
                _ => {}
            }
            match kind {
                Kind::Name if self.names == Names::AnyPrefix && is_name_test(tokens, at) => {
                    let function = if token.contains(':') { "name" } else { "local-name" };
                    self.text.extend(["*[", function, "()='", token, "']"]);
                }
                Kind::Name if self.names == Names::DefaultNamespace && is_plain_element_name(tokens, at) => {
                    self.text.extend(["*[", UNPREFIXED, "('", token, "')]"]);
                }
                Kind::Operator if !token.starts_with('/') => self.text.extend([" ", token, " "]),
                // Predicates within predicates multiply the work, so that is where it must be possible to stop.
                Kind::Opening if token == "[" && self.depth > 0 => self.text.extend(["[", CHECKPOINT, "()]["]),
                _ => self.text.push_str(token),
            }
        }
    }
}

fn is_plain_element_name(tokens: &[Token<'_>], at: usize) -> bool {
    let is_other_axis = matches!(tokens[..at], [.., (_, "@")] | [.., (_, "attribute" | "namespace"), (_, "::")]);
    !is_other_axis && is_name_test(tokens, at) && !tokens[at].1.contains(':')
}

/// Whether a name is neither a function, an axis nor a wildcard.
fn is_name_test(tokens: &[Token<'_>], at: usize) -> bool {
    !matches!(tokens.get(at + 1), Some((_, "(" | "::"))) && !tokens[at].1.contains('*')
}
