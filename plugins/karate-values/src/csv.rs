//! CSV text to and from a list of objects.

use stepwell_sdk::documents::{self, Format};
use stepwell_sdk::{Failure, Result};

use crate::Json;

/// One object of strings for each row under the header.
pub fn parse(text: &str) -> Result<Json> {
    Ok(documents::records(text, Format::Csv)?.into_iter().map(Json::from_iter).collect())
}

/// The first object's names make the header.
pub fn write(rows: &Json) -> Result<String> {
    let objects = rows.as_array().and_then(|rows| rows.iter().map(Json::as_object).collect::<Option<Vec<_>>>());
    let objects = objects.ok_or_else(|| Failure::error("only a list of objects can be written as CSV"))?;
    let Some(first) = objects.first() else { return Ok(String::new()) };
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    writer.write_record(first.keys())?;
    for object in &objects {
        let cell = |name| object.get(name).filter(|value| !value.is_null()).map(crate::text).unwrap_or_default();
        writer.write_record(first.keys().map(cell))?;
    }
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).into())
}
