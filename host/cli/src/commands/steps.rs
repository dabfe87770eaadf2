//! `stepwell steps`.

use std::fmt::Write as _;
use std::io::Write as _;

use serde_json::json;
use stepwell_base::{Cancel, Failure, Json};
use stepwell_report::{ColorChoice, Palette, style};
use stepwell_runner::events::Problem;
use stepwell_runner::pack::{Manifest, StepDeclaration};

use crate::arguments::StepsArguments;
use crate::library;
use crate::project::Project;

pub(super) type Listing<'a> = (&'a Manifest, Vec<&'a StepDeclaration>);

pub fn list(arguments: &StepsArguments, color: ColorChoice) -> Result<(), Problem> {
    let project = Project::read()?;
    let library = library::open(&project, Cancel::default())?;
    let vocabulary = library.vocabulary(&[project.uses, arguments.packs.uses.clone()].concat())?;
    let words: Vec<String> = arguments.words.iter().map(|word| word.to_lowercase()).collect();
    let listings = vocabulary.packs().iter().map(|pack| pack.manifest()).map(|manifest| {
        let is_wanted = |step: &&StepDeclaration| {
            let all = format!("{} {} {} {}", manifest.name, step.pattern, step.summary, step.example).to_lowercase();
            words.iter().all(|word| all.contains(word))
        };
        (manifest, manifest.steps.iter().filter(is_wanted).collect())
    });
    let listings: Vec<Listing<'_>> =
        listings.filter(|(_, steps): &Listing<'_>| words.is_empty() || !steps.is_empty()).collect();
    if listings.is_empty() {
        let none = Failure::error(format!("no step mentions {}", words.join(" and ")));
        return Err(none.help("try fewer words, or add a pack with --uses").into());
    }

    let text = if arguments.json {
        format!("{:#}\n", json!({ "packs": listings.iter().map(as_json).collect::<Vec<_>>() }))
    } else {
        let palette = Palette::of(&std::io::stdout(), color);
        listings.iter().map(|listing| as_text(listing, palette)).collect::<Vec<_>>().join("\n")
    };
    Ok(print(&text)?)
}

/// A reader that has gone away is no failure.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::error(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

/// A regular expression is for machines: `--json` has it.
fn kind(step: &StepDeclaration) -> String {
    let role = step.role.name();
    if step.is_regex { role.to_owned() } else { format!("{role}: {}", stepwell_report::neutral(&step.pattern)) }
}

pub(super) fn as_text((manifest, steps): &Listing<'_>, palette: Palette) -> String {
    let safe = stepwell_report::neutral;
    let title = format!("{} {}", manifest.name, safe(&manifest.version));
    let mut text = format!("{}  {}\n", palette.paint(style::STRONG, title), safe(&manifest.summary));
    for step in steps {
        let _ = writeln!(text);
        for line in step.example.lines() {
            let _ = writeln!(text, "  {}", palette.paint(style::GOOD, safe(line)));
        }
        let _ = writeln!(text, "      {}", safe(&step.summary));
        let _ = writeln!(text, "      {}", palette.paint(style::FAINT, kind(step)));
    }
    text
}

pub(super) fn as_json((manifest, steps): &Listing<'_>) -> Json {
    let step = |step: &&StepDeclaration| {
        json!({
            "pattern": *step.pattern,
            "syntax": if step.is_regex { "regex" } else { "expression" },
            "role": step.role.name(),
            "summary": step.summary,
            "example": step.example,
            "fallback": step.fallback,
        })
    };
    let settings = manifest.settings.iter();
    let settings =
        settings.map(|setting| json!({ "name": setting.name, "summary": setting.summary, "default": setting.default }));
    json!({
        "name": manifest.name,
        "version": manifest.version,
        "summary": manifest.summary,
        "requires": manifest.requires,
        "settings": settings.collect::<Vec<_>>(),
        "steps": steps.iter().map(step).collect::<Vec<_>>(),
    })
}
