//! Reads the rows that are not written in an outline, one at a time.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use stepwell_base::{Failure, Value};
use stepwell_syntax::CaseRef;
use stepwell_syntax::records::Record;

use super::context::Context;
use super::names::Effort;
use super::session::Session;
use crate::Scope;
use crate::data::{self, Records};
use crate::definitions::{DataFile, RowSource};
use crate::state::{Placeholder, Variable, substitute};

pub(super) struct Rows {
    source: RowSource,
    outline: CaseRef,
    /// Opened for the first row.
    records: Option<Records>,
    has_given_one: bool,
    /// How many were taken from it.
    pub taken: usize,
}

impl Rows {
    pub fn new(source: RowSource, outline: CaseRef) -> Self {
        Self { source, outline, records: None, has_given_one: false, taken: 0 }
    }
}

impl Session {
    pub(super) fn next_row(self: &Rc<Self>, rows: &mut Rows, context: &Context) -> Result<Option<Record>, Failure> {
        let records = match &mut rows.records {
            Some(records) => records,
            None => rows.records.insert(self.open_rows(&rows.source, rows.outline, context)?),
        };
        let Some(file) = &rows.source.file else { return records.next().transpose() };
        for record in records {
            let mut record = record?;
            self.mask_fields(&record)?;
            record.iter_mut().for_each(|(name, _)| name.insert_str(0, &file.prefix));
            if self.passes_filter(file, &record, context)? {
                rows.has_given_one = true;
                return Ok(Some(record));
            }
        }
        if file.is_required && !rows.has_given_one {
            let none = Failure::error(format!("{} gives no row, and one is required", file.path));
            return Err(file.filter.iter().fold(none, |none, filter| none.note(format!("a row must fit {filter}"))));
        }
        Ok(None)
    }

    fn open_rows(self: &Rc<Self>, source: &RowSource, outline: CaseRef, context: &Context) -> Result<Records, Failure> {
        let Some(file) = &source.file else { return self.rows_of_dialects(source, outline) };
        let path = match self.interpolate(&file.path, context) {
            Err(_) if self.is_dry() => return Ok(one_blank_row()),
            path => PathBuf::from(path?),
        };
        let folders = [&self.feature.document.source, &source.location.source].map(|source| source.path.parent());
        let mut places = [Some(Path::new(""))].into_iter().chain(folders).flatten().map(|folder| folder.join(&path));
        let missing = || {
            let missing = Failure::error(format!("there is no data file {}", path.display()));
            missing.help("give its path from the working folder, or from the feature's folder")
        };
        data::open(&places.find(|place| place.is_file()).ok_or_else(missing)?, self.feature.rules.trims_data)
    }

    fn rows_of_dialects(&self, source: &RowSource, outline: CaseRef) -> Result<Records, Failure> {
        if self.is_dry() {
            return Ok(one_blank_row());
        }
        let header: Vec<String> =
            self.feature.document.case(outline).values().into_iter().map(|(name, _)| name).collect();
        let mut rows = Vec::new();
        Session::new(&self.job, &self.feature, Scope::Scenario).ask_dialects(|dialect, call| {
            dialect.rows(call, &source.location, &header).map(|given| rows.extend(given))
        })?;
        Ok(Box::new(rows.into_iter().map(Ok)))
    }

    /// A dry run takes every row, since a filter may read variables.
    fn passes_filter(self: &Rc<Self>, file: &DataFile, record: &Record, context: &Context) -> Result<bool, Failure> {
        let Some(filter) = file.filter.as_ref().filter(|_| !self.is_dry()) else { return Ok(true) };
        let context = context.with_locals(record.clone());
        let value = &mut |placeholder: &Placeholder<'_>| {
            Ok(self.fill(placeholder, Effort::Insist, &context)?.map(|text| escaped(&text)))
        };
        let script = substitute(filter, value)?.text;
        let holds = self.run().library.holds(&script, record, &self.deadline(&context));
        holds.map_err(|failure| failure.note(format!("while filtering {} by {script}", file.path)))
    }

    /// Makes variables of an input record or an example row.
    pub(super) fn bind_data<'a>(&self, fields: impl IntoIterator<Item = &'a (String, String)>) -> Result<(), Failure> {
        fields.into_iter().try_for_each(|field @ (name, value)| {
            self.mask_fields(std::slice::from_ref(field))?;
            self.store(Scope::Scenario).set_variable(name, Some(Variable::Value(Value::text(value))), None)
        })
    }

    pub(super) fn mask_fields(&self, record: &[(String, String)]) -> Result<(), Failure> {
        let mut masked = record.iter().filter(|(name, _)| self.feature.rules.masked_fields.contains(name));
        masked.try_for_each(|(_, value)| self.run().secrets.add(value))
    }
}

/// For a dry run that cannot know the rows: the steps are still matched once.
fn one_blank_row() -> Records {
    Box::new([Ok(Record::new())].into_iter())
}

/// So that a value stays a value inside any JavaScript string.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '\'' | '"' | '`' | '$' | '\n' | '\r' => format!("\\x{:02x}", u32::from(c)),
        plain => plain.to_string(),
    };
    text.chars().map(escape).collect()
}
