//! The keywords that define a variable.

use stepwell_karate_values::{bytes, csv, xml};
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Kind;

use super::{perform, required, with_doc_string};
use crate::dialect::rewrite::moved_doc_string;
use crate::expression::{self, Meaning};
use crate::value::{self, Json, Members};
use crate::{js, paths};

steps![def, text, convert, copy, table];

/// Defines a variable as the value of an expression.
#[context(regex = r"def\s+(\S+)\s+=(\s.*)?", example = "def cat = { name: 'Billie' }")]
fn def(name: &str, text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("def", || {
        check_name(name)?;
        match expression::meaning(&required(text, doc_string)?)? {
            Meaning::Script(code) => js::assign(name, code),
            other => variables::set(name, other.into_source()?),
        }
    })
}

/// Defines a variable as a doc string, exactly as written.
#[context(regex = r#"text\s+(\S+)\s+=(\s+""".*)?"#, example = "text query =\n\"\"\"\n{ cats { name } }\n\"\"\"")]
fn text(name: &str, moved: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("text", || check_name(name).and_then(|()| variables::set(name, with_doc_string(moved, doc_string))))
}

/// Defines a variable as a value converted to another type.
#[context(
    regex = r"(json|xml|xmlstring|string|bytes|yaml|csv)\s+(\S+)\s+=(\s.*)?",
    example = r#"json cat = '{ "name": "Billie" }'"#
)]
fn convert(keyword: &str, name: &str, text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform(keyword, || {
        check_name(name)?;
        let is_below = doc_string.is_some() || text.and_then(moved_doc_string).is_some();
        let text = required(text, doc_string)?;
        let is_raw = is_below && matches!(keyword, "yaml" | "csv");
        let given = if is_raw { text.into() } else { expression::evaluate(&text)? };
        let converted = match keyword {
            "json" => value::to_json(given)?,
            "xml" => value::to_xml(given)?,
            "xmlstring" => xml::compact(&value::to_markup(given)?)?.into(),
            _ if given.is_null() => given,
            "string" => value::text(&given)?.into(),
            "bytes" => bytes::wrap(&value::to_bytes(&given)?),
            "yaml" => expression::filled(query::yaml(value::text(&given)?)?.parse()?)?,
            _ => csv::parse(&value::text(&given)?)?,
        };
        value::set(name, &converted)
    })
}

/// Defines a variable as a copy that shares nothing with the original.
#[context(regex = r"copy\s+(\S+)\s+=(\s.*)?", example = "copy twin = { name: 'Billie' }")]
fn copy(name: &str, text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("copy", || {
        check_name(name)?;
        match expression::meaning(&required(text, doc_string)?)? {
            Meaning::Variable(original) if variables::kind(original)? == Some(Kind::Json) => {
                script::refresh(original)?;
                variables::copy_as(name, original, Kind::Json).map(drop)
            }
            other => value::set(name, &other.into_json()?),
        }
    })
}

/// Defines a list of objects, one for each row. Each cell is an expression.
#[context(regex = r"table\s+([^\s=]+)(?:\s*=)?", example = "table cats\n| name | age |\n| 'Bob' | 2 |")]
fn table(name: &str, table: Table) -> Outcome {
    perform("table", || {
        check_name(name)?;
        let mut rows = Vec::new();
        for record in table.records() {
            let mut row = Members::new();
            for (key, cell) in record.iter() {
                row.extend(cell_value(cell)?.map(|value| (key.to_owned(), value)));
            }
            rows.push(Json::Object(row));
        }
        value::set(name, &rows.into())
    })
}

/// A null is left out, unless its expression stands in parentheses.
pub fn cell_value(cell: &str) -> Result<Option<Json>> {
    let is_forced = cell.starts_with('(') && cell.ends_with(')');
    Ok(Some(expression::evaluate(cell)?).filter(|value| is_forced || !value.is_null()))
}

fn check_name(name: &str) -> Outcome {
    let refuse = |why: &str, help: String| Err(Failure::error(format!("\"{name}\" {why}")).help(help));
    match name {
        "karate" => refuse("is a reserved name", "choose another".into()),
        "request" | "url" => refuse("is a reserved name", format!("choose another, or write: {name} <expression>")),
        _ if paths::leading_name(name).0 == name && !name.starts_with('_') => Ok(()),
        _ => refuse("cannot name a variable", "start with a letter, and use `set` to change part of a value".into()),
    }
}
