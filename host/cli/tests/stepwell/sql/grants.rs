//! No statement reaches a database or a file that the pack was not granted.

use super::{gives, project, run, update};
use crate::servers::databases::{Database, Engine};
use crate::support::Project;

on!(every_engine: a_database_needs_its_grant);

fn allowing(grants: &str, steps: &str) -> Project {
    project(&[steps]).file("stepwell.toml", format!("[packs.sql.allow]\n{grants}")).file("inside/keep", "")
}

const INSIDE: [&str; 2] = ["-D", "sql.shop.url=sqlite:inside/shop.db"];

fn a_database_needs_its_grant(engine: Engine) {
    let database = Database::empty(engine);
    let line = format!("database = [\"{}\"]", database.place);
    let attempt = |grants: &str| allowing(grants, &gives("select 1", "1")).run(&["-D", &database.setting()]);
    attempt("database = [\"sqlite::memory:\"]").fails().says("may not use the database").says(&line);
    attempt(&line).passes();
}

#[test]
fn a_sqlite_file_needs_the_file_grants() {
    let create = update("create table a (n int)");
    allowing("read = [\"features\"]", &create).run(&INSIDE).fails().says("may not read inside/shop.db");
    let unwritable = allowing("write = []", &create);
    unwritable.run(&INSIDE).fails().says("may not write inside/shop.db");
    assert!(!unwritable.path("inside/shop.db").exists());

    let project = allowing("read = [\"inside\"]\nwrite = [\"inside\"]", &create);
    project.run(&INSIDE).passes();
    let steps = |steps: String| format!("Feature: A\nScenario: A\n{steps}");
    let project = project.file("stepwell.toml", "[packs.sql.allow]\nwrite = []");
    let project = project.file("read.feature", steps(gives("select count(*) from a", "0")));
    let project = project.file("write.feature", steps(update("insert into a values (1)")));
    project.run(&["read.feature", INSIDE[0], INSIDE[1]]).passes();
    project.run(&["write.feature", INSIDE[0], INSIDE[1]]).fails().says("may not write inside/shop.db");
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_grant() {
    let project = allowing("write = [\"inside\"]", &update("create table a (n int)"));
    std::os::unix::fs::symlink("../outside.db", project.path("inside/shop.db")).unwrap();
    project.run(&INSIDE).fails().says("may not write outside.db");
    assert!(!project.path("outside.db").exists());
}

#[test]
fn a_statement_opens_only_granted_files() {
    for statement in ["attach 'PATH' as other; create table other.a (n int)", "vacuum into 'PATH'"] {
        let attempt = |grants: &str, path: &str, denial: Option<&str>| {
            let project = allowing(grants, &update(&statement.replace("PATH", path)));
            project.run(&INSIDE).exits(denial.is_some().into()).says(denial.unwrap_or_default());
            assert_eq!(project.path(path).exists(), denial.is_none(), "{statement}");
        };
        attempt("write = [\"inside\"]", "inside/other.db", None);
        attempt("write = [\"inside\"]", "inside/../other.db", Some("may not write other.db"));
        attempt("read = [\"inside\"]", "other.db", Some("may not read other.db"));
        attempt("database = [\"sqlite:inside/*\"]", "other.db", Some("may not use the database sqlite:other.db"));
    }
}

#[test]
fn sqlite_has_no_other_way_to_files() {
    let refusals = [
        ("attach 'other' || '.db' as other", "must be given as a plain path"),
        ("attach 'file:other.db' as other", "must be given as a plain path"),
        ("vacuum into 'file:other.db'", "must be given as a plain path"),
        ("vacuum into 'other' || '.db'", "may not write other.db"),
        ("pragma temp_store_directory = '.'", "is not allowed"),
        ("select load_extension('other')", "is not allowed"),
    ];
    for (statement, refusal) in refusals {
        let project = allowing("write = [\"inside\"]", &update(&format!("vacuum; {statement}")));
        project.run(&INSIDE).fails().says(refusal);
        assert!(!project.path("other.db").exists(), "{statement}");
    }
}

#[test]
fn a_server_gets_no_local_file() {
    let database = Database::empty(Engine::Mariadb);
    let load = update("create table a (line text); load data local infile 'data/shop.sql' into table a");
    run(&database, &[load], &[]).fails().says("LOAD DATA LOCAL is not supported");
    run(&database, &["* the a table in the shop database should have no rows"], &[]).passes();
}

#[test]
fn a_certificate_needs_the_read_grant() {
    let url = format!("{}?sslrootcert=ca.pem", Database::empty(Engine::Postgres).setting());
    allowing("read = [\"inside\"]", &update("select 1")).run(&["-D", &url]).fails().says("may not read ca.pem");
}
