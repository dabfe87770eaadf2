//! Steps that search the records of a CSV or JSON file.

use stepwell_language::paths::File;
use stepwell_language::{file_name, name, script, text};
use stepwell_sdk::documents::{self, Format};
use stepwell_sdk::prelude::*;

steps![lookup, is_unique];

type Record = Vec<(String, String)>;

/// Binds a column of the first record for which JavaScript is true. `${data.record.Name}` there is the record's cell.
#[action(
    regex = concat!("I lookup ", name!(), " in ", file_name!(), "(?: as ", name!(), ")? where", text!()),
    example = r#"I lookup Price in the "teas.csv" file as the price where "'${data.record.Name}' == 'Assam'""#
)]
fn lookup(column: &str, file: File, name: Option<&str>, predicate: Text) -> Outcome {
    let (path, name) = (file.path()?, name.unwrap_or(column));
    let predicate = predicate.replace("${csv.record.", "${data.record.").replace("${json.record.", "${data.record.");
    let mut parts = predicate.split("${data.record.");
    let start = parts.next().unwrap_or_default();
    let cells: Vec<_> = parts.map(|part| part.split_once('}').unwrap_or((part, ""))).collect();
    for record in records(&path, cells.iter().map(|&(column, _)| column).chain([column]))? {
        let filled = cells.iter().map(|(column, after)| script::escaped(cell(&record, column)) + after);
        match script::evaluate(&(start.to_owned() + &filled.collect::<String>()))?.as_str() {
            "true" => return variables::set(name, cell(&record, column)),
            "false" => {}
            other => return Err(Failure::error("the `where` script gives neither true nor false").actual(other)),
        }
    }
    log::info(&format!("no record of {path} fits, so \"{name}\" is left as it was"));
    Ok(())
}

/// Leaves a record's placeholder in the step, for `lookup` to fill.
pub fn postpone(name: &str) -> Result<Option<Value>> {
    Ok(Some(format!("${{{name}}}").into()))
}

/// Checks that one record at most has the values that these names hold, each in the column of its name.
#[assertion(
    regex = concat!(name!(), " should be unique in ", file_name!()),
    example = r#"Name,Origin should be unique in the "teas.csv" file"#,
    fallback
)]
fn is_unique(names: &str, file: File) -> Outcome {
    let (path, columns): (_, Vec<_>) = (file.path()?, names.split(',').map(str::trim).collect());
    let values = columns.iter().map(|name| variables::text(name)).collect::<Result<Vec<_>>>()?;
    let has_values = |record: &&Record| columns.iter().map(|column| cell(record, column)).eq(&values);
    let count = records(&path, columns.iter().copied())?.iter().filter(has_values).count();
    ensure!(count < 2, "{names}: {} is not unique in {path} file ({count} occurrences found)", values.join(","));
    Ok(())
}

/// A file's records, some of which must have each of the columns.
fn records<'a>(path: &str, mut columns: impl Iterator<Item = &'a str>) -> Result<Vec<Record>> {
    let format = if path.to_ascii_lowercase().ends_with(".json") { Format::Json } else { Format::Csv };
    let records = documents::records(files::read_bytes(path)?, format).map_err(|failure| failure.context(path))?;
    let is_missing = |column: &&str| !records.iter().flatten().any(|(name, _)| name == column);
    match records.first().zip(columns.find(is_missing)) {
        Some((first, missing)) => {
            let known: Vec<_> = first.iter().map(|(name, _)| name.as_str()).collect();
            let failure = Failure::error(format!("{path} has no column \"{missing}\""));
            Err(failure.note(format!("its columns are: {}", known.join(", "))))
        }
        None => Ok(records),
    }
}

fn cell<'a>(record: &'a Record, column: &str) -> &'a str {
    record.iter().find(|(name, _)| name == column).map_or("", |(_, value)| value)
}
