//! The members of the `karate` object that JavaScript cannot supply by itself.

mod system;

use serde_json::json;
use stepwell_karate_values::{bytes, csv, kind, xml};
use stepwell_sdk::prelude::*;

pub use system::property;

use crate::config::{self, Config};
use crate::http::{self, Last};
use crate::lifecycle::Verdict;
use crate::paths::{self, Place};
use crate::scene::Scene;
use crate::steps::edit::change;
use crate::value::{self, Json};
use crate::{call, dialect, expression, matching, read};

/// The variable in which `karate.signal` leaves its value for `listen`.
pub const SIGNAL: &str = "karate.signal";
const MOST_EXTRACTS: u32 = 1_000_000;

/// A member's name and its arguments, of which any that is left out is null.
pub struct Asked(Json);

impl Asked {
    pub fn name(&self) -> &str {
        self.0[0].as_str().unwrap_or_default()
    }

    pub fn get(&self, index: usize) -> &Json {
        &self.0[index + 1]
    }

    pub fn take(&self, index: usize) -> Json {
        self.get(index).clone()
    }

    pub fn text(&self, index: usize) -> Result<String> {
        let missing = || Failure::error(format!("karate.{} lacks its argument {}", self.name(), index + 1));
        value::optional_text(self.get(index))?.ok_or_else(missing)
    }

    fn all(&self) -> &[Json] {
        value::items(&self.0).get(1..).unwrap_or_default()
    }
}

pub fn answer(request: Value) -> Result<Option<Value>> {
    Ok(Some(value::to_host(&member(&Asked(value::from_host(Some(request))?))?)))
}

fn member(asked: &Asked) -> Result<Json> {
    let done = |outcome: Outcome| outcome.map(|()| Json::Null);
    match asked.name() {
        "get" => Ok(expression::evaluate(&asked.text(0)?).unwrap_or_default()),
        "set" => done(change(&Place::new(&asked.text(0)?, &asked.text(1)?), Some(asked.take(2)))),
        "remove" => done(change(&Place::new(&asked.text(0)?, &asked.text(1)?), None)),
        "call" | "callonce" => call_from_script(asked),
        "callSingle" => call::call_single(&asked.text(0)?, asked.take(1)),
        "setup" | "setupOnce" => call::setup(asked.get(0).as_str(), asked.name() == "setupOnce"),
        "read" => read::read(&asked.text(0)?),
        "configure" => done(config::configure(&asked.text(0)?, asked.take(1))),
        "config" => {
            Ok(Json::Object(Config::load().map(|all| all.0.keys().map(|key| (key.clone(), all.get(key))).collect())?))
        }
        "abort" => done(scenarios::skip_rest()),
        "fail" => fail(value::text(asked.get(0))?),
        "signal" => done(value::set(SIGNAL, asked.get(0))),
        "match" => verdict(match asked.all() {
            [text] => matching::check(&value::text(text)?),
            _ => matching::compare(asked.take(0), "==", asked.take(1), false),
        }),
        "compare" => verdict(matching::compare(asked.take(0), &asked.text(1)?, asked.take(2), false)),
        "mismatch" => Err(Failure::assertion(asked.text(0)?)),
        "source" if asked.get(0) == "expect" => Ok(include_str!("../js/expect.js").into()),
        "source" => Ok(include_str!("../js/faker.js").into()),
        "log" if Config::load()?.get("printEnabled") == false => Ok(Json::Null),
        "log" => {
            done(asked.all().iter().map(value::pretty).collect::<Result<Vec<_>>>().map(|all| log::info(&all.join(" "))))
        }
        "embed" => {
            let (content, usual_type) = http::content(asked.get(0))?;
            done(log::attach("embedded", asked.get(1).as_str().unwrap_or(&usual_type), content))
        }
        "env" => Ok(dialect::environment()?.into()),
        name @ ("info" | "feature" | "scenario" | "scenarioOutline" | "tags" | "tagValues") => {
            Scene::current()?.describe(name)
        }
        "prevRequest" => Last::describe(),
        "http" => http::send_aside(asked.get(0)),
        "mock" => crate::mock::member(asked),
        "unsupported" => Err(unsupported(&asked.text(0)?)),
        _ => convert(asked),
    }
}

fn convert(asked: &Asked) -> Result<Json> {
    let first = asked.get(0);
    Ok(match asked.name() {
        "jsonPath" => paths::select_json(asked.take(0), &asked.text(1)?)?,
        "xmlPath" => paths::select_xml(asked.take(0), &asked.text(1)?)?,
        "extractAll" => {
            let group = asked.get(2).as_u64().unwrap_or_default() as usize;
            let matches = query::regex_find(asked.text(0)?, &asked.text(1)?, MOST_EXTRACTS)?;
            matches.into_iter().map(|groups| groups.into_iter().nth(group).flatten()).collect()
        }
        "typeOf" => kind(first).into(),
        "toString" => value::optional_text(first)?.into(),
        "toBytes" => bytes::wrap(&value::to_bytes(first)?),
        "toXml" => value::to_xml(asked.take(0))?,
        "toJson" => value::to_json(asked.take(0))?,
        "toCsv" => csv::write(&value::untagged(first))?.into(),
        "fromString" => value::from_text(&asked.text(0)?),
        "pretty" => value::pretty(first)?.into(),
        "prettyXml" => xml::pretty(&value::to_markup(asked.take(0))?)?.into(),
        "lowerCase" if first.is_object() || first.is_array() => value::from_text(&value::text(first)?.to_lowercase()),
        "lowerCase" => first.as_str().map_or(asked.take(0), |text| text.to_lowercase().into()),
        "urlEncode" => http::form_encoded(&asked.text(0)?).into(),
        // JavaScript asks for this while it is given XML, so the markup comes as plain text.
        "xmlToMap" => xml::to_map(&asked.text(0)?)?,
        _ => system::member(asked)?,
    })
}

/// The arguments are whether the scope is shared, a path or something callable, and its argument.
fn call_from_script(asked: &Asked) -> Result<Json> {
    let is_shared = *asked.get(0) == true;
    let callee = asked.get(1).as_str().map_or_else(|| Ok(asked.take(1)), read::read)?;
    if asked.name() == "call" {
        return call::invoke(&callee, call::given(asked.take(2)), is_shared);
    }
    call::once_in_feature(&asked.text(1)?, json!({ "callee": callee, "argument": asked.get(2), "shared": is_shared }))
}

fn fail(message: String) -> Result<Json> {
    state::store(Scope::Scenario, &Verdict { called_for: Some(message.clone()), ..state::load(Scope::Scenario)? })?;
    Err(Failure::assertion(message))
}

/// Only a mismatch is an answer. A `match` that cannot be carried out fails the step.
fn verdict(outcome: Outcome) -> Result<Json> {
    match outcome {
        Ok(()) => Ok(json!({ "pass": true, "message": null })),
        Err(failure) if failure.kind() == FailureKind::Assertion => {
            let lines = std::iter::once(failure.message()).chain(failure.notes().iter().map(String::as_str));
            Ok(json!({ "pass": false, "message": lines.collect::<Vec<_>>().join("\n") }))
        }
        Err(failure) => Err(failure),
    }
}

pub fn unsupported(what: &str) -> Failure {
    let help = match what {
        "driver" => "for a browser, use the steps of the `web` pack",
        _ => "to add what it does, write a pack: see `stepwell pack new --help`",
    };
    Failure::error(format!("Karate's `{what}` is not supported")).help(help)
}
