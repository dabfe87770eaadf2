//! The rows of an outline: their types, their variables, and those that an expression gives.

use stepwell_karate_values::lenient;
use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use crate::value::{self, Json, Members};
use crate::{expression, js};

/// The fields in which a dynamic row carries its typed values and its number.
const ROW: &str = "__row";
const NUMBER: &str = "__num";

/// The rows below a table's header.
pub fn written(table: &[Vec<String>]) -> impl Iterator<Item = Pairs> {
    table.iter().skip(1).map(|row| table[0].iter().cloned().zip(row.iter().cloned()).collect())
}

/// The rows of a table whose one cell is an expression.
pub fn dynamic(file: &str, line: u32, header: &[String]) -> Result<Vec<Pairs>> {
    let [code] = header else { return Ok(Vec::new()) };
    let source = expression::script(code)?;
    let items = match source {
        Json::Array(items) => items,
        _ if value::is_function(&source) => {
            (0..).map_while(|index| generated(&source, index).transpose()).collect::<Result<_>>()?
        }
        _ => return Err(value::misfit("a dynamic outline", "a list or a function", &source)),
    };
    state::set(Scope::Feature, &count_key(file, line), &items.len())?;
    let row = |(number, item): (usize, Json)| {
        let members = value::members(&item);
        let members = members.ok_or_else(|| value::misfit(&format!("row {number}"), "to be an object", &item))?;
        let cells = members.iter().filter(|(_, value)| !value.is_null());
        let cells = cells.map(|(name, value)| Ok((name.clone(), value::text(value)?)));
        cells.chain([Ok((NUMBER.into(), number.to_string())), Ok((ROW.into(), item.to_string()))]).collect()
    };
    items.into_iter().enumerate().map(row).collect()
}

/// How many rows a dynamic outline was given.
pub fn count(file: &str, line: u32) -> Result<usize> {
    Ok(state::get(Scope::Feature, &count_key(file, line))?.unwrap_or_default())
}

fn count_key(file: &str, line: u32) -> String {
    format!("rows {file}:{line}")
}

/// A generator ends with the first result that is no object.
pub fn generated(generator: &Json, index: usize) -> Result<Option<Json>> {
    let item = js::call(generator, Some(Source::json(index.to_string())))?;
    Ok(value::members(&item).is_some().then_some(item))
}

/// A blank cell is null, and one whose header ends in `!` is JavaScript.
pub fn data(row: &[(String, String)]) -> Result<Members> {
    if let Some((_, json)) = row.last().filter(|(name, _)| name == ROW) {
        return Ok(serde_json::from_str(json)?);
    }
    let mut data = Members::new();
    for (header, cell) in row {
        let name = header.trim_end_matches('!');
        let value = match cell.as_str() {
            "" => Json::Null,
            _ if name == header => cell.as_str().into(),
            _ if cell.starts_with(['{', '[']) => lenient::parse(cell)?,
            _ => expression::script(cell).unwrap_or_else(|_| cell.as_str().into()),
        };
        // The untyped twin of a column comes after it.
        data.entry(name).or_insert(value);
    }
    Ok(data)
}

/// Makes the variables of a row, given its number in a written table.
pub fn bind(row: &[(String, String)], number: usize) -> Outcome {
    let own = row.iter().rfind(|(name, _)| name == NUMBER).and_then(|(_, number)| number.parse().ok());
    let data = data(row)?;
    value::spread(&data)?;
    value::set(ROW, &data.into())?;
    value::set(NUMBER, &own.unwrap_or(number).into())
}
