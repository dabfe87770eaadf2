//! Says Gwen's settings in the words of the runner and the standard packs.

use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use crate::configuration::{Settings, home, list, value};
use crate::results::FILES;

/// A placeholder is filled at each read, so these follow what a step changes.
const FOLLOWERS: &[(&str, &str)] = &[
    ("core.bind-after-then", "true"),
    ("core.wait", "${gwen.web.wait.seconds}s"),
    ("stepwell.assertions", "${gwen.assertion.mode}"),
    ("stepwell.data.bind-examples", "${gwen.auto.bind.tableData.outline.examples}"),
    ("stepwell.data.secret-fields", "${gwen.input.data.maskFields}"),
    ("stepwell.data.read-only", "${gwen.input.data.readOnly}"),
    ("stepwell.data.trim", "${gwen.auto.trim.data.csv}"),
    ("stepwell.dry-run", "${gwen.launch.options.dryRun}"),
    ("stepwell.empty-macros", "pass"),
    ("stepwell.exclude-tags", "@Ignore"),
    ("stepwell.fail-fast", "${gwen.feature.failfast.exit}"),
    ("stepwell.input-data", "${gwen.launch.options.inputData ?: blank}"),
    ("stepwell.language", "${gwen.feature.dialect}"),
    ("stepwell.mistyped-keywords", "warn"),
    ("stepwell.mode", "${gwen.feature.mode}"),
    ("stepwell.paths", "${gwen.launch.options.features ?: blank}"),
    ("stepwell.rule-background", "replaces"),
    ("stepwell.rules", "${gwen.behavior.rules}"),
    ("stepwell.skip-after-failure", "${gwen.feature.failfast.enabled}"),
    ("stepwell.state", "${gwen.state.level}"),
    // Gwen has no limit, and a loop with all its passes counts as one step.
    ("stepwell.timeout", "10m"),
];

pub fn translate(settings: &Settings) -> Result<Pairs> {
    for name in ["gwen.format.locale.date", "gwen.format.locale.number"] {
        let locale = value(settings, name)?;
        if !locale.starts_with("en") {
            return Err(Failure::error(format!("{name} cannot be \"{locale}\": only English is supported")));
        }
    }
    let mut pairs: Pairs = FOLLOWERS.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    pairs.push(("stepwell.meta".into(), serde_json::to_string(&meta(settings)?)?));
    pairs.push(("stepwell.tags".into(), tags(&list(settings, "gwen.launch.options.tags")?)));
    if value(settings, "gwen.launch.options.parallel")? == "true" {
        let threads = value(settings, "gwen.parallel.maxThreads")?;
        pairs.push((
            "stepwell.jobs".into(),
            if threads == "0" || threads.ends_with('%') { "auto".into() } else { threads },
        ));
    }
    pairs.extend(crate::browser::translate(settings)?);
    pairs.extend(results_files(settings));
    pairs.extend(settings.keys().filter_map(|name| crate::databases::follower(name)));
    Ok(pairs)
}

/// A new project lists a meta folder that version control drops while it is empty, so a missing folder is no error.
fn meta(settings: &Settings) -> Result<Vec<String>> {
    let mut paths = Vec::new();
    let listed = list(settings, "gwen.launch.options.meta")?
        .into_iter()
        .map(|path| (path.to_lowercase().ends_with(".meta"), path));
    for (is_required, path) in listed.chain(home()?.map(|home| (false, format!("{home}/gwen.meta")))) {
        if is_required || files::inspect(&path)?.is_some() {
            paths.push(path);
        }
    }
    Ok(paths)
}

/// Any of the plain tags, and none of those after a `~`.
fn tags(tags: &[String]) -> String {
    let (excluded, included): (Vec<_>, Vec<_>) = tags.iter().map(String::as_str).partition(|tag| tag.starts_with('~'));
    let any = (!included.is_empty()).then(|| format!("({})", included.join(" or ")));
    any.into_iter().chain(excluded.iter().map(|tag| format!("not {}", &tag[1..]))).collect::<Vec<_>>().join(" and ")
}

fn results_files(settings: &Settings) -> impl Iterator<Item = (String, String)> {
    let files =
        settings.iter().filter_map(|(name, path)| Some((name.strip_prefix(FILES)?.strip_suffix(".file")?, path)));
    files.flat_map(|(id, path)| {
        let folder = if path.contains(['/', '\\']) { "" } else { "${gwen.launch.options.report}/results/" };
        [
            (format!("core.results.{id}.file"), format!("{folder}{path}")),
            (format!("core.results.{id}.fields"), format!("${{{FILES}{id}.fields}}")),
        ]
    })
}
