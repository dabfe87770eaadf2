//! HOCON, with its includes read by the caller.

use std::path::Path;

use hocon_rs::parser::HoconParser;
use hocon_rs::parser::read::StrRead;
use hocon_rs::raw::field::ObjectField;
use hocon_rs::raw::include::{Inclusion, Location};
use hocon_rs::raw::raw_object::RawObject;
use hocon_rs::raw::raw_string::RawString;
use hocon_rs::raw::raw_value::RawValue;
use hocon_rs::{Config, Error};
use stepwell_base::Json;

use super::growth::{Growth, names};
use super::{DEEPEST, optional, too_deep};
use crate::errors::quoted;
use crate::{Position, SyntaxError};

/// Far above real use, and the end of files that include each other.
const MOST_INCLUDES: usize = 50;

/// The library looks in the environment for any name that it cannot find. While it resolves, every name starts with
/// this character, which no variable's name can hold.
const MARK: char = '\0';

/// Gives the text of an included file, or `None` if there is none. A relative path starts at the first file's folder.
pub type Include<'a> = &'a dyn Fn(&Path) -> Result<Option<String>, String>;

/// Resolves includes and substitutions. Members come in alphabetical order.
///
/// A `${name}` that the text does not define is asked of `setting`, whose answer then is part of the result too.
/// The environment is never read.
pub fn hocon(text: &str, setting: &dyn Fn(&str) -> Option<String>, include: Include) -> Result<Json, SyntaxError> {
    let mut loader = Loader { include, left: MOST_INCLUDES, substituted: Vec::new() };
    let mut object = loader.load(text, Path::new(""), 0)?;
    loader.substituted.sort_by_cached_key(|path| names(&[], path));
    loader.substituted.dedup();
    let (mut config, mut growth, mut given) = (Config::new(None), Growth::default(), Vec::new());
    growth.add_object(&object, &[], &[]);
    for path in loader.substituted {
        if let Some(value) = setting(&path.as_path().join(".")) {
            growth.add_text(&marked(&path), &value);
            config.add_kv(marked(&path), RawValue::quoted_string(value));
            given.push(marked(&path));
        }
    }
    growth.check().map_err(|(path, message)| {
        let name = path.join(".").replace(MARK, "");
        let position = first(text, name.rsplit('.').next().unwrap_or_default());
        SyntaxError::new(position, format!("{message}, at {}", quoted(&name)))
    })?;
    optional::drop_missing(&mut object, &given);
    config.add_object(object);
    let mut value: Json = config.resolve().map_err(|error| match error {
        Error::SubstitutionNotFound(name) => {
            let name = name.replace(MARK, "");
            SyntaxError::new(first(text, &name), format!("{name} is not defined"))
                .with_help("define it, or write it as `${?name}` if it may be missing")
        }
        Error::SubstitutionCycle { current, .. } => {
            let current = current.replace(MARK, "");
            SyntaxError::new(first(text, &current), format!("{} is defined by itself", quoted(&current)))
        }
        other => invalid(Position::START, &other),
    })?;
    unmark(&mut value);
    value.sort_all_objects();
    Ok(value)
}

/// A number stays as it is, since it may be an array's index.
fn marked(path: &RawString) -> RawString {
    let mark = |name: &str| {
        RawString::quoted(if name.parse::<usize>().is_ok() { name.into() } else { format!("{MARK}{name}") })
    };
    RawString::path_expression(path.as_path().into_iter().map(mark).collect())
}

fn unmark(value: &mut Json) {
    match value {
        Json::Array(items) => items.iter_mut().for_each(unmark),
        Json::Object(members) => {
            members.values_mut().for_each(unmark);
            *members =
                std::mem::take(members).into_iter().map(|(name, value)| (name.replacen(MARK, "", 1), value)).collect();
        }
        _ => {}
    }
}

struct Loader<'a> {
    include: Include<'a>,
    left: usize,
    /// The names in `${...}`.
    substituted: Vec<RawString>,
}

/// The file that a value stands in.
#[derive(Clone, Copy)]
struct File<'a> {
    text: &'a str,
    folder: &'a Path,
}

