//! How long connections and changes last.

use super::{FILL, gives, project, run, update};
use crate::servers::databases::{Database, Engine};

on!(every_engine: changes_are_rolled_back, what_would_commit_is_refused, an_open_transaction_ends_with_its_scenario);
on!(every_engine: scenarios_take_turns_to_roll_back_a_shared_connection, a_connection_lasts_for_its_scope);
on!(every_engine: a_hook_prepares_what_each_scenario_rolls_back, rollback_outlasts_a_failed_statement);
on!(every_engine: a_check_waits_for_another_connection, scenarios_do_not_inherit_a_hooks_connection);
on!(both_servers: a_lost_connection_is_opened_again);
on!(both_servers: a_reused_connection_is_like_a_new_one, a_changed_session_is_not_reused);

const ROLL_BACK: &str = "* changes to the shop database will be rolled back\n";
const UNTOUCHED: &str = "* the orders table in the shop database should have 2 rows\n";

fn filled(engine: Engine) -> Database {
    let database = Database::empty(engine);
    run(&database, &[FILL], &[]).passes();
    database
}

fn changes_are_rolled_back(engine: Engine) {
    let database = filled(engine);
    let empties = format!("{UNTOUCHED}{}{}", update("delete from orders"), gives("select count(*) from orders", "0"));
    run(&database, &[&empties, &empties], &["-D", "sql.shop.rollback=true"]).passes();
    run(&database, &[format!("{ROLL_BACK}{empties}{}", update("select * from nowhere"))], &[]).fails().says("nowhere");
    let partly = update("savepoint a; delete from orders; rollback to savepoint a; delete from orders where id = 1");
    run(&database, &[format!("{ROLL_BACK}{partly}{}", gives("select id from orders", "2")), empties], &[]).passes();
    run(&database, &[UNTOUCHED], &[]).fails().says("the number of rows in the orders table differs");
}

fn what_would_commit_is_refused(engine: Engine) {
    let database = filled(engine);
    let attempt = |statement: &str| {
        run(&database, &[ROLL_BACK.to_owned() + &update(&format!("delete from orders; {statement}"))], &[])
    };
    attempt("/* now */ COMMIT").fails().says("would end the transaction");
    let schema_change = attempt("create table more (n int)");
    schema_change.exits((engine == Engine::Mariadb).into());
    attempt("create temporary table more (n int)").passes();
    run(&database, &[UNTOUCHED], &[]).passes();
    if engine == Engine::Mariadb {
        attempt("execute immediate 'commit'").fails().says("has ended the transaction");
    }
}

fn an_open_transaction_ends_with_its_scenario(engine: Engine) {
    run(&filled(engine), &[&update("begin; delete from orders"), UNTOUCHED], &[]).passes();
}

fn scenarios_take_turns_to_roll_back_a_shared_connection(engine: Engine) {
    let scenario = format!("{ROLL_BACK}{UNTOUCHED}{}", update("delete from orders"));
    run(&filled(engine), &vec![scenario; 12], &["--jobs", "4", "-D", "sql.shop.scope=run"]).passes();
}

fn a_connection_lasts_for_its_scope(engine: Engine) {
    let database = Database::empty(engine);
    let create = update("create temporary table mine (n int)");
    let passes = |scope: &str, scenarios: &[&String], is_there_later: bool| {
        let next = format!(
            "Feature: Next\nScenario: Next\n{}",
            if is_there_later { update("select * from mine") } else { create.clone() }
        );
        let project = project(scenarios).file("features/then.feature", next);
        project.run(&["-D", &database.setting(), "-D", &format!("sql.shop.scope={scope}")]).passes();
    };
    let read = update("select * from mine");
    passes("scenario", &[&create, &create], false);
    passes("feature", &[&create, &read], false);
    passes("run", &[&create, &read], true);
}

fn a_reused_connection_is_like_a_new_one(engine: Engine) {
    let (id, soil, is_clean) = match engine {
        Engine::Postgres => (
            "pg_backend_pid()",
            "select set_config('search_path', 'elsewhere', false)",
            gives("select current_schema()", "public"),
        ),
        _ => ("connection_id()", "select @mark := 1", gives("select coalesce(@mark, 0)", "0")),
    };
    let note = update(&format!("insert into seen values ({id})"));
    let scenarios = |connections: &str| {
        let first = update("drop table if exists seen; create table seen (id int)") + &note + &update(soil);
        [first, format!("{is_clean}{note}{}", gives("select count(distinct id) from seen", connections))]
    };
    let database = Database::empty(engine);
    run(&database, &scenarios("1"), &[]).passes();
    run(&database, &scenarios("2"), &["-D", "sql.shop.reuse=false"]).passes();
}

fn a_changed_session_is_not_reused(engine: Engine) {
    let database = filled(engine);
    let change = update(if engine == Engine::Postgres { "prepare mine as select 1" } else { "use mysql" });
    let scenario = format!("{UNTOUCHED}{change}");
    run(&database, &[&scenario, &scenario], &[]).passes();
}

fn run_after_hook(url: &str, hook: &str, scenario: &str, arguments: &[&str]) {
    let feature =
        format!("Feature: A\n{hook}\nScenario: Fill\n{FILL}\nScenario: B\n{scenario}\nScenario: C\n{scenario}");
    let project = project(&[""]).file("features/test.feature", feature);
    project.run(&[&["-D", &format!("sql.shop.url={url}")], arguments].concat()).passes();
}

fn a_hook_prepares_what_each_scenario_rolls_back(engine: Engine) {
    let database = Database::empty(engine);
    let url = if engine == Engine::Sqlite { "sqlite::memory:" } else { &database.url };
    let scenario = format!("{UNTOUCHED}{}", update("delete from orders"));
    for (hook, state) in [("@BeforeRun", "stepwell.state=scenario"), ("@BeforeFeature", "stepwell.state=feature")] {
        run_after_hook(url, hook, &scenario, &["-D", "sql.shop.rollback=true", "-D", state]);
    }
}

fn scenarios_do_not_inherit_a_hooks_connection(engine: Engine) {
    let scenario = format!("{UNTOUCHED}{}", update("begin; delete from orders"));
    run_after_hook(&Database::empty(engine).url, "@BeforeRun", &scenario, &[]);
}

fn rollback_outlasts_a_failed_statement(engine: Engine) {
    let attempt = "* @Try I update the shop database by sql \"insert into orders (id, item) values (2, 'jam')\"\n";
    let steps = format!(
        "{ROLL_BACK}{}{attempt}{}",
        update("delete from orders where id = 1"),
        gives("select min(id) from orders", "2")
    );
    run(&filled(engine), &[&steps, UNTOUCHED], &[]).passes().says("refused the statement");
}

fn a_lost_connection_is_opened_again(engine: Engine) {
    let end = if engine == Engine::Postgres {
        "select pg_terminate_backend(pg_backend_pid())"
    } else {
        "kill connection_id()"
    };
    let steps =
        format!("{ROLL_BACK}* @Try I update the shop database by sql \"{end}\"\n{}", update("delete from orders"));
    run(&filled(engine), &[&steps, UNTOUCHED], &[]).passes().says("lost the connection to the shop database");
}

fn a_check_waits_for_another_connection(engine: Engine) {
    let database = filled(engine);
    let waits =
        |time: &str| format!("* @Timeout('{time}') the orders table in the shop database should have no rows\n");
    run(&database, &[waits("3s")], &[]).fails().says("the number of rows in the orders table differs");
    let later = format!("* I wait 1 second\n{}", update("delete from orders"));
    run(&database, &[waits("50s"), later], &["--jobs", "2"]).passes();
}
