//! `stepwell pack inspect`.

use std::fmt::Write as _;

use clap::Args;
use serde_json::json;
use stepwell_base::Cancel;
use stepwell_base::grants::{Capability, Permit};
use stepwell_report::{ColorChoice, Palette, neutral, style};
use stepwell_runner::events::Problem;
use stepwell_runner::pack::{Pack, PackSource};

use super::source;
use crate::commands::steps;
use crate::library;
use crate::project::Project;
use crate::stdout::print;

#[derive(Args)]
pub struct Arguments {
    /// The path or URL of a .wasm file, or the name of a bundled or added pack
    #[arg(value_name = "PATH|URL|NAME")]
    pack: String,

    /// Print it as JSON
    #[arg(long)]
    json: bool,
}

pub fn inspect(arguments: &Arguments, color: ColorChoice) -> Result<(), Problem> {
    let project = Project::read()?;
    let catalog = library::catalog(&project, Cancel::default())?;
    let file = match project.packs.get(&arguments.pack).and_then(|entry| entry.path.as_ref()) {
        Some(path) => Some(stepwell_sandbox::PackFile::read(path)?),
        None if arguments.pack.contains(['/', '\\', '.']) => Some(source::fetch(&arguments.pack)?),
        None => None,
    };
    let pack = file.as_ref().map_or_else(|| catalog.load(&arguments.pack), |file| catalog.examine(file))?;
    let sha256 = file.as_ref().map(|file| file.sha256.as_str());
    let listing = (pack.manifest(), pack.manifest().steps.iter().collect());
    if arguments.json {
        let request = |permit: &Permit| json!({ "capability": permit.capability.name(), "target": permit.target });
        let mut json = steps::as_json(&listing);
        json["sha256"] = json!(sha256);
        json["requests"] = pack.grants().requested.iter().map(request).collect();
        return Ok(print(&format!("{json:#}\n"))?);
    }
    let palette = Palette::of(&std::io::stdout(), color);
    Ok(print(&format!("{}\n{}", steps::as_text(&listing, palette), facts(&*pack, sha256, palette)))?)
}

/// All that bears on whether to trust a pack.
pub fn facts(pack: &dyn Pack, sha256: Option<&str>, palette: Palette) -> String {
    let manifest = pack.manifest();
    let setting =
        |setting: &stepwell_runner::pack::SettingDeclaration| format!("{}  {}", setting.name, setting.summary);
    let mut requests: Vec<String> = pack.grants().requested.iter().map(describe).collect();
    if requests.is_empty() {
        requests.push("nothing".to_owned());
    }
    let sections = [
        ("SHA-256", sha256.map(str::to_owned).into_iter().collect()),
        ("Settings", manifest.settings.iter().map(setting).collect()),
        ("Requires these packs, and its steps win over theirs", manifest.requires.clone()),
        ("Supplies variables that start with", manifest.resolves.iter().map(|start| format!("\"{start}\"")).collect()),
        ("Requests", requests),
    ];
    let mut text = String::new();
    for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        let _ = writeln!(text, "{}", palette.paint(style::STRONG, format!("{title}:")));
        for line in lines {
            let _ = writeln!(text, "  {}", neutral(line));
        }
    }
    text
}

/// A request, and in plain words what granting it means.
pub fn describe(Permit { capability, target }: &Permit) -> String {
    let meaning = match capability {
        Capability::Net => "connect to these hosts",
        Capability::Listen => "accept connections here",
        Capability::Read => "read these files",
        Capability::Write => "change these files",
        Capability::Run => "run these programs, which are not sandboxed",
        Capability::Database => "use these databases",
        Capability::Browser => "drive a browser, which reaches any site",
        Capability::Script => "run JavaScript",
        Capability::Env => "read these environment variables",
        Capability::Settings => "read and change these settings",
        Capability::Secrets => "read masked values",
        Capability::Dialect => "rewrite features and supply settings, which is as much as writing them",
        Capability::Variables => "overwrite these variables of yours",
        Capability::Share => "use and change the state, settings and variables of these packs, through their steps",
    };
    let name = capability.name();
    if capability.is_switch() { format!("{name}  ({meaning})") } else { format!("{name} = {target:?}  ({meaning})") }
}
