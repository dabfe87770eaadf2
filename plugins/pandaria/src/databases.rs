//! Steps for SQL data sources and MongoDB.

use stepwell_databases::{cells, documents};
use stepwell_exchange::text::brief;
use stepwell_sdk::mongo::{Collection, Found};
use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::{Cell, Column, Database};

use crate::replay::Action;
use crate::results::{self, Current};
use crate::setup::content;
use crate::typed::Type;

steps![query_rows, execute, insert, find, clear];

const DEFAULT: &str = "default";
const SOURCES: &str = "spring.datasource";
/// The options by which a JDBC URL says which zone its times are in.
const ZONE_OPTIONS: [&str; 2] = ["serverTimezone=", "connectionTimeZone="];

/// Runs a query, whose rows become the current result.
#[action(regex = concat!(r"(?:db: (\S+) )?query", content!()), example = "db: shop query: orders.sql")]
fn query_rows(source: Option<&str>, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    Action::Query { source: source.unwrap_or(DEFAULT).into(), sql: content(file, doc_string)? }.take()
}

/// Runs one or more statements.
#[action(regex = concat!(r"(?:db: (\S+) )?execute sql", content!()), example = "execute sql: fill.sql")]
fn execute(source: Option<&str>, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    Action::Statement { source: source.unwrap_or(DEFAULT).into(), sql: content(file, doc_string)? }.take()
}

/// Inserts a document.
#[action(regex = concat!("collection: '(.+?)' insert", content!()), example = "collection: 'orders' insert: order.json")]
fn insert(name: &str, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    collection(name)?.insert(&documents::read(&content(file, doc_string)?)?).map(drop)
}

/// Finds all documents, or those that pass a filter. They become the current result.
#[action(regex = concat!("collection: '(.+?)' find(?:( all)|", content!(), ")"), example = "collection: 'orders' find all")]
fn find(name: String, all: Option<&str>, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let filter = match (all, doc_string) {
        (Some(_), None) => documents::ALL.into(),
        (Some(_), Some(_)) => return Err(Failure::error("`find all` takes no filter").help("write `find:`")),
        (None, doc_string) => documents::read(&content(file, doc_string)?)?,
    };
    Action::Find { collection: name, filter }.take()
}

/// Deletes all documents.
#[action(regex = "collection: '(.+)' clear", example = "collection: 'orders' clear")]
fn clear(name: &str) -> Outcome {
    collection(name)?.delete(documents::ALL).map(drop)
}

fn required(property: &str) -> Result<String> {
    settings::get(property)?.ok_or_else(|| {
        Failure::error(format!("the property {property} is not set"))
            .help(format!("set it in application.properties, or pass -D {property}=VALUE"))
    })
}

fn collection(name: &str) -> Result<Collection> {
    Ok(Collection {
        url: required("mongo.db.connection")?,
        database: settings::get("mongo.db.name")?,
        name: name.into(),
    })
}

pub fn run_find(name: &str, filter: &str) -> Outcome {
    results::forget()?;
    let Found { json, types } = collection(name)?.find(filter)?;
    let java_type = |(pointer, word): (String, String)| match word.as_str() {
        "long" => Some((pointer, Type::Long)),
        "decimal" => Some((pointer, Type::Decimal)),
        "date" => Some((pointer, Type::Time(None))),
        _ => None,
    };
    let (origin, types) = (format!("finding {} in {name}", brief(filter)), types.into_iter().filter_map(java_type));
    Current { origin, types: types.collect(), columns: Vec::new() }.keep(Source::json(json))
}

