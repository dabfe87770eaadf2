//! Steps that keep what the browser shows now.

use stepwell_language::{Operand, name};
use stepwell_page::{popup, session, settings as shared};
use stepwell_sdk::browser::Area;
use stepwell_sdk::documents;
use stepwell_sdk::prelude::*;

use crate::elements::{element, is_element};
use crate::visual::file_stem;

steps![url, screenshot, element_screenshot, popup_message, pdf_text, download, selection];

pub const FOLDER: Setting =
    Setting::new("web.screenshots", "The folder for screenshots that a step names.").default(".stepwell/screenshots");

macro_rules! as_name {
    () => {
        concat!("(?: as ", name!(), ")?")
    };
}

/// Captures the current URL, by default as `URL`.
#[action(regex = concat!("I capture the current URL", as_name!()), example = "I capture the current URL as the link")]
fn url(name: Option<&str>) -> Outcome {
    variables::set(name.unwrap_or("URL"), session::url()?)
}

/// Adds a screenshot to the reports. With a name, also saves it and binds the name to its path.
#[action(regex = concat!("I capture the current screenshot", as_name!()), example = "I capture the current screenshot")]
fn screenshot(name: Option<&str>) -> Outcome {
    keep(session::screenshot(&Area::Viewport)?, "screenshot", name)
}

/// Adds a picture of an element to the reports. With a name, also saves it and binds the name to its path.
#[action(
    regex = concat!("I capture element screenshot of ", name!(), as_name!()),
    example = "I capture element screenshot of the receipt as the picture"
)]
fn element_screenshot(step: &Invocation, subject: &str, name: Option<&str>) -> Outcome {
    keep(element(step, subject)?.screenshot()?, subject, name)
}

fn keep(picture: Vec<u8>, subject: &str, name: Option<&str>) -> Outcome {
    if let Some(name) = name {
        let unique: String = clock::random(4)?.iter().map(|byte| format!("{byte:02x}")).collect();
        let path = format!("{}/{}-{unique}.png", FOLDER.require::<String>()?, file_stem(name));
        files::write(&path, picture.clone())?;
        variables::set(name, path)?;
    }
    log::attach(name.unwrap_or(subject), "image/png", picture)
}

/// Captures the message of an alert, confirmation or prompt, by default under the words that the step has for it.
#[action(
    regex = concat!("I capture the (alert|confirmation) popup message", as_name!()),
    example = "I capture the alert popup message as the warning"
)]
fn popup_message(step: &Invocation, kind: &str, name: Option<&str>) -> Outcome {
    let message = clock::keep_trying(step.patience(shared::timeout()?), popup::message);
    variables::set(name.unwrap_or(&format!("the {kind} popup message")), message.map_err(Failure::into_error)?)
}

/// Captures the text of the PDF at the current URL, by default as `the PDF text`.
#[action(
    regex = concat!("I capture the PDF text from the current URL", as_name!()),
    example = "I capture the PDF text from the current URL as the menu"
)]
fn pdf_text(name: Option<&str>) -> Outcome {
    variables::set(name.unwrap_or("the PDF text"), documents::pdf_text(fetch()?)?)
}

/// Saves what the current URL serves to a path, given in quotes or by a name.
#[action(
    regex = concat!("I download the current URL to ", name!()),
    example = r#"I download the current URL to "out/menu.pdf""#
)]
fn download(path: Operand) -> Outcome {
    files::write(&path.text()?, fetch()?)
}

/// With the browser's cookies, since it may be signed in.
fn fetch() -> Result<Vec<u8>> {
    let mut request = http::Request::get(session::url()?);
    request.cookies = session::cookies()?;
    stepwell_language::download(&request)
}

/// Captures the text or the value of a field or a list, under the element's own name.
#[action(
    regex = r#"I capture (?!.* as |.* by )(.+ (?:text|value))"#,
    example = "I capture the tea list value",
    fallback
)]
fn selection(words: &str) -> Outcome {
    let name = words.rsplit_once(' ').map_or(words, |(name, _)| name);
    variables::set(if is_element(name)? && !is_element(words)? { name } else { words }, Source::variable(words))
}
