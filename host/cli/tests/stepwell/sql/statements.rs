//! Each engine's own types and grammar, and the limits on a statement.

use std::process::{Command, Stdio};
use std::time::Duration;

use super::{gives, project, query, run, update};
use crate::servers::databases::{Database, Engine};
use crate::support::Output;

on!(every_engine: bytes_survive, a_routine_is_one_statement, a_result_is_bounded, a_statement_ends_at_the_deadline);
on!(every_engine: a_keyword_may_name_a_column, returned_rows_count_as_affected);
on!(both_servers: decimals_and_times_are_exact);

const ENDLESS: &str = "with recursive c(n) as (select 1 union all select n + 1 from c) select count(*) from c";

fn bytes_survive(engine: Engine) {
    let kind = if engine == Engine::Postgres { "bytea" } else { "blob" };
    let steps = update(&format!("create table files (content {kind})"))
        + "* I insert these rows into the files table in the shop database:\n|content|\n|x'00ff275c'|
           * first is defined in the shop database by sql \"select content from files\"\n"
        + &query("select content from files where content = :first")
        + "* the sql result should have these rows:\n|content|\n|x'00FF275C'|
           * the sql result should not include these rows:\n|content|\n|x'00fe275c'|";
    run(&Database::empty(engine), &[steps], &[]).passes();
}

fn decimals_and_times_are_exact(engine: Engine) {
    let moment = if engine == Engine::Postgres { "timestamp" } else { "datetime" };
    let row = "|amount|seen|opens|\n|12345678901234567890.1234567890|2024-02-29 13:05:00.25|09:30:00|\n";
    let checks = format!(
        "* the sql result should have these rows:\n{row}
         * the sql result should include these rows:\n|seen|\n|2024-02-29T13:05:00.250|
         * the sql result should not include these rows:\n|amount|\n|12345678901234567890.1234567891|
         * the sql result should not include these rows:\n|seen|\n|2024-02-29 13:05:00|\n"
    );
    let steps = update(&format!("create table facts (amount decimal(30, 10), seen {moment}(6), opens time)"))
        + &format!("* I insert these rows into the facts table in the shop database:\n{row}")
        + &query("select * from facts")
        + &checks
        + "* amount is defined in the shop database by sql \"select amount from facts\"\n"
        + &query("select * from facts where amount = :amount")
        + &checks
        + "* amount should be \"12345678901234567890.1234567890\"";
    let database = Database::empty(engine);
    run(&database, &[steps], &[]).passes();
    let zoned =
        "* the facts table in the shop database should not include these rows:\n|seen|\n|2024-02-29 13:05:00.25Z|";
    run(&database, &[zoned], &[]).fails().says("write it like 2024-02-29 13:05:00.25");
}

#[test]
fn every_type_of_postgres_can_be_read() {
    let steps = update("create type mood as enum ('calm')")
        + "* word is \"calm\"\n"
        + &query(
            "select :word::mood as mood, (array[1, 2, 3])[2:3] as list, '2024-02-29 13:05+02'::timestamptz as seen,
             '{\"a\": 1}'::jsonb ? 'a' as has, interval '1 day' as span, 'NaN'::numeric as odd, E'\\';' as sign",
        )
        + "* the sql result should have these rows:
           | mood | list  | seen                 | has  | span  | odd | sign |
           | calm | {2,3} | 2024-02-29T11:05:00Z | true | 1 day | NaN | ';   |";
    run(&Database::empty(Engine::Postgres), &[steps], &[]).passes();
}

