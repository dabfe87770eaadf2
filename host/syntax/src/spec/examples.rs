//! Turns the tables of a spec into the examples of its scenarios.

use std::collections::HashMap;

use crate::{Case, CaseRef, Document, Examples, Heading, Position, Row, Table};

/// The keyword of the examples that stand for one row of the spec's table.
const SPEC_ROW: &str = "Row";
const OWN_TABLE: &str = "Table";

/// Reports tell nodes apart by their positions, but one line of a spec can give many: it counts them in the column.
#[derive(Default)]
pub(super) struct Places(HashMap<u32, u32>);

impl Places {
    pub fn next(&mut self, near: Position) -> Position {
        let column = self.0.entry(near.line).and_modify(|last| *last += 1).or_insert(near.column);
        Position { column: *column, ..near }
    }

    fn block(&mut self, keyword: &str, near: Position, mut rows: Vec<Row>) -> Examples {
        rows.iter_mut().for_each(|row| row.position = self.next(row.position));
        let heading = Heading { position: self.next(near), keyword: keyword.to_owned(), ..Heading::default() };
        Examples { heading, table: Some(Table { rows }) }
    }
}

/// A scenario's own table, with the row and column of each cell that names a column of the spec's.
pub(super) type Own = (Table, Vec<(usize, usize)>);

/// For the scenario at `near`: its own rows, once for each row of the spec's table if it uses that.
pub(super) fn of(shared: Option<&Table>, own: Option<Own>, near: Position, places: &mut Places) -> Vec<Examples> {
    let Some((header, rows)) = shared.and_then(|table| table.rows.split_first()) else {
        return Vec::from_iter(own.map(|(table, _)| places.block(OWN_TABLE, near, table.rows)));
    };
    let rows_with = |row: &Row| {
        let Some((Table { rows: mut joined }, named)) = own.clone() else { return vec![header.clone(), row.clone()] };
        let pairs = || header.cells.iter().zip(&row.cells);
        for (row, column) in named {
            let cell = &mut joined[row].cells[column];
            let value = pairs().find(|(name, _)| Some(name.text.as_str()) == cell.name()).map(|(_, value)| &value.text);
            value.into_iter().for_each(|value| cell.text.clone_from(value));
        }
        let hidden: Vec<String> = joined[0].cells.iter().map(|name| name.text.clone()).collect();
        for (name, value) in pairs().filter(|(name, _)| !hidden.contains(&name.text)) {
            joined[0].cells.push(name.clone());
            joined[1..].iter_mut().for_each(|row| row.cells.push(value.clone()));
        }
        joined
    };
    rows.iter().map(|row| places.block(SPEC_ROW, near, rows_with(row))).collect()
}

impl Document {
    /// Sorts a spec's cases: those without a table, those with only their own, then the spec's rows one by one.
    pub fn turn_in_spec(&self, case: CaseRef) -> impl Ord + use<> {
        let is_shared = self.case(case).examples.map(|examples| examples.heading.keyword == SPEC_ROW);
        (is_shared, case.row.map(|(block, _)| block))
    }
}

impl Case<'_> {
    /// In a spec, the line of a row selects the cases that use it, wherever its table stands.
    pub(crate) fn covers_line_of_spec(&self, line: u32) -> bool {
        let is_on_line = |row: &Row| row.cells.iter().any(|cell| cell.position.line == line);
        let mut rows = self.scenario.examples.iter().flat_map(|examples| examples.rows().iter().skip(1));
        if rows.any(is_on_line) {
            return self.row.is_some_and(is_on_line);
        }
        line == self.feature.heading.position.line
            || (self.scenario.heading.position.line..=self.scenario.last_line).contains(&line)
    }
}
