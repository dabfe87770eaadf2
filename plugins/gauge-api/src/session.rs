//! The values that outlive a run, in a file of `key = value` lines.

use serde::{Deserialize, Serialize};
use stepwell_exchange::Pairs;
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;

use crate::python::escape;
use crate::substitution::substitute_without_session;

const DEFAULT_FILE: &str = "env/default/session.properties";
/// Starts the names of the run's variables that hold what its scenarios have stored.
const STORED: &str = "gauge-api.session.";

/// A scenario's view of the file, which scenarios in other jobs do not change.
#[derive(Serialize, Deserialize)]
pub struct Session {
    path: String,
    pub values: Pairs,
}

impl Session {
    pub fn current() -> Result<Self> {
        if let Some(session) = state::get(Scope::Scenario, STORED)? {
            return Ok(session);
        }
        let path = settings::property("session_properties")?.unwrap_or_else(|| DEFAULT_FILE.into());
        let path = substitute_without_session(&path)?;
        let session = Self { values: read(&path)?, path };
        state::set(Scope::Scenario, STORED, &session).map(|()| session)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.values.iter().find(|(own, _)| own == key).map(|(_, value)| value.as_str())
    }

    /// Gives a key that it has another value for the rest of the scenario.
    pub fn shadow(mut self, key: &str, value: &str) -> Outcome {
        if self.get(key).is_some() {
            put(&mut self.values, key, value);
        }
        state::set(Scope::Scenario, STORED, &self)
    }
}

/// Writes the file at once and in one move, so that no interruption loses the value or damages the others.
pub fn store(key: &str, value: &str) -> Outcome {
    if key.trim() != key || key.is_empty() || key.contains(['=', '\n', '\r']) {
        return Err(Failure::error(format!("\"{key}\" cannot be a key of the session"))
            .help("use letters, digits and underscores, which a placeholder can name"));
    }
    let mut session = Session::current()?;
    put(&mut session.values, key, value);
    state::set(Scope::Scenario, STORED, &session)?;
    variables::set(key, value)?;
    Binding::RUN.set(&format!("{STORED}{key}"), value)?;
    // Another job may write between this one's look and its write, so it looks again until nothing is new.
    let mut written = None;
    loop {
        let stored = stored_in_run()?;
        if written.as_ref() == Some(&stored) {
            return Ok(());
        }
        let mut values = read(&session.path)?;
        stored.iter().for_each(|(key, value)| put(&mut values, key, value));
        let lines = values.iter().map(|(key, value)| format!("{key} = {}\n", encode(value)));
        files::write(&session.path, lines.collect::<String>())?;
        written = Some(stored);
    }
}

fn stored_in_run() -> Result<Pairs> {
    let entry =
        |name: &String| Some(name.strip_prefix(STORED)?.to_owned()).map(|key| Ok((key, variables::text(name)?)));
    variables::names().iter().filter_map(entry).collect()
}

fn put(values: &mut Pairs, key: &str, value: &str) {
    match values.iter_mut().find(|(own, _)| own == key) {
        Some((_, old)) => value.clone_into(old),
        None => values.push((key.into(), value.into())),
    }
}

fn read(path: &str) -> Result<Pairs> {
    let mut values = Pairs::new();
    if files::inspect(path)?.is_some() {
        let text = files::read_text(path)?;
        let entries = text.lines().filter_map(|line| line.split_once('='));
        entries.for_each(|(key, value)| put(&mut values, key.trim(), &decode(value.trim())));
    }
    Ok(values)
}

/// In Python's escapes. The file usually lies among the properties, where `${` would be a reference.
fn encode(value: &str) -> String {
    let plain = |c: char| if c == '\\' || !(' '..='~').contains(&c) { escape(c) } else { c.into() };
    let text = value.chars().map(plain).collect::<String>().replace("${", "\\x24{");
    let text = text.strip_prefix(' ').map_or(text.clone(), |rest| format!("\\x20{rest}"));
    text.strip_suffix(' ').map_or(text.clone(), |rest| format!("{rest}\\x20"))
}

fn decode(mut text: &str) -> String {
    let mut value = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        let coded =
            |digits: usize| Some((char::from_u32(u32::from_str_radix(after.get(1..=digits)?, 16).ok()?)?, digits + 1));
        let (c, length) = match after.chars().next() {
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some(c @ ('\\' | '\'' | '"')) => Some((c, 1)),
            Some('x') => coded(2),
            Some('u') => coded(4),
            Some('U') => coded(8),
            _ => None,
        }
        .unwrap_or(('\\', 0));
        value.push_str(before);
        value.push(c);
        text = &after[length..];
    }
    value + text
}
