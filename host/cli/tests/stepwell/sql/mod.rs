//! The `sql` pack, on each engine.

/// Makes a test for each engine out of each function that takes one.
macro_rules! on {
    (every_engine: $($test:ident),+ $(,)?) => {
        $(on!($test: sqlite Sqlite, postgres Postgres, mariadb Mariadb);)+
    };
    (both_servers: $($test:ident),+ $(,)?) => {
        $(on!($test: postgres Postgres, mariadb Mariadb);)+
    };
    ($test:ident: $($name:ident $engine:ident),+) => {
        mod $test {
            $(#[test]
            fn $name() {
                super::$test(crate::servers::databases::Engine::$engine);
            })+
        }
    };
}

mod connecting;
mod failing;
mod grants;
mod scopes;
mod statements;

use crate::servers::databases::{Database, Engine};
use crate::support::{Output, Project, repository, run_features};

on!(every_engine: its_features_pass, its_examples_pass);

fn its_features_pass(engine: Engine) {
    run_features("sql", &["-D", &Database::empty(engine).setting()]).passes();
}

fn its_examples_pass(engine: Engine) {
    let listed: serde_json::Value = Project::empty().stepwell(&["steps", "--json"]).stdout.parse().unwrap();
    let pack = listed["packs"].as_array().unwrap().iter().find(|pack| pack["name"] == "sql").unwrap();
    let examples = pack["steps"].as_array().unwrap().iter().map(|step| step["example"].as_str().unwrap());
    let prelude = format!("{FILL}\n{}", query("select item from orders"));
    let scenarios: Vec<String> = examples.map(|example| format!("{prelude}\n* {example}")).collect();
    run(&Database::empty(engine), &scenarios, &[]).passes();
}

/// The step that makes the orders table of the pack's features.
const FILL: &str = "* I update the shop database by sql file \"data/shop.sql\"";

fn project(scenarios: &[impl AsRef<str>]) -> Project {
    let scenarios: String = scenarios.iter().map(|steps| format!("Scenario: Test\n{}\n", steps.as_ref())).collect();
    let script = std::fs::read(repository().join("features/sql/data/shop.sql")).unwrap();
    Project::with_feature(&format!("Feature: Test\n{scenarios}")).file("data/shop.sql", script)
}

fn run(database: &Database, scenarios: &[impl AsRef<str>], arguments: &[&str]) -> Output {
    project(scenarios).run(&[&["-D", &database.setting()], arguments].concat())
}

fn update(script: &str) -> String {
    format!("* I update the shop database by sql\n\"\"\"\n{script}\n\"\"\"\n")
}

fn query(script: &str) -> String {
    format!("* I query the shop database by sql\n\"\"\"\n{script}\n\"\"\"\n")
}

/// The steps that check a query's first value.
fn gives(query: &str, value: &str) -> String {
    format!("* it is defined in the shop database by sql \"{query}\"\n* it should be \"{value}\"\n")
}