fn a_routine_is_one_statement(engine: Engine) {
    let routine = match engine {
        Engine::Sqlite => {
            "create trigger noted after insert on a begin
               insert into b values (case when new.n > 0 then 1 else 0 end); insert into b values (2);
             end;"
        }
        Engine::Postgres => {
            "create function one() returns int language sql begin atomic select 0; select case when true then 1 end; end;
             /* a /* nested; */ comment; */
             create function note() returns trigger language plpgsql as $body$ begin
               insert into b values (one()); insert into b values (length($$;;$$)); return new;
             end $body$;
             create trigger noted after insert on a for each row execute function note();"
        }
        Engine::Mariadb => {
            "# it's a comment;
             DELIMITER //
             create procedure two() begin insert into b values (length('\\';')); end//
             DELIMITER ;
             /*!40101 set @one = 1 */;
             create trigger noted after insert on a for each row begin
               if new.n > 0 then insert into b values (if(true, @one, 0)); end if;
               case new.n when 5 then call two(); end case;
             end;"
        }
    };
    let script = format!("create table a (n int); create table b (n int);\n{routine}\ninsert into a values (5)");
    run(&Database::empty(engine), &[update(&script) + &gives("select sum(n) from b", "3")], &[]).passes();
}

fn a_keyword_may_name_a_column(engine: Engine) {
    let table = if engine == Engine::Postgres {
        r#""order" ("from" int, "userId" int)"#
    } else {
        "`order` (`from` int, userId int)"
    };
    let rows = "| FROM | \"userId\" |\n| 1 | 2 |\n";
    let steps = update(&format!("create table {table}"))
        + &format!("* I insert these rows into the order table in the shop database:\n{rows}")
        + &format!("* the order table in the shop database should have these rows:\n{rows}");
    run(&Database::empty(engine), &[steps], &[]).passes();
}

fn returned_rows_count_as_affected(engine: Engine) {
    let steps = update("create table a (n int); insert into a values (1), (2) returning n; select * from a")
        + "* shop rows affected should be \"2\"";
    run(&Database::empty(engine), &[steps], &[]).passes();
}

fn a_result_is_bounded(engine: Engine) {
    let megabyte = if engine == Engine::Sqlite { "hex(zeroblob(500000))" } else { "repeat('x', 1000000)" };
    let large = format!(
        "with recursive c(n) as (select 1 union all select n + 1 from c where n < 80) select n, {megabyte} from c"
    );
    let database = Database::empty(engine);
    run(&database, &[query(&large)], &[]).fails().says("the result is larger than 64 MiB");
    run(&database, &[gives(&large, "1")], &[]).passes();
}

/// The second run would wait for the first one's lock, if that statement were still running.
fn a_statement_ends_at_the_deadline(engine: Engine) {
    let endless = match engine {
        Engine::Sqlite => ENDLESS,
        Engine::Postgres => "select pg_sleep(600)",
        Engine::Mariadb => "select benchmark(100000000000, md5('a'))",
    };
    let database = Database::empty(engine);
    run(&database, &[update("create table a (n int); insert into a values (1)")], &[]).passes();
    let stuck = update(&format!("begin; update a set n = 2; {endless}"));
    run(&database, &[stuck], &["--timeout", "3s"]).fails().says("did not finish within 3");
    run(&database, &[update("update a set n = n + 10") + &gives("select n from a", "11")], &[]).passes();
}

#[cfg(unix)]
#[test]
fn an_interrupt_ends_a_statement() {
    let project = project(&[update(&format!("vacuum into 'started'; {ENDLESS}"))]);
    let mut command = project.command();
    let mut child = command.args(["run", "-D", "sql.shop.url=sqlite::memory:"]).stdout(Stdio::piped()).spawn().unwrap();
    while !project.path("started").exists() {
        assert!(child.try_wait().unwrap().is_none(), "the statement never started");
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    Output::from(child.wait_with_output().unwrap()).exits(130).says("interrupted").never_says("did not finish");
}

#[test]
fn waiting_for_a_locked_file_ends_at_the_deadline() {
    let database = Database::empty(Engine::Sqlite);
    let steps = update("begin exclusive") + "* I update the other database by sql \"create table a (n int)\"";
    run(&database, &[steps], &["--timeout", "2s", "-D", &format!("sql.other.url={}", database.url)])
        .fails()
        .says("did not finish within 2");
}
