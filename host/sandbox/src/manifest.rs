//! Checks what a pack says about itself, and converts it for the runner.

use stepwell_base::Failure;
use stepwell_base::grants::{Capability, Permit};
use stepwell_runner::pack::{Manifest, Moment, Need, Role, SettingDeclaration, StepDeclaration};

use crate::bindings::guest;

const MAX_STEPS: usize = 10_000;
const MAX_PATTERN_BYTES: usize = 4096;
const MAX_NAME_BYTES: usize = 64;
/// Prefixes of the runner's own settings and of environment variables.
const RESERVED_NAMES: [&str; 2] = ["stepwell", "env"];

/// A pack's manifest and its requests.
pub(crate) type Description = (Manifest, Vec<Permit>);

pub(crate) fn read(given: guest::Manifest) -> Result<Description, Failure> {
    let name = given.name;
    for name in given.requires.iter().chain([&name]) {
        check_name(name)?;
    }
    let flaw = |what: String| Failure::error(format!("the pack \"{name}\" {what}"));
    if given.steps.len() > MAX_STEPS {
        return Err(flaw(format!("declares more than {MAX_STEPS} steps")));
    }
    let steps: Vec<StepDeclaration> = given.steps.into_iter().map(step).collect();
    if steps.iter().any(|step| step.pattern.len() > MAX_PATTERN_BYTES) {
        return Err(flaw(format!("declares a pattern of more than {MAX_PATTERN_BYTES} bytes")));
    }
    if let Some(foreign) =
        given.settings.iter().find(|setting| setting.name.split_once('.').is_none_or(|(own, _)| own != name))
    {
        return Err(flaw(format!("declares the setting \"{}\", which does not start with \"{name}.\"", foreign.name)));
    }
    let requests = given.requests.into_iter().map(|request| match Capability::named(&request.capability) {
        Some(capability) => Ok(Permit { capability, target: request.target }),
        None => Err(flaw(format!("requests the unknown capability \"{}\"", request.capability))
            .help("it may need a newer version of Stepwell")),
    });
    let requests = requests.collect::<Result<_, _>>()?;
    let setting = |guest::Setting { name, summary, default }| SettingDeclaration { name, summary, default };
    let moment = |moment| match moment {
        guest::Moment::ScenarioStart => Moment::ScenarioStart,
        guest::Moment::ScenarioEnd => Moment::ScenarioEnd,
        guest::Moment::FeatureEnd => Moment::FeatureEnd,
    };
    let manifest = Manifest {
        name,
        version: given.version,
        summary: given.summary,
        requires: given.requires,
        settings: given.settings.into_iter().map(setting).collect(),
        steps,
        moments: given.moments.into_iter().map(moment).collect(),
        resolves: given.resolves,
        stateless: given.stateless,
        own_substitution: given.own_substitution,
        annotations: given.annotations,
    };
    Ok((manifest, requests))
}

/// Whether a pack may have this name.
pub fn check_name(name: &str) -> Result<(), Failure> {
    let is_allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    if (1..=MAX_NAME_BYTES).contains(&name.len()) && name.chars().all(is_allowed) && !RESERVED_NAMES.contains(&name) {
        return Ok(());
    }
    let shown: String = name.chars().take(MAX_NAME_BYTES).collect();
    Err(Failure::error(format!("\"{shown}\" cannot be the name of a pack"))
        .help("use lower-case letters, digits and hyphens, and neither \"stepwell\" nor \"env\""))
}

fn step(given: guest::Step) -> StepDeclaration {
    let (pattern, is_regex) = match given.pattern {
        guest::Pattern::Expression(expression) => (expression, false),
        guest::Pattern::Regex(regex) => (regex, true),
    };
    let need = |need| match need {
        guest::Need::No => Need::No,
        guest::Need::Optional => Need::Optional,
        guest::Need::Required => Need::Required,
    };
    StepDeclaration {
        pattern: pattern.into(),
        is_regex,
        summary: given.summary,
        example: given.example,
        role: match given.role {
            guest::Role::Context => Role::Context,
            guest::Role::Action => Role::Action,
            guest::Role::Assertion => Role::Assertion,
        },
        fallback: given.fallback,
        doc_string: need(given.doc_string),
        table: need(given.table),
    }
}
