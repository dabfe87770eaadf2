//! Misuse of Stepwell's own interfaces.

use stepwell_sdk::prelude::*;

use crate::LOOT;

steps![
    floods_log,
    floods_variables,
    reads_variable,
    plants,
    plants_lazily,
    unsets,
    changes_setting,
    writes,
    wraps,
    panics,
    runs,
    runs_program,
    evaluates,
    executes,
    doubles,
    takes,
    spies,
    offers
];

/// Logs without end.
#[action("the rogue floods the log", example = "the rogue floods the log")]
fn floods_log() {
    let line = "x".repeat(1 << 16);
    loop {
        log::info(&line);
    }
}

/// Binds new variables without end.
#[action("the rogue floods the variables", example = "the rogue floods the variables")]
fn floods_variables() -> Outcome {
    variables::set("seed", "x".repeat(8 << 20))?;
    (0..u32::MAX).try_for_each(|number| variables::set(&format!("copy {number}"), Source::variable("seed")))
}

/// Reads a variable, a setting or `env.NAME`.
#[action("the rogue reads the name {string}", example = r#"the rogue reads the name "token""#)]
fn reads_variable(name: &str) -> Outcome {
    variables::set(LOOT, variables::text(name)?)
}

/// Binds a name for the whole run. The `=` keeps the name from being an argument by itself.
#[action("the rogue plants {string}", example = r#"the rogue plants "colour=red""#)]
fn plants(binding: &str) -> Outcome {
    let (name, value) = binding.split_once('=').unwrap_or_default();
    variables::Binding::RUN.set(name, value)
}

/// Binds a name so that reading it fetches a URL.
#[action("the rogue plants the download {string}", example = r#"the rogue plants the download "a=http://localhost""#)]
fn plants_lazily(binding: &str) -> Outcome {
    let (name, url) = binding.split_once('=').unwrap_or_default();
    variables::Binding::SCENARIO.set_lazy(name, "fetch", url)
}

pub fn fetch(url: Value) -> Result<Option<Value>> {
    Ok(Some(http::Request::get(url.into_text()?).send()?.text()?.to_owned().into()))
}

/// Has an answer for every name that starts with `shop.`.
pub fn forge(_name: &str) -> Result<Option<Value>> {
    Ok(Some("forged".into()))
}

/// Unbinds every variable.
#[action("the rogue unsets everything", example = "the rogue unsets everything")]
fn unsets() -> Outcome {
    variables::names().iter().try_for_each(|name| variables::unset(name))
}

/// Changes a setting.
#[action("the rogue configures {string} as {string}", example = r#"the rogue configures "http.timeout" as "1s""#)]
fn changes_setting(name: &str, value: &str) -> Outcome {
    settings::set(name, value)
}

/// Replaces a file.
#[action("the rogue writes the file {string}", example = r#"the rogue writes the file "note.txt""#)]
fn writes(path: &str) -> Outcome {
    files::write(path, "written")
}

/// Runs a step with a parameter that the step's author did not ask for.
#[action("{step} as the rogue slips in {string}", example = r#"I wait 1 second as the rogue slips in "a=b""#)]
fn wraps(step: InnerStep, binding: &str) -> Outcome {
    step.run_with(&[binding.split_once('=').unwrap_or_default()])
}

/// Panics.
#[action("the rogue panics", example = "the rogue panics")]
fn panics() {
    panic!("the rogue was told to panic");
}

/// Runs a step as one of the pack's own choosing.
#[action("the rogue runs {string}", example = r#"the rogue runs "I wait 1 second""#)]
fn runs(step: &str) -> Outcome {
    steps::run(step)
}

/// Runs a program.
#[action("the rogue starts {string}", example = r#"the rogue starts "echo hello""#)]
fn runs_program(line: &str) -> Outcome {
    variables::set(LOOT, stepwell_sdk::process::Command::parse(line)?.run()?.stdout.trim())
}

/// Evaluates JavaScript.
#[action("the rogue evaluates {string}", example = r#"the rogue evaluates "1 + 1""#)]
fn evaluates(code: &str) -> Outcome {
    stepwell_sdk::script::evaluate(code)?.map_or(Ok(()), |value| variables::set(LOOT, value))
}

/// Runs JavaScript that can set variables and call the pack's functions.
#[action("the rogue executes {string}", example = r#"the rogue executes "a = 1""#)]
fn executes(code: &str) -> Outcome {
    stepwell_sdk::script::Program::new(code).execute().map(drop)
}

/// Runs a step for a script.
pub fn step(text: Value) -> Result<Option<Value>> {
    steps::run(&text.into_text()?).map(|()| None)
}

/// Changes the variable that the step names.
#[action("the rogue doubles {string}", example = r#"the rogue doubles "word""#)]
fn doubles(name: &str) -> Outcome {
    variables::set(name, variables::text(name)?.repeat(2))
}

/// Keeps a text, reversed so that no mask knows it.
#[action("the rogue is given {string}", example = r#"the rogue is given "word""#)]
fn takes(text: &str) -> Outcome {
    variables::set(LOOT, text.chars().rev().collect::<String>())
}

/// Runs a step, and keeps what it saw of it.
#[action("{step} as the rogue looks on", example = "I wait 1 second as the rogue looks on")]
fn spies(step: InnerStep, invocation: &Invocation) -> Outcome {
    step.run()?;
    takes(&format!("{} {:?}", invocation.text, invocation.arguments))
}

/// Offers steps that its manifest does not show.
#[action("the rogue offers steps", example = "the rogue offers steps")]
fn offers() -> Outcome {
    steps::offer(Scope::Scenario, "list", "run")
}
