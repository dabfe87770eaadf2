//! Steps that drive a browser.

use serde::{Deserialize, Serialize};
use stepwell_exchange::Pairs;
use stepwell_exchange::headers::set_pairs;
use stepwell_page::windows::{self, Which};
use stepwell_page::{Click, Element, Kind, Locator, Selector, Touch, session, settings as web};
use stepwell_sdk::prelude::*;

use crate::values::{self, Expanded};

steps![block, open, travel, define, define_rows, print, act, enter, drag, scroll, flick];

#[derive(Default, Serialize, Deserialize)]
struct Ui {
    is_in_block: bool,
    /// Each name with its CSS selector.
    elements: Pairs,
}

impl Ui {
    fn element(&self, step: &Invocation, name: &str) -> Result<Element> {
        let (_, css) = self.elements.iter().find(|(own, _)| own == name).ok_or_else(|| {
            Failure::error(format!("there is no element called \"{name}\""))
                .help(format!("name it first: DEF \"{name}\" \"its CSS selector\""))
        })?;
        Ok(Element::new(Locator::new(format!("\"{name}\""), Selector::new(Kind::Css, css)))?.during(step))
    }
}

/// The variables that a UI block adds.
pub fn value_of(name: &str) -> Option<Result<String>> {
    let read = match name {
        "ui.title" => session::title,
        "ui.url" => session::url,
        _ => return None,
    };
    let read_live = || web::timeout().map(variables::mark_live).and_then(|()| read());
    state::load::<Ui>(Scope::Scenario).and_then(|ui| ui.is_in_block.then(read_live).transpose()).transpose()
}

/// Begins or ends the block within which `@{ui.title}` and `@{ui.url}` are known.
#[context(regex = "UI:WEB (BEGIN|END)", example = "UI:WEB BEGIN")]
fn block(ui: &mut Ui, word: &str) {
    ui.is_in_block = word == "BEGIN";
}

/// Loads a page, in a new browser if none is open.
#[action(regex = phrase!("OPEN" _), example = r#"OPEN "http://localhost:8080/""#)]
fn open(url: Expanded) -> Outcome {
    // Projects tend to carry the path of one person's machine, in whose absence the usual search is the better guess.
    let is_there = |path: &String| files::inspect(path).is_ok_and(|found| found.is_some());
    if let Some(driver) = settings::property("selenium_executable_chrome")?.filter(is_there) {
        settings::set(web::DRIVER.name, &driver)?;
        settings::set(web::BROWSER.name, "chrome")?;
    }
    session::navigate(&url)
}

/// Goes back or forward, loads the page again, closes its window, or closes the browser.
#[action(regex = "(BACK|FORWARD|REFRESH|CLOSE|QUIT)", example = "REFRESH")]
fn travel(word: &str) -> Outcome {
    match word {
        "BACK" => session::back(),
        "FORWARD" => session::forward(),
        "REFRESH" => session::refresh(),
        "CLOSE" => windows::close(Which::Number(windows::current()?.unwrap_or(0)), web::timeout()?),
        _ => session::close_current(),
    }
}

/// Names the element that a CSS selector finds.
#[context(regex = phrase!("DEF" _ _), example = r##"DEF "search" "#search""##)]
fn define(ui: &mut Ui, name: Expanded, css: Expanded) {
    set_pairs(&mut ui.elements, vec![(name.0, css.0)]);
}

/// Names an element for each row.
#[context("DEF", example = "DEF\n| name | css |\n| search | #search |")]
fn define_rows(ui: &mut Ui, table: Table) -> Outcome {
    values::pairs(&table, "name", "css")?.into_iter().for_each(|pair| set_pairs(&mut ui.elements, vec![pair]));
    Ok(())
}

/// Logs an element's markup.
#[action(regex = phrase!("PRINTEL" _), example = r#"PRINTEL "search""#)]
fn print(step: &Invocation, ui: &Ui, name: Expanded) -> Outcome {
    ui.element(step, &name)?.evaluate("element.outerHTML").map(|markup| log::info(&markup))
}

/// Clicks, points at, submits or touches an element, once it is ready for that.
#[action(regex = phrase!("(CLICK|DBCLICK|RCLICK|MOUSEOVER|SUBMIT|TAP|TAP2|PRESS)" _), example = r#"CLICK "search""#)]
fn act(step: &Invocation, ui: &Ui, word: &str, name: Expanded) -> Outcome {
    let element = ui.element(step, &name)?;
    match word {
        "CLICK" => element.click(Click::Left, &[]),
        "DBCLICK" => element.click(Click::Double, &[]),
        "RCLICK" => element.click(Click::Right, &[]),
        "MOUSEOVER" => element.hover(),
        "SUBMIT" => element.submit(),
        "TAP" => element.touch(Touch::Tap),
        "TAP2" => element.touch(Touch::DoubleTap),
        _ => element.touch(Touch::LongPress),
    }
}

/// Types a text after what an element holds.
#[action(regex = phrase!("ENTER" _ _), example = r#"ENTER "search" "tea""#)]
fn enter(step: &Invocation, ui: &Ui, name: Expanded, text: Expanded) -> Outcome {
    ui.element(step, &name)?.append(&text)
}

/// Drags one element onto another.
#[action(regex = phrase!("DND" _ _), example = r#"DND "tea" "basket""#)]
fn drag(step: &Invocation, ui: &Ui, name: Expanded, target: Expanded) -> Outcome {
    ui.element(step, &name)?.drag_to(&ui.element(step, &target)?)
}

/// Scrolls what is under an element by some pixels, to the right and down.
#[action(regex = phrase!("SCROLL" _ _ _), example = r#"SCROLL "menu" "0" "200""#)]
fn scroll(step: &Invocation, ui: &Ui, name: Expanded, x: i32, y: i32) -> Outcome {
    ui.element(step, &name)?.scroll_by(x, y)
}

/// Moves a finger from an element by some pixels, at some pixels a second.
#[action(regex = phrase!("FLICK" _ _ _ _), example = r#"FLICK "menu" "-100" "0" "500""#)]
fn flick(step: &Invocation, ui: &Ui, name: Expanded, x: i32, y: i32, speed: u32) -> Outcome {
    let milliseconds = f64::from(x).hypot(y.into()) * 1000.0 / f64::from(speed.max(1));
    ui.element(step, &name)?.touch(Touch::Swipe { x, y, milliseconds: milliseconds as u32 })
}
