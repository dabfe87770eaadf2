//! The elements that steps have named. Each name is also a variable, which reads as the element's text.

use serde::{Deserialize, Serialize};
use stepwell_page::{Element, Locator, Relation};
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;

const MAX_NESTING: usize = 32;

/// Other elements are named, not copied, so that locating one anew moves all that depend on it.
#[derive(Default, Serialize, Deserialize)]
pub struct Definition {
    pub locator: Locator,
    pub container: Option<String>,
    pub beside: Option<(Relation, String)>,
}

impl Definition {
    pub fn of(name: &str) -> Result<Option<Self>> {
        recall(&key(name))
    }

    pub fn bind(&self) -> Outcome {
        let name = &self.locator.name;
        state::set(Scope::Scenario, &key(name), self)?;
        Binding::SCENARIO.set_lazy(name, "text", name)?;
        for part in ["text", "value"] {
            let variable = format!("{name} {part}");
            if !variables::is_set(&variable)? {
                Binding::SCENARIO.set_lazy(&variable, part, name)?;
            }
        }
        Ok(())
    }

    pub fn element(self) -> Result<Element> {
        Element::new(self.resolve(MAX_NESTING)?)
    }

    fn resolve(self, depth: usize) -> Result<Locator> {
        let mut locator = self.locator;
        let circular = || Failure::error(format!("{} is located in terms of itself", locator.name));
        let depth = depth.checked_sub(1).ok_or_else(circular)?;
        if let Some(name) = self.container {
            locator.container = Some(Box::new(require(&name)?.resolve(depth)?));
        }
        if let Some((relation, name)) = self.beside {
            locator.beside = Some((relation, Box::new(require(&name)?.resolve(depth)?)));
        }
        Ok(locator)
    }
}

/// What this pack has stored, in the scenario or in a hook before it.
pub fn recall<T: serde::de::DeserializeOwned>(key: &str) -> Result<Option<T>> {
    [Scope::Scenario, Scope::Feature, Scope::Run]
        .into_iter()
        .find_map(|scope| state::get(scope, key).transpose())
        .transpose()
}

fn key(name: &str) -> String {
    format!("element {name}")
}

pub fn is_element(name: &str) -> Result<bool> {
    Ok(Definition::of(name)?.is_some())
}

pub fn forget(name: &str) -> Outcome {
    state::remove(Scope::Scenario, &key(name))?;
    variables::unset(name)
}

fn require(name: &str) -> Result<Definition> {
    Definition::of(name)?.ok_or_else(|| {
        let mut known = variables::names();
        known.retain(|name| is_element(name).unwrap_or(false));
        let failure = Failure::error(format!("there is no element called `{name}`"))
            .help(format!("say first where it is, as in: Given {name} can be located by css \"...\""));
        if known.is_empty() { failure } else { failure.note(format!("the elements are: {}", known.join(", "))) }
    })
}

pub fn element(step: &Invocation, name: &str) -> Result<Element> {
    Ok(named(name)?.during(step))
}

/// An element whose reading makes a check worth repeating.
pub fn live(name: &str) -> Result<Element> {
    named(name).inspect(|element| variables::mark_live(element.patience))
}

fn named(name: &str) -> Result<Element> {
    require(name)?.element()
}

/// Splits words at a separator after which an element is named, since a name may hold the separator too.
pub fn split<'a>(words: &'a str, separator: &str) -> Result<Option<(&'a str, &'a str)>> {
    for (at, _) in words.match_indices(separator) {
        let name = &words[at + separator.len()..];
        if is_element(name)? {
            return Ok(Some((&words[..at], name)));
        }
    }
    Ok(None)
}

/// Like [`split`], for words in which there must be an element.
pub fn split_required<'a>(words: &'a str, separator: &str) -> Result<(&'a str, &'a str)> {
    // The first split is as good as any for saying that there is no such element.
    Ok(split(words, separator)?.or_else(|| words.split_once(separator)).unwrap_or((words, words)))
}

pub fn text(name: Value) -> Result<Option<Value>> {
    Ok(Some(live(&name.into_text()?)?.text()?.into()))
}

pub fn value(name: Value) -> Result<Option<Value>> {
    Ok(Some(live(&name.into_text()?)?.value()?.into()))
}
