//! `stepwell steps`.

use std::fmt::Write as _;

use serde_json::json;
use stepwell_base::{Cancel, Failure, Json};
use stepwell_report::{ColorChoice, Palette, style};
use stepwell_runner::events::Problem;
use stepwell_runner::pack::{Manifest, StepDeclaration};
use stepwell_runner::{Depth, Library, Options, Phrasebook, survey};

use crate::arguments::{ProjectArguments, StepsArguments};
use crate::phrases::Phrase;
use crate::project::Project;
use crate::stdout::print;
use crate::{library, setup};

pub(super) type Listing<'a> = (&'a Manifest, Vec<&'a StepDeclaration>);

pub fn list(arguments: &StepsArguments, color: ColorChoice) -> Result<(), Problem> {
    let project = Project::read()?;
    let library = library::open(&project, Cancel::default())?;
    let options =
        setup::unfiltered(&project, &ProjectArguments { packs: arguments.packs.clone(), ..Default::default() });
    let vocabulary = library.vocabulary(&options.uses)?;
    let macros = macros(options, library, &arguments.words.join(" "));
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
    if listings.is_empty() && macros.is_empty() {
        let none = Failure::error(format!("no step mentions {}", words.join(" and ")));
        return Err(none.help("try fewer words, or add a pack with --uses").into());
    }

    let text = if arguments.json {
        let as_object = |it: &Phrase| json!({ "title": it.example, "summary": it.summary, "location": it.origin });
        let (packs, macros): (Json, Json) =
            (listings.iter().map(as_json).collect(), macros.iter().map(as_object).collect());
        format!("{:#}\n", json!({ "packs": packs, "macros": macros }))
    } else {
        let palette = Palette::of(&std::io::stdout(), color);
        let own = (!macros.is_empty()).then(|| macros_as_text(&macros, palette));
        listings.iter().map(|listing| as_text(listing, palette)).chain(own).collect::<Vec<_>>().join("\n")
    };
    Ok(print(&text)?)
}

/// Those that the project's features load. What is wrong with its files is for `stepwell check` to say.
fn macros(options: Options, library: Library, words: &str) -> Vec<Phrase> {
    let files = survey(options, library, Depth::Files, None, &[]).files;
    let all = Phrasebook::macros_of(files.iter().flat_map(|file| &file.phrasebook));
    all.into_iter().map(Phrase::from).filter(|phrase| phrase.mentions(words)).collect()
}

fn macros_as_text(macros: &[Phrase], palette: Palette) -> String {
    let safe = stepwell_report::neutral;
    let mut text = format!("{}  The steps that this project defines.\n", palette.paint(style::STRONG, "macros"));
    for Phrase { example, summary, origin, .. } in macros {
        let _ = writeln!(text, "\n  {}", palette.paint(style::GOOD, safe(example)));
        text.extend(summary.lines().map(|line| format!("      {}\n", safe(line.trim()))));
        let _ = writeln!(text, "      {}", palette.paint(style::FAINT, safe(origin)));
    }
    text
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
