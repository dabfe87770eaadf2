//! Finds out which of a pack's requests the user grants: from flags, or by asking.

use std::collections::BTreeMap;
use std::io::Write;

use clap::Args;
use stepwell_base::Failure;
use stepwell_base::grants::{Capability, Permit};
use stepwell_report::neutral;

use super::inspect::describe;

type Allow = BTreeMap<Capability, Vec<String>>;

#[derive(Args)]
#[group(multiple = false)]
pub struct Flags {
    /// Grant this, as in net=localhost:6379; a capability alone grants what the pack requests of it; may be repeated
    #[arg(long, value_name = "CAPABILITY[=TARGET]", value_parser = grant)]
    allow: Vec<(Capability, Option<String>)>,

    /// Grant all that the pack requests
    #[arg(long, visible_alias = "yes")]
    allow_requested: bool,

    /// Grant nothing
    #[arg(long)]
    allow_nothing: bool,
}

fn grant(text: &str) -> Result<(Capability, Option<String>), String> {
    let (name, target) = text.split_once('=').map_or((text, None), |(name, target)| (name, Some(target)));
    let known = || format!("the capabilities are {}", Capability::ALL.map(Capability::name).join(", "));
    let capability = Capability::named(name).ok_or_else(known)?;
    match target {
        Some(_) if capability.is_switch() => Err(format!("{name} is granted as a whole: write --allow {name}")),
        Some("") => Err("the target after = is missing".to_owned()),
        _ => Ok((capability, target.map(str::to_owned))),
    }
}

impl Flags {
    /// `None` if no flag was given.
    pub fn decide(&self, requested: &[Permit]) -> Result<Option<Allow>, Failure> {
        if self.allow.is_empty() && !self.allow_nothing {
            return Ok(self.allow_requested.then(|| group(requested.iter().cloned())));
        }
        let mut permits = Vec::new();
        for &(capability, ref target) in &self.allow {
            let mut requests = requested.iter().filter(|request| request.capability == capability).peekable();
            if requests.peek().is_none() {
                let name = capability.name();
                let idle = Failure::error(format!("the pack does not request {name}, so a grant would do nothing"));
                return Err(idle.help(format!("leave out --allow {name}")));
            }
            match target.clone() {
                Some(target) => permits.push(Permit { capability, target }),
                None => permits.extend(requests.cloned()),
            }
        }
        Ok(Some(group(permits)))
    }
}

fn group(permits: impl IntoIterator<Item = Permit>) -> Allow {
    let mut allow = Allow::new();
    for Permit { capability, target } in permits {
        let targets = allow.entry(capability).or_default();
        if !targets.contains(&target) {
            targets.push(target);
        }
    }
    allow
}

/// For when there are no flags and nobody to ask.
pub fn missing(pack: &str, requested: &[Permit]) -> Failure {
    let flag = |Permit { capability, target }: &Permit| match (capability.is_switch(), capability.name()) {
        (true, name) => format!("--allow {name}"),
        (false, name) if target == "*" => format!("--allow {name}=TARGET"),
        (false, name) => format!("--allow '{name}={}'", target.replace('\'', r"'\''")),
    };
    let flags: Vec<String> = requested.iter().map(flag).collect();
    Failure::error(format!("the pack \"{pack}\" has requests, and there is no terminal to ask on"))
        .help(format!("choose from {}; or pass --allow-requested or --allow-nothing", flags.join(" ")))
}

/// Asks about each request in turn. An empty answer grants nothing.
pub fn ask(pack: &str, requested: &[Permit]) -> Result<Allow, Failure> {
    let is_yes = |answer: String| matches!(answer.to_lowercase().as_str(), "y" | "yes");
    let mut permits = Vec::new();
    for request in requested {
        let (capability, what) = (request.capability, describe(request));
        if request.target == "*" && !capability.is_switch() {
            let answer = prompt(&format!("{what}: allow which? [a list with commas, * for all, Enter for none]"))?;
            let targets = answer.split(',').map(str::trim).filter(|target| !target.is_empty());
            permits.extend(targets.map(|target| Permit { capability, target: target.to_owned() }));
        } else if is_yes(prompt(&format!("{what}: allow? [y/N]"))?) {
            permits.push(request.clone());
        }
    }
    if is_yes(prompt(&format!("Add \"{pack}\" to the project? [y/N]"))?) {
        return Ok(group(permits));
    }
    Err(Failure::error(format!("the pack \"{pack}\" was not added")))
}

fn prompt(question: &str) -> Result<String, Failure> {
    let mut answer = String::new();
    write!(std::io::stderr(), "{} ", neutral(question))
        .and_then(|()| std::io::stdin().read_line(&mut answer))
        .map_err(|error| Failure::error(format!("cannot ask: {error}")))?;
    Ok(answer.trim().to_owned())
}
