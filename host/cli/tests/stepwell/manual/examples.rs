//! Checks the features, specs and concepts of each page as one project, and runs them against a stand-in shop.

use regex::Regex;
use serde_json::{Value, json};

use super::pages::Page;
use super::stages::{Stage, Trial};
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project};

/// Their examples build on each other, or come from the packs, and have tests of their own.
const TESTED_ELSEWHERE: [&str; 3] = ["README.md", "docs/tutorial.md", "docs/reference/"];

/// Has no anvils, gives any order the number 7, and has shipped that order.
fn shop() -> Server {
    Server::start(|request, _| {
        let mut answer = json!({
            "id": 7, "name": "oolong", "item": "tea", "items": [{ "count": 2 }], "state": "shipped", "done": true,
            "order": { "id": 7 }, "token": "k3y-of-the-shop", "access_token": "k3y-of-the-shop",
        });
        if let Ok(Value::Object(sent)) = serde_json::from_slice(&request.body) {
            answer.as_object_mut().unwrap().extend(sent);
        }
        let headers = ["Content-Type: application/json", "Location: /orders/7", "Set-Cookie: session=s3ssion-7"];
        match (&*request.method, &*request.target) {
            (_, "/items/anvils") => reply(404, &[], ""),
            ("POST", target) if target.contains("/orders") => reply(201, &headers, answer.to_string()),
            _ => reply(200, &headers, answer.to_string()),
        }
    })
}

/// The files that a page's examples stand for. A part of a feature gets the headings that it lacks.
fn files(page: &Page, stage: &Stage) -> Vec<(String, String)> {
    let features = page.blocks("gherkin").zip(1..).map(|(block, number)| {
        let named = block.text.lines().next().and_then(|line| line.strip_prefix("# "));
        let has = |heading: &str| block.text.lines().any(|line| line.trim_start().starts_with(heading));
        let headings = match (has("Feature:"), has("Scenario")) {
            (true, _) => String::new(),
            (_, true) => "Feature: Example\n".to_owned(),
            _ => format!("Feature: Example\nScenario: Example\n{}\n", stage.before),
        };
        (named.map_or_else(|| format!("{number}.feature"), str::to_owned), headings + &block.text)
    });
    let specs = page.blocks("markdown").zip(1..).map(|(block, number)| {
        (format!("{number}.{}", if block.text.contains("\n## ") { "spec" } else { "cpt" }), block.text.clone())
    });
    features.chain(specs).map(|(name, text)| (format!("features/{name}"), text)).collect()
}

/// What went wrong with the examples of a page, if anything.
fn try_out(page: &Page, stage: &Stage, examples: Vec<(String, String)>) -> Option<Output> {
    let (shop, address) = (shop(), Regex::new(r#"https?://[^/\s"']+"#).unwrap());
    let own = stage.files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned()));
    let shown = stage.shown.iter().map(|&(language, name)| {
        (name.to_owned(), page.blocks(language).next().expect("the page has such a block").text.clone())
    });
    let mut project = examples
        .into_iter()
        .chain(own)
        .fold(Project::empty(), |project, (name, text)| project.file(&name, &*address.replace_all(&text, &*shop.url)));
    project = shown.fold(project, |project, (name, text)| project.file(&name, text));

    let mut options =
        Vec::from_iter(stage.settings.iter().map(|setting| format!("-D{}", setting.replace("SHOP", &shop.url))));
    options.extend(stage.dialect.map(|dialect| format!("--uses={dialect}")));
    let commands: &[&[&str]] = match stage.trial {
        Trial::CheckAndRun => &[&["check", "features"], &["run", stage.start]],
        Trial::Check => &[&["check", "features"]],
        Trial::Run => &[&["run", stage.start]],
    };
    let perform = |command: &&[&str]| {
        let modules = crate::support::target().join("tools/node/node_modules");
        Output::of(
            project.command().args(*command).args(&options).env("NODE_PATH", modules).env("SHOP_PASSWORD", "t3a"),
        )
    };
    let is_clean = |output: &Output| output.code == Some(0) && !output.text().contains("skipped");
    commands.iter().map(perform).find(|output| !is_clean(output))
}

#[test]
fn every_example_matches_its_steps_and_passes() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for page in Page::all().iter().filter(|page| !TESTED_ELSEWHERE.iter().any(|start| page.path.starts_with(start))) {
        let stage = Stage::of(&page.path);
        let examples = files(page, &stage);
        if !examples.is_empty() {
            count += examples.len();
            faults.extend(try_out(page, &stage, examples).map(|output| format!("{}:\n{}", page.path, output.text())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(count >= 25, "only {count} were found");
}
