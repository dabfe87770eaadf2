//! Links within the repository.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use regex::Regex;

use super::pages::Page;
use crate::support::repository;

/// Each relative link, with the file that it leads to and its anchor.
fn links(page: &Page) -> Vec<(String, PathBuf, String)> {
    let (code, link) = (Regex::new("`[^`]*`").unwrap(), Regex::new(r"\]\(([^)\s]+)\)").unwrap());
    let own = repository().join(&page.path);
    let prose = Vec::from_iter(page.prose.iter().map(|line| code.replace_all(line, ""))).join("\n");
    let targets = link.captures_iter(&prose).map(|found| found[1].to_owned());
    let resolve = |target: String| {
        let (path, anchor) = target.split_once('#').unwrap_or((&target, ""));
        let file = if path.is_empty() { own.clone() } else { own.with_file_name(path) };
        (target.clone(), file.canonicalize().unwrap_or(file), anchor.to_owned())
    };
    targets.filter(|target| !target.contains("://")).map(resolve).collect()
}

/// Anchors are spelt as GitHub spells them.
fn has_heading(file: &Path, anchor: &str) -> bool {
    let prose = Page::read(file.to_str().unwrap()).prose;
    prose.iter().filter(|line| line.starts_with('#')).any(|heading| {
        let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.chars().filter(|letter| letter.is_alphanumeric() || "-_".contains(*letter)).eq(anchor.chars())
    })
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in Page::all() {
        for (target, file, anchor) in links(&page) {
            if !(file.exists() && (anchor.is_empty() || has_heading(&file, &anchor))) {
                broken.push(format!("{}: {target}", page.path));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn every_page_can_be_reached_from_the_readme() {
    let mut unseen = Page::all();
    let mut reached = BTreeSet::from([repository().join("README.md").canonicalize().unwrap()]);
    // A link to a folder shows the pages in it.
    let is_in = |page: &Page, reached: &BTreeSet<PathBuf>| {
        let file = repository().join(&page.path).canonicalize().unwrap();
        file.ancestors().take(2).any(|place| reached.contains(place))
    };
    while let Some(next) = unseen.iter().position(|page| is_in(page, &reached)) {
        reached.extend(links(&unseen.remove(next)).into_iter().map(|(_, file, _)| file));
    }
    assert_eq!(Vec::from_iter(unseen.iter().map(|page| &*page.path)), [""; 0]);
}
