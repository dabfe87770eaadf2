//! A pack as the runner sees it. `wit/guest.wit` documents the fields that mirror it.

use std::sync::Arc;

use stepwell_base::grants::Grants;
use stepwell_base::{Deadline, Failure, Value};
use stepwell_syntax::records::Record;
use stepwell_syntax::{Inclusion, KeywordKind, Location, Source, Step, SyntaxError};

use crate::Call;

/// Where packs come from.
pub trait PackSource: Send + Sync {
    /// One spelling for all the ways to write a pack's name or the path of its file.
    fn identify(&self, name: &str) -> String;

    /// Loads a pack by what [`Self::identify`] gave.
    fn load(&self, name: &str) -> Result<Box<dyn Pack>, Failure>;

    /// The packs that are active unless a dialect replaces them.
    fn standard(&self) -> Vec<String>;

    /// Every pack that can be named.
    fn known(&self) -> Vec<String>;

    /// Whether a JavaScript expression of the feature's author is true of a record.
    fn holds(&self, expression: &str, record: &Record, deadline: &Deadline) -> Result<bool, Failure>;
}

pub trait Pack: Send + Sync {
    fn manifest(&self) -> &Manifest;

    fn grants(&self) -> &Arc<Grants>;

    fn is_dialect(&self) -> bool;

    fn instantiate(&self, call: &Call) -> Result<Box<dyn Instance>, Failure>;
}

/// One copy of a pack's memory. It serves one call at a time.
pub trait Instance {
    fn run(&mut self, call: &Call, invocation: Invocation<'_>) -> Result<(), Failure>;

    fn call(&mut self, call: &Call, function: &str, argument: &Value) -> Result<Option<Value>, Failure>;

    fn notify(&mut self, call: &Call, moment: Moment) -> Result<(), Failure>;

    fn dialect(&mut self) -> &mut dyn Dialect;

    /// False once a call was cut short, which leaves the memory in an unknown state.
    fn is_usable(&self) -> bool;
}

/// Mirrors `wit/dialect.wit`.
pub trait Dialect {
    fn defaults(&mut self, call: &Call) -> Result<Record, Failure>;

    fn inclusions(&mut self, call: &Call, source: &Source)
    -> Result<Result<Vec<Inclusion>, Vec<SyntaxError>>, Failure>;

    fn rewrite(&mut self, call: &Call, source: &Source) -> Result<Result<Option<String>, Vec<SyntaxError>>, Failure>;

    fn variations(&mut self, call: &Call, source: &Source) -> Result<Vec<Variation>, Failure>;

    fn rows(&mut self, call: &Call, outline: &Location, header: &[String]) -> Result<Vec<Record>, Failure>;
}

#[derive(Clone, Debug, Default)]
pub struct Variation {
    pub name: String,
    pub settings: Record,
    pub variables: Record,
}

#[derive(Clone, Debug, Default)]
pub struct Manifest {
    pub name: String,
    pub version: String,
    pub summary: String,
    pub requires: Vec<String>,
    pub settings: Vec<SettingDeclaration>,
    pub steps: Vec<StepDeclaration>,
    pub moments: Vec<Moment>,
    pub resolves: Vec<String>,
    pub stateless: bool,
    pub own_substitution: bool,
    pub annotations: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct SettingDeclaration {
    pub name: String,
    pub summary: String,
    pub default: Option<String>,
}

#[derive(Clone, Debug)]
pub struct StepDeclaration {
    pub pattern: Arc<str>,
    /// Otherwise the pattern is a Cucumber Expression.
    pub is_regex: bool,
    pub summary: String,
    pub example: String,
    pub role: Role,
    pub fallback: bool,
    pub doc_string: Need,
    pub table: Need,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Context,
    Action,
    Assertion,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Context => "context",
            Self::Action => "action",
            Self::Assertion => "assertion",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    No,
    Optional,
    Required,
}

impl Need {
    pub(crate) fn accepts(self, present: bool) -> bool {
        self == Self::Optional || present == (self == Self::Required)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    ScenarioStart,
    ScenarioEnd,
    FeatureEnd,
}

pub struct Invocation<'a> {
    /// The declaration's place in the manifest.
    pub declaration: usize,
    /// With `${name}` replaced throughout.
    pub step: &'a Step,
    /// For an `And` or a `But`, that of the step before it.
    pub keyword_kind: KeywordKind,
    pub arguments: Vec<Option<String>>,
    pub annotations: &'a [(String, String)],
    pub location: &'a Location,
}
