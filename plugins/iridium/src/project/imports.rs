//! `#IMPORT: file`, which stands for the text of that file.

use stepwell_sdk::dialect::{Flaw, Inclusion};
use stepwell_sdk::prelude::*;

use super::properties::{downloaded_as, property};
use super::sources;

const HEADINGS: [&str; 4] = ["scenario", "scenario outline", "scenario template", "background"];

pub fn imports(file: &str, text: &str) -> Result<Vec<Inclusion>, Vec<Flaw>> {
    let (mut inclusions, mut flaws) = (Vec::new(), Vec::new());
    for (line, written) in (1..).zip(text.lines()) {
        match imported(written).map(|name| include(file, line, name)) {
            Some(Ok(inclusion)) => inclusions.push(inclusion),
            Some(Err(failure)) => flaws.push(Flaw {
                line,
                column: written.chars().take_while(|sign| *sign != '#').count() as u32 + 1,
                message: failure.context("the import fails").to_string(),
                help: Some(
                    "a fragment is named from the feature's folder or importBaseUrl, and imports nothing itself".into(),
                ),
            }),
            None => {}
        }
    }
    if flaws.is_empty() { Ok(inclusions) } else { Err(flaws) }
}

fn imported(line: &str) -> Option<&str> {
    let (word, name) = line.trim().strip_prefix('#')?.split_once(':')?;
    (word.trim() == "IMPORT").then(|| name.trim())
}

fn include(feature: &str, line: u32, name: &str) -> Result<Inclusion> {
    let file = locate(feature, name)?;
    let text = sources::read(&file)?;
    let lines: Vec<&str> = text.lines().collect();
    let skipped = header_length(&lines);
    if let Some(nested) = lines[skipped..].iter().find_map(|line| imported(line)) {
        return Err(Failure::error(format!("{file} imports {nested} in turn")));
    }
    Ok(Inclusion { line, file, first_line: skipped as u32 + 1, text: lines[skipped..].join("\n") })
}

fn locate(feature: &str, name: &str) -> Result<String> {
    if sources::is_url(name) {
        return Ok(name.into());
    }
    let origin = property("testSource")?.filter(|source| sources::is_url(source) && downloaded_as(source) == feature);
    let beside = format!("{}{name}", sources::folder(origin.as_deref().unwrap_or(feature)));
    match property("importBaseUrl")? {
        Some(base) if origin.is_some() || files::inspect(&beside)?.is_none() => {
            Ok(format!("{}/{name}", base.trim_end_matches('/')))
        }
        _ => Ok(beside),
    }
}

/// How many lines of a whole feature come before its first scenario or background.
fn header_length(lines: &[&str]) -> usize {
    let opens = |line: &str, words: &[&str]| {
        line.split_once(':').is_some_and(|(word, _)| words.contains(&word.trim().to_lowercase().as_str()))
    };
    let is_body = |line: &&str| line.trim_start().starts_with('@') || opens(line, &HEADINGS);
    match lines.iter().position(|line| opens(line, &["feature"])) {
        Some(title) => lines[title..].iter().position(is_body).map_or(lines.len(), |body| title + body),
        None => 0,
    }
}
