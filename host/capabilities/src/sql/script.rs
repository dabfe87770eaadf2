//! Splits a script into statements, and finds their parameters.

use super::Engine;
use super::tokens::{self, Token};

/// How many of a statement's first words are kept, which is enough to tell what it does.
const OPENING_WORDS: usize = 12;
const ROUTINES: [&str; 4] = ["trigger", "procedure", "function", "event"];

#[derive(Debug, Default)]
pub(super) struct Statement<'a> {
    pub written: &'a str,
    pub line: usize,
    /// With the engine's own marks for parameters.
    pub text: String,
    /// The name for each mark.
    pub parameters: Vec<&'a str>,
    /// In lower case.
    opening: Vec<String>,
}

impl Statement<'_> {
    pub fn starts_with(&self, verbs: &[&str]) -> bool {
        self.opening.first().is_some_and(|verb| verbs.contains(&verb.as_str()))
    }

    pub fn inserts(&self) -> bool {
        self.starts_with(&["insert", "replace"])
    }

    pub fn changes_rows(&self) -> bool {
        self.inserts() || self.starts_with(&["update", "delete", "merge"])
    }

    /// Whether a reset is known to clear all that this statement leaves in its session.
    pub fn is_ordinary(&self) -> bool {
        self.changes_rows()
            || self.starts_with(&["select", "with", "values", "show", "create", "drop", "truncate"])
            || self.starts_with(&["begin", "start", "commit", "rollback", "savepoint", "release"])
    }

    /// Whether it would commit, or end the transaction in another way.
    pub fn ends_transaction(&self, engine: Engine) -> bool {
        let has = |word: &str| self.opening.iter().take(4).skip(1).any(|other| other == word);
        let commits_implicitly = self.starts_with(&["create", "drop"]) && !has("temporary")
            || self.starts_with(&["alter", "rename", "truncate", "grant", "revoke", "lock", "flush"])
            || self.starts_with(&["analyze", "check", "optimize", "repair"]) && has("table");
        self.starts_with(&["commit", "end", "abort", "start"])
            || self.starts_with(&["begin"]) && !has("atomic")
            || self.starts_with(&["rollback"]) && !has("to")
            || self.starts_with(&["prepare"]) && has("transaction")
            || engine == Engine::Mysql && commits_implicitly
    }

    /// Whether `begin` opens a body whose semicolons do not end the statement.
    fn has_body(&self) -> bool {
        let is_kind =
            |word: &&String| ROUTINES.contains(&word.as_str()) || ["table", "view", "index"].contains(&word.as_str());
        self.starts_with(&["create"])
            && self.opening.iter().find(is_kind).is_some_and(|kind| ROUTINES.contains(&kind.as_str()))
    }
}

/// How deep within brackets and a routine's blocks a statement is.
#[derive(Default)]
struct Nesting {
    brackets: usize,
    blocks: usize,
    is_after_end: bool,
}

impl Nesting {
    fn word(&mut self, word: &str) {
        let is_after_end = std::mem::replace(&mut self.is_after_end, word == "end" && self.blocks > 0);
        match word {
            "end" => self.blocks = self.blocks.saturating_sub(1),
            // These were not counted where they opened, since `if` is a function too.
            "if" | "loop" | "while" | "repeat" | "for" if is_after_end => self.blocks += 1,
            "begin" | "case" if !is_after_end => self.blocks += 1,
            _ => {}
        }
    }

    fn symbol(&mut self, symbol: &str) {
        self.is_after_end = false;
        match symbol {
            "(" => self.brackets += 1,
            ")" => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
    }
}

pub(super) fn split(script: &str, engine: Engine) -> Result<Vec<Statement<'_>>, String> {
    let mut statements = Vec::new();
    let (mut current, mut nesting) = (Statement::default(), Nesting::default());
    let (mut offset, mut start, mut line, mut delimiter) = (0, 0, 1, ";");
    while offset < script.len() {
        let rest = &script[offset..];
        if rest.starts_with(delimiter) && (delimiter != ";" || nesting.brackets + nesting.blocks == 0) {
            statements.push(std::mem::take(&mut current));
            (nesting, offset) = (Nesting::default(), offset + delimiter.len());
            continue;
        }
        let (token, length) =
            tokens::at(script, offset, engine).map_err(|open| format!("{open} at line {line} is never closed"))?;
        let written = &rest[..length];
        if current.text.is_empty() {
            if engine == Engine::Mysql && written.eq_ignore_ascii_case("delimiter") {
                let command = rest.split(['\n', '\r']).next().unwrap_or_default();
                let named = command.split_whitespace().nth(1);
                delimiter = named.ok_or_else(|| format!("DELIMITER at line {line} names no delimiter"))?;
                offset += command.len();
                continue;
            }
            (start, current.line) = (offset, line);
        }
        match token {
            Token::Word if !script[..offset].ends_with(['.', '@']) => {
                let word = written.to_ascii_lowercase();
                if current.has_body() && nesting.brackets == 0 {
                    nesting.word(&word);
                }
                if current.opening.len() < OPENING_WORDS {
                    current.opening.push(word);
                }
            }
            Token::Blank => {}
            _ => nesting.symbol(written),
        }
        let is_lone_return = written == "\r" && !rest.starts_with("\r\n");
        match token {
            Token::Blank if current.text.is_empty() => {}
            // Not every engine ends a comment at a carriage return, or takes a non-breaking space for a space.
            Token::Blank if is_lone_return => current.text.push('\n'),
            Token::Blank if written == "\u{A0}" => current.text.push(' '),
            Token::Parameter(name) => {
                current.parameters.push(name);
                match engine {
                    Engine::Postgres => current.text += &format!("${}", current.parameters.len()),
                    Engine::Sqlite | Engine::Mysql => current.text.push('?'),
                }
            }
            _ => current.text += written,
        }
        (offset, line) = (offset + length, line + written.matches('\n').count() + usize::from(is_lone_return));
        current.written = &script[start..offset];
    }
    statements.push(current);
    statements.retain(|statement| !statement.text.is_empty());
    Ok(statements)
}

pub(super) fn identifier(name: &str, engine: Engine) -> String {
    // SQLite takes an unknown name in double quotes for a text.
    let mark = if engine == Engine::Postgres { '"' } else { '`' };
    let (mut quoted, mut is_exact) = (String::from(mark), false);
    for character in name.chars() {
        match character {
            '"' => is_exact = !is_exact,
            '.' if !is_exact => quoted.extend([mark, '.', mark]),
            _ if character == mark => quoted.extend([mark, mark]),
            _ if engine == Engine::Postgres && !is_exact => quoted.push(character.to_ascii_lowercase()),
            _ => quoted.push(character),
        }
    }
    quoted.push(mark);
    quoted
}
