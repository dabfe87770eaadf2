//! The wrappers that run a step for each item of a list.

use stepwell_language::extract::json_as_text;
use stepwell_language::{name, repeat};
use stepwell_sdk::documents::{self, Format};
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::JsonType;

steps![each_record, each_part, each_item];

const TABLE: &str = "stepwell.table";
/// The number of the current record, which a `@ForEach` macro binds too.
const RECORD: &str = "stepwell.table.record";

/// Runs a step for each record of the table that the current macro was given, or that stands under this step.
#[action(
    "{step} for each data record",
    example = "the last tea is \"${Name}\" for each data record\n| Name |\n| Assam |"
)]
fn each_record(inner: InnerStep, table: Option<Table>) -> Outcome {
    let records = match table {
        Some(table) => {
            let owned = |(name, cell): (&str, &str)| (name.to_owned(), cell.to_owned());
            table.records().map(|record| record.iter().map(owned).collect()).collect()
        }
        None if variables::is_set(TABLE)? => documents::records(Source::variable(TABLE), Format::Json)?,
        None => {
            return Err(Failure::error("there is no table to take records from")
                .help("write one under this step, or use the step in a macro that is tagged @DataTable"));
        }
    };
    let bindings = |(index, cells): (usize, Vec<(String, String)>)| {
        let counters = [(RECORD.to_owned(), (index + 1).to_string())];
        let qualified = cells.iter().map(|(name, cell)| (format!("data[{name}]"), cell.clone()));
        counters.into_iter().chain(qualified).chain(cells.clone()).collect()
    };
    repeat::for_each(&inner, "record", records.into_iter().enumerate().map(bindings))
}

/// `record.number` counts a table's records from 1, and `record.index` from 0.
pub fn record_place(name: &str) -> Result<Option<Value>> {
    let offset = match name {
        "record.number" => 0,
        "record.index" => 1,
        _ => return Ok(None),
    };
    let place = |number: Value| Ok(number.into_text()?.parse::<u64>()?.saturating_sub(offset).to_string().into());
    variables::get(RECORD)?.map(place).transpose()
}

/// Runs a step for each part of a text, which is split at a regular expression.
#[action(
    regex = concat!("(?<step>.+) for each ", name!(), " in ", name!(), r#" delimited by "([^"]*)""#),
    example = r#"the last tea is "${tea}" for each tea in the teas delimited by ",""#
)]
fn each_part(inner: InnerStep, item: &str, source: &str, delimiter: &str) -> Outcome {
    let parts = split(&variables::text(source)?, delimiter)?;
    repeat::for_each(&inner, item, parts.into_iter().map(|part| vec![(item.into(), part)]))
}

/// Runs a step for each item of a JSON array. An object's members are named `item.member`.
#[action(
    regex = concat!("(?<step>.+) for each ", name!(), " in ", name!(), " array"),
    example = r#"the last tea is "${tea.name}" for each tea in the teas array"#
)]
// A closing `if` guards the whole loop, so it is no part of the array's name.
#[action(
    regex = r#"(?<step>.+) for each ([^"]+?) in (?:json|JSON) array (?!.* if )([^"]+)"#,
    example = r#"the last tea is "${tea}" for each tea in JSON array the teas"#
)]
fn each_item(inner: InnerStep, item: &str, source: &str) -> Outcome {
    let array = variables::text(source)?;
    let items = if array.trim().is_empty() { Vec::new() } else { items(&array).map_err(|why| why.context(source))? };
    let bindings = |json: String| {
        let is_object = json.starts_with('{');
        let members = if is_object { documents::records(format!("[{json}]"), Format::Json)? } else { Vec::new() };
        let members = members.into_iter().flatten().map(|(member, value)| (format!("{item}.{member}"), value));
        Ok(members.chain([(item.to_owned(), json_as_text(json)?)]).collect())
    };
    repeat::for_each(&inner, item, items.into_iter().map(bindings).collect::<Result<Vec<_>>>()?)
}

fn items(array: &str) -> Result<Vec<String>> {
    if query::json_shape(array, "$")?.matches.iter().any(|shape| shape.json_type != JsonType::Array) {
        return Err(Failure::error("the value is not a JSON array").actual(array));
    }
    Ok(query::json_path(array, "$[*]")?.matches)
}

/// The parts between the matches of a regular expression, but for empty ones at the end. A delimiter of one character
/// stands for itself, since a lone `|` or `.` is never meant as an expression; an empty one splits into characters.
pub fn split(text: &str, delimiter: &str) -> Result<Vec<String>> {
    let mut parts: Vec<String> = match delimiter.chars().count() {
        0 => text.chars().map(String::from).collect(),
        1 => text.split(delimiter).map(String::from).collect(),
        _ => {
            let found = query::regex_find(text, &format!(r"((?s:.*?))(?:{delimiter}|\z)"), u32::MAX)?;
            found.into_iter().filter_map(|groups| groups.into_iter().nth(1)?).collect()
        }
    };
    while parts.pop_if(|part| part.is_empty()).is_some() {}
    Ok(parts)
}
