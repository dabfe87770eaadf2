//! Tag expressions, which select scenarios.

use std::iter::Peekable;

use crate::errors::quoted;

const DEEPEST: usize = 100;

/// A condition on tags, in any of three spellings that may be mixed: `@a and not @b`, `a & !b`, `@a,@b,~@c`.
///
/// From the tightest: not, and, or, comma. A comma list holds when one of its plain members holds, if it has any,
/// and all of its negated members do. The empty expression always holds.
///
/// For a spec, an expression without any `@` is read as Gauge reads it: a comma means and, and spaces do not count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TagExpression {
    text: String,
    for_features: Node,
    for_specs: Node,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Node {
    /// Without its `@`.
    Tag(String),
    Not(Box<Node>),
    All(Vec<Node>),
    Any(Vec<Node>),
}

impl TagExpression {
    pub fn parse(text: &str) -> Result<Self, String> {
        let parse = |is_for_specs: bool| {
            let tokens = if is_for_specs && !text.contains('@') { as_in_specs(tokens(text)?) } else { tokens(text)? };
            let mut parser = Parser { tokens: tokens.into_iter().peekable() };
            if parser.tokens.peek().is_none() {
                return Ok(Node::All(Vec::new()));
            }
            let node = parser.list(0)?;
            parser.close(None)?;
            Ok(node)
        };
        let for_specs =
            parse(true).map_err(|reason: String| format!("invalid tag expression {}: {reason}", quoted(text)))?;
        Ok(Self { text: text.to_owned(), for_features: parse(false).unwrap_or_else(|_| for_specs.clone()), for_specs })
    }

    /// Whether a scenario with these tags, each with its `@`, is selected.
    pub fn matches(&self, tags: &[&str]) -> bool {
        self.for_features.holds(&|name| tags.iter().any(|tag| tag.strip_prefix('@').unwrap_or(tag) == name))
    }

    /// The same for a scenario of a spec.
    pub fn matches_in_spec(&self, tags: &[&str], is_case_sensitive: bool) -> bool {
        let plain = |name: &str| {
            let name = name.strip_prefix('@').unwrap_or(name).replace(' ', "");
            if is_case_sensitive { name } else { name.to_lowercase() }
        };
        self.for_specs.holds(&|name| tags.iter().any(|tag| plain(tag) == plain(name)))
    }
}

/// As it was written.
impl std::fmt::Display for TagExpression {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

impl Node {
    fn holds(&self, has: &dyn Fn(&str) -> bool) -> bool {
        match self {
            Self::Tag(name) => has(name),
            Self::Not(node) => !node.holds(has),
            Self::All(nodes) => nodes.iter().all(|node| node.holds(has)),
            Self::Any(nodes) => nodes.iter().any(|node| node.holds(has)),
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
enum Token {
    Tag(String),
    Not,
    And,
    Or,
    Comma,
    Open,
    Close,
}

fn describe(token: Option<&Token>) -> String {
    match token {
        Some(Token::Tag(name)) => format!("the tag {}", quoted(name)),
        Some(Token::Not) => "`not`".to_owned(),
        Some(Token::And) => "`and`".to_owned(),
        Some(Token::Or) => "`or`".to_owned(),
        Some(Token::Comma) => "`,`".to_owned(),
        Some(Token::Open) => "`(`".to_owned(),
        Some(Token::Close) => "`)`".to_owned(),
        None => "the end".to_owned(),
    }
}

fn tokens(text: &str) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        tokens.push(match c {
            '(' => Token::Open,
            ')' => Token::Close,
            ',' => Token::Comma,
            '!' | '~' => Token::Not,
            '&' | '|' => {
                chars.next_if_eq(&c);
                if c == '&' { Token::And } else { Token::Or }
            }
            _ if c.is_whitespace() => continue,
            _ => word(c, &mut chars)?,
        });
    }
    Ok(tokens)
}

fn as_in_specs(written: Vec<Token>) -> Vec<Token> {
    let mut tokens = Vec::new();
    for token in written {
        match (tokens.last_mut(), token) {
            (Some(Token::Tag(name)), Token::Tag(more)) => name.extend([" ", &more]),
            (_, Token::Comma) => tokens.push(Token::And),
            (_, token) => tokens.push(token),
        }
    }
    tokens
}

fn word(first: char, chars: &mut Peekable<std::str::Chars>) -> Result<Token, String> {
    let is_special = |c: char| c.is_whitespace() || "(),&|".contains(c);
    let mut word = String::new();
    let mut next = Some(first);
    while let Some(c) = next {
        word.push(match c {
            '\\' => chars
                .next_if(|&c| is_special(c) || "\\!~".contains(c))
                .ok_or("a backslash must stand before a space, another backslash or one of ( ) , & | ! ~")?,
            c => c,
        });
        next = chars.next_if(|&c| !is_special(c));
    }
    Ok(match word.as_str() {
        "not" => Token::Not,
        "and" => Token::And,
        "or" => Token::Or,
        "@" => return Err("`@` needs a name after it".to_owned()),
        _ => Token::Tag(word.strip_prefix('@').unwrap_or(&word).to_owned()),
    })
}

struct Parser {
    tokens: Peekable<std::vec::IntoIter<Token>>,
}

impl Parser {
    fn list(&mut self, depth: usize) -> Result<Node, String> {
        let members = self.separated(&Token::Comma, |parser| parser.any(depth))?;
        let (mut all, plain): (Vec<_>, Vec<_>) = members.into_iter().partition(|node| matches!(node, Node::Not(_)));
        if !plain.is_empty() {
            all.push(Node::Any(plain));
        }
        Ok(Node::All(all))
    }

    fn any(&mut self, depth: usize) -> Result<Node, String> {
        let all =
            |parser: &mut Self| Ok(joined(parser.separated(&Token::And, |parser| parser.operand(depth))?, Node::All));
        Ok(joined(self.separated(&Token::Or, all)?, Node::Any))
    }

    fn operand(&mut self, depth: usize) -> Result<Node, String> {
        if depth > DEEPEST {
            return Err(format!("it nests more than {DEEPEST} levels deep"));
        }
        match self.tokens.next() {
            Some(Token::Tag(name)) => Ok(Node::Tag(name)),
            Some(Token::Not) => Ok(Node::Not(Box::new(self.operand(depth + 1)?))),
            Some(Token::Open) => {
                let node = self.list(depth + 1)?;
                self.close(Some(&Token::Close))?;
                Ok(node)
            }
            other => Err(format!("expected a tag, found {}", describe(other.as_ref()))),
        }
    }

    fn separated(
        &mut self,
        separator: &Token,
        member: impl Fn(&mut Self) -> Result<Node, String>,
    ) -> Result<Vec<Node>, String> {
        let mut members = vec![member(self)?];
        while self.tokens.next_if_eq(separator).is_some() {
            members.push(member(self)?);
        }
        Ok(members)
    }

    fn close(&mut self, expected: Option<&Token>) -> Result<(), String> {
        let found = self.tokens.next();
        if found.as_ref() == expected {
            return Ok(());
        }
        Err(format!("expected `and`, `or` or {}, found {}", describe(expected), describe(found.as_ref())))
    }
}

fn joined(nodes: Vec<Node>, join: fn(Vec<Node>) -> Node) -> Node {
    <[Node; 1]>::try_from(nodes).map_or_else(join, |[node]| node)
}
