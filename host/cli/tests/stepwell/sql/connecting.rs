//! URLs, passwords, TLS, and servers that go away.

use std::net::TcpListener;
use std::process::Stdio;
use std::time::{Duration, Instant};

use super::{gives, project, run, update};
use crate::servers::certificates::Identity;
use crate::servers::databases::{AUTHORITY, Database, ENCODED_PASSWORD, Engine, PASSWORD, Server};
use crate::support::Output;

on!(both_servers: every_way_to_sign_in_works, no_report_shows_a_password, tls_is_used_and_verified);
on!(both_servers: a_client_certificate_is_shown);
on!(both_servers: a_server_without_tls_that_dies_mid_step, a_silent_server_is_left_at_the_deadline);

fn run_at(url: &str, steps: &str, arguments: &[&str]) -> Output {
    let project = project(&[steps]).file("ca.pem", &AUTHORITY.certificate);
    let project = project.file("other.pem", Identity::authority("other.test").certificate);
    project.run(&[&["-D", &format!("sql.shop.url={url}")], arguments].concat())
}

fn every_way_to_sign_in_works(engine: Engine) {
    let (place, one) = (Database::empty(engine).place, gives("select 1", "1"));
    run_at(&format!("jdbc:{place}?user=tester&password={ENCODED_PASSWORD}&serverTimezone=UTC&useSSL=false"), &one, &[])
        .passes();
    let apart = ["-D", "sql.shop.username=tester", "-D", &format!("sql.shop.password={PASSWORD}")];
    run_at(&place.replace("postgresql:", "postgres:").replace("mysql:", "jdbc:mariadb:"), &one, &apart).passes();
}

#[test]
fn every_form_of_sqlite_url_works() {
    let create = update("create table a (n int)");
    for url in ["sqlite:a.db", "sqlite://a.db", "jdbc:sqlite:a.db", "jdbc:sqlite:file:a.db?cache=shared"] {
        let project = project(&[&create]);
        project.run(&["-D", &format!("sql.shop.url={url}")]).passes();
        assert!(project.path("a.db").is_file(), "{url}");
        project.run(&["-D", "sql.shop.url=sqlite:a.db?mode=ro"]).fails().says("already exists");
    }
    run_at("jdbc:sqlite::memory:", &create, &[]).passes();
    run_at("sqlite:a.db?mode=rw", &create, &[]).fails().says("cannot connect to the shop database at sqlite:a.db");
    run_at("sqlite:data", &create, &[]).fails().says("is not a regular file");
}

#[test]
fn a_bad_url_is_explained_without_its_password() {
    let flaws = [
        ("oracle://tester:hunter2@127.0.0.1/shop", "is not one for SQLite"),
        ("jdbc:sqlserver://127.0.0.1;password=hunter2", "is not one for SQLite"),
        ("postgres://tester:hunter2@127.0.0.1:port/shop", "invalid port number"),
        ("postgres://127.0.0.1:12/hunter2@127.0.0.1/shop", "a # or @ out of place"),
        ("postgres://127.0.0.1:12?hunter2@127.0.0.1/shop", "a # or @ out of place"),
        ("mysql://127.0.0.1/shop?password=abcd&hunter2", "an unknown option after its password"),
        ("mysql://tester:hunter2@127.0.0.1/shop?sslmod=require", "the unknown option \"sslmod\""),
        ("jdbc:postgresql://127.0.0.1/shop?sslmode=maybe&password=hunter2", "the unknown sslmode \"maybe\""),
        ("postgresql:///shop", "must name one host"),
    ];
    for (url, flaw) in flaws {
        run_at(url, &update("select 1"), &[])
            .fails()
            .says("the URL of the shop database")
            .says(flaw)
            .never_says("hunter2");
    }
}

