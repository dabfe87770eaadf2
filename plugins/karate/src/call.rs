//! Calls functions and features: `call`, `callonce`, `callSingle` and `setup`.

use serde::{Deserialize, Serialize};
use serde_json::json;
use stepwell_sdk::prelude::*;
use stepwell_sdk::scenarios::Scenario;

use crate::config::Config;
use crate::dialect::{rows, tags};
use crate::expression::{self, Meaning};
use crate::http::Draft;
use crate::mock::Lasting;
use crate::scene::Scene;
use crate::value::{self, Json, Members};
use crate::{js, lifecycle, read};

/// Variables that describe one call or row, and never outlast it.
const MAGIC: [&str; 4] = ["__arg", "__loop", "__row", "__num"];
/// Variables that are too large or too volatile to hand to a caller.
const HIDDEN: [&str; 4] = ["responseBytes", "responseType", "responseCookies", "requestTimeStamp"];

/// The text after `call`. A shared call acts on the caller's own variables and config.
pub fn call(text: &str, is_shared: bool) -> Result<Json> {
    let text = text.trim();
    let is_gap = |&(_, letter): &(usize, char)| letter.is_whitespace();
    let after_read = text.starts_with("read(").then(|| Some(expression::top_level(&text[4..]).next()?.0 + 4)).flatten();
    let end = after_read.or_else(|| Some(expression::top_level(text).find(is_gap)?.0)).unwrap_or(text.len());
    let (callee, argument) = text.split_at(end);
    let callee = expression::evaluate(callee)?;
    let argument = Some(argument).filter(|text| !text.trim().is_empty()).map(expression::meaning).transpose()?;
    invoke(&callee, argument, is_shared)
}

pub fn invoke(callee: &Json, argument: Option<Meaning<'_>>, is_shared: bool) -> Result<Json> {
    if let Some(target) = callee["$feature"].as_str() {
        return feature(target, &argument.map_or(Ok(Json::Null), Meaning::into_json)?, is_shared);
    }
    if !value::is_function(callee) {
        return Err(value::misfit("call", "a feature or a function", callee));
    }
    let result = js::call(callee, argument.map(Meaning::into_source).transpose()?)?;
    value::members(&result).filter(|_| is_shared).map_or(Ok(()), value::spread)?;
    Ok(result)
}

/// Once for an object or nothing, and once for each item of a list or a generator.
fn feature(target: &str, argument: &Json, is_shared: bool) -> Result<Json> {
    let once = |argument: &Json, index: i64| Callee::new(target, is_shared)?.run(argument, index).map(Json::Object);
    if argument.is_null() || value::members(argument).is_some() {
        return once(argument, -1);
    }
    if !argument.is_array() && !value::is_function(argument) {
        return Err(value::misfit("a called feature", "an object, a list or a function as its argument", argument));
    }
    let (mut results, mut failures) = (Vec::new(), Vec::new());
    for index in 0.. {
        let item = match argument.as_array() {
            Some(items) => items.get(index).cloned(),
            None => rows::generated(argument, index)?,
        };
        let Some(item) = item else { break };
        if value::members(&item).is_none() {
            return Err(value::misfit(&format!("item {index} of the argument"), "to be an object", &item));
        }
        match once(&item, index as i64) {
            Ok(result) => results.push(result),
            Err(failure) if argument.is_array() && !clock::remaining().is_zero() => failures.push((index, failure)),
            Err(failure) => return Err(failure.note(format!("for item {index} of the call"))),
        }
    }
    if failures.is_empty() {
        return Ok(results.into());
    }
    let summary = format!("{} of {} calls of {target} failed", failures.len(), failures.len() + results.len());
    Err(failures.iter().fold(Failure::assertion(summary), |all, (index, one)| all.note(format!("item {index}: {one}"))))
}

struct Callee {
    file: String,
    scenarios: Vec<Scenario>,
    tag: Option<String>,
    is_shared: bool,
    is_setup: bool,
    call: u64,
}

impl Callee {
    fn new(target: &str, is_shared: bool) -> Result<Self> {
        let (file, tag) = match target.split_once(".feature@") {
            Some((file, tag)) => (format!("{file}.feature"), Some(format!("@{tag}"))),
            None => (target.to_owned(), None),
        };
        let call = clock::random(8)?.into_iter().fold(1, |call, byte| call << 7 | u64::from(byte));
        Ok(Self { scenarios: scenarios::read(&file)?.scenarios, file, tag, is_shared, is_setup: false, call })
    }

