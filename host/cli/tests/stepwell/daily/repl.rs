//! `stepwell repl`, on a pseudo-terminal and on a pipe.

use std::sync::mpsc;
use std::time::Duration;

use super::{GREETING, Prompt, Screen};
use crate::servers::scripted::{Server, reply};
use crate::support::{Live, Project, test_pack};

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
/// Starts a process, and prints its id.
const NAP: &str = r#"I start the command "sh -c 'echo $$; exec sleep 500'" as nap
I read the line '\d+' from the nap process
:show ProcessesHandler.match
"#;

fn assert_is_gone(pid: u32) {
    let probe = std::process::Command::new("sh").args(["-c", &format!("kill -0 {pid}")]).output().unwrap();
    assert!(!probe.status.success(), "the process outlived the prompt");
}

fn repl(project: &Project, arguments: &[&str]) -> Prompt {
    let mut prompt = Prompt::open(project, &[&["repl"], arguments].concat());
    prompt.waits().says("Type a step");
    prompt
}

fn piped(project: &Project, arguments: &[&str], script: &str, code: i32) -> Screen {
    Screen(Live::start(project.command().arg("repl").args(arguments)).press(script).close_input().exits(code))
}

#[test]
fn steps_share_their_state_and_a_failure_ends_nothing() {
    let project = Project::empty();
    let mut prompt = repl(&project, &[]);
    prompt.types(r#"Given the drink is "tea""#).says("✓");
    prompt.types(r#"the drink should be "coffee""#).says("error").says("tea").never_says("✓");
    prompt.types("I wiat 2 seconds").says("did you mean: I wait 2 seconds");
    prompt.types(r#"the drink should be "tea""#).says("✓");
    prompt.types(r#"the sum is defined by js "2 + 3""#);
    prompt.types(":vars").says("the drink = tea").says("the sum = (computed when read)");
    prompt.types(":show the sum").says("5\r\n");
    prompt.types(":show the drnk").says("did you mean \"the drink\"");
    prompt.types(":vras").says("did you mean :vars");
    prompt.types(":steps wait milli").says("I wait 20 milliseconds (core)");
    prompt.live.press(CTRL_D).exits(0);
}

#[test]
fn ctrl_c_cancels_the_step_and_keeps_the_state() {
    let (reached, has_reached) = mpsc::channel();
    let server = Server::start(move |_, _| {
        reached.send(()).unwrap();
        reply(200, &[], "")
    });
    let slow = |step| {
        format!(
            "@StepDef\nScenario: I dawdle {}\n* I send a GET request to \"{}\"\n* {step}\n",
            str::len(step),
            server.url
        )
    };
    let steps = ["I wait 500 seconds", "the probe loops forever", "I execute js \"while (true) {}\""];
    let project = Project::empty().file("slow.meta", format!("Feature: Slow\n{}", steps.map(slow).concat()));
    let mut prompt = repl(&project, &["--meta", "slow.meta", "--timeout", "10m", "--uses", &test_pack("probe")]);
    prompt.types(r#"the drink is "tea""#);
    prompt.types(r#"I start the command "cat" as echo"#).says("✓");
    for step in steps {
        prompt.sends(&format!("I dawdle {}", step.len()));
        has_reached.recv_timeout(Duration::from_secs(120)).unwrap();
        // Either step of the macro may be the one that is cancelled. This makes it the second, most of the time.
        std::thread::sleep(Duration::from_millis(500));
        prompt.live.press(CTRL_C);
        prompt.waits().says("Cancelled");
        prompt.types(r#"I capture the size by js "'tea'.length""#).says("✓");
        prompt.types(r#"the drink should be "tea""#).says("✓");
    }
    prompt.types("echo is running").says("✓");

    prompt.live.press("half a step").press(CTRL_C).until("\x1b[?2004l");
    prompt.waits();
    prompt.types(":vars drink").says("the drink = tea");
    prompt.sends(":quit").live.exits(0);
}

#[test]
fn tab_completes_steps_macros_variables_and_commands() {
    let project = Project::empty().file("words.meta", GREETING);
    let mut prompt = repl(&project, &["--uses", &test_pack("probe")]);
    prompt.types("Then the probe pass\t").says("✓ Then the probe passes");
    prompt.types(":lo\t wor\t").says("1 macro");
    prompt.types("I gre\t").says("✓ * I greet \"<name>\"");
    prompt.types("the copy is \"${the gr\t\"").says("Hello, <name>");
    prompt.live.press("the probe sets\t\t").until("the probe sets \"colour\" to \"red\"");
}

#[test]
fn history_outlasts_the_prompt_but_holds_no_secret() {
    let project = Project::empty();
    let mut prompt = repl(&project, &["-D", "password:masked=earl-grey"]);
    prompt.types(r#"the drink is "oolong""#);
    prompt.types(r#"@Masked the pin is "97531""#).never_says("97531");
    prompt.types(":show password").says("*****").never_says("earl-grey");
    prompt.types(":vars").says("the pin = *****");
    prompt.live.press(CTRL_D).exits(0);
    assert!(!project.read(".state/stepwell/history").contains("97531"));

    repl(&project, &[]).types(&UP.repeat(3)).says("✓ * the drink is \"oolong\"");
}

#[test]
fn doc_strings_and_tables_are_asked_for_or_pasted() {
    let server = Server::ok();
    let project = Project::empty();
    let mut prompt = repl(&project, &["--uses", &test_pack("probe")]);
    prompt.begins(&format!("I send a POST request to \"{}\" with JSON:", server.url));
    prompt.begins("\"\"\"").begins("{ \"item\":").begins("").begins("  \"tea\" }").types("\"\"\"").says("✓");
    assert_eq!(server.received()[0].body, br#"{"item":"tea"}"#);

    prompt.begins("the probe sets:").begins("| colour | red |").types("").says("✓");
    prompt.types("\x1b[200~the note is\n  \"\"\"\n  pasted\n  \"\"\"\x1b[201~").says("✓");
    prompt.types(":vars").says("colour = red").says("the note = pasted");
}

#[test]
fn loading_a_meta_file_again_takes_its_new_text() {
    let setup = "Scenario: Setup\n* the shop is \"open\"\n";
    let project = Project::empty().file("words.meta", format!("{GREETING}{setup}"));
    let mut prompt = repl(&project, &[]);
    prompt.types("I greet \"you\"").says("not defined");
    prompt.types(":load words.meta").says("1 macro");
    prompt.types("I greet \"you\"").says("Hello, you");
    prompt.types("the shop should be \"open\"").says("✓");

    let project = project.file("words.meta", "Feature: Words\nScenario: S\n* a step\n| ragged |\n| a | b |");
    prompt.types(":load words.meta").says("words.meta:5");
    prompt.types(":load other.meta").says("there is no file or folder other.meta");
    let _project = project.file("words.meta", GREETING.replace("Hello", "Welcome"));
    prompt.types(":load words.meta").says("1 macro");
    prompt.types("I greet \"you\"").says("Welcome, you");
}

#[test]
fn a_script_tells_by_its_exit_code_and_tears_down_when_its_pipe_closes() {
    let hooks = "Feature: Hooks\n@AfterScenario\nScenario: Tidy\n* I write \"${a}\" to \"torn.txt\" file";
    let project = Project::empty().file("hooks.meta", hooks);
    let script = "# a comment\nGiven a is\n\"\"\"\ntwo\nlines\n\"\"\"\n\nThen a should contain \"lines\"\n";
    piped(&project, &["-m", "hooks.meta"], script, 0).never_says("stepwell>");
    assert_eq!(project.read("torn.txt"), "two\nlines");
    piped(&project, &[], "a is \"1\"\na should be \"2\"\nb is \"goes on\"\n", 1).says("error").says("goes on");
    piped(&project, &[], "a is\n\"\"\"\nnever closed", 1).says("doc string");

    assert_is_gone(piped(&project, &[], NAP, 0).0.lines().last().unwrap().parse().unwrap());
}

#[test]
fn every_dialect_has_a_prompt() {
    let project = Project::empty().file("karate-config.js", "function fn() { return { cups: 2 } }");
    let karate = "def order = { cups: '#(cups)' }\n* match order == { cups: 2 }\n* def more =\n\"\"\"\n[1]\n\"\"\"\n:show more\n";
    piped(&project, &["--uses", "karate"], karate, 0).says("[1]");
    piped(&project, &["--uses", "karate"], "match cups == 3\n", 1).says("error");
    piped(&project, &["--uses", "gwen"], "a is \"1\"\nThen a should be \"1\"\n", 0).says("✓ Then");
    piped(&project, &["--uses", "chorus"], "I create a context variable a with the value 1\n:vars\n", 0).says("a = 1");
    let concept = "# Keep <what>\n* Store \"kept\" = <what> in scenario\n";
    let project = project.file("specs/words.cpt", concept);
    piped(&project, &["--uses", "gauge-api"], "Keep \"tea\"\n", 0).says("✓ * Store \"kept\" = \"tea\"");
}

#[test]
fn a_prompt_that_is_told_to_terminate_leaves_no_process() {
    let project = Project::empty();
    let mut live = Live::start(project.command().arg("repl"));
    let shown = live.press(&format!("{NAP}:vars no such name\nI wait 50 seconds\n")).until("No variables");
    std::thread::sleep(Duration::from_secs(2));
    live.terminate().exits(130);
    assert_is_gone(shown.lines().find_map(|line| line.parse().ok()).unwrap());
}
