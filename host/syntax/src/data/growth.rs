//! Estimates, before they are resolved, how much a HOCON file's substitutions would copy.

use std::collections::BTreeMap;
use std::ops::Bound;

use hocon_rs::raw::field::ObjectField;
use hocon_rs::raw::raw_object::RawObject;
use hocon_rs::raw::raw_string::RawString;
use hocon_rs::raw::raw_value::RawValue;

use super::{DEEPEST, MOST_COPIED};

type Names = Vec<String>;

pub(super) fn names(start: &[String], rest: &RawString) -> Names {
    start.iter().cloned().chain(rest.as_path().into_iter().map(String::from)).collect()
}

/// What one value takes in memory beside its text.
const VALUE_BYTES: usize = 64;

/// One `path = ...`, without the members of any object in it.
#[derive(Default)]
struct Definition {
    path: Names,
    bytes: usize,
    substituted: Vec<Names>,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    bytes: usize,
    /// The longest chain of substitutions that ends here.
    links: usize,
}

#[derive(Default)]
pub(super) struct Growth {
    definitions: Vec<Definition>,
    /// The definitions of each path, in their order.
    by_path: BTreeMap<Names, Vec<usize>>,
}

impl Growth {
    /// `place` is the object's own path, and `home` that at which its file is included.
    pub fn add_object(&mut self, object: &RawObject, place: &[String], home: &[String]) {
        for field in object.iter() {
            match field {
                ObjectField::Inclusion { inclusion, .. } => {
                    inclusion.val.iter().for_each(|included| self.add_object(included, place, place));
                }
                ObjectField::KeyValue { key, value, .. } => {
                    let definition = self.define(names(place, key));
                    self.add_value(definition, value, home);
                }
                ObjectField::NewlineComment(_) => {}
            }
        }
    }

    pub fn add_text(&mut self, path: &RawString, text: &str) {
        let definition = self.define(names(&[], path));
        self.definitions[definition].bytes += VALUE_BYTES + text.len();
    }

    fn define(&mut self, path: Names) -> usize {
        self.by_path.entry(path.clone()).or_default().push(self.definitions.len());
        self.definitions.push(Definition { path, ..Definition::default() });
        self.definitions.len() - 1
    }

    fn path(&self, definition: usize) -> &Names {
        &self.definitions[definition].path
    }

    fn add_value(&mut self, number: usize, value: &RawValue, home: &[String]) {
        let definition = &mut self.definitions[number];
        definition.bytes += VALUE_BYTES;
        match value {
            RawValue::Object(object) => self.add_object(object, &self.path(number).clone(), home),
            RawValue::Array(items) => items.iter().for_each(|item| self.add_value(number, item, home)),
            RawValue::Concat(parts) => parts.get_values().iter().for_each(|part| self.add_value(number, part, home)),
            RawValue::AddAssign(added) => self.add_value(number, added, home),
            RawValue::Substitution(substitution) => {
                definition.substituted.push(names(&[], &substitution.path));
                definition.substituted.extend((!home.is_empty()).then(|| names(home, &substitution.path)));
            }
            plain => definition.bytes += plain.to_string().len(),
        }
    }

    /// On failure, the path at which a limit is passed, and which limit that is.
    pub fn check(&self) -> Result<(), (&Names, String)> {
        let (mut known, mut copied) = (vec![None; self.definitions.len()], 0usize);
        for (number, definition) in self.definitions.iter().enumerate() {
            let extent = self.extent(number, 0, &mut known);
            copied = copied.saturating_add(extent.bytes - definition.bytes);
            if extent.links > DEEPEST {
                return Err((&definition.path, format!("more than {DEEPEST} substitutions lead one to another")));
            }
            if copied > MOST_COPIED {
                let limit = MOST_COPIED >> 20;
                return Err((&definition.path, format!("the substitutions expand to more than {limit} MB")));
            }
        }
        Ok(())
    }

    fn extent(&self, number: usize, depth: usize, known: &mut [Option<Extent>]) -> Extent {
        if let Some(extent) = known[number] {
            return extent;
        }
        // A cycle adds nothing here. The resolver reports it, if it is a real one.
        known[number] = Some(Extent::default());
        let definition = &self.definitions[number];
        let mut extent = Extent { bytes: definition.bytes, links: 0 };
        for source in definition.substituted.iter().flat_map(|path| self.sources(path, number)) {
            let part = if depth > DEEPEST { Extent::default() } else { self.extent(source, depth + 1, known) };
            extent = Extent { bytes: extent.bytes.saturating_add(part.bytes), links: extent.links.max(part.links + 1) };
            if extent.bytes > MOST_COPIED {
                break;
            }
        }
        known[number] = Some(extent);
        extent
    }

    /// The definitions that may contribute to `${path}` within the definition `user`.
    fn sources(&self, path: &Names, user: usize) -> Vec<usize> {
        // A definition that refers to itself means what came before it.
        let end = if self.path(user).starts_with(path) { user } else { usize::MAX };
        let within = self.by_path.range::<Names, _>((Bound::Included(path), Bound::Unbounded));
        let within = within.take_while(|(own, _)| own.starts_with(path)).map(|(_, numbers)| numbers);
        let around = (1..path.len()).filter_map(|length| self.by_path.get(&path[..length]));
        let mut sources = Vec::new();
        for numbers in within.chain(around) {
            for &number in numbers.iter().rev().filter(|&&number| number < end) {
                sources.push(number);
                // And so it holds all that came before it.
                if self.definitions[number].substituted.contains(self.path(number)) {
                    break;
                }
            }
        }
        sources
    }
}
