//! `stepwell pack add`.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::Args;
use stepwell_base::grants::Capability;
use stepwell_base::{Cancel, Failure};
use stepwell_capabilities::files;
use stepwell_report::{ColorChoice, Palette, neutral, style};
use stepwell_runner::events::Problem;
use stepwell_sandbox::{PackEntry, PackFile};

use super::{consent, inspect, source};
use crate::library;
use crate::project::{self, FILE, Project};
use crate::stdout::print;

/// Where a downloaded pack is kept, so that no run needs the network.
const FOLDER: &str = "packs";

#[derive(Args)]
pub struct Arguments {
    /// The path or URL of a .wasm file
    #[arg(value_name = "PATH|URL")]
    source: String,

    #[command(flatten)]
    consent: consent::Flags,

    /// Refuse the pack unless it has this SHA-256
    #[arg(long, value_name = "HEX", value_parser = project::sha256)]
    sha256: Option<String>,

    /// Leave `uses` alone, so that only features that name the pack get its steps
    #[arg(long)]
    no_use: bool,
}

pub fn add(arguments: &Arguments, color: ColorChoice) -> Result<(), Problem> {
    let project = Project::read()?;
    let file = source::fetch(&arguments.source)?;
    if let Some(expected) = arguments.sha256.as_ref().filter(|expected| **expected != file.sha256) {
        let other = Failure::error(format!("{} does not have the SHA-256 that was given", file.origin));
        let other = other.note(format!("given: {expected}")).note(format!("found: {}", file.sha256));
        return Err(other.help("ask the pack's author which is right").into());
    }
    let pack = library::catalog(&project, Cancel::default())?.examine(&file)?;
    let (manifest, requested) = (pack.manifest(), &pack.grants().requested);
    let name = &manifest.name;
    if library::bundled_names().any(|bundled| bundled == name) {
        let taken = format!("{} calls itself \"{name}\", which is the name of a bundled pack", file.origin);
        return Err(Failure::error(taken).help("give it a name of its own").into());
    }
    let earlier = project.packs.get(name);
    let is_download = source::is_url(&arguments.source);
    let path = if is_download { download_path(name, earlier, &file)? } else { PathBuf::from(&arguments.source) };

    let palette = Palette::of(&std::io::stdout(), color);
    let title = palette.paint(style::STRONG, format!("{name} {}", neutral(&manifest.version)));
    print(&format!(
        "{title}  {}\n{}",
        neutral(&manifest.summary),
        inspect::facts(&*pack, Some(&file.sha256), palette)
    ))?;
    let unchanged = earlier.filter(|earlier| earlier.sha256.as_ref() == Some(&file.sha256));
    if let Some(earlier) = earlier.filter(|_| unchanged.is_none()) {
        let granted = summary(&earlier.allow);
        print(&format!("This replaces the \"{name}\" in {FILE} and its grants: {}\n", neutral(&granted)))?;
    }
    let allow = match (arguments.consent.decide(requested)?, unchanged) {
        (Some(allow), _) => allow,
        (None, Some(unchanged)) => unchanged.allow.clone(),
        (None, None) if std::io::stdin().is_terminal() => consent::ask(name, requested)?,
        (None, None) if requested.is_empty() => BTreeMap::new(),
        (None, None) => return Err(consent::missing(name, requested).into()),
    };

    if is_download {
        files::write(&source::user(), &path, &file.bytes)?;
    }
    let granted = summary(&allow);
    let (source, sha256) = (Some(file.origin), Some(file.sha256));
    let entry = PackEntry { path: Some(path), source, sha256, allow, ..PackEntry::default() };
    let is_used = project.uses.iter().any(|used| used.eq_ignore_ascii_case(name));
    let text = project::with_pack(name, &entry, !is_used && !arguments.no_use)?;
    files::write(&source::user(), FILE, text.as_bytes())?;
    Ok(print(&format!("Added \"{name}\" to {FILE}, with these grants: {}\n", neutral(&granted)))?)
}

/// The pack chooses its name, so the name may not cost the project a file.
fn download_path(name: &str, earlier: Option<&PackEntry>, file: &PackFile) -> Result<PathBuf, Failure> {
    let path = PathBuf::from(format!("{FOLDER}/{name}.wasm"));
    let was_downloaded = earlier.is_some_and(|earlier| {
        earlier.path.as_deref() == Some(Path::new(&path)) && earlier.source.as_deref().is_some_and(source::is_url)
    });
    if was_downloaded || !path.exists() || PackFile::read(&path).is_ok_and(|old| old.sha256 == file.sha256) {
        return Ok(path);
    }
    let taken = Failure::error(format!("the download would replace {}, which is another file", path.display()));
    Err(taken.help("move that file away, and add the pack again"))
}

fn summary(allow: &BTreeMap<Capability, Vec<String>>) -> String {
    let granted = allow.iter().filter(|(_, targets)| !targets.is_empty());
    let one = |(capability, targets): (&Capability, &Vec<String>)| match capability.is_switch() {
        true => capability.name().to_owned(),
        false => format!("{} = {targets:?}", capability.name()),
    };
    Some(granted.map(one).collect::<Vec<_>>().join(", ")).filter(|all| !all.is_empty()).unwrap_or("none".to_owned())
}
