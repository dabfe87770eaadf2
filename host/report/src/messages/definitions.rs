//! Sends each step definition and hook once, when it is first used.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;

use serde::Serialize;
use stepwell_runner::events::{Definition, StepResult};
use stepwell_syntax::Location;

use super::ast;
use crate::destination::Output;
use crate::json::{object, send};

#[derive(Default)]
pub struct Definitions {
    ids: HashMap<Key, String>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Step { pack: Arc<str>, pattern: Arc<str> },
    Macro { name: Arc<str>, place: String },
    Hook { name: String, place: Option<String>, kind: Option<&'static str> },
}

impl Definitions {
    pub fn step(&mut self, definition: &Definition, out: &mut Output) -> io::Result<String> {
        let (key, pattern, is_regex, location) = match definition {
            Definition::Pack { pack, pattern, is_regex } => {
                (Key::Step { pack: pack.clone(), pattern: pattern.clone() }, pattern, *is_regex, None)
            }
            Definition::Macro { name, location } => {
                (Key::Macro { name: name.clone(), place: location.to_string() }, name, false, Some(location))
            }
        };
        self.id(key, |id| {
            let kind = if is_regex { "REGULAR_EXPRESSION" } else { "CUCUMBER_EXPRESSION" };
            let pattern = object! { source: &**pattern, r#type: kind };
            send(out, "stepDefinition", object! { id: id, pattern: pattern, source_reference: reference(location) })
        })
    }

    /// `kind` is the schema's hook type, which has no value for a feature's hooks.
    pub fn hook(&mut self, hook: &StepResult, kind: Option<&'static str>, out: &mut Output) -> io::Result<String> {
        let (name, location) = (&hook.step.text, hook.location());
        self.id(Key::Hook { name: name.clone(), place: location.as_ref().map(Location::to_string), kind }, |id| {
            send(
                out,
                "hook",
                object! { id: id, name: name, source_reference: reference(location.as_ref()); r#type: kind },
            )
        })
    }

    fn id(&mut self, key: Key, announce: impl FnOnce(&str) -> io::Result<()>) -> io::Result<String> {
        if let Some(id) = self.ids.get(&key) {
            return Ok(id.clone());
        }
        let id = format!("definition-{}", self.ids.len());
        announce(&id)?;
        self.ids.insert(key, id.clone());
        Ok(id)
    }
}

pub fn reference(location: Option<&Location>) -> impl Serialize {
    object! {
        ;
        uri: location.map(|location| location.source.uri()),
        location: location.map(|location| ast::location(location.position)),
    }
}