fn no_report_shows_a_password(engine: Engine) {
    let database = Database::empty(engine);
    let steps = update("select 1") + "* sql.shop.url should be \"something else\"";
    for (url, cause) in
        [(database.url.clone(), "something else"), (database.url.replace("%2Fx", "%2Fy"), "cannot connect to the shop")]
    {
        let project = project(&[&steps]);
        let setting = format!("sql.shop.url={url}");
        let output = project.run(&["-D", &setting, "--report", "messages=m.ndjson", "--report", "junit=j.xml"]);
        output.fails().says(cause);
        for text in [output.text(), project.read("m.ndjson"), project.read("j.xml")] {
            assert!(!text.contains("ss w1") && !text.contains("ss%20w1"), "{text}");
        }
    }
}

fn is_encrypted(engine: Engine, expected: bool) -> String {
    let query = match engine {
        Engine::Postgres => "select count(*) from pg_stat_ssl where ssl and pid = pg_backend_pid()",
        _ => {
            "select count(*) from information_schema.session_status where variable_name = 'ssl_cipher' and variable_value <> ''"
        }
    };
    gives(query, if expected { "1" } else { "0" })
}

fn tls_is_used_and_verified(engine: Engine) {
    let (url, encrypted) = (Database::empty(engine).url, is_encrypted(engine, true));
    for options in
        ["", "?sslmode=require", "?sslmode=verify-full&sslrootcert=ca.pem", "?ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.pem"]
    {
        run_at(&format!("{url}{options}"), &encrypted, &[]).passes();
    }
    run_at(&format!("{url}?sslmode=disable"), &is_encrypted(engine, false), &[]).passes();
    let by_name = url.replace("127.0.0.1", "localhost") + "?sslmode=verify-full&sslrootcert=ca.pem";
    for url in [format!("{url}?sslmode=verify-full"), format!("{url}?sslmode=require&sslrootcert=other.pem"), by_name] {
        run_at(&url, &encrypted, &[]).fails().says("cannot connect to the shop database").says("certificate");
    }
}

fn a_client_certificate_is_shown(engine: Engine) {
    let (database, client) = (Database::empty(engine), AUTHORITY.issue("client.test"));
    let (url, steps) = match engine {
        Engine::Postgres => {
            (database.url, gives("select count(client_dn) from pg_stat_ssl where pid = pg_backend_pid()", "1"))
        }
        _ => (database.place.replace("//", "//certified@"), gives("select 1", "1")),
    };
    let project = project(&[steps]).file("client.pem", client.certificate).file("client.key", client.key);
    project.run(&["-D", &format!("sql.shop.url={url}?sslcert=client.pem&sslkey=client.key")]).passes();
    project.run(&["-D", &format!("sql.shop.url={url}")]).fails();
}

fn a_server_without_tls_that_dies_mid_step(engine: Engine) {
    let server = Server::start(engine, None);
    let database = server.database();
    run(&database, &[is_encrypted(engine, false)], &[]).passes();
    run_at(&format!("{}?sslmode=require", database.url), &update("select 1"), &[]).fails().says("TLS");

    let (sleep, sleepers) = match engine {
        Engine::Postgres => {
            ("select pg_sleep(600)", "select count(*) from pg_stat_activity where wait_event = 'PgSleep'")
        }
        _ => ("select sleep(600)", "select count(*) from information_schema.processlist where state = 'User sleep'"),
    };
    let project = project(&[update(sleep), update("select 1")]);
    let mut command = project.command();
    command.args(["run", "--timeout", "500s", "-D", &database.setting()]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let (child, start) = (command.spawn().unwrap(), Instant::now());
    while run(&database, &[gives(sleepers, "1")], &[]).code != Some(0) {
        assert!(start.elapsed() < Duration::from_secs(120), "the statement never started");
    }
    drop(server);
    Output::from(child.wait_with_output().unwrap())
        .fails()
        .says("lost the connection to the shop database")
        .says(&format!("cannot connect to the shop database at {}", database.place));
}

fn a_silent_server_is_left_at_the_deadline(engine: Engine) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("{}://tester@{}/shop", engine.scheme(), listener.local_addr().unwrap());
    run_at(&url, &update("select 1"), &["--timeout", "1s"]).fails().says("did not finish within 1");
}
