//! Steps for cookies and screenshots, and those that show something to whoever watches the run.

use stepwell_page::{cookies, session};
use stepwell_sdk::browser::Area;
use stepwell_sdk::prelude::*;

use crate::aliases::{self, Given};
use crate::pace::{self, Seconds};
use crate::{project, requests};

steps![take_screenshot, dump_cookie, delete_cookie, delete_cookies, dump_aliases, dump_alias, mark_start, show_help];

/// The path of a file that a step writes. Each run of a feature has its own folder, if there are several.
pub fn output(name: &str) -> Result<String> {
    let folder = project::property("reportsDirectory")?.unwrap_or_else(|| project::FOLDER.into());
    let run = variables::text("stepwell.feature.variation")?.replace(',', "").replace(' ', "-");
    let path = [&*folder, &*run, name].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/");
    log::info(&format!("writing {path}"));
    Ok(path)
}

/// Attaches a picture of the window to the reports, and writes it to the reports' folder.
#[action(regex = r#"I take a screenshot(?:(?: called)? "(.*)")?"#, example = r#"I take a screenshot called "basket""#)]
pub fn take_screenshot(name: Option<&str>) -> Outcome {
    let name = name.map_or_else(|| format!("screenshot-{}", clock::now().as_millis()), Into::into);
    let picture = session::screenshot(&Area::Viewport)?;
    files::write(&output(&format!("{}.png", name.trim_end_matches(".png")))?, picture.clone())?;
    log::attach(&name, "image/png", picture)
}

/// Logs a cookie of the page.
#[action(
    regex = r#"I dump the value of the cookie called "(.*)""#,
    example = r#"I dump the value of the cookie called "visit""#
)]
fn dump_cookie(name: &str) -> Outcome {
    let mut cookies = session::cookies()?;
    cookies.retain(|(other, _)| other == name);
    if cookies.is_empty() {
        log::info(&format!("there is no cookie \"{name}\""));
    }
    show(&cookies);
    Ok(())
}

/// Deletes the page's cookies that have a name.
#[action(
    regex = r#"I delete cookies called "(.*?)"(?: with the path "(.*)")?"#,
    example = r#"I delete cookies called "visit" with the path "/shop""#
)]
fn delete_cookie(name: &str, path: Option<&str>) -> Outcome {
    requests::ensure_browser()?;
    cookies::delete(name, path)
}

/// Deletes the page's cookies.
#[action("I delete all cookies", example = "I delete all cookies")]
fn delete_cookies() -> Outcome {
    requests::ensure_browser()?;
    cookies::delete_all()
}

/// Logs every alias.
#[action("I dump the alias map to the console", example = "I dump the alias map to the console")]
fn dump_aliases() -> Outcome {
    aliases::all().map(|all| show(&all))
}

/// Logs an alias.
#[action(
    regex = r#"I dump the value of the alias "(.*)" to the console"#,
    example = r#"I dump the value of the alias "Total" to the console"#
)]
fn dump_alias(name: &str) -> Outcome {
    show(&[(name.into(), aliases::get(name)?.unwrap_or_else(|| "(there is no such alias)".into()))]);
    Ok(())
}

fn show(pairs: &[(String, String)]) {
    pairs.iter().for_each(|(name, value)| log::info(&format!("{name}: {value}")));
}

/// Shows a page that marks the start in a recording of the screen.
#[action("I display a starting marker", example = "I display a starting marker")]
fn mark_start() -> Outcome {
    requests::ensure_browser()?;
    pace::pause_after(session::navigate("data:text/html,<title>Starting</title><h1>Starting</h1>"))
}

/// Logs a message, and pauses for as long as it is to be shown.
#[action(
    regex = concat!(
        r#"I display the help message "(.*?)"(?: in a window sized "[^"]*")?(?: with font size "[^"]*")?(?: for"#,
        given!(), " seconds)?", rest!(unquoted)
    ),
    example = r#"I display the help message "Now we pay" for "3" seconds"#
)]
fn show_help(message: &str, seconds: Option<Given>) -> Outcome {
    log::info(message);
    seconds.map_or(Ok(()), |seconds| clock::sleep(pace::granted(seconds.0.parse::<Seconds>()?.0)?))
}
