//! Opens a data file as a stream of records.

use std::fs::File;
use std::path::Path;

use stepwell_base::Failure;
use stepwell_syntax::SyntaxError;
use stepwell_syntax::records::{self, Record};

pub(crate) type Records = Box<dyn Iterator<Item = Result<Record, Failure>> + Send>;

/// JSON if its extension says so, and otherwise CSV.
pub(crate) fn open(path: &Path, trims: bool) -> Result<Records, Failure> {
    let shown = path.display().to_string();
    let file =
        File::open(path).map_err(|error| Failure::error(format!("cannot read the data file {shown}: {error}")))?;
    let tidy = move |record: Result<Record, SyntaxError>| {
        let mut record = record.map_err(|error| {
            let mut failure = Failure::error(format!("{shown}:{error}"));
            failure.help = error.help;
            failure
        })?;
        if trims {
            record.iter_mut().for_each(|(_, value)| *value = value.trim().to_owned());
        }
        Ok(record)
    };
    let is_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    Ok(if is_json { Box::new(records::json(file).map(tidy)) } else { Box::new(records::csv(file).map(tidy)) })
}
