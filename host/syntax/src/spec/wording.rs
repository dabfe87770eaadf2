//! Takes a step's text apart into its words and its parameters.

use crate::{Located, Position, SyntaxError, Table};

/// How Gauge marks parameters within a step, which no step may therefore spell out.
const RESERVED: [&str; 3] = ["{static}", "{dynamic}", "{special}"];

/// What a step of a spec says. A table or a multiline string below it is its last parameter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wording {
    /// The texts around the parameters, of which there is one more.
    pub words: Vec<String>,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// Written in quotes, or read from a file.
    Text(String),
    /// A column of a data table, or a parameter of the concept.
    Name(String),
    /// With the row and column of each cell that is a `<name>`.
    Table(Table, Vec<(usize, usize)>),
    Multiline(String),
}

impl Wording {
    /// For a concept's heading, or a step before its files are read. Gives the place of each parameter too.
    pub fn parse(Located { position, text }: &Located) -> Result<(Self, Vec<Position>), SyntaxError> {
        let (mut wording, mut places, mut current) = (Self::default(), Vec::new(), String::new());
        // What ends the parameter that is open.
        let mut closer = None;
        let mut chars = (position.column..).zip(text.chars());
        while let Some((column, c)) = chars.next() {
            let here = Position { column, ..*position };
            match (closer, c) {
                (_, '\\') => match (closer, chars.next().map(|(_, c)| c)) {
                    (None, Some(brace @ ('{' | '}'))) => current.push(brace),
                    (None, other) => current.extend(['\\'].into_iter().chain(other)),
                    (Some(_), Some('n')) => current.push('\n'),
                    (Some(_), Some('t')) => current.push('\t'),
                    (Some(_), other) => current.extend(other),
                },
                (None, '"' | '<') => {
                    closer = Some(if c == '"' { '"' } else { '>' });
                    places.push(here);
                    wording.words.push(std::mem::take(&mut current));
                }
                (None, '{' | '}') => {
                    let brace = SyntaxError::new(here, format!("a step cannot have `{c}` outside quotes"));
                    return Err(brace.with_help(format!("write `\\{c}`, or put the value in double quotes")));
                }
                (Some(end), _) if c == end => {
                    let kind = if end == '"' { Parameter::Text } else { Parameter::Name };
                    wording.parameters.push(kind(std::mem::take(&mut current)));
                    closer = None;
                }
                _ => current.push(c),
            }
        }
        if let (Some(end), Some(&start)) = (closer, places.last()) {
            let open = SyntaxError::new(start, format!("this parameter is not closed by `{end}`"));
            return Err(open.with_help("close it on the same line; within it, a backslash protects the next character"));
        }
        wording.words.push(current);
        match RESERVED.iter().find(|reserved| wording.words.iter().any(|words| words.contains(*reserved))) {
            Some(reserved) => Err(SyntaxError::new(*position, format!("a step cannot hold the text {reserved}"))),
            None => Ok((wording, places)),
        }
    }

    pub(super) fn push(&mut self, parameter: Parameter) {
        self.words.last_mut().into_iter().for_each(|last| last.push(' '));
        self.words.push(String::new());
        self.parameters.push(parameter);
    }

    /// The names that it uses, as parameters or in cells.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for parameter in &self.parameters {
            match parameter {
                Parameter::Name(name) => names.push(name.as_str()),
                Parameter::Table(table, named) => {
                    names.extend(named.iter().filter_map(|&(row, column)| table.rows[row].cells[column].name()));
                }
                Parameter::Text(_) | Parameter::Multiline(_) => {}
            }
        }
        names
    }
}

impl Located {
    /// The name in a cell that is wholly `<name>`.
    pub fn name(&self) -> Option<&str> {
        self.text.strip_prefix('<')?.strip_suffix('>')
    }
}
