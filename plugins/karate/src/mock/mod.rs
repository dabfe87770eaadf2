//! Mocks: a feature whose scenarios answer requests. The host runs each mock as one long scenario of its own.

mod answer;
pub mod guard;
mod parts;
mod request;

use serde::{Deserialize, Serialize};
use serde_json::json;
use stepwell_karate_values::NOT_PRESENT;
use stepwell_sdk::prelude::*;
use stepwell_sdk::server::{self, Options, Security};

use crate::bridge::Asked;
use crate::config::{Config, whole_number};
use crate::scene::Scene;
use crate::value::{self, Json};
use crate::{lifecycle, paths, read};
pub use answer::answer;

/// Only a mock's own state has features.
#[derive(Default, Serialize, Deserialize)]
struct Mock {
    /// Each file, with what its background configured.
    features: Vec<(String, Config)>,
    prefix: Option<String>,
}

/// Whether a mock that starts now may be handed to other features.
#[derive(Default, Serialize, Deserialize)]
pub struct Lasting(pub bool);

pub fn is_serving() -> Result<bool> {
    Ok(!state::load::<Mock>(Scope::Scenario)?.features.is_empty())
}

/// `stepwell mock`.
pub fn command(given: Value) -> Result<Option<Value>> {
    let given = value::from_host(Some(given))?;
    let (port, scheme) = (start(&given, Scope::Run)?, if given["tls"] == true { "https" } else { "http" });
    let address = value::text(&given["address"])?;
    let address = if address.contains(':') { format!("[{address}]") } else { address };
    log::info(&format!("listening on {scheme}://{address}:{port}"));
    Ok(None)
}

/// What JavaScript asks about mocks.
pub fn member(asked: &Asked) -> Result<Json> {
    let given = asked.get(1);
    Ok(match asked.text(0)?.as_str() {
        "start" => {
            let file = |key: &str| value::optional_text(&given[key])?.map(|path| read::locate(&path)).transpose();
            let mock =
                file("mock")?.ok_or_else(|| Failure::error("karate.start needs a feature, or { mock: feature }"))?;
            let is_lasting = port(&given["port"])? != 0 || state::load::<Lasting>(Scope::Scenario)?.0;
            let given = json!({
                "files": [mock], "port": given["port"], "tls": given["ssl"], "certificate": file("cert")?, "key": file("key")?,
                "prefix": given["pathPrefix"], "variables": given["arg"],
            });
            start(&given, if is_lasting { Scope::Run } else { Scope::Feature })?.into()
        }
        "stop" => {
            server::stop(port(given)?);
            Json::Null
        }
        "isServing" => is_serving()?.into(),
        _ if !is_serving()? => return Err(Failure::error(format!("{} works only in a mock", asked.text(0)?))),
        "proceed" => answer::proceed(value::optional_text(given)?)?.into(),
        _ => {
            let (body, path) = (value::variable("request")?, asked.text(1)?);
            let found =
                if path.starts_with('/') { paths::select_xml(body, &path) } else { paths::select_json(body, &path) };
            found.ok().filter(|found| found != NOT_PRESENT).into()
        }
    })
}

fn port(given: &Json) -> Result<u16> {
    let port = if given.is_null() { Some(0) } else { whole_number(given).and_then(|port| port.try_into().ok()) };
    port.ok_or_else(|| Failure::error(format!("{given} is not a port")))
}

fn start(given: &Json, scope: Scope) -> Result<u16> {
    let text = |key: &str| value::optional_text(&given[key]);
    let security = match text("certificate")?.zip(text("key")?) {
        _ if given["tls"] != true => Security::Plain,
        Some(files) => Security::Files(files),
        None => Security::SelfSigned,
    };
    server::start(&Options {
        address: text("address")?,
        port: port(&given["port"])?,
        scope,
        security,
        prepare: "prepareMock".into(),
        argument: value::to_host(given),
        answer: "answerMock".into(),
    })
}

/// Runs each feature's background, once.
pub fn prepare(given: Value) -> Result<Option<Value>> {
    let given = value::from_host(Some(given))?;
    let prefix = value::optional_text(&given["prefix"])?.map(|prefix| format!("/{}", prefix.trim_matches('/')));
    let mut mock = Mock { features: Vec::new(), prefix };
    value::members(&given["variables"]).map_or(Ok(()), value::spread)?;
    for file in value::texts(&given["files"])? {
        if scenarios::headings(&file)?.scenarios.is_empty() {
            return Err(Failure::error(format!("the mock {file} has no scenario")));
        }
        enter(&file, &Config::default())?;
        run(&file, 0)?;
        mock.features.push((file, Config::load()?));
    }
    state::store(Scope::Scenario, &mock).map(|()| None)
}

/// Makes a feature the one whose files and config count.
fn enter(file: &str, config: &Config) -> Outcome {
    state::set(Scope::Scenario, read::HOME, &file)?;
    Scene::set_called(Some(&Scene { file: file.to_owned(), ..Scene::default() }))?;
    config.store()
}

/// Line 0 is the background.
fn run(file: &str, line: u32) -> Outcome {
    lifecycle::with_called_failure(scenarios::run(file, line, &[], line == 0))
}
