//! Reads steps and tables with the files that they name, and gathers what is wrong with them.

use std::sync::Arc;

use stepwell_base::nearest;

use super::lines::StepLines;
use super::{Options, Parameter, Parsed, Wording, tables};
use crate::errors::quoted;
use crate::{Document, Located, Position, Step, SyntaxError, Table};

pub(super) struct Reader<'a> {
    options: &'a Options<'a>,
    pub errors: Vec<SyntaxError>,
    warnings: Vec<SyntaxError>,
}

impl<'a> Reader<'a> {
    pub fn new(options: &'a Options<'a>) -> Self {
        Self { options, errors: Vec::new(), warnings: Vec::new() }
    }

    pub fn finish(mut self, document: Document) -> Result<Parsed, Vec<SyntaxError>> {
        self.errors.sort_by_key(|error| error.position);
        if self.errors.is_empty() { Ok(Parsed { document, warnings: self.warnings }) } else { Err(self.errors) }
    }

    pub fn refuse(&mut self, position: Position, message: impl Into<String>, help: impl Into<String>) {
        self.errors.push(SyntaxError::new(position, message).with_help(help));
    }

    pub fn warn(&mut self, position: Position, message: impl Into<String>) {
        self.warnings.push(SyntaxError::new(position, message));
    }

    pub fn keep<T>(&mut self, result: Result<T, SyntaxError>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// `known` are the names that it may use.
    pub fn step(&mut self, position: Position, lines: StepLines, known: &[&str]) -> Step {
        let StepLines { text, doc_string, table } = lines;
        if text.text.is_empty() {
            self.refuse(position, "this step is empty", "write the step after the `*`, or remove the line");
        }
        let mut wording = match &doc_string {
            Some(_) => Wording { words: vec![text.text.clone()], parameters: Vec::new() },
            None => self.wording(&text, known).unwrap_or_default(),
        };
        doc_string.iter().for_each(|doc_string| wording.push(Parameter::Multiline(doc_string.content.clone())));
        let table = Some(table).filter(|lines| !lines.is_empty()).and_then(|lines| self.table(&lines, known));
        table.iter().for_each(|(table, named)| wording.push(Parameter::Table(table.clone(), named.clone())));
        let (keyword, table, wording) = ("* ".to_owned(), table.map(|(table, _)| table), Some(Arc::new(wording)));
        Step { position, keyword, text: text.text, doc_string, table, wording, ..Step::default() }
    }

    fn wording(&mut self, text: &Located, known: &[&str]) -> Option<Wording> {
        let (mut wording, places) = self.keep(Wording::parse(text))?;
        for (parameter, place) in wording.parameters.iter_mut().zip(places) {
            let Parameter::Name(name) = &*parameter else { continue };
            match special(name) {
                Some(("file", path)) => *parameter = Parameter::Text(self.file(path, place)?),
                Some((_, path)) => *parameter = Parameter::Table(self.csv(path, place)?, Vec::new()),
                None if known.contains(&name.as_str()) => {}
                None => self.refuse(place, format!("nothing here is called {}", quoted(name)), advice(name, known)),
            }
        }
        Some(wording)
    }

    /// With the row and column of each cell that is one of the `known` names.
    pub fn table(&mut self, lines: &[Located], known: &[&str]) -> Option<(Table, Vec<(usize, usize)>)> {
        let (mut table, mut named) = (self.keep(tables::written(lines))?, Vec::new());
        for (row, cells) in table.rows.iter_mut().map(|row| &mut row.cells).enumerate().skip(1) {
            for (column, cell) in cells.iter_mut().enumerate() {
                let Some(name) = cell.name() else { continue };
                match special(name) {
                    Some(("file", path)) => cell.text = self.file(path, cell.position)?,
                    _ if known.contains(&name) => named.push((row, column)),
                    // A sign or markup, which nobody would take for a name.
                    _ if name.is_empty() || name.contains(['<', '/']) => {}
                    _ => self.warn(cell.position, format!("nothing here is called {}, so it is text", quoted(name))),
                }
            }
        }
        Some((table, named))
    }

    pub fn csv(&mut self, path: &str, position: Position) -> Option<Table> {
        let table = tables::csv(&self.file(path, position)?, self.options.csv_delimiter, position);
        self.keep(table.map_err(|why| SyntaxError::new(position, format!("{} is not a table: {why}", quoted(path)))))
    }

    fn file(&mut self, path: &str, position: Position) -> Option<String> {
        let text = if path.is_empty() { Err("it has no path".to_owned()) } else { (self.options.read)(path) };
        self.keep(text.map_err(|why| {
            SyntaxError::new(position, format!("cannot read the file {}: {why}", quoted(path)))
                .with_help("give its path from the project's folder, or from gauge_data_dir if that is set")
        }))
    }
}

/// The kind and the path in `file:path` or `table:path`.
pub(super) fn special(name: &str) -> Option<(&str, &str)> {
    let (kind, path) = name.split_once(':')?;
    matches!(kind.trim(), "file" | "table").then(|| (kind.trim(), path.trim()))
}

fn advice(name: &str, known: &[&str]) -> String {
    match nearest(name, known.iter().copied()) {
        Some(meant) => format!("did you mean <{meant}>?"),
        None if name.contains(':') => "a file is named as <file:path> or <table:path>".to_owned(),
        None => "name a column of a table above or a parameter of the concept, or put the value in quotes".to_owned(),
    }
}
