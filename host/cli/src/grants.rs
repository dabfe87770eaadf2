//! Finds the requests of third-party packs on which the project has not decided.

use std::collections::{BTreeSet, HashSet};

use stepwell_base::Failure;
use stepwell_base::grants::{Capability, Permit};
use stepwell_runner::events::{Definition, Problem};
use stepwell_runner::{Gravity, Survey};
use stepwell_syntax::{Location, Source};

use crate::project::{FILE, Project};

/// Adds a finding for each such capability, at the first step of its pack.
pub fn add_missing(survey: &mut Survey, project: &Project) {
    let packs = survey.files.iter().flat_map(|file| &file.phrasebook).flat_map(|phrasebook| phrasebook.packs());
    let mut seen = HashSet::new();
    for pack in packs.filter(|pack| pack.grants().is_stranger && seen.insert(pack.name.clone())) {
        let is_own =
            |definition: &Definition| matches!(definition, Definition::Pack { pack: own, .. } if *own == pack.name);
        let Some(line) = survey.findings.lines.values().find(|line| line.definitions.iter().any(is_own)) else {
            continue;
        };
        // The file's text is left out, since its secrets are not masked here.
        let location = Location { source: Source::new(&line.location.source.path, ""), ..line.location.clone() };
        let (requested, entry) = (&pack.grants().requested, project.packs.get(&*pack.name));
        let capabilities: BTreeSet<Capability> = requested.iter().map(|permit| permit.capability).collect();
        for capability in capabilities.into_iter().filter(|it| entry.is_none_or(|entry| !entry.allow.contains_key(it)))
        {
            let failure = undecided(&pack.name, capability, requested);
            survey.findings.add(Gravity::Fails, Problem { failure, location: Some(location.clone()) });
        }
    }
}

fn undecided(pack: &str, capability: Capability, requested: &[Permit]) -> Failure {
    let targets = requested.iter().filter(|permit| permit.capability == capability).map(|permit| &permit.target);
    let (yes, no) = match capability.is_switch() {
        true => ("true".to_owned(), "false"),
        false => (format!("{:?}", targets.collect::<Vec<_>>()), "[]"),
    };
    let name = capability.name();
    Failure::error(format!("the pack \"{pack}\" requests `{name}`, which is not granted"))
        .note(format!("if it is meant to do without, say so with: {name} = {no}"))
        .help(format!("to allow it, add under [packs.{pack}.allow] in {FILE}: {name} = {yes}"))
}
