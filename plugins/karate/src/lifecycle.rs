//! What happens around a scenario: config scripts, its title, `@fail`, and the hooks.

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::call::Snapshot;
use crate::config::Config;
use crate::dialect::{self, rows};
use crate::scene::Scene;
use crate::value::{self, Json};
use crate::{js, read};

const LAST_SNAPSHOT: &str = "last snapshot";

/// What steps leave for the verdict of the top-level scenario.
#[derive(Default, Serialize, Deserialize)]
pub struct Verdict {
    /// The message of `karate.fail`, which a script cannot take back by catching it.
    pub called_for: Option<String>,
    /// It is tagged `@fail`, and no step has failed yet.
    pub awaits_failure: bool,
}

/// Set for the run once `abortSuiteOnFailure` has taken effect.
#[derive(Default, Serialize, Deserialize)]
struct Aborted(bool);

/// The config scripts, each as its path and a program. They are read once a run.
#[derive(Default, Serialize, Deserialize)]
struct Scripts(Option<Vec<(String, String)>>);

pub fn start() -> Outcome {
    if state::load::<Aborted>(Scope::Run)?.0 {
        log::info("skipped, because an earlier scenario failed under abortSuiteOnFailure");
        return scenarios::skip_rest();
    }
    let scene = Scene::current()?;
    if scene.table.is_some() {
        let number = value::variable("stepwell.example.number")?.as_u64().unwrap_or(1);
        let Json::Object(example) = value::variable("stepwell.example")? else { return Ok(()) };
        let cells = example.into_iter().map(|(name, cell)| (name, cell.as_str().unwrap_or_default().to_owned()));
        rows::bind(&cells.collect::<Vec<_>>(), number as usize - 1)?;
    }
    if scene.tags.iter().any(|tag| tag == "@fail") {
        state::store(Scope::Scenario, &Verdict { awaits_failure: true, ..Verdict::default() })?;
    }
    with_called_failure(run_config_scripts())?;
    if let Some(title) = evaluated_title(&scene.name) {
        scenarios::rename(&title)?;
    }
    let hook = Config::load()?.get("beforeScenario");
    if value::is_function(&hook) { with_called_failure(js::call(&hook, None).map(drop)) } else { Ok(()) }
}

pub fn end() -> Outcome {
    let config = Config::load()?;
    let has_failed = value::variable("stepwell.scenario.failure")? != "";
    let is_unexpected_pass = !has_failed && state::load::<Verdict>(Scope::Scenario)?.awaits_failure;
    if has_failed || is_unexpected_pass {
        Scene::current()?.note_failure()?;
        if config.is_on("abortSuiteOnFailure") {
            state::store(Scope::Run, &Aborted(true))?;
        }
    }
    run_hook(&config, "afterScenario", None);
    if value::is_function(&config.get("afterScenarioOutline")) && Scene::current()?.is_last_row()? {
        run_hook(&config, "afterScenarioOutline", None);
    }
    if value::is_function(&config.get("afterFeature")) {
        state::set(Scope::Feature, LAST_SNAPSHOT, &serde_json::to_string(&Snapshot::take()?)?)?;
    }
    ensure!(!is_unexpected_pass, "the scenario is tagged @fail, but it passed");
    Ok(())
}

/// Runs with the variables that the feature's last scenario left.
pub fn after_feature() -> Outcome {
    let Some(snapshot) = state::get::<String>(Scope::Feature, LAST_SNAPSHOT)? else { return Ok(()) };
    run_config_scripts()?;
    serde_json::from_str::<Snapshot>(&snapshot)?.restore()?;
    run_hook(&Config::load()?, "afterFeature", None);
    Ok(())
}

/// As in Karate, a hook that fails only warns.
pub fn run_hook(config: &Config, key: &str, argument: Option<&Json>) {
    let hook = config.get(key);
    if value::is_function(&hook)
        && let Err(failure) = js::call(&hook, argument.map(|argument| value::to_host(argument).into()))
    {
        log::warning(&format!("the {key} hook failed: {failure}"));
    }
}

/// An outcome, unless a script called `karate.fail` on the way to it.
pub fn with_called_failure(outcome: Outcome) -> Outcome {
    let mut verdict: Verdict = state::load(Scope::Scenario)?;
    let Some(message) = verdict.called_for.take() else { return outcome };
    state::store(Scope::Scenario, &verdict)?;
    Err(Failure::assertion(message))
}

/// A title that holds `${...}` or stands in backticks. One that cannot be evaluated stays as it is.
pub fn evaluated_title(title: &str) -> Option<String> {
    let inside = title.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    let template = inside.or_else(|| title.contains("${").then_some(title))?;
    js::statements(&format!("`{template}`")).and_then(|title| value::text(&title)).ok()
}

pub fn run_config_scripts() -> Outcome {
    let scripts = match state::load(Scope::Run)? {
        Scripts(Some(scripts)) => scripts,
        Scripts(None) => {
            let scripts = find_config_scripts()?;
            state::store(Scope::Run, &Scripts(Some(scripts.clone())))?;
            scripts
        }
    };
    scripts.into_iter().try_for_each(|(path, code)| {
        js::program(&code)?.from_file(&path).execute().map(drop).map_err(|failure| failure.note(format!("in {path}")))
    })
}

fn find_config_scripts() -> Result<Vec<(String, String)>> {
    let folder = match settings::get::<String>("karate.config.dir")? {
        None => "classpath:".to_owned(),
        Some(folder) if folder.starts_with("classpath:") || folder.starts_with("file:") => folder + "/",
        Some(folder) => format!("file:{folder}/"),
    };
    let names = ["karate-base.js".to_owned(), "karate-config.js".to_owned()];
    let mut scripts = Vec::new();
    for name in names.into_iter().chain(dialect::environment()?.map(|env| format!("karate-config-{env}.js"))) {
        let on_classpath = format!("classpath:{name}");
        let found = read::find(&format!("{folder}{name}"))?;
        let Some(path) = found.map_or_else(|| read::find(&on_classpath), |path| Ok(Some(path)))? else { continue };
        let code = files::read_text(&path)?;
        let function = if js::is_expression(&code) {
            js::parenthesized(&code)
        } else {
            format!("(function () {{ {code}\n; return fn; }})()")
        };
        scripts.push((path, format!("karate.$configure({function})")));
    }
    Ok(scripts)
}
