//! The project's settings, and the environment.

use std::fmt::Display;
use std::str::FromStr;

use crate::arguments::parse;
use crate::bindings::exports::stepwell::pack::guest;
use crate::bindings::stepwell::pack::settings as host;
use crate::{Failure, Outcome, Result};

/// A setting of this pack. Declare it as a constant, and list it in [`pack!`](crate::pack).
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub name: &'static str,
    summary: &'static str,
    default: Option<&'static str>,
}

impl Setting {
    /// `name` starts with the pack's name and a dot. A `*` in it stands for a part that the user chooses.
    pub const fn new(name: &'static str, summary: &'static str) -> Self {
        Self { name, summary, default: None }
    }

    #[must_use]
    pub const fn default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    /// Its value, or its default.
    pub fn get<T: FromStr<Err: Display + 'static>>(&self) -> Result<Option<T>> {
        get(self.name)
    }

    /// Its value or its default, failing if it has neither.
    pub fn require<T: FromStr<Err: Display + 'static>>(&self) -> Result<T> {
        let name = self.name;
        self.get()?.ok_or_else(|| {
            Failure::error(format!("the setting {name} is not set"))
                .help(format!("set it in stepwell.toml, or pass -D {name}=VALUE"))
        })
    }

    pub(crate) fn describe(&self) -> guest::Setting {
        guest::Setting { name: self.name.into(), summary: self.summary.into(), default: self.default.map(Into::into) }
    }
}

/// A setting, or its declared default. A list is JSON text. Another pack's setting needs the `settings` grant.
pub fn get<T: FromStr<Err: Display + 'static>>(name: &str) -> Result<Option<T>> {
    let text = host::get(name).map_err(Failure::from_host)?;
    text.as_deref().map(parse).transpose().map_err(|failure| failure.context(format_args!("the setting {name}")))
}

/// A setting, or else the environment variable that has its name.
pub fn property(name: &str) -> Result<Option<String>> {
    get(name)?.map_or_else(|| environment(name), |value| Ok(Some(value)))
}

/// Every setting whose name starts with `prefix`, sorted by name.
pub fn with_prefix(prefix: &str) -> Result<Vec<(String, String)>> {
    host::with_prefix(prefix).map_err(Failure::from_host)
}

/// Changes a setting until the scenario ends, or the feature where its scenarios share state.
pub fn set(name: &str, value: &str) -> Outcome {
    host::set(name, Some(value)).map_err(Failure::from_host)
}

/// Takes back what [`set`] changed.
pub fn reset(name: &str) -> Outcome {
    host::set(name, None).map_err(Failure::from_host)
}

/// An environment variable. Needs the `env` grant.
pub fn environment(name: &str) -> Result<Option<String>> {
    host::environment(name).map_err(Failure::from_host)
}
