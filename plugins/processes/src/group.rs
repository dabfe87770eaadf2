//! The settings of one kind of process: `processes.<group>.<key>`, or else `processes.default.<key>`.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use stepwell_sdk::prelude::*;

pub const SCOPES: [(&str, Scope); 3] =
    [("scenario", Scope::Scenario), ("feature", Scope::Feature), ("run", Scope::Run)];

macro_rules! keys {
    ($($key:literal: $summary:literal,)*) => {
        const KEYS: &[&str] = &[$($key),*];
        pub const SETTINGS: &[Setting] = &[$(Setting::new(concat!("processes.*.", $key), $summary)),*];
    };
}

keys! {
    "command": "The program and its arguments, quoted as in a shell.",
    "pathToExecutable": "The program alone.",
    "mainclass": "A Java class to run.",
    "args": "Further arguments, quoted as in a shell.",
    "classpath": "Where Java finds the class.",
    "jre": "The folder of the Java runtime.",
    "jvmargs": "Arguments for Java itself.",
    "debugPort": "Where Java listens for a debugger.",
    "remotingPort": "The port over which the process publishes steps.",
    "env.*": "An environment variable.",
    "workingDirectory": "Where it runs.",
    "scope": "When it is stopped: at the end of the scenario, the feature or the run.",
    "enabled": "Whether it is started at all.",
    "port": "The port on which it listens: a number, or free.",
    "readyLine": "A regular expression that its output holds once it is ready.",
    "readyUrl": "A URL that answers once it is ready.",
    "readyPort": "A port that is open once it is ready, if not its own port; or none.",
    "startTimeoutSeconds": "How long it may take to get ready.",
    "processCheckDelay": "Without a sign of readiness: for how many milliseconds it is watched for a failing exit.",
    "readTimeoutSeconds": "How long a step waits for output.",
    "terminateWaitTime": "How many seconds a step waits for its exit.",
    "stopSignal": "The signal that asks it to stop.",
    "stopGraceSeconds": "How long it has to obey, before it is killed.",
    "stdOutMode": "Where standard output goes: file, inline or none.",
    "stdErrMode": "Where standard error goes: file, inline or none.",
    "logging": "Sets both modes: to file if true, and to inline if false.",
    "logDirectory": "The folder of the log files.",
    "appendToLogs": "Whether log files keep their old content.",
    "createLogDir": "Whether a missing log folder is created.",
}

#[derive(Clone, Copy)]
pub struct Group<'a> {
    family: &'static str,
    pub name: &'a str,
}

impl<'a> Group<'a> {
    pub const DEFAULT: Self = Self::of("default");
    /// Of the web socket server.
    pub const SERVER: Self = Self { family: "websockets", name: "default" };

    pub const fn of(name: &'a str) -> Self {
        Self { family: "processes", name }
    }

    /// Of a program that publishes steps.
    pub fn remoting(name: &'a str) -> Self {
        Self { family: "remoting", name }
    }

    pub fn setting(self, key: &str) -> String {
        format!("{}.{}.{key}", self.family, self.name)
    }

    /// The group's own value, without the default group's.
    pub fn own<T: FromStr<Err: Display + 'static>>(self, key: &str) -> Result<Option<T>> {
        let name = self.setting(key);
        let Some(text) = settings::get::<String>(&name)?.filter(|text| !text.trim().is_empty()) else {
            return Ok(None);
        };
        // A properties file keeps the spaces at the end of a line, and `True` is common there.
        let parsed = text.trim().parse().or_else(|_| text.trim().to_ascii_lowercase().parse());
        parsed.map_or_else(|_| settings::get(&name), |value| Ok(Some(value)))
    }

    pub fn get<T: FromStr<Err: Display + 'static>>(self, key: &str) -> Result<Option<T>> {
        self.own(key)?.map_or_else(|| Self { name: "default", ..self }.own(key), |value| Ok(Some(value)))
    }

    pub fn text(self, key: &str) -> Result<Option<String>> {
        self.get(key)
    }

    /// `given` is what the step says, if it says anything.
    pub fn seconds(self, key: &str, given: Option<u64>, usual: u64) -> Result<Duration> {
        let seconds = if given.is_some() { given } else { self.get(key)? };
        Ok(Duration::from_secs(seconds.unwrap_or(usual)))
    }

    /// One of several words, in any letter case.
    pub fn choice<T: Copy>(self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let Some(word) = self.text(key)? else { return Ok(None) };
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&word));
        chosen.map(|(_, value)| Some(*value)).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
            let unknown = Failure::error(format!("the setting {} cannot be \"{word}\"", self.setting(key)));
            unknown.help(format!("use one of: {}", names.join(", ")))
        })
    }

    /// A list of words: quoted as in a shell, or an array in `stepwell.toml`.
    pub fn words(self, key: &str) -> Result<Vec<String>> {
        let text = self.text(key)?.unwrap_or_default();
        if let Ok(items) = serde_json::from_str::<Vec<serde_json::Value>>(&text) {
            return Ok(items.iter().map(|item| item.as_str().map_or_else(|| item.to_string(), Into::into)).collect());
        }
        process::split_words(&text)
            .map_err(|failure| failure.context(format_args!("the setting {}", self.setting(key))))
    }

    pub fn environment(self) -> Result<Vec<(String, String)>> {
        let mut all = Vec::new();
        for prefix in [Group::DEFAULT.setting("env."), self.setting("env.")] {
            all.extend(
                settings::with_prefix(&prefix)?.into_iter().map(|(name, value)| (name[prefix.len()..].into(), value)),
            );
        }
        Ok(all)
    }

    /// A setting that names a variable which is not bound yet cannot be read, but it is there.
    pub fn is_configured(self) -> bool {
        KEYS.iter().any(|key| !matches!(self.own::<String>(key), Ok(None)))
    }
}
