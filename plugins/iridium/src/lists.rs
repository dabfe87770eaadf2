//! Steps that choose from drop-down lists.

use serde_json::Value as Json;
use stepwell_page::Choice;
use stepwell_sdk::prelude::*;

use crate::aliases::Given;
use crate::target::{Target, forgive, is_timeout};

steps![select];

const OFFERS: &str = "const [{ options }, wanted] = arguments;
    return !options || [...options].some((option) => option.text === wanted || option.index === wanted);";

/// Selects an option by its text, or by its number, counted from 0.
#[action(
    regex = concat!("I select( option(?: number)?)?", given!(), " from ", target!(), if_exists!()),
    example = r#"I select "Large" from the drop down list found by "size""#
)]
fn select(by_number: Option<&str>, option: Given, target: Target, if_exists: Option<&str>) -> Outcome {
    let (choice, wanted): (_, Json) = match by_number {
        Some(_) => option.count().map(|index| (Choice::Position(index.saturating_add(1)), index.into()))?,
        None => (Choice::Text(&option.0), option.0.trim().into()),
    };
    target.act(if_exists, |list| {
        let offered = || {
            ensure!(list.call("read", OFFERS, std::slice::from_ref(&wanted))? == true, "there is no such option");
            Ok(())
        };
        if if_exists.is_some() && forgive(if_exists, clock::keep_trying(list.patience, offered), is_timeout)?.is_none()
        {
            return Ok(());
        }
        list.choose(choice, true)
    })
}
