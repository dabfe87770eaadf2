//! Reads a table from its lines, or from CSV.

use std::collections::HashSet;

use crate::errors::quoted;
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

/// Nothing is trimmed, and lines that start with `#` are skipped. Every cell is given the one position.
pub(super) fn csv(text: &str, delimiter: u8, position: Position) -> Result<Table, String> {
    let text = crate::text::normalize_newlines(text.to_owned());
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).comment(Some(b'#'));
    let (mut rows, mut rest) = (Vec::<Row>::new(), text.as_str());
    for record in reader.from_reader(format!("{text}\n").as_bytes()).records() {
        let record = record.map_err(|error| error.to_string())?;
        while rest.starts_with(['#', '\n']) {
            rest = rest.split_once('\n').map_or("", |(_, below)| below);
        }
        let line = || Position::at_offset(&text, text.len() - rest.len()).line;
        let after = record.iter().try_fold(rest, after_cell);
        let after = after.ok_or_else(|| format!("its line {} has a quote that is misplaced or not closed", line()))?;
        if let Some(width) = rows.first().map(|header| header.cells.len()).filter(|width| *width != record.len()) {
            return Err(format!("its header has {width} cells, but its line {} has {}", line(), record.len()));
        }
        rows.push(Row { position, cells: record.iter().map(|cell| Located { position, text: cell.into() }).collect() });
        rest = after;
    }
    if rows.is_empty() { Err("it has no header".to_owned()) } else { Ok(Table { rows }) }
}

/// The text after a cell and its delimiter. The reader makes the best of stray quotes, which would hide a mistake.
fn after_cell<'a>(text: &'a str, cell: &str) -> Option<&'a str> {
    let rest = match text.starts_with('"') {
        true => text.strip_prefix(&format!("\"{}\"", cell.replace('"', "\"\"")))?,
        false => text.strip_prefix(cell).filter(|_| !cell.contains('"'))?,
    };
    Some(rest.get(1..).unwrap_or_default())
}
