//! Choosing from a `<select>` list.

use serde_json::{Value as Json, json};
use stepwell_sdk::prelude::*;

use crate::{Element, driver};

const OPTION: &str = include_str!("scripts/option.js");

#[derive(Clone, Copy, Debug)]
pub enum Choice<'a> {
    Text(&'a str),
    Value(&'a str),
    /// Counted from 1.
    Position(u32),
}

impl Element {
    /// Selects an option once the list offers it, or with `false` deselects it.
    pub fn choose(&self, choice: Choice<'_>, select: bool) -> Outcome {
        let (by, wanted, shown): (_, Json, _) = match choice {
            Choice::Text(text) => ("text", text.into(), format!("\"{text}\"")),
            Choice::Value(value) => ("value", value.into(), format!("the value \"{value}\"")),
            Choice::Position(position) => ("position", position.into(), format!("option {position}")),
        };
        self.act(&format!("{} {shown} in", if select { "select" } else { "deselect" }), |list| {
            let options = match list.script(OPTION, &[by.into(), wanted.clone(), select.into()])? {
                Json::Array(options) => options,
                Json::String(obstacle) => fail!("{obstacle}"),
                mut fault => return Err(Failure::error(driver::text(fault["fault"].take()))),
            };
            let mut references = options.iter().filter_map(driver::reference);
            references.try_for_each(|option| driver::post(&format!("element/{option}/click"), &json!({})).map(drop))
        })
    }
}
