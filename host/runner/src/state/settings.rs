//! Settings: texts by dotted name, from several sources of different strength.

use std::cell::Cell;
use std::collections::BTreeMap;

use stepwell_base::grants::wildcard_matches;
use stepwell_base::{Failure, nearest};
use stepwell_syntax::Location;

use super::substitute;
use crate::events::Problem;
use crate::{Vocabulary, rules};

const MASKED_SUFFIX: &str = ":masked";
/// `${env.NAME}` reads the environment.
pub(crate) const ENVIRONMENT_PREFIX: &str = "env.";
const MAX_NESTING: usize = 32;
/// Settings that each name the next one twice would otherwise take hours within that depth.
const MAX_REFERENCES: usize = 10_000;

/// Values by name from outside the layers.
type Beyond<'a> = &'a dyn Fn(&str) -> Option<String>;

#[derive(Clone, Debug)]
pub struct Setting {
    /// May hold `${name}`, which is replaced when it is read.
    pub value: String,
    pub masked: bool,
    /// Where a configuration file gives it.
    pub location: Option<Location>,
}

impl Setting {
    /// From a name, which may end in `:masked`, and a value.
    pub fn named(name: &str, value: String, location: Option<Location>) -> (String, Self) {
        let bare = name.strip_suffix(MASKED_SUFFIX);
        (bare.unwrap_or(name).to_owned(), Self { value, masked: bare.is_some(), location })
    }
}

/// The layers, strongest first.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// From `-D`.
    pub command_line: BTreeMap<String, Setting>,
    /// From the `--env` profile.
    pub profile: BTreeMap<String, Setting>,
    /// From the properties file beside a feature.
    pub feature: BTreeMap<String, Setting>,
    /// From `stepwell.toml`.
    pub project: BTreeMap<String, Setting>,
    /// From the active dialects.
    pub dialect: BTreeMap<String, Setting>,
}

impl Settings {
    fn layers(&self) -> [&BTreeMap<String, Setting>; 5] {
        [&self.command_line, &self.profile, &self.feature, &self.project, &self.dialect]
    }

    /// Gives one of the runner's own settings, by its name without the prefix, over every other layer.
    pub fn force(&mut self, name: &str, value: &str) {
        self.command_line.extend([Setting::named(&format!("{}{name}", rules::PREFIX), value.to_owned(), None)]);
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Setting> {
        self.layers().into_iter().find_map(|layer| layer.get(name))
    }

    /// A setting's value as it is before any step has run.
    pub fn text(&self, name: &str) -> Result<Option<String>, Failure> {
        self.value(name, &|_| None, &|_| None)
    }

    /// A setting's value, with the other settings and environment variables that it names filled in.
    /// What a step has `changed` comes before every layer, and what a pack has `declared` after.
    pub(crate) fn value(
        &self,
        name: &str,
        changed: Beyond<'_>,
        declared: Beyond<'_>,
    ) -> Result<Option<String>, Failure> {
        let references = Cell::new(0);
        self.value_within(name, changed, declared, MAX_NESTING, &references).map_err(|failure| {
            if references.get() > MAX_REFERENCES { failure.note(format!("in the setting \"{name}\"")) } else { failure }
        })
    }

    fn value_within(
        &self,
        name: &str,
        changed: Beyond<'_>,
        declared: Beyond<'_>,
        depth: usize,
        references: &Cell<usize>,
    ) -> Result<Option<String>, Failure> {
        if let Some(value) = changed(name) {
            return Ok(Some(value));
        }
        let Some(setting) = self.get(name) else { return Ok(declared(name)) };
        let circular = || Failure::error(format!("the setting \"{name}\" refers to itself"));
        let depth = depth.checked_sub(1).ok_or_else(circular)?;
        let value = substitute(&setting.value, &mut |placeholder| {
            if placeholder.parameter.is_some() {
                return Ok(None);
            }
            if references.replace(references.get() + 1) == MAX_REFERENCES {
                return Err(Failure::error(format!("settings refer to each other more than {MAX_REFERENCES} times")));
            }
            let other = placeholder.name;
            let from_environment = || environment(other.strip_prefix(ENVIRONMENT_PREFIX)?);
            let value = self.value_within(other, changed, declared, depth, references)?.or_else(from_environment);
            let missing = || {
                unknown(other, self.iter().map(|(name, _)| name)).note(format!("the setting \"{name}\" refers to it"))
            };
            value.or_else(|| placeholder.fallback.map(str::to_owned)).map(Some).ok_or_else(missing)
        })?;
        Ok(Some(value.text))
    }

    /// The values of the masked settings. A name that is masked in one layer stays masked when a
    /// stronger one gives its value.
    pub(crate) fn secrets(&self) -> impl Iterator<Item = String> {
        let masked = self.iter().filter(|(_, setting)| setting.masked);
        let value =
            |name| self.value(name, &|_| None, &|_| None).unwrap_or_else(|_| Some(self.get(name)?.value.clone()));
        masked.filter_map(move |(name, _)| value(name))
    }

    /// From every layer, so a name may come more than once.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&String, &Setting)> {
        self.layers().into_iter().flatten()
    }

    /// The settings that bear the runner's name or an active pack's, but that it does not declare.
    pub(crate) fn unknown(&self, vocabulary: &Vocabulary) -> impl Iterator<Item = Problem> {
        self.iter().filter_map(|(name, setting)| {
            if let Some(own) = name.strip_prefix(rules::PREFIX).filter(|own| !rules::NAMES.contains(own)) {
                let mut failure = Failure::error(format!("Stepwell has no setting \"{name}\""));
                failure.help =
                    nearest(own, rules::NAMES).map(|own| format!("did you mean \"{}{own}\"?", rules::PREFIX));
                return Some(Problem { failure, location: setting.location.clone() });
            }
            let (prefix, _) = name.split_once('.')?;
            let pack = vocabulary.packs().iter().find(|pack| *pack.name == *prefix)?;
            let declared = || pack.manifest().settings.iter().map(|declared| declared.name.as_str());
            if declared().next().is_none() || declared().any(|pattern| wildcard_matches(pattern, name)) {
                return None;
            }
            let help = match nearest(name, declared()) {
                Some(meant) => format!("did you mean \"{meant}\"?"),
                None => format!("its settings are: {}", declared().collect::<Vec<_>>().join(", ")),
            };
            let failure = Failure::error(format!("the pack \"{prefix}\" has no setting \"{name}\"")).help(help);
            Some(Problem { failure, location: setting.location.clone() })
        })
    }
}

/// For a name that is neither a variable nor a setting.
pub(crate) fn unknown(name: &str, known: impl IntoIterator<Item = impl AsRef<str>>) -> Failure {
    if let Some(name) = name.strip_prefix(ENVIRONMENT_PREFIX) {
        return Failure::error(format!("the environment variable {name} is not set"));
    }
    Failure::error(format!("\"{name}\" is not defined")).help(match nearest(name, known) {
        Some(meant) => format!("did you mean \"{}\"?", meant.as_ref()),
        None => "bind it in an earlier step, or give it as a setting with -D or in stepwell.toml".to_owned(),
    })
}

pub(crate) fn environment(name: &str) -> Option<String> {
    std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
}