    /// Runs all of its scenarios, also after a failure, and gives what the last one defined.
    fn run(&self, argument: &Json, index: i64) -> Result<Members> {
        let (mut last, mut failure) = (None, None);
        for written in &self.scenarios {
            let scene = Scene {
                file: self.file.clone(),
                line: written.line,
                name: written.name.clone(),
                tags: written.tags.clone(),
                table: None,
                call: self.call,
            };
            let mut turns = Vec::from_iter(written.examples.is_empty().then(|| (scene.clone(), 0, Vec::new())));
            for (table, examples) in written.examples.iter().enumerate() {
                let tags = [&scene.tags[..], &examples.tags].concat();
                let scene = Scene { tags, table: Some(table), ..scene.clone() };
                let rows = match &examples.rows[..] {
                    [header] if self.selects(&scene) => {
                        within(&scene, || rows::dynamic(&self.file, scene.line, header))?
                    }
                    rows => rows::written(rows).collect(),
                };
                turns.extend(rows.into_iter().enumerate().map(|(number, row)| (scene.clone(), number, row)));
            }
            for (scene, number, row) in turns.into_iter().filter(|(scene, ..)| self.selects(scene)) {
                match self.scenario(scene, (number, &row), argument, index) {
                    Ok(defined) => last = Some(defined),
                    Err(new) => failure = failure.or(Some(new)),
                }
            }
        }
        let tagged = self.tag.as_ref().map(|tag| format!(" tagged {tag}")).unwrap_or_default();
        failure.map_or(last.ok_or_else(|| Failure::error(format!("{} has no scenario{tagged}", self.file))), Err)
    }

    fn selects(&self, scene: &Scene) -> bool {
        let is_setup = scene.tags.iter().any(|tag| tags::is_setup(tag));
        self.tag.as_ref().map_or(!is_setup, |tag| scene.tags.contains(tag))
    }

    fn scenario(
        &self,
        mut scene: Scene,
        row: (usize, &[(String, String)]),
        argument: &Json,
        index: i64,
    ) -> Result<Members> {
        let (config, draft) = (Config::load()?, state::load::<Draft>(Scope::Scenario)?);
        let magic = MAGIC.iter().map(|name| Ok((*name, variables::get(name)?))).collect::<Result<Vec<_>>>()?;
        if !self.is_shared {
            refresh_all()?;
        }
        scenarios::enter(!self.is_shared)?;
        let outcome = within(&scene.clone(), || {
            state::store(Scope::Scenario, &Draft::at(draft.url.clone()))?;
            value::set("__arg", argument)?;
            value::set("__loop", &index.into())?;
            value::members(argument).map_or(Ok(()), value::spread)?;
            if scene.table.is_some() {
                rows::bind(row.1, row.0)?;
                scene.name = row.1.iter().fold(scene.name, |name, (key, cell)| name.replace(&format!("<{key}>"), cell));
            }
            if self.is_setup {
                lifecycle::run_config_scripts()?;
            }
            scene.name = lifecycle::evaluated_title(&scene.name).unwrap_or(scene.name);
            Scene::set_called(Some(&scene))?;
            let is_shown = !scene.tags.iter().any(|tag| tag == "@report=false");
            let outcome = scenarios::run(&self.file, scene.line, row.1, !self.is_setup);
            if outcome.is_ok() && !is_shown {
                steps::forget_attempts();
            }
            match (outcome, scene.tags.iter().any(|tag| tag == "@fail")) {
                (Ok(()), true) => fail!("the called scenario is tagged @fail, but it passed"),
                (Err(failure), false) => Err(failure),
                _ => collect(scenarios::bound()?.into_iter().filter(|name| !HIDDEN.contains(&name.as_str()))),
            }
        });
        scenarios::leave()?;
        let url = draft.url.clone().or(state::load::<Draft>(Scope::Scenario)?.url.filter(|_| self.is_shared));
        state::store(Scope::Scenario, &Draft { url, ..draft })?;
        if !self.is_shared {
            config.store()?;
            return outcome;
        }
        for (name, value) in magic {
            value.map_or_else(|| variables::unset(name), |value| variables::set(name, value))?;
        }
        outcome
    }
}

fn within<T>(scene: &Scene, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let caller = Scene::called()?;
    Scene::set_called(Some(scene))?;
    let outcome = work();
    Scene::set_called(caller.as_ref())?;
    outcome
}

fn refresh_all() -> Outcome {
    variables::names().iter().try_for_each(|name| script::refresh(name))
}

/// Those of the variables that are the user's own.
fn collect(names: impl IntoIterator<Item = String>) -> Result<Members> {
    let own = names.into_iter().filter(|name| !MAGIC.contains(&name.as_str()) && !name.starts_with("karate."));
    own.map(|name| value::variable(&name).map(|value| (name, value))).collect()
}

/// The variables and config of a scenario, for another one to take over.
#[derive(Serialize, Deserialize)]
pub struct Snapshot {
    variables: Members,
    config: Config,
}

