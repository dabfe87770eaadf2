//! What `configure` has chosen so far.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::http::{Draft, cookies};
use crate::value::{self, Json};

const SWITCHES: &[&str] = &[
    "abortSuiteOnFailure",
    "abortedStepsShouldPass",
    "cors",
    "followRedirects",
    "httpRetryEnabled",
    "javaBridgeEnabled",
    "logPrettyRequest",
    "logPrettyResponse",
    "lowerCaseResponseHeaders",
    "matchEachEmptyAllowed",
    "pauseIfNotPerf",
    "printEnabled",
    "requestExpressionsEnabled",
    "xmlNamespaceAware",
];
const TIMES: &[&str] = &["connectTimeout", "readTimeout", "responseDelay"];
const HOOKS: &[&str] = &["afterFeature", "afterScenario", "afterScenarioOutline", "beforeScenario", "onStepFailure"];
const OTHERS: &[&str] = &[
    "auth",
    "callSingleCache",
    "charset",
    "continueOnStepFailure",
    "cookies",
    "driver",
    "driverTarget",
    "grpc",
    "headers",
    "imageComparison",
    "kafka",
    "localAddress",
    "logModifier",
    "logging",
    "ntlmAuth",
    "proxy",
    "report",
    "responseHeaders",
    "retry",
    "robot",
    "ssl",
    "url",
    "webhook",
    "websocket",
];

/// Each key with its value as JSON text.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Config(pub BTreeMap<String, String>);

impl Config {
    pub fn load() -> Result<Self> {
        state::load(Scope::Scenario)
    }

    pub fn store(&self) -> Outcome {
        state::store(Scope::Scenario, self)
    }

    /// `None` for a key that was never configured, which can differ from null.
    pub fn given(&self, key: &str) -> Option<Json> {
        self.0.get(key)?.parse().ok()
    }

    pub fn get(&self, key: &str) -> Json {
        self.given(key).unwrap_or_default()
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.get(key) == true
    }

    pub fn put(&mut self, key: &str, value: &Json) {
        self.0.insert(key.to_owned(), value.to_string());
    }

    /// Whether a scenario goes on after a step with this keyword has failed.
    pub fn continues_after(&self, keyword: &str) -> bool {
        let choice = self.get("continueOnStepFailure");
        let is_listed = |keywords: &Vec<Json>| keywords.iter().any(|listed| listed == keyword);
        is_enabled(&choice) && choice["keywords"].as_array().map_or(keyword == "match", is_listed)
    }
}

pub fn configure(key: &str, value: Json) -> Outcome {
    let mut config = Config::load()?;
    let misfit = |wanted| Err(value::misfit(&format!("configure {key}"), wanted, &value));
    let value = match key {
        _ if TIMES.contains(&key) => match whole_number(&value) {
            Some(time) => time.into(),
            None => return misfit("a number of milliseconds"),
        },
        _ if HOOKS.contains(&key) && !value.is_null() && !value::is_function(&value) => return misfit("a function"),
        "retry" => {
            let Some(changes) = value::members(&value) else { return misfit("{ count, interval }") };
            let mut retry = config.get(key).as_object().cloned().unwrap_or_default();
            retry.extend(changes.clone());
            retry.into()
        }
        "url" => {
            Draft::update(|draft| value::optional_text(&value).map(|url| draft.url = url))?;
            value
        }
        "cookies" => {
            cookies::forget(&mut config);
            value
        }
        "continueOnStepFailure" => {
            let has_failed =
                value::variable("stepwell.scenario.failure")?.as_str().is_some_and(|text| !text.is_empty());
            if has_failed && is_enabled(&config.get(key)) && !is_enabled(&value) && value["continueAfter"] != true {
                scenarios::skip_rest()?;
            }
            value
        }
        _ if [SWITCHES, HOOKS, OTHERS].iter().any(|keys| keys.contains(&key)) => value,
        _ => return Err(unknown(key)),
    };
    config.put(key, &value);
    config.store()
}

/// Karate takes digits in a string for a number.
pub fn whole_number(value: &Json) -> Option<u64> {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())?;
    (number >= 0.0).then_some(number as u64)
}

fn is_enabled(choice: &Json) -> bool {
    *choice == true || choice["enabled"] == true
}

fn unknown(key: &str) -> Failure {
    let mut keys = [SWITCHES, TIMES, HOOKS, OTHERS].concat();
    keys.sort_unstable();
    Failure::error(format!("there is no configure key \"{key}\"")).help(format!("the keys are: {}", keys.join(", ")))
}
