//! The table under a step, read as pairs, as a list or by its header.

use crate::{Failure, Result};

/// Rows of cells. Whether the first row is a header is up to the step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table(Vec<Vec<String>>);

/// A row of a table that has a header.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    header: &'a [String],
    cells: &'a [String],
}

impl Table {
    pub fn rows(&self) -> &[Vec<String>] {
        &self.0
    }

    /// Every row, which must have exactly `N` cells.
    pub fn rows_of<const N: usize>(&self) -> Result<Vec<[String; N]>> {
        let row_of = |row: &Vec<String>| {
            row.clone().try_into().map_err(|_| {
                let plural = if N == 1 { "" } else { "s" };
                Failure::error(format!("the table should have {N} column{plural}, but has {}", row.len()))
            })
        };
        self.0.iter().map(row_of).collect()
    }

    /// The names and values of a table with two columns and no header.
    pub fn pairs(&self) -> Result<Vec<(String, String)>> {
        let rows = self.rows_of::<2>().map_err(|failure| failure.help("write each row as `| name | value |`"))?;
        Ok(rows.into_iter().map(Into::into).collect())
    }

    /// The cells of a table with one column and no header.
    pub fn list(&self) -> Result<Vec<String>> {
        Ok(self.rows_of::<1>()?.into_iter().flatten().collect())
    }

    /// The first row.
    pub fn header(&self) -> &[String] {
        self.0.first().map_or(&[], Vec::as_slice)
    }

    /// The rows below the first, which names their cells.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.0.iter().skip(1).map(|cells| Record { header: self.header(), cells })
    }
}

impl From<Vec<Vec<String>>> for Table {
    fn from(rows: Vec<Vec<String>>) -> Self {
        Self(rows)
    }
}

impl<'a> Record<'a> {
    /// Each column's name, with this row's cell.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        self.header.iter().zip(self.cells).map(|(name, cell)| (name.as_str(), cell.as_str()))
    }

    pub fn get(&self, column: &str) -> Option<&'a str> {
        self.iter().find_map(|(name, cell)| (name == column).then_some(cell))
    }

    /// The cell in a column that the table must have.
    pub fn require(&self, column: &str) -> Result<&'a str> {
        self.get(column).ok_or_else(|| {
            Failure::error(format!("the table has no column \"{column}\""))
                .note(format!("its first row is | {} |", self.header.join(" | ")))
        })
    }
}
