//! The three stores of variables, and `@{name}`, which reads them.

use std::ops::Deref;
use std::str::FromStr;

use stepwell_exchange::Pairs;
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;

use crate::browser;

/// A step's parameter, with its variables expanded.
pub struct Expanded(pub String);

impl FromStr for Expanded {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        expand(written).map(Self)
    }
}

impl Deref for Expanded {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// A second pass takes the names that the first has completed, as in `@{a@{b}}`.
pub fn expand(text: &str) -> Result<String> {
    expand_once(&expand_once(text)?)
}

fn expand_once(mut text: &str) -> Result<String> {
    let mut expanded = String::new();
    while let Some((before, after)) = text.split_once("@{") {
        let (name, rest) = after.split_at(after.find(['{', '}']).unwrap_or(after.len()));
        let rest = rest.strip_prefix('}').filter(|_| !name.is_empty());
        let value = if rest.is_some() { value_of(name)? } else { "@{".to_owned() };
        expanded.extend([before, &value]);
        text = rest.unwrap_or(after);
    }
    Ok(expanded + text)
}

fn value_of(name: &str) -> Result<String> {
    if name == "timestamp" {
        return Ok(clock::now().as_millis().to_string());
    }
    let stored = [Scope::Scenario, Scope::Feature, Scope::Run].map(|scope| state::get(scope, &key(name)).transpose());
    let of_other_pack = || variables::peek(name).map(Value::into_text);
    let found = browser::value_of(name).or(stored.into_iter().flatten().next()).or_else(of_other_pack);
    found.unwrap_or_else(|| {
        log::info(&format!("@{{{name}}} is not set, so it is empty"));
        Ok(String::new())
    })
}

fn key(name: &str) -> String {
    format!("@{name}")
}

/// Among the shared variables the latest binding wins, whereas here the narrowest does. So the pack keeps its own.
pub fn set(scope: Scope, name: &str, value: Option<&str>) -> Outcome {
    match value {
        Some(value) => state::set(scope, &key(name), &value).and(Binding { scope, secret: false }.set(name, value)),
        None => state::remove(scope, &key(name)).and(variables::unset(name)),
    }
}

/// The table with its cells expanded, apart from its header.
pub fn expanded(table: &Table) -> Result<Table> {
    let rows = table.rows().iter().skip(1).map(|row| row.iter().map(|cell| expand(cell)).collect());
    Ok([Ok(table.header().to_vec())].into_iter().chain(rows).collect::<Result<Vec<_>>>()?.into())
}

/// Two columns of a table, by their names.
pub fn pairs(table: &Table, first: &str, second: &str) -> Result<Pairs> {
    expanded(table)?.records().map(|row| Ok((row.require(first)?.into(), row.require(second)?.into()))).collect()
}

/// The column that names the rows: the first whose header ends in `#`, or else the first of all.
pub fn key_column(table: &Table) -> usize {
    table.header().iter().position(|name| name.ends_with('#')).unwrap_or(0)
}

/// What the names of a row's variables start with.
pub fn row_name(table: &Table, row: &[String]) -> String {
    let part = |cells: &[String]| cells.get(key_column(table)).cloned().unwrap_or_default();
    format!("{}.{}", part(table.header()).trim_end_matches('#'), part(row))
}

/// Stores names with their values, or else each cell as `key header.key.column`.
pub fn set_table(scope: Scope, table: &Table) -> Outcome {
    for row in table.rows().iter().skip(1) {
        if let ([first, second, ..], [name, value, ..]) = (table.header(), &row[..])
            && first == "name"
            && second == "value"
        {
            set(scope, name, Some(value))?;
            continue;
        }
        for (column, cell) in table.header().iter().zip(row).filter(|(column, _)| !column.ends_with('#')) {
            set(scope, &format!("{}.{column}", row_name(table, row)), Some(cell))?;
        }
    }
    Ok(())
}
