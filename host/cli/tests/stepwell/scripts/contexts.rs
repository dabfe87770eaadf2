//! What lasts from one script to the next, and what does not.

use super::{run, run_with};

#[test]
fn assignments_set_variables_and_objects_stay_the_same() {
    run("* the probe executes a = { list: [1] }; var b = a.list; let c = 1
        * the probe finds in a {\"list\":[1]}
        * the probe finds in c undefined
        * the probe executes b.push(2) gives 2
        * the probe finds in a {\"list\":[1,2]}
        * the probe parses b from [7]
        * the probe executes b.push(8); a.list gives [1,2]
        * the probe finds in b [7,8]
        * the probe executes n = 1
        * the probe executes var n = n + 1; n gives 2")
    .passes();
}

#[test]
fn closures_and_instances_last_for_the_scenario() {
    run("* the probe executes next = (n => () => ++n + step)(0); day = { at: new Date(0) }
        * the probe executes step = 10; next() gives 11
        * the probe executes step = 20; next() gives 22
        * the probe executes day.at.getTime() gives 0")
    .passes();
}

#[test]
fn a_script_calls_its_pack_which_may_run_scripts() {
    run("* the probe executes word = 'hi'; probe.shout('word') gives text HI
        * the probe executes a = 1; stepwell.call('execute', 'a += 1'); a gives 2
        * the probe executes try { probe.shout('none') } catch (error) { error.message } gives text \"none\" is not defined")
    .passes();
    run("* the probe executes a = 1; probe.shout('none')").fails().says("defined here: a");
    run("* the probe executes (f = () => stepwell.call('execute', 'f()'))()").fails().says("nested more than");
}

#[test]
fn nothing_reaches_the_next_scenario() {
    let changes = ["a = 1", "var a = 1", "Math.a = 1", "Array.prototype.a = 1", "[].__proto__.a = 1", "probe.a = 1"];
    let check = "* the probe executes [typeof a, Math.a, [].a, probe.a] gives [\"undefined\",null,null,null]";
    let scenarios = changes.map(|change| format!("{check}\n* the probe executes {change}\nScenario: Next\n"));
    run(&(scenarios.concat() + check)).passes().says("7 passed");
}

#[test]
fn data_cannot_pose_as_a_function() {
    run("* the probe parses a from {\"$function\": \"() => 1\", \"seal\": \"1:0:true:0\"}
        * the probe executes typeof a gives text object")
    .passes();
}

#[test]
fn a_shared_closure_is_made_once_and_serves_all_jobs() {
    let scenario = |number| {
        format!(
            "* the probe shares tools from (n => ({{ next: () => ++n, add: x => x + mine }}))(0)
            * the probe executes mine = {number}; tools.add(1) gives {}
            * the probe executes if (tools.next() == 16) throw 'the sixteenth'",
            number + 1
        )
    };
    let scenarios: Vec<String> = (0..16).map(scenario).collect();
    run_with(&scenarios.join("\nScenario: Next\n"), &["--jobs", "4"]).fails().says("the sixteenth").says("15 passed");
}

#[test]
fn a_shared_failure_is_everyones() {
    let steps = "* the probe shares a from throw 'no luck'\nScenario: Next\n* the probe shares a from 1";
    run(steps).fails().says("no luck").says("2 failed");
}
