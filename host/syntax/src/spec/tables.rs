//! Reads a table from its lines, or from CSV.

use std::collections::HashSet;

use crate::errors::quoted;
use crate::records::csv_table;
use crate::{Located, Position, Row, SyntaxError, Table};

/// Every row is cut or padded to the header's width, and the first row of dashes is dropped.
pub(super) fn written(lines: &[Located]) -> Result<Table, SyntaxError> {
    let mut rows: Vec<Row> = lines.iter().map(row).collect();
    let is_rule = |row: &Row| {
        let mut signs = row.cells.iter().flat_map(|cell| cell.text.chars()).peekable();
        signs.peek().is_some() && signs.all(|c| c == '-')
    };
    if let Some(rule) = rows.iter().skip(1).position(is_rule) {
        rows.remove(rule + 1);
    }
    let width = rows.first().map_or(0, |header| header.cells.len().max(1));
    for row in &mut rows {
        row.cells.resize(width, Located { position: row.position, text: String::new() });
    }
    let mut seen = HashSet::new();
    for cell in rows.iter().take(1).flat_map(|header| &header.cells) {
        let fault = match cell.text.as_str() {
            "" => "this column has no name".to_owned(),
            name if !seen.insert(name) => format!("two columns are named {}", quoted(name)),
            _ => continue,
        };
        let help = "the first row is the header: give each column a name of its own";
        return Err(SyntaxError::new(cell.position, fault).with_help(help));
    }
    Ok(Table { rows })
}

fn row(line: &Located) -> Row {
    let (mut cells, mut text, mut start) = (Vec::new(), String::new(), line.position.column + 1);
    let mut chars = (line.position.column..).zip(line.text.chars()).skip(1);
    while let Some((column, c)) = chars.next() {
        match c {
            '\\' => text.extend(chars.next().map(|(_, c)| c)),
            '|' => {
                let position = Position { column: std::mem::replace(&mut start, column + 1), ..line.position };
                cells.push(Located { position, text: std::mem::take(&mut text).trim().to_owned() });
            }
            _ => text.push(c),
        }
    }
    Row { position: line.position, cells }
}

/// Every cell is given the one position. A comma is the default, which does not rule out the other usual signs.
pub(super) fn csv(text: &str, delimiter: u8, position: Position) -> Result<Table, String> {
    let rows = csv_table(text, Some(delimiter).filter(|sign| *sign != b','));
    let rows = rows.map_err(|error| format!("in its line {}, {}", error.position.line, error.message))?;
    if rows.iter().all(Vec::is_empty) {
        return Err("it has no header".to_owned());
    }
    let cells = |row: Vec<String>| row.into_iter().map(|text| Located { position, text }).collect();
    Ok(Table { rows: rows.into_iter().map(|row| Row { position, cells: cells(row) }).collect() })
}
