//! The pages in `docs/reference` are what the bundled packs declare. `make reference` writes them, through this test.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde::Deserialize;

use crate::support::{Project, repository};

#[derive(Deserialize)]
struct Pack {
    name: String,
    summary: String,
    requires: Vec<String>,
    settings: Vec<Setting>,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Setting {
    name: String,
    summary: String,
    default: Option<String>,
}

#[derive(Deserialize)]
struct Step {
    pattern: String,
    syntax: String,
    role: String,
    summary: String,
    example: String,
    fallback: bool,
}

/// Outside its code spans, a summary means `<` and `*` as they are.
fn prose(text: &str) -> String {
    let escape = |(index, part): (usize, &str)| match index % 2 {
        0 => part.replace('<', "\\<").replace('*', "\\*"),
        _ => part.to_owned(),
    };
    Vec::from_iter(text.split('`').enumerate().map(escape)).join("`")
}

fn setting_row(setting: &Setting) -> String {
    let default = setting.default.as_deref().map(|it| if it.is_empty() { "empty".into() } else { format!("`{it}`") });
    let cells = [format!("`{}`", setting.name), default.unwrap_or_default(), prose(&setting.summary)];
    format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
}

/// One step, in each of its phrasings.
fn entry(phrasings: &[Step]) -> String {
    let Step { summary, role, fallback, .. } = &phrasings[0];
    let phrasing = |step: &Step| {
        let slash = if step.syntax == "regex" { "/" } else { "" };
        format!("{}\n  ~ {slash}{}{slash}\n", step.example, step.pattern)
    };
    let phrasings = String::from_iter(phrasings.iter().map(phrasing));
    format!("\n{} *({role}{})*\n\n```text\n{phrasings}```\n", prose(summary), if *fallback { ", fallback" } else { "" })
}

fn page(pack: &Pack, guide: &str) -> String {
    let mut text = format!(
        "<!-- `make reference` writes this page from the pack's declarations. -->\n\n\
         # `{}` reference\n\n{} [Its guide](../{guide}) explains it.\n",
        pack.name,
        prose(&pack.summary)
    );
    if !pack.requires.is_empty() {
        let links = Vec::from_iter(pack.requires.iter().map(|name| format!("[{name}]({name}.md)")));
        text += &format!("\nIt brings the steps of {}.\n", links.join(", "));
    }
    if !pack.settings.is_empty() {
        text += "\n## Settings\n\n| Name | Default | Meaning |\n|---|---|---|\n";
        text.extend(pack.settings.iter().map(setting_row));
    }
    if !pack.steps.is_empty() {
        text += "\n## Steps\n\nUnder each example, after `~`, is its pattern: a Cucumber Expression, or a regular \
                 expression between slashes.\n";
        let is_same = |a: &Step, b: &Step| (&a.summary, &a.role, a.fallback) == (&b.summary, &b.role, b.fallback);
        text.extend(pack.steps.chunk_by(is_same).map(entry));
    }
    text
}

/// The names of a folder's files of one kind, without the extension.
fn names(folder: &Path, extension: &str) -> BTreeSet<String> {
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    files.filter_map(|file| Some(file.strip_suffix(extension)?.to_owned())).collect()
}

#[test]
fn each_bundled_pack_has_a_current_reference_that_its_guide_links_to() {
    let docs = repository().join("docs");
    let (folder, packs) = (docs.join("reference"), names(&repository().join("host/cli/packs"), ".wasm"));
    let is_writing = std::env::var_os("WRITE_REFERENCE").is_some();
    for name in &packs {
        let guides = ["packs", "dialects"].map(|kind| format!("{kind}/{name}.md"));
        let guide = guides.iter().find(|guide| docs.join(guide).exists());
        let guide = guide.unwrap_or_else(|| panic!("{name} has no page in docs/packs or docs/dialects"));
        let link = format!("(../reference/{name}.md)");
        assert!(fs::read_to_string(docs.join(guide)).unwrap().contains(&link), "docs/{guide} lacks the link {link}");

        let declared = Project::empty().stepwell(&["pack", "inspect", name, "--json"]);
        let current = page(&serde_json::from_str(&declared.passes().stdout).unwrap(), guide);
        let path = folder.join(format!("{name}.md"));
        if is_writing {
            fs::write(&path, &current).unwrap();
        }
        let is_current = fs::read_to_string(path).is_ok_and(|committed| committed == current);
        assert!(is_current, "docs/reference/{name}.md is stale: run `make reference`");
    }
    assert_eq!(names(&folder, ".md"), packs, "docs/reference has a page of a pack that is gone");
}