impl Snapshot {
    pub fn take() -> Result<Self> {
        let names = variables::names().into_iter().filter(|name| name != "responseBytes");
        Ok(Self { variables: collect(names)?, config: Config::load()? })
    }

    /// A function that the scenario has made for itself is kept, since its closure is at hand.
    pub fn restore(self) -> Outcome {
        let is_kept = |own: Json, given: &Json| unsealed(own) == unsealed(given.clone());
        for (name, given) in &self.variables {
            if !given.to_string().contains("\"$function\"") || !is_kept(value::variable(name)?, given) {
                value::set(name, given)?;
            }
        }
        let mut config = Config::load()?;
        for (key, given) in self.config.0.keys().map(|key| (key, self.config.get(key))) {
            if config.given(key).is_none_or(|own| !is_kept(own, &given)) {
                config.put(key, &given);
            }
        }
        config.store()
    }
}

/// With each function reduced to its source.
fn unsealed(value: Json) -> Json {
    match value {
        Json::Object(mut members) if members.contains_key("$function") => members["$function"].take(),
        Json::Object(members) => Json::Object(members.into_iter().map(|(key, value)| (key, unsealed(value))).collect()),
        Json::Array(items) => items.into_iter().map(unsealed).collect(),
        other => other,
    }
}

pub fn callonce(text: &str, is_shared: bool) -> Result<Json> {
    once_in_feature(text, json!({ "text": text, "shared": is_shared }))
}

/// `request` has either the `text` of a step, or a `callee` and its `argument`.
pub fn once_in_feature(key: &str, request: Json) -> Result<Json> {
    let call = Scene::called()?.map_or(0, |scene| scene.call);
    let key = if call == 0 { format!("callonce {key}") } else { format!("callonce {key} ({call:x})") };
    let mut answer = value::from_host(script::once(Scope::Feature, &key, "callonce", value::to_host(&request))?)?;
    serde_json::from_value::<Option<Snapshot>>(answer["snapshot"].take())?.map_or(Ok(()), Snapshot::restore)?;
    Ok(answer["result"].take())
}

pub fn first_callonce(request: Value) -> Result<Option<Value>> {
    let mut request = value::from_host(Some(request))?;
    let is_shared = request["shared"] == true;
    let result = match request["text"].as_str() {
        Some(text) => call(text, is_shared)?,
        None => invoke(&request["callee"].take(), given(request["argument"].take()), is_shared)?,
    };
    let (mut snapshot, row) = (is_shared.then(Snapshot::take).transpose()?, value::variable("__row")?);
    if let Some(snapshot) = &mut snapshot {
        // Each scenario keeps its own example row.
        snapshot.variables.retain(|name, value| row.get(name) != Some(value));
    }
    Ok(Some(value::to_host(&json!({ "result": result, "snapshot": snapshot }))))
}

/// Anything after a `?` only tells one call of a file from another.
pub fn call_single(path: &str, argument: Json) -> Result<Json> {
    let request = json!([path.split('?').next(), argument]);
    value::from_host(script::once(Scope::Run, &format!("callSingle {path}"), "callSingle", value::to_host(&request))?)
}

pub fn first_call_single(request: Value) -> Result<Option<Value>> {
    let mut request = value::from_host(Some(request))?;
    let callee = read::read(&value::text(&request[0])?)?;
    let is_callable = value::is_function(&callee) || callee.get("$feature").is_some();
    let outer: Lasting = state::load(Scope::Scenario)?;
    state::store(Scope::Scenario, &Lasting(true))?;
    let result = if is_callable { invoke(&callee, given(request[1].take()), false) } else { Ok(callee) };
    state::store(Scope::Scenario, &outer)?;
    Ok(Some(value::to_host(&result?)))
}

/// An argument from JavaScript, where null stands for none.
pub fn given(argument: Json) -> Option<Meaning<'static>> {
    (!argument.is_null()).then_some(Meaning::Value(argument))
}

/// Runs the feature's `@setup` scenario, without the background, and gives its variables.
pub fn setup(name: Option<&str>, is_once: bool) -> Result<Json> {
    let target = format!("{}@setup{}", Scene::current()?.file, name.map(|name| format!("={name}")).unwrap_or_default());
    value::from_host(if is_once {
        script::once(Scope::Feature, &target, "setupOnce", &target)?
    } else {
        first_setup(target.into())?
    })
}

pub fn first_setup(target: Value) -> Result<Option<Value>> {
    let callee = Callee { is_setup: true, ..Callee::new(&target.into_text()?, false)? };
    Ok(Some(value::to_host(&callee.run(&Json::Null, -1)?.into())))
}
