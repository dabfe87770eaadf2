//! Steps that fetch a document, read a PDF, or add a file to the reports.

use stepwell_language::{Operand, name};
use stepwell_sdk::documents;
use stepwell_sdk::prelude::*;

use crate::converting::decoded;

steps![attach, download, capture_pdf, capture_encoded_pdf];

const PDF_TEXT: &str = "the PDF text";

/// Adds a file to the reports, under its own name or another.
#[action(regex = r#"I attach "([^"]+)"(?: as "?([^"]+)"?)?"#, example = r#"I attach "out/order.txt" as "the order""#)]
fn attach(path: &str, name: Option<&str>) -> Outcome {
    let name = name.or_else(|| path.rsplit(['/', '\\']).next()).unwrap_or(path);
    log::attach(name, files::media_type(path), files::read_bytes(path)?)
}

/// Saves what an address serves to a path, given in quotes or by a name.
#[action(
    regex = concat!(r#"I download "([^"]+)" to "#, name!()),
    example = r#"I download "http://localhost:8080/menu.pdf" to "out/menu.pdf""#
)]
fn download(url: &str, path: Operand) -> Outcome {
    files::write(&path.text()?, fetch(url)?)
}

/// Captures the text of a PDF, by default as `the PDF text`.
#[action(
    regex = concat!(r#"I capture the PDF text from (url|file) "([^"]+)"(?: as "#, name!(), ")?"),
    example = r#"I capture the PDF text from file "menu.pdf" as the menu"#
)]
fn capture_pdf(kind: &str, location: &str, name: Option<&str>) -> Outcome {
    let pdf = if kind == "url" { fetch(location)? } else { files::read_bytes(location)? };
    bind_text(pdf, location, name)
}

/// Captures the text of a PDF that a name holds in base64, by default as `the PDF text`.
#[action(
    regex = concat!("I capture the base64 encoded PDF text from ", name!(), "(?: as ", name!(), ")?"),
    example = "I capture the base64 encoded PDF text from the attachment as the menu"
)]
fn capture_encoded_pdf(source: &str, name: Option<&str>) -> Outcome {
    bind_text(decoded(source)?, source, name)
}

fn bind_text(pdf: Vec<u8>, origin: &str, name: Option<&str>) -> Outcome {
    variables::set(name.unwrap_or(PDF_TEXT), documents::pdf_text(pdf).map_err(|failure| failure.context(origin))?)
}

fn fetch(url: &str) -> Result<Vec<u8>> {
    stepwell_language::download(&http::Request::get(url))
}
