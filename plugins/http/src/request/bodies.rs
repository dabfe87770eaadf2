//! Steps that set the next request's body.

use stepwell_sdk::prelude::*;

use super::draft::{CONTENT_TYPE, Draft, set_header};
use super::payload::{Field, Payload, TEXT, XML};
use crate::placeholders::fill;

steps![json, form, multipart, data_file, raw_file, xml, text, graphql];

const PART_COLUMNS: [&str; 4] = ["name", "value", "type", "filename"];

/// Sets the next request's body to JSON. Numbers are sent as written.
#[context(regex = "I set JSON request body to '(.*)'", example = r#"I set JSON request body to '{"item": "tea"}'"#)]
#[context("I set JSON request body to:", example = "I set JSON request body to:\n\"\"\"\n{\"item\": \"tea\"}\n\"\"\"")]
fn json(draft: &mut Draft, json: Text) -> Outcome {
    draft.payload = Payload::json(&json)?;
    Ok(())
}

/// Sets the next request's body to a form, from rows of name and value. A value `file://path` uploads that file.
#[context("I set form request body to:", example = "I set form request body to:\n| item | tea |")]
fn form(draft: &mut Draft, table: Table) -> Outcome {
    draft.payload = form_payload(&table)?;
    Ok(())
}

pub fn form_payload(table: &Table) -> Result<Payload> {
    table.pairs()?.iter().map(|(name, value)| field(name, value)).collect::<Result<_>>().map(Payload::Form)
}

/// Sets the next request's body to parts, from the columns name and value, and optionally type and filename.
#[context(
    "I set multipart request body to:",
    example = "I set multipart request body to:\n| name | value | type |\n| note | {} | application/json |"
)]
fn multipart(draft: &mut Draft, table: Table) -> Outcome {
    if let Some(unknown) = table.header().iter().find(|column| !PART_COLUMNS.contains(&column.as_str())) {
        return Err(Failure::error(format!("a part has no \"{unknown}\""))
            .help("start the table with the row | name | value |, to which type and filename may be added"));
    }
    let parts = table.records().map(|row| {
        let optional = |column| row.get(column).filter(|cell| !cell.is_empty()).map(fill).transpose();
        let field = field(row.require("name")?, row.require("value")?)?;
        Ok(Field { content_type: optional("type")?, file_name: optional("filename")?, ..field })
    });
    draft.payload = Payload::Multipart(parts.collect::<Result<_>>()?);
    Ok(())
}

/// `file://` counts only where it is written, so that a grabbed value cannot name a file to upload.
fn field(name: &str, written: &str) -> Result<Field> {
    let path = written.strip_prefix("file://");
    let value = fill(path.unwrap_or(written))?;
    Ok(Field { name: name.into(), value, is_file: path.is_some(), content_type: None, file_name: None })
}

/// Sets the next request's body to the data in a JSON or YAML file, sent as JSON unless the content type is a form's.
#[context("I set request body from {string}", example = r#"I set request body from "data/order.yml""#)]
fn data_file(draft: &mut Draft, path: &str) -> Outcome {
    if ![".json", ".yml", ".yaml"].iter().any(|extension| path.to_ascii_lowercase().ends_with(extension)) {
        return Err(Failure::error(format!("\"{path}\" is not a .json, .yml or .yaml file"))
            .help(format!("to send it unchanged, write: I set request body to the file \"{path}\"")));
    }
    draft.payload = Payload::Json(files::read_data(path)?);
    Ok(())
}

/// Sets the next request's body to a file's bytes. Its type is the one given, or else follows its extension.
#[context("I set request body to the file {string}", example = r#"I set request body to the file "data/logo.png""#)]
#[context(
    "I set request body to the file {string} as {string}",
    example = r#"I set request body to the file "data/logo.png" as "image/png""#
)]
fn raw_file(draft: &mut Draft, path: String, content_type: Option<&str>) {
    draft.payload = Payload::File(path);
    if let Some(content_type) = content_type {
        set_header(&mut draft.headers, CONTENT_TYPE, content_type);
    }
}

/// Sets the next request's body to XML, sent as written.
#[context("I set XML request body to {string}", example = r#"I set XML request body to "<order/>""#)]
#[context("I set XML request body to:", example = "I set XML request body to:\n\"\"\"\n<order/>\n\"\"\"")]
fn xml(draft: &mut Draft, xml: Text) {
    draft.payload = Payload::text(xml, XML);
}

/// Sets the next request's body to text, sent as written.
#[context("I set text request body to {string}", example = r#"I set text request body to "two teas""#)]
#[context("I set text request body to:", example = "I set text request body to:\n\"\"\"\ntwo teas\n\"\"\"")]
fn text(draft: &mut Draft, text: Text) {
    draft.payload = Payload::text(text, TEXT);
}

/// Sets the next request's body to a GraphQL query, optionally with an operation's name and variables as JSON.
#[context(
    regex = r#"I set GraphQL request body(?: for "([^"]*)")?(?: with variables '(.*)')? to:"#,
    example = "I set GraphQL request body with variables '{\"id\": 7}' to:\n\"\"\"\nquery($id: ID) { order(id: $id) { item } }\n\"\"\""
)]
fn graphql(draft: &mut Draft, operation: Option<&str>, variables: Option<&str>, query: DocString) -> Outcome {
    draft.payload = Payload::graphql(&query.content, variables, operation)?;
    Ok(())
}
