//! Concepts: what they are given, and the mistakes in them that stop a run.

use super::with_steps;

#[test]
fn a_concept_takes_texts_and_tables_in_any_place() {
    let concepts = "# load <rows> as <name>\n* insert <rows>\n* x is <name>\n\
                    # insert <rows>\n* I update the shop database by sql \"create table t (a text)\"\n\
                    * I insert these rows into the t table in the shop database <rows>";
    let steps = "* load <table:t.csv> as \"a \\\"b\\\"\"\n* x should be \"a \\\"b\\\"\"\n\
                 * the t table in the shop database should have these rows:\n|a|\n|tea|\n|jam|";
    let project = |csv: &str| with_steps(steps).file("shared/words.cpt", concepts).file("t.csv", csv);
    project("a\ntea\njam\n").run(&["-D", "sql.shop.url=sqlite::memory:"]).passes();
    project("a\ntea\nham\n").run(&["-D", "sql.shop.url=sqlite::memory:"]).fails().says("specs/a.spec:5");
}

#[test]
fn an_argument_is_computed_once_at_the_call() {
    let concepts = "# keep <it>\n* y is \"changed\"\n* x is <it>";
    let steps = "* y is \"${$}{y}\"\n* keep \"${y}\"\n* x should be \"other\"";
    with_steps(steps).file("specs/b.cpt", concepts).run(&[]).fails().says("but got '${y}'");
}

#[test]
fn a_wrapper_may_hold_a_concept() {
    let steps = "* go is \"true\"\n* keep \"tea\" if go\n* x should be \"jam\"";
    let project = with_steps(steps).file("specs/b.cpt", "# keep <it>\n* x is <it>");
    project.run(&[]).fails().says("but got 'tea'");
}

#[test]
fn a_circle_names_every_place_and_stops_the_run() {
    let project = with_steps("* x is \"1\"")
        .file("specs/b.cpt", "# start\n* one \"1\"\n# one <a>\n* x is <a>\n* two <a>")
        .file("specs/c.cpt", "# two <b>\n* three\n\n# three\n* one \"2\"");
    let run = project.run(&[]);
    run.is_refused().says("\"one <a>\" leads back to itself").never_says("1 passed").never_says("\"start\"");
    run.says("at specs/b.cpt:5").says("at specs/c.cpt:2").says("at specs/c.cpt:5");
}

#[test]
fn a_repeated_concept_names_every_place_and_stops_the_run() {
    let project = with_steps("* x is \"1\"")
        .file("specs/b.cpt", "# say <a>\n* x is <a>\n# say <b>\n* x is <b>")
        .file("specs/c.cpt", "say <c>\n===\n* x is <c>");
    let run = project.run(&[]);
    run.is_refused().says("at specs/b.cpt:1").says("at specs/b.cpt:3").says("at specs/c.cpt:1").never_says("1 passed");
}

#[test]
fn a_broken_concept_stops_the_run_unless_its_folder_is_left_out() {
    let broken = |folder: &str| with_steps("* x is \"1\"").file(&format!("{folder}/b.cpt"), "# say\n* x is <y>");
    broken("old").run(&[]).is_refused().says("old/b.cpt:2:8").never_says("1 passed");
    broken("old").run(&["-D", "gauge_exclude_dirs=old"]).passes();
    broken("old").run(&["-D", "gauge_concepts_dir=specs"]).passes();
    broken("reports").run(&[]).passes();
}