impl Loader<'_> {
    fn load(&mut self, text: &str, folder: &Path, depth: usize) -> Result<RawObject, SyntaxError> {
        let mut object = parse(text).map_err(|error| invalid(locate(text, &error), &error))?;
        self.object(&mut object, File { text, folder }, depth)?;
        Ok(object)
    }

    fn object(&mut self, object: &mut RawObject, file: File, depth: usize) -> Result<(), SyntaxError> {
        object.iter_mut().try_for_each(|field| match field {
            ObjectField::Inclusion { inclusion, .. } => self.inclusion(inclusion, file, depth),
            ObjectField::KeyValue { key, value, .. } => {
                *key = marked(key);
                self.value(value, file, depth + key.as_path().len())
            }
            ObjectField::NewlineComment(_) => Ok(()),
        })
    }

    fn value(&mut self, value: &mut RawValue, file: File, depth: usize) -> Result<(), SyntaxError> {
        match value {
            _ if depth > DEEPEST => Err(too_deep(Position::START)),
            RawValue::Object(object) => self.object(object, file, depth),
            RawValue::Array(items) => items.iter_mut().try_for_each(|item| self.value(item, file, depth + 1)),
            RawValue::AddAssign(added) => self.value(added, file, depth + 1),
            RawValue::Substitution(substitution) => {
                self.substituted.push(substitution.path.clone());
                substitution.path = marked(&substitution.path);
                Ok(())
            }
            RawValue::Concat(parts) => {
                let (mut parts, spaces) = parts.clone().into_inner();
                parts.iter_mut().try_for_each(|part| self.value(part, file, depth))?;
                *value = RawValue::concat(parts, spaces).map_err(|error| invalid(Position::START, &error))?;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn inclusion(&mut self, inclusion: &mut Inclusion, file: File, depth: usize) -> Result<(), SyntaxError> {
        let name = inclusion.path.as_str();
        let refuse = |reason: &str| {
            let position = first(file.text, &format!("\"{name}\""));
            SyntaxError::new(position, format!("cannot include {}: {reason}", quoted(name)))
        };
        if inclusion.location == Some(Location::Url) || name.contains("://") {
            return Err(refuse("only files can be included").with_help("save it beside this file, and include that"));
        }
        self.left = self.left.checked_sub(1).ok_or_else(|| {
            refuse(&format!("there are more than {MOST_INCLUDES} includes"))
                .with_help("do two files include each other?")
        })?;
        let mut path = file.folder.join(name);
        if path.extension().is_none() {
            path.set_extension("conf");
        }
        match (self.include)(&path).map_err(|reason| refuse(&reason))? {
            Some(text) => {
                let object = self.load(&text, path.parent().unwrap_or(file.folder), depth).map_err(|error| {
                    // Of a chain of includes, the message names the last, and the position shows the first.
                    let own = refuse(&format!("line {}: {}", error.position.line, error.message));
                    let message = if error.message.starts_with("cannot include") { error.message } else { own.message };
                    SyntaxError { position: own.position, message, help: error.help }
                })?;
                inclusion.val = Some(Box::new(object));
                Ok(())
            }
            None if inclusion.required => Err(refuse("there is no such file")),
            None => Ok(()),
        }
    }
}

fn parse(text: &str) -> Result<RawObject, Error> {
    HoconParser::new(StrRead::new(text)).parse()
}

/// The parser's errors have no position, so this finds the shortest start of the text that fails alike.
fn locate(text: &str, error: &Error) -> Position {
    if matches!(error, Error::Eof) {
        return Position::at_offset(text, text.trim_end().len());
    }
    let described = error.to_string();
    let offsets: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
    // An open quote makes a start that is merely cut short fail in another way.
    let fails_alike =
        |end: usize| parse(&format!("{}\"", &text[..end])).is_err_and(|error| error.to_string() == described);
    let sound = offsets.partition_point(|end| !fails_alike(*end));
    Position::at_offset(text, offsets.get(sound.saturating_sub(1)).copied().unwrap_or_default())
}

fn first(text: &str, wanted: &str) -> Position {
    Position::at_offset(text, text.find(wanted).unwrap_or_default())
}

fn invalid(position: Position, error: &Error) -> SyntaxError {
    let reason = match error {
        Error::UnexpectedToken { expected, .. } => format!("expected {}", expected.replace('\n', "a line break")),
        Error::Eof => "the text ends inside a value, a string or a bracket".to_owned(),
        other => {
            let mut described = other.to_string().replace('\n', " ").replace(MARK, "");
            if let Some(initial) = described.get_mut(..1) {
                initial.make_ascii_lowercase();
            }
            described
        }
    };
    SyntaxError::new(position, format!("invalid HOCON: {reason}"))
}
