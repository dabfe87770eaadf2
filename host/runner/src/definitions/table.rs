//! The table that a macro is given, as named records.

use stepwell_base::{Failure, Json};
use stepwell_syntax::Table;
use stepwell_syntax::annotations::Annotation;

/// How a `@DataTable` tag says to read a table.
#[derive(Default)]
pub(crate) struct Layout {
    /// Each record is a column.
    is_sideways: bool,
    /// Empty if the table names its fields itself.
    names: Vec<String>,
}

pub(crate) struct DataTable {
    pub names: Vec<String>,
    pub records: Vec<Vec<String>>,
}

impl Layout {
    pub(super) fn read(annotation: Annotation<'_>) -> Result<Self, Failure> {
        let help =
            "write @DataTable alone, or with one of header='top', header='left', horizontal='a,b', vertical='a,b'";
        let fields = annotation.fields(["header", "horizontal", "vertical"]);
        let [header, horizontal, vertical] = fields.map_err(|why| Failure::error(why).help(help))?;
        let named = |names: &[&str]| names.join(",").split(',').map(|name| name.trim().to_owned()).collect();
        match (&header[..], &horizontal[..], &vertical[..]) {
            ([] | ["top"], [], []) => Ok(Self::default()),
            (["left"], [], []) => Ok(Self { is_sideways: true, names: Vec::new() }),
            ([], names, []) => Ok(Self { is_sideways: false, names: named(names) }),
            ([], [], names) => Ok(Self { is_sideways: true, names: named(names) }),
            _ => Err(Failure::error("this is not a layout of a table").help(help)),
        }
    }

    pub fn apply(&self, table: &Table) -> Result<DataTable, Failure> {
        let cell = |row: usize, column: usize| table.rows[row].cells[column].text.clone();
        let (height, width) = (table.rows.len(), table.rows.first().map_or(0, |row| row.cells.len()));
        let (count, fields) = if self.is_sideways { (width, height) } else { (height, width) };
        let record =
            |at| (0..fields).map(|field| if self.is_sideways { cell(field, at) } else { cell(at, field) }).collect();
        let mut records = (0..count).map(record);
        let names = if self.names.is_empty() { records.next().unwrap_or_default() } else { self.names.clone() };
        if names.len() != fields {
            let wrong = format!("the macro names {} fields, but the table has {fields}", names.len());
            return Err(Failure::error(wrong).note(format!("they are: {}", names.join(", "))));
        }
        Ok(DataTable { names, records: records.collect() })
    }
}

impl DataTable {
    /// What `name[1]` or `data[2][field]` reads. Both count from 1.
    pub fn cell(&self, name: &str) -> Option<&String> {
        let place = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        let name = name.strip_suffix(']')?;
        if let Some(number) = name.strip_prefix("name[") {
            return self.names.get(place(number)?);
        }
        let (number, field) = name.strip_prefix("data[")?.split_once("][")?;
        self.records.get(place(number)?)?.get(self.names.iter().position(|name| name == field)?)
    }

    /// An array of objects.
    pub fn json(&self) -> Json {
        self.records.iter().map(|record| Json::from_iter(self.names.iter().cloned().zip(record.clone()))).collect()
    }
}
