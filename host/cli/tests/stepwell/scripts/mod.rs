//! JavaScript, as a pack from a file meets it.

mod contexts;
mod limits;

use crate::support::{Output, Project, test_pack};

fn project(steps: &str) -> Project {
    Project::with_steps(steps).file("stepwell.toml", "packs.probe.allow.script = true")
}

fn run_with(steps: &str, arguments: &[&str]) -> Output {
    project(steps).run(&[&["--uses", &test_pack("probe")], arguments].concat())
}

fn run(steps: &str) -> Output {
    run_with(steps, &[])
}

#[test]
fn results_keep_their_type() {
    run("* the probe evaluates 'a' + 1 gives text a1
        * the probe evaluates 0.5 * 4 gives 2
        * the probe evaluates const a = [1, null]; ({ a, b: undefined }) gives {\"a\":[1,null]}
        * the probe evaluates const a = 1; a > 0 gives true
        * the probe evaluates void 0 gives undefined
        * the probe evaluates 0 / 0 gives text NaN
        * the probe evaluates new Date(0) gives text 1970-01-01T00:00:00.000Z
        * the probe evaluates new Uint8Array([1, 255]) gives bytes [1, 255]
        * the probe evaluates (async () => await 3)() gives 3")
    .passes();
    run("* the probe evaluates 1 + 1 gives 3").fails();
}

#[test]
fn scripts_read_variables_and_compute_only_those_that_they_read() {
    run("* the probe parses order from {\"items\": [\"tea\"]}
        * the word is \"hi\"
        * the probe binds \"loud\" to a shout of \"the word\"
        * the probe binds \"broken\" to a shout of \"nothing\"
        * the probe evaluates order.items[0] + stepwell.variable('the word') + (loud || broken) gives text teahiHI
        * the probe evaluates typeof missing gives text undefined
        * the probe parses Date from 5
        * the probe evaluates Date + 1 gives 6")
    .passes();
    run("* the probe binds \"broken\" to a shout of \"nothing\"\n* the probe evaluates broken")
        .fails()
        .says("\"nothing\" is not defined");
}

#[test]
fn evaluating_changes_no_variable() {
    run("* the probe parses a from [1]
        * the probe evaluates a.push(2); var b = 3; c = 4; a.length + b + c gives 9
        * the probe evaluates [a, typeof b, typeof c] gives [[1],\"undefined\",\"undefined\"]")
    .passes();
}

#[test]
fn numbers_stay_exact() {
    let json = "{\"id\":9007199254740995,\"fee\":7.50,\"rate\":0.12345678901234567890123}";
    run(&format!(
        "* the probe parses a from {json}
        * the probe evaluates a gives {json}
        * the probe evaluates a.id + '' gives text 9007199254740995
        * the probe evaluates JSON.stringify([a.id]) gives text [9007199254740995]
        * the probe evaluates a.fee += 1; a.fee gives 8.5"
    ))
    .passes();
}

#[test]
fn errors_say_what_and_where() {
    run("* the probe evaluates nothing + 1").fails().says("ReferenceError: nothing is not defined");
    run("* the probe evaluates 1 +* 2").fails().says("SyntaxError").says("line 1");
    run("* the probe evaluates throw { code: 7 }").fails().says("{\"code\":7}");
    run("* the probe evaluates Promise.reject(new Error('no'))").fails().says("Error: no");
    run("* the probe evaluates new Promise(() => {})").fails().says("never settled");
    run("* the probe evaluates a = []; a.push(a); a").fails().says("contains itself");
    run("* the probe executes (function f() { return null.x })()").fails().says("at f (probe.js:1:");
    run("* the probe evaluates console.log('so far', [1]); throw 1").fails().says("so far [1]");
}

#[test]
fn scripts_need_their_grant_and_secrets_need_theirs() {
    let denied = Project::with_steps("* the probe evaluates 1").run(&["--uses", &test_pack("probe")]);
    denied.fails().says("may not run scripts").says("script = true");
    let hide = "* the probe hides hunter2 as password\n* the probe evaluates";
    run(&format!("{hide} password.length")).fails().says("may not read secrets");
    run(&format!("{hide} stepwell.variable('env.PATH')")).fails().says("may not read the environment variable PATH");
}
