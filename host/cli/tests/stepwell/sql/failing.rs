//! Each check fails when it should, and says why.

use super::{FILL, project, query, run, update};
use crate::servers::databases::{Database, Engine};
use crate::twins::{Twin, assert_all_fail, assert_none_lacks_a_twin};

on!(every_engine: each_check_can_fail, a_bad_statement_names_its_database_line_and_cause);

const TWINS: &[Twin] = &[
    ("the sql result should have these rows:\n|item|\n|jam|\n|tea|", "the expected rows, but in another order"),
    ("the sql result should have these rows:\n|item|\n|tea|", "expected 1 row, got 2"),
    ("the sql result should have these rows:\n|item|", "expected 0 rows, got 2"),
    ("the sql result should have these rows:\n|id|fee|\n|1|7.5|\n|2|2.5|", "row 2, fee: expected 2.5, got 2.05"),
    ("the sql result should have these rows:\n|id|fee|\n|1|7.50000000000000000001|\n|2|2.05|", "row 1, fee"),
    ("the sql result should have these rows:\n|id|note|\n|1|green; loose|\n|2||", "expected '', got NULL"),
    ("the sql result should have these rows:\n|id|paid|\n|1|FALSE|\n|2|FALSE|", "row 1, paid: expected FALSE"),
    ("the sql result should have these rows:\n|id|due|\n|1|2024-02-28|\n|2|2024-03-01|", "got 2024-02-29"),
    ("the sql result should have these rows:\n|itme|\n|tea|", "no column \"itme\"\nits columns are: id, item"),
    ("the sql result should have these rows in any order:\n|item|\n|tea|\n|tea|", "expected tea, got jam"),
    ("the sql result should have these rows in any order:\n|item|\n|TEA|\n|jam|", "expected TEA, got tea"),
    ("the sql result should have these rows in any order:\n|item|\n|jam|\n|tea|\n|oil|", "row 3 is missing"),
    ("the sql result should include these rows:\n|item|\n|tea|\n|tea|", "the result lacks 1 row"),
    ("the sql result should include these rows:\n|item|", "no row to look for"),
    ("the sql result should not include these rows:\n|item|", "no row to look for"),
    ("the sql result should not include these rows:\n|item|\n|oil|\n|jam|", "has 1 row that it should not"),
    ("the sql result should not include these rows:\n|itme|\n|oil|", "no column \"itme\""),
    ("the sql result should include these rows:\n|note|\n|x'0g'|", "cannot read x'0g' as bytes"),
    ("the sql result should not include these rows:\n|fee|\n|2,05|", "2,05 is not a value that the column fee could"),
    ("the sql result should not include these rows:\n|paid|\n|yes|", "yes is not a value that the column paid could"),
    ("the sql result should have no rows", "the number of rows in the result differs"),
    ("the orders table in the shop database should have 3 rows", "rows in the orders table differs\n| tea "),
    ("the orders table in the shop database should have these rows:\n|id|\n|1|", "the orders table differs"),
    ("the odrers table in the shop database should have no rows", "the shop database refused the statement"),
    ("the orders table in the shpo database should have no rows", "no database called \"shpo\"\nname: shop"),
    ("the result of sql \"delete from orders\" in the shop database should have no rows", "is not a query"),
    (
        "the result of sql \"select id, id from orders\" in the shop database should include these rows:\n|id|\n|1|",
        "more than one column",
    ),
    ("the result of sql \"select :nobody\" in the shop database should have 1 row", "\"nobody\" is not defined"),
    ("nothing should not be \"x\"", "the query found no rows in the shop database"),
    ("I update the shop database by sql \"-- delete from orders\"", "holds no statement"),
    ("I update the shop database by sql \"select 'a\"", "a quote at line 1 is never closed"),
    ("I update the shop database by sql file \"missing.sql\"", "missing.sql"),
    ("changes to the shop database are rolled back", "would arrange a rollback, not check"),
    ("I insert these rows into the orders table in the shop database:\n|id|item|", "no row to insert"),
    (
        "I insert these rows into the orders table in the shop database:\n|id|item|\n|3|oil|\n|1|tea|",
        "while inserting row 2",
    ),
    ("I insert these rows into the orders table in the shop database:\n|id|item) select 3, (4|\n|3|oil|", "refused"),
];

fn each_check_can_fail(engine: Engine) {
    let nothing = "* nothing is defined in the shop database by sql \"select id from orders where id = 9\"";
    let prelude = format!("{FILL}\n{nothing}\n{}", query("select * from orders order by id"));
    let database = Database::empty(engine);
    assert_none_lacks_a_twin("sql", &assert_all_fail(project(&[""]), &["-D", &database.setting()], &prelude, TWINS));
}

fn a_bad_statement_names_its_database_line_and_cause(engine: Engine) {
    let database = Database::empty(engine);
    run(&database, &[update("select 1;\n\n-- next\nselect *\n  from nowhere;\ncreate table later (id int)")], &[])
        .fails()
        .says("the shop database refused the statement: ")
        .says(match engine {
            Engine::Sqlite => "no such table: nowhere",
            Engine::Postgres => "relation \"nowhere\" does not exist",
            Engine::Mariadb => "nowhere' doesn't exist",
        })
        .says(&database.place)
        .says("in the statement at line 4: select * from nowhere");
    run(&database, &[query("select * from later")], &[]).fails().says("refused the statement");
}

#[test]
fn a_difference_is_a_diff_of_two_tables() {
    let check = "* the orders table in the shop database should have these rows:\n|item|fee|\n|jam|2.50|\n|tea|7.500|";
    run(&Database::empty(Engine::Sqlite), &[format!("{FILL}\n{check}")], &[])
        .fails()
        .says("- | jam  | 2.50  |")
        .says("+ | jam  | 2.05  |")
        .says("  | tea  | 7.500 |");
}

#[test]
fn a_check_needs_a_query_before_it() {
    run(&Database::empty(Engine::Sqlite), &["* the sql result should have no rows"], &[])
        .fails()
        .says("no query has given a result yet");
}
