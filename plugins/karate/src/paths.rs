//! A place within a variable, named by a JSON path or an XPath: reading it and changing it.

use stepwell_karate_values::{NOT_PRESENT, path, xml};
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::JsonType;
use stepwell_sdk::script::Program;
use stepwell_sdk::variables::Kind;

use crate::config::Config;
use crate::http::headers;
use crate::value::{self, Json};

pub struct Place<'a> {
    pub name: &'a str,
    /// A JSON path starts with `$`.
    pub path: String,
}

impl<'a> Place<'a> {
    /// `name.a`, `$name.a`, `name $.a`, `name/a` or `name count(/a)`. A path alone is one of the response.
    pub fn parse(text: &'a str) -> Option<Self> {
        if text == "$" || text.starts_with("$.") || text.starts_with("$[") || text.starts_with('/') {
            return Some(Self::new("response", text));
        }
        let (name, rest) = leading_name(text.strip_prefix('$').unwrap_or(text));
        let is_place = !name.is_empty() && (rest.is_empty() || rest.starts_with(['.', '[', '/', ' ', '\t']));
        is_place.then(|| Self::new(name, rest))
    }

    pub fn new(name: &'a str, path: &str) -> Self {
        let path = path.trim();
        let path = match path.chars().next() {
            None | Some('.' | '[') => format!("${path}"),
            Some('$' | '/') => path.to_owned(),
            _ if is_xpath_function(path) => path.to_owned(),
            _ => format!("$.{path}"),
        };
        Self { name, path }
    }

    pub fn is_xml(&self) -> bool {
        !self.path.starts_with('$')
    }

    /// What is there, or `#notpresent`.
    pub fn select(&self) -> Result<Json> {
        let Self { name, path } = self;
        let Some(kind) = variables::kind(name)? else { return variables::require(name).map(|_| Json::Null) };
        if self.is_xml() {
            return select_xml(value::variable(name)?, path);
        }
        if path == "$" {
            return value::variable(name).map(|whole| value::to_json(whole.clone()).unwrap_or(whole));
        }
        let path = &headers::respell_path(name, path)?;
        script::refresh(name)?;
        if kind == Kind::Json && !is_tagged(name)? {
            return Ok(path::select(Source::variable(*name), path)?.unwrap_or(NOT_PRESENT.into()));
        }
        select_json(value::variable(name)?, path)
    }
}

pub fn select_json(document: Json, path: &str) -> Result<Json> {
    let document = Source::json(value::to_json(document)?.to_string());
    Ok(path::select(document, path)?.unwrap_or(NOT_PRESENT.into()))
}

pub fn select_xml(document: Json, path: &str) -> Result<Json> {
    if path == "/" {
        return value::to_xml(document);
    }
    let is_aware = Config::load()?.is_on("xmlNamespaceAware");
    Ok(xml::select(&value::to_markup(document)?, path, is_aware)?.unwrap_or(NOT_PRESENT.into()))
}

/// The scalar that a plain path finds in a JSON variable, if it finds one.
pub fn scalar_within(name: &str, rest: &str) -> Result<Option<Json>> {
    script::refresh(name)?;
    let path = headers::respell_path(name, &format!("${rest}"))?;
    let Ok(outline) = query::json_shape(Source::variable(name), &path) else { return Ok(None) };
    match outline.matches.first().map(|shape| shape.json_type) {
        None | Some(JsonType::Array | JsonType::Object) => Ok(None),
        Some(_) => path::select(Source::variable(name), &path),
    }
}

/// Whether a JSON variable stands for XML or an instance.
pub fn is_tagged(name: &str) -> Result<bool> {
    Ok(!query::json_shape(Source::variable(name), "$['$xml','$object']")?.matches.is_empty())
}

/// Changes to one variable, which are stored together.
pub struct Edit<'a> {
    name: &'a str,
    value: Json,
    /// How many levels of the old value scripts may go on using. With none, it is a new value.
    depth: usize,
    was_there: bool,
}

impl<'a> Edit<'a> {
    pub fn of(name: &'a str, may_create: bool) -> Result<Self> {
        let value = value::plain(value::variable(name)?);
        if value.is_null() && !may_create {
            let missing = Failure::error(format!("\"{name}\" is null or not defined"));
            return Err(missing.help(format!("give it a value first, such as: def {name} = {{}}")));
        }
        Ok(Self { name, was_there: !value.is_null(), value, depth: 0 })
    }

    /// With no value, removes what is there.
    pub fn change(&mut self, place: &Place<'_>, new: Option<Json>) -> Outcome {
        let path = &place.path;
        if place.is_xml() {
            let markup = if self.value.is_null() { String::new() } else { value::to_markup(self.value.take())? };
            self.value = match new {
                Some(new) => xml::set(&markup, path, &value::plain(new))?,
                None => xml::remove(&markup, path)?,
            };
            self.was_there = false;
            return Ok(());
        }
        if self.value.is_null() {
            self.value = if path.starts_with("$[") && !path.starts_with("$['") { "[]" } else { "{}" }.parse()?;
        }
        if !self.value.is_array() && value::members(&self.value).is_none() {
            return Err(value::misfit(&format!("the path {path}"), "an object or a list", &self.value));
        }
        let depth = path.matches(['.', '[']).count();
        self.depth = if self.depth == 0 { depth } else { self.depth.min(depth) };
        match new {
            Some(new) => path::set(&mut self.value, path, new),
            None => path::remove(&mut self.value, path),
        }
    }

    /// Other names for the same object see the change too.
    pub fn store(self) -> Outcome {
        if !self.was_there || self.depth == 0 {
            return value::set(self.name, &self.value);
        }
        let program = Program::new(format!("karate.$update($old, $new, {})", self.depth));
        program.with("$old", Source::variable(self.name)).with("$new", value::to_host(&self.value)).execute()?;
        script::refresh(self.name)
    }
}

/// The name that a text starts with, and the rest.
pub fn leading_name(text: &str) -> (&str, &str) {
    let end = text.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').unwrap_or(text.len());
    text.split_at(if text.starts_with(|first: char| first.is_ascii_digit()) { 0 } else { end })
}

/// Whether a path, given without its `$`, has only names, quoted names and indexes.
pub fn is_plain(mut path: &str) -> bool {
    let is_in_name = |letter: char| letter.is_alphanumeric() || "_-@:$".contains(letter);
    while !path.is_empty() {
        let rest = match path.split_at_checked(1) {
            Some((".", rest)) => Some(rest.trim_start_matches(is_in_name)).filter(|after| after.len() < rest.len()),
            Some(("[", rest)) => match rest.split_at_checked(1) {
                Some((quote @ ("'" | "\""), rest)) => rest.split_once(quote).map(|(_, after)| after),
                _ => {
                    Some(rest.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|after| after.len() < rest.len())
                }
            }
            .and_then(|after| after.strip_prefix(']')),
            _ => None,
        };
        let Some(rest) = rest else { return false };
        path = rest;
    }
    true
}

pub fn is_xpath_function(text: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    text.split_once('(').is_some_and(|(name, _)| is_name(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_path_holds_no_expression() {
        assert!(["", ".a-b[0]['c d'].é", "[\"a\"]"].into_iter().all(is_plain));
        assert!(![".a[i]", ".a()", "..a", "[*]", ".a + 1", "['a' + b]", "[-1]"].into_iter().any(is_plain));
    }
}
