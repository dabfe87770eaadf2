//! The `contract` pack: it imports every function of the host, so that a build of it stops loading if one of them
//! changes, and its steps show that the common ones still mean the same.

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;
use stepwell_sdk::server::{self, Options, Response, Security};

const CURRENCY: Setting = Setting::new("contract.currency", "What prices are in.").default("EUR");

pack! {
    name: "contract",
    requires: ["core"],
    requests: { net: "127.0.0.1", listen: "*", read: "*", write: "*", script: "*", settings: "*", secrets: "*" },
    settings: [CURRENCY],
    steps: [stocks, holds, twice, serves, fetches, copies, computes, looks_up, binds_lazily, runs, is_pending],
    functions: { "shout": shout, "prepare": prepare, "answer": answer },
    resolves: { "the price of ": price },
    scenario_start: open,
}

#[derive(Default, Serialize, Deserialize)]
struct Stock(u32);

fn open() -> Outcome {
    use stepwell_sdk::__private::bindings::stepwell::pack as host;
    // The linker drops an import whose address nothing takes.
    std::hint::black_box(include!(concat!(env!("OUT_DIR"), "/imports.rs")));
    variables::set("the till", "open")
}

/// Adds to the stock.
#[context("the till stocks:", example = "the till stocks:\n| item | count |\n| tea | 2 |")]
fn stocks(stock: &mut Stock, table: Table) -> Outcome {
    for row in table.records() {
        stock.0 += row.require("count")?.parse::<u32>()?;
    }
    Ok(())
}

/// Checks the stock.
#[assertion(regex = r"the till should hold (\d+) items?", example = "the till should hold 0 items")]
fn holds(stock: &Stock, expected: u32) -> Outcome {
    expect_eq("the number of items", stock.0, expected)
}

/// Runs a step two times.
#[action("{step} twice", example = "the till should hold 0 items twice")]
fn twice(step: InnerStep) -> Outcome {
    step.run()?;
    step.run()
}

/// Answers every request with a text, and binds `till url`.
#[context("the till serves:", example = "the till serves:\n\"\"\"\n{}\n\"\"\"")]
fn serves(page: Text) -> Outcome {
    let port = server::start(&Options {
        address: None,
        port: 0,
        scope: Scope::Scenario,
        security: Security::Plain,
        prepare: "prepare".into(),
        argument: page.0.into(),
        answer: "answer".into(),
    })?;
    variables::set("till url", format!("http://127.0.0.1:{port}"))
}

fn prepare(page: Value) -> Result<Option<Value>> {
    variables::set("page", page).map(|()| None)
}

fn answer(_: Value) -> Result<Option<Value>> {
    let status = if server::receive()?.method == "POST" { 201 } else { 200 };
    let headers = vec![("Content-Type".into(), "application/json".into())];
    Response { headers, body: variables::text("page")?.into_bytes(), ..Response::new(status) }.send().map(|()| None)
}

/// Binds what a JSON path selects in a response.
#[action("the till fetches {string} from {string} as {string}", example = r#"the till fetches "$" from "…" as "x""#)]
fn fetches(path: &str, url: &str, name: &str) -> Outcome {
    let response = http::Request::get(url).send()?;
    variables::set(name, Source::json(query::json_path(response.text()?, path)?.matches.concat()))
}

/// Copies a file.
#[action("the till copies {string} to {string}", example = r#"the till copies "a.txt" to "b.txt""#)]
fn copies(from: &str, to: &str) -> Outcome {
    files::write(to, files::read_text(from)?)
}

/// Binds the result of a script.
#[action("the till computes {string} as {string}", example = r#"the till computes "1 + 1" as "sum""#)]
fn computes(code: &str, name: &str) -> Outcome {
    variables::set(name, script::evaluate(code)?.ok_or_else(|| Failure::error("the script has no result"))?)
}

/// Binds a setting's value.
#[action("the till looks up {string} as {string}", example = r#"the till looks up "contract.currency" as "x""#)]
fn looks_up(setting: &str, name: &str) -> Outcome {
    variables::set(name, settings::get::<String>(setting)?.unwrap_or_default())
}

/// Binds a name to whatever another variable holds when it is read, in upper case.
#[context("the till shouts {string} as {string}", example = r#"the till shouts "word" as "loud""#)]
fn binds_lazily(other: &str, name: &str) -> Outcome {
    variables::Binding::SCENARIO.set_lazy(name, "shout", other)
}

fn shout(name: Value) -> Result<Option<Value>> {
    Ok(Some(variables::text(&name.into_text()?)?.to_uppercase().into()))
}

fn price(name: &str) -> Result<Option<Value>> {
    let currency: String = CURRENCY.require()?;
    Ok((name == "the price of tea").then(|| format!("3.50 {currency}").into()))
}

/// Runs a step of another pack.
#[action("the till runs {string}", example = r#"the till runs 'x is "1"'"#)]
fn runs(step: &str) -> Outcome {
    steps::run(step)
}

/// Is not written yet.
#[action("the till prints a receipt", example = "the till prints a receipt")]
fn is_pending() -> Outcome {
    Err(Failure::pending("the till has no printer"))
}
