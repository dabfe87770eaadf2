//! The keywords that change part of a variable.

use stepwell_sdk::prelude::*;

use super::assign::cell_value;
use super::{perform, required};
use crate::paths::{Edit, Place};
use crate::{expression, js, value};

steps![set_by_table, set, remove, delete, replace_by_table, replace];

/// Sets several places, creating the variable if need be. Each further column is one item of a list.
#[action(regex = r"set\s+(.+)", example = "set cat\n| path | value |\n| name | 'Bob' |")]
fn set_by_table(target: &str, table: Table) -> Outcome {
    perform("set", || {
        let base = place(target.trim_end_matches([' ', '=']))?;
        let mut edit = Edit::of(base.name, true)?;
        let has_several = table.header().len() > 2;
        for record in table.records() {
            let tail = record.require("path")?;
            for (position, (column, cell)) in record.iter().filter(|(column, _)| *column != "path").enumerate() {
                let Some(new) = cell_value(cell)? else { continue };
                let index = column.parse().ok().or(has_several.then_some(position));
                let index = index.map(|index| format!("[{index}]")).unwrap_or_default();
                let path = match (base.is_xml(), tail.chars().next()) {
                    (true, _) => format!("{}{index}/{}", base.path.trim_end_matches('/'), tail.trim_start_matches('/')),
                    (_, Some('/')) => format!("{tail}{index}"),
                    (_, Some('[')) => format!("{}{index}{tail}", base.path),
                    _ => format!("{}{index}.{tail}", base.path),
                };
                edit.change(&Place { name: base.name, path }, Some(new))?;
            }
        }
        edit.store()
    })
}

/// Sets one place, named by a JSON path or an XPath.
#[action(regex = r"set\s+(.+\s=(?:\s.*)?)", example = "set cat.name = 'Billie'")]
fn set(text: &str, doc_string: Option<DocString>) -> Outcome {
    perform("set", || {
        let equals = expression::top_level(text).find(|(_, letter)| *letter == '=');
        let (target, new) = text.split_at(equals.map_or(text.len(), |(at, _)| at));
        let new = expression::evaluate(&required(new.get(1..), doc_string)?)?;
        change(&place(target)?, Some(new))
    })
}

/// Removes what a JSON path or an XPath finds.
#[action(regex = r"remove\s+(.+)", example = "remove cat.name")]
fn remove(target: &str) -> Outcome {
    perform("remove", || change(&place(target)?, None))
}

/// Deletes a key, as JavaScript does.
#[action(regex = r"delete\s+(.+)", example = "delete cat.name")]
fn delete(target: &str) -> Outcome {
    perform("delete", || js::perform(&format!("delete {target}")))
}

/// Replaces several tokens in a text.
#[action(regex = r"replace\s+(\w+)", example = "replace greeting\n| token | value |\n| name | 'Bob' |")]
fn replace_by_table(name: &str, table: Table) -> Outcome {
    perform("replace", || {
        table.records().try_for_each(|record| {
            let new = record.iter().find(|(column, _)| *column != "token").map_or("", |(_, cell)| cell);
            replace_token(name, record.require("token")?, new)
        })
    })
}

/// Replaces `<token>` in a text. A token that starts with a sign is taken as it is.
#[action(regex = r"replace\s+(\w+)\.(\S+)\s+=\s+(.+)", example = "replace greeting.name = 'Bob'")]
fn replace(name: &str, token: &str, new: &str) -> Outcome {
    perform("replace", || replace_token(name, token, new))
}

fn replace_token(name: &str, token: &str, new: &str) -> Outcome {
    variables::require(name)?;
    let text = value::text(&value::variable(name)?)?;
    let token = if token.starts_with(char::is_alphanumeric) { format!("<{token}>") } else { token.to_owned() };
    let new = value::optional_text(&expression::evaluate(new)?)?.filter(|_| !token.is_empty());
    variables::set(name, new.map(|new| text.replace(&token, &new)).unwrap_or(text))
}

pub fn change(place: &Place<'_>, new: Option<value::Json>) -> Outcome {
    let mut edit = Edit::of(place.name, false)?;
    edit.change(place, new)?;
    edit.store()
}

fn place(text: &str) -> Result<Place<'_>> {
    let unreadable = || Failure::error(format!("cannot tell the variable from the path in: {text}"));
    Place::parse(text.trim()).ok_or_else(|| unreadable().help("write cat.name, cat $.name or cat /cat/name"))
}
