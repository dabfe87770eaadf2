//! Writes cells for a message, and rows as tables that line up.

/// A longer cell does not widen its column.
const WIDEST: usize = 40;

pub type Written = Vec<Vec<String>>;

pub fn brief(cell: &str) -> String {
    match cell.char_indices().nth(WIDEST) {
        _ if cell.is_empty() => "''".into(),
        Some((cut, _)) => format!("{}…", escape(&cell[..cut])),
        None => escape(cell),
    }
}

fn escape(cell: &str) -> String {
    cell.replace('\\', "\\\\").replace('|', "\\|").replace('\n', "\\n")
}

pub struct Layout<'a> {
    header: &'a [String],
    widths: Vec<usize>,
}

impl<'a> Layout<'a> {
    pub fn of<const N: usize>(tables: [&Written; N], header: &'a [String]) -> Self {
        let width = |(column, name): (usize, &String)| {
            let cells = tables.iter().copied().flatten().map(|row| &row[column]).chain([name]);
            cells.map(|cell| escape(cell).chars().count()).filter(|&width| width <= WIDEST).max().unwrap_or_default()
        };
        Self { header, widths: header.iter().enumerate().map(width).collect() }
    }

    pub fn show(&self, rows: &Written) -> String {
        let line = |row: &[String]| {
            let cells = row.iter().zip(&self.widths).map(|(cell, &width)| format!(" {:width$} |", escape(cell)));
            format!("|{}", cells.collect::<String>())
        };
        std::iter::once(self.header).chain(rows.iter().map(Vec::as_slice)).map(line).collect::<Vec<_>>().join("\n")
    }
}