/// The start of the names of a data source's properties.
fn prefix_of(source: &str) -> Result<String> {
    let mut named = settings::with_prefix(&format!("{SOURCES}.additional["))?;
    named.retain(|(property, _)| property.ends_with("].name"));
    if let Some((property, _)) = named.iter().find(|(_, name)| name.eq_ignore_ascii_case(DEFAULT)) {
        return Err(Failure::error(format!("{property} is \"{DEFAULT}\", which is the name of the first data source")));
    }
    named.insert(0, (format!("{SOURCES}.name"), DEFAULT.into()));
    let found = named.iter().find(|(_, name)| name.eq_ignore_ascii_case(source));
    found.map(|(property, _)| property.trim_end_matches("name").to_owned()).ok_or_else(|| {
        let names: Vec<&str> = named.iter().map(|(_, name)| name.as_str()).collect();
        Failure::error(format!("there is no data source called \"{source}\""))
            .note(format!("the properties name: {}", names.join(", ")))
    })
}

fn database(source: &str) -> Result<Database> {
    let prefix = prefix_of(source)?;
    let given = |name: &str| -> Result<Option<String>> {
        Ok(settings::get::<String>(&format!("{prefix}{name}"))?.filter(|value| !value.is_empty()))
    };
    let database = Database::new(source.to_lowercase(), required(&format!("{prefix}url"))?);
    Ok(Database { user: given("username")?, password: given("password")?, ..database })
}

pub fn run_statement(source: &str, sql: &str) -> Outcome {
    database(source)?.update(sql).map(drop)
}

pub fn run_query(source: &str, sql: &str) -> Outcome {
    results::forget()?;
    let database = database(source)?;
    let mut rows = database.query(sql)?;
    if rows.columns.is_empty() {
        return Err(
            Failure::error("the statement ran, but is not a query").help("to change data, write `execute sql:`")
        );
    }
    let mut current = Current::default();
    for (index, column) in rows.columns.iter().enumerate() {
        let is_time = rows.rows.iter().any(|row| matches!(row[index], Cell::Time(_)));
        let own = if is_time { Some(Type::Time(zone_in(&database.url))) } else { number_type(column) };
        rows.rows.iter_mut().for_each(|row| convert(&mut row[index], column, own.as_ref()));
        let pointer = format!("/*/{}", column.name.replace('~', "~0").replace('/', "~1"));
        current.types.extend(own.map(|own| (pointer, own)));
        current.columns.push(column.name.clone());
    }
    current.origin = format!("the query {}", brief(&sql.split_whitespace().collect::<Vec<_>>().join(" ")));
    current.keep(Source::json(cells::rows_to_json(&rows)))
}

/// What JDBC makes of a column, where its JSON would not tell.
fn number_type(column: &Column) -> Option<Type> {
    match column.type_name.as_str() {
        "bigint" | "int8" => Some(Type::Long),
        "float" | "float4" => Some(Type::Float),
        "double" | "float8" => Some(Type::Double),
        "decimal" | "numeric" => Some(Type::Decimal),
        _ => None,
    }
}

fn convert(cell: &mut Cell, column: &Column, own: Option<&Type>) {
    match (&mut *cell, own) {
        (Cell::Number(number), _) if column.type_name == "boolean" => *cell = Cell::Boolean(number != "0"),
        (Cell::Number(number), Some(Type::Float | Type::Double)) if !number.contains(['.', 'e', 'E']) => {
            *number += ".0"
        }
        _ => {}
    }
}

fn zone_in(url: &str) -> Option<String> {
    let zone =
        url.split(['?', '&']).find_map(|option| ZONE_OPTIONS.iter().find_map(|name| option.strip_prefix(name)))?;
    let decoded = zone.replace("%2B", "+").replace("%2b", "+").replace("%2F", "/").replace("%3A", ":");
    // `GMT+8` has an hour of one digit.
    let decoded = match decoded.strip_prefix("GMT").filter(|offset| offset.len() == 2) {
        Some(offset) => offset.replacen('+', "+0", 1).replacen('-', "-0", 1),
        None => decoded,
    };
    Some(decoded).filter(|zone| !["LOCAL", "SERVER"].contains(&zone.as_str()))
}
