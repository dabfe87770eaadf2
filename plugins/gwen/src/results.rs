//! Logs a record to each results file whose scope or `@Results` tag asks for one.

use stepwell_sdk::prelude::*;

use crate::configuration::items;
use crate::parts::{self, Progress, fact};

pub const FILES: &str = "gwen.report.results.files.";

pub fn after_scenario() -> Outcome {
    parts::note_scenario()?;
    // A scenario also has its feature's tags, which ask for one record in all.
    let inherited = tagged("feature")?;
    log_all("scenario", tagged("scenario")?.into_iter().filter(|id| !inherited.contains(id)).collect())
}

pub fn after_feature() -> Outcome {
    log_all("feature", tagged("feature")?)
}

/// The files that `@Results('a')` or `@Results(['a','b'])` names.
fn tagged(part: &str) -> Result<Vec<String>> {
    let tags = items(&fact(&format!("{part}.tags"))?.unwrap_or_default());
    let lists = tags.iter().filter_map(|tag| tag.strip_prefix("@Results(")?.strip_suffix(')'));
    Ok(lists.flat_map(|list| list.split(',')).map(|id| id.trim_matches(['[', ']', '\'', '"']).to_owned()).collect())
}

fn log_all(part: &str, mut ids: Vec<String>) -> Outcome {
    let formats = settings::get::<String>("gwen.launch.options.format")?.unwrap_or_default();
    if items(&formats).iter().any(|format| format == "results") {
        ids.extend(scoped(part)?);
    }
    for id in ids {
        let (wanted, progress) = (settings::get::<String>(&format!("{FILES}{id}.status"))?, Progress::of(part)?);
        if wanted.is_none_or(|wanted| progress.is_some_and(|progress| progress.keyword() == wanted)) {
            steps::run(&format!("I log record to {id} file"))?;
        }
    }
    Ok(())
}

/// The files whose scope is this kind of part, or that kind and its name, as in `Scenario: Pay`.
fn scoped(part: &str) -> Result<Vec<String>> {
    let (mut ids, own_name) = (Vec::new(), fact(&format!("{part}.name"))?.unwrap_or_default());
    for (setting, scope) in settings::with_prefix(FILES)? {
        let Some(id) = setting[FILES.len()..].strip_suffix(".scope") else { continue };
        let (kind, name) = scope.split_once(':').unwrap_or((&scope, &own_name));
        if !matches!(kind, "Feature" | "Scenario") {
            log::warning(&format!("the results file \"{id}\" is not written: its scope can be Feature or Scenario"));
        } else if kind.eq_ignore_ascii_case(part) && name.trim() == own_name {
            ids.push(id.to_owned());
        }
    }
    Ok(ids)
}
