//! The `stepwell.*` settings, by which a project or a dialect chooses how the runner behaves.

use std::sync::Arc;

use stepwell_base::{Failure, Json};
use stepwell_syntax::tags::TagExpression;

use crate::{Settings, Vocabulary};

pub(crate) const PREFIX: &str = "stepwell.";

/// Without the prefix. `docs/configuration.md` explains each.
pub(crate) const NAMES: &[&str] = &[
    "assertions",
    "data.bind-examples",
    "data.read-only",
    "data.secret-fields",
    "data.trim",
    "dry-run",
    "empty-macros",
    "env",
    "exclude-tags",
    "fail-fast",
    "feature-extensions",
    "focus-tags",
    "hook-background",
    "in-order",
    "input-data",
    "jobs",
    "language",
    "meta",
    "mistyped-keywords",
    "mode",
    "paths",
    "retry",
    "rule-background",
    "rules",
    "skip-after-failure",
    "state",
    "tag-column",
    "tags",
    "timeout",
    "undefined-note",
];

/// What a failed assertion does to its scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assertions {
    /// Fails it and ends it.
    Hard,
    /// Fails it, and it goes on.
    Soft,
    /// Is reported, and nothing more.
    Sustained,
}

impl Assertions {
    pub const SETTING: &str = "stepwell.assertions";

    pub fn named(name: &str) -> Result<Self, String> {
        choose(name, &[("hard", Self::Hard), ("soft", Self::Soft), ("sustained", Self::Sustained)])
    }
}

/// Fixed for a feature before it runs.
#[derive(Clone, Default)]
pub(crate) struct Rules {
    pub shares_state: bool,
    pub is_strict: bool,
    pub is_declarative: bool,
    pub skips_after_failure: bool,
    pub empty_macros_pass: bool,
    pub is_in_order: bool,
    pub language: Option<String>,
    pub tag_column: Option<String>,
    pub excluded: Option<Arc<TagExpression>>,
    pub focus: Option<Arc<TagExpression>>,
    pub hooks_have_background: bool,
    pub undefined_note: Option<String>,
    pub rule_background_replaces: bool,
    pub only_warns_of_typos: bool,
    pub binds_examples: bool,
    pub masked_fields: Vec<String>,
    pub data_is_read_only: bool,
    pub trims_data: bool,
}

impl Rules {
    pub fn read(given: &Reader<'_>) -> Result<Self, Failure> {
        given.parsed("assertions", Assertions::named)?;
        let shares_state = given.either("state", "scenario", "feature")?;
        let skips_after_failure = given.flag("skip-after-failure")?;
        Ok(Self {
            shares_state,
            is_strict: given.either("rules", "lenient", "strict")?,
            is_declarative: given.either("mode", "imperative", "declarative")?,
            skips_after_failure,
            is_in_order: given.flag("in-order")? || shares_state || skips_after_failure,
            empty_macros_pass: given.either("empty-macros", "pending", "pass")?,
            language: given.text("language")?,
            tag_column: given.text("tag-column")?,
            excluded: given.parsed("exclude-tags", TagExpression::parse)?.map(Into::into),
            focus: given.parsed("focus-tags", TagExpression::parse)?.map(Into::into),
            hooks_have_background: given.flag("hook-background")?,
            undefined_note: given.text("undefined-note")?,
            rule_background_replaces: given.either("rule-background", "follows", "replaces")?,
            only_warns_of_typos: given.either("mistyped-keywords", "error", "warn")?,
            binds_examples: !given.either("data.bind-examples", "true", "false")?,
            masked_fields: given.list("data.secret-fields")?,
            data_is_read_only: given.flag("data.read-only")?,
            trims_data: given.flag("data.trim")?,
        })
    }

    pub fn excludes(&self, tags: &[&str]) -> bool {
        self.excluded.as_ref().is_some_and(|expression| expression.matches(tags))
    }
}

/// Reads the runner's settings by their names without the prefix. An empty one counts as absent.
pub(crate) struct Reader<'a> {
    pub settings: &'a Settings,
    pub vocabulary: &'a Vocabulary,
}

impl Reader<'_> {
    pub fn any_text(&self, whole_name: &str) -> Result<Option<String>, Failure> {
        self.settings.value(whole_name, &|_| None, &|name| self.vocabulary.default_of(name))
    }

    pub fn text(&self, name: &str) -> Result<Option<String>, Failure> {
        Ok(self.any_text(&format!("{PREFIX}{name}"))?.filter(|text| !text.is_empty()))
    }

    pub fn parsed<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, Failure> {
        let read = |text: String| {
            parse(&text).map_err(|why| {
                let wrong = Failure::error(format!("the setting \"{PREFIX}{name}\" cannot be \"{text}\"")).help(why);
                match self.settings.get(&format!("{PREFIX}{name}")).filter(|given| given.value != text) {
                    Some(given) => wrong.note(format!("it is given as {}", given.value)),
                    None => wrong,
                }
            })
        };
        self.text(name)?.map(read).transpose()
    }

    /// Whether it has the value that is not the default.
    fn either(&self, name: &str, default: &str, other: &str) -> Result<bool, Failure> {
        Ok(self.parsed(name, |text| choose(text, &[(default, false), (other, true)]))?.unwrap_or_default())
    }

    pub fn flag(&self, name: &str) -> Result<bool, Failure> {
        self.either(name, "false", "true")
    }

    /// A JSON array of texts, or texts with commas between them.
    pub fn list(&self, name: &str) -> Result<Vec<String>, Failure> {
        let items = |text: &str| match serde_json::from_str::<Json>(text) {
            Ok(list @ Json::Array(_)) => serde_json::from_value(list).map_err(|_| "list only texts".to_owned()),
            _ => Ok(text.split(',').map(|item| item.trim().to_owned()).collect()),
        };
        Ok(self.parsed(name, items)?.unwrap_or_default())
    }
}

fn choose<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())).map(|(_, value)| *value);
    chosen.ok_or_else(|| format!("choose from: {}", Vec::from_iter(choices.iter().map(|(name, _)| *name)).join(", ")))
}
