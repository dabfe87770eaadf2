//! Steps that click elements and answer alerts.

use stepwell_page::{Click, Element, popup};
use stepwell_sdk::prelude::*;

use crate::aliases::{Given, resolve};
use crate::target::{Target, forgive, is_timeout};
use crate::{arithmetic, dates, events, pace};

steps![click_in_object, click, click_at_random, click_day, answer, open_in_new_window];

const CLICK_IN_OBJECT: &str = "const [{ contentDocument: inner }, path] = arguments;
    const found = inner?.evaluate(path, inner, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
    found?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, view: inner.defaultView }));
    return Boolean(found);";

/// Clicks what an XPath finds in the document of an `<object>`, such as an SVG picture.
#[action(
    regex = concat!(
        "I click (?:a|an|the)(?: element found by)?", given!(), r#"(?: [^" ]+)*? in the object element"#, given!(), if_exists!()
    ),
    example = r#"I click the "//*[@id='north']" region in the object element "map""#
)]
fn click_in_object(path: Given, object: Given, if_exists: Option<&str>) -> Outcome {
    let Some(object) = Target::found_by(&object.0).ready("present", if_exists)? else { return Ok(()) };
    let clicked = clock::keep_trying(object.patience, || {
        let is_found = object.call("click in", CLICK_IN_OBJECT, &[path.0.as_str().into()])? == true;
        ensure!(is_found, "cannot find \"{}\" in {}", path.0, object.name());
        Ok(())
    });
    forgive(if_exists, pace::pause_after(clicked), is_timeout).map(drop).map_err(Failure::into_error)
}

/// Clicks an element. A hidden one is clicked by a script.
#[action(
    regex = concat!("I click ", target!(), times!(), if_exists!()),
    example = r#"I click the element found by "Order""#
)]
fn click(target: Target, times: Option<Given>, if_exists: Option<&str>) -> Outcome {
    target.repeat(times.as_ref(), if_exists, |element: &Element| {
        if target.is_hidden { events::raise(element, "click", None) } else { element.click(Click::Left, &[]) }
    })
}

/// Clicks the element whose attribute is a number that is drawn at random.
#[action(
    regex = concat!(
        r#"I click (?:a|an|the) element with (?:a|an|the) attribute( alias)? of "([^"]*)" with a random number between"#,
        given!(), " and", given!(), times!(), if_exists!()
    ),
    example = r#"I click the element with the attribute of "data-stars" with a random number between "1" and "5""#
)]
fn click_at_random(
    alias: Option<&str>,
    attribute: &str,
    from: Given,
    to: Given,
    times: Option<Given>,
    if_exists: Option<&str>,
) -> Outcome {
    let (attribute, number) = (resolve(alias.unwrap_or_default(), attribute)?, arithmetic::random_between(&from, &to)?);
    log::info(&format!("the number is {number}"));
    click(Target::with_attribute(&attribute, &number, false), times, if_exists)
}

/// Clicks the element whose attribute is the day of the month of `today` or `tomorrow`.
#[action(
    regex = concat!(
        r#"I click (?:a|the) datepicker with (?:a|an|the) attribute( alias)? of "([^"]*)" equal to"#, given!(), if_exists!()
    ),
    example = r#"I click the datepicker with the attribute of "data-day" equal to "tomorrow""#
)]
fn click_day(alias: Option<&str>, attribute: &str, day: Given, if_exists: Option<&str>) -> Outcome {
    let offset = match &*day.0 {
        "today" => "",
        "tomorrow" => "1 day",
        other => return Err(Failure::error(format!("the day cannot be \"{other}\"")).help("write today or tomorrow")),
    };
    let attribute = resolve(alias.unwrap_or_default(), attribute)?;
    click(Target::with_attribute(&attribute, &dates::format(offset, "d")?, false), None, if_exists)
}

/// Answers an alert, confirmation or prompt.
#[action(
    regex = concat!(r#"I click "(OK|Cancel)" on the alert"#, times!(), if_exists!()),
    example = r#"I click "OK" on the alert"#
)]
fn answer(button: &str, times: Option<Given>, if_exists: Option<&str>) -> Outcome {
    let patience = pace::element_wait()?;
    for _ in 0..times.as_ref().map_or(Ok(1), Given::count)? {
        if forgive(if_exists, popup::expect(true, patience), is_timeout).map_err(Failure::into_error)?.is_none() {
            break;
        }
        pace::pause_after(popup::answer(button == "OK", patience))?;
    }
    Ok(())
}

/// Opens what a link leads to in a new window, and stays in the current one.
#[action(
    regex = concat!("I open ", target!(), " in a new window", times!(), if_exists!()),
    example = r#"I open the link with the text content of "Menu" in a new window"#
)]
fn open_in_new_window(link: Target, times: Option<Given>, if_exists: Option<&str>) -> Outcome {
    link.repeat(times.as_ref(), if_exists, |link| {
        match link
            .call("open", "const [{ href }] = arguments; return Boolean(href && open(href, '_blank'))", &[])?
            .as_bool()
        {
            Some(true) => Ok(()),
            _ => Err(Failure::error(format!(
                "cannot open {}: it has no address, or the browser blocked the window",
                link.name()
            ))),
        }
    })
}
