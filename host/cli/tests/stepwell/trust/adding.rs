//! `stepwell pack inspect` and `stepwell pack add`, and the pins that `add` leaves.

use serde_json::{Value, json};

use crate::servers::python;
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, test_pack};

/// A custom section, which changes a component's bytes and nothing else.
const SECTION: &[u8] = b"\0\x02\x01x";

fn probe() -> Vec<u8> {
    std::fs::read(test_pack("probe")).unwrap()
}

fn with_probe() -> Project {
    Project::with_steps("When the probe reads the file \"note\"").file("note", "").file("probe.wasm", probe())
}

fn add(project: &Project, arguments: &[&str]) -> Output {
    project.stepwell(&[&["pack", "add"], arguments].concat())
}

fn recorded(project: &Project) -> Value {
    toml::from_str(&project.read("stepwell.toml")).unwrap()
}

fn sha256(project: &Project, path: &str) -> String {
    let script = "import hashlib, sys; print(hashlib.sha256(open(sys.argv[1], 'rb').read()).hexdigest(), end='')";
    Output::of(python().args(["-c", script]).arg(project.path(path))).stdout
}

#[test]
fn inspect_shows_steps_and_requests_and_changes_nothing() {
    let project = with_probe();
    let shown = project.stepwell(&["pack", "inspect", "probe.wasm"]);
    shown.passes().says("the probe passes").says("net = \"*\"").says(&sha256(&project, "probe.wasm"));
    let json = project.stepwell(&["pack", "inspect", "http", "--json"]);
    let json: Value = serde_json::from_str(&json.passes().stdout).unwrap();
    assert!(json["requests"].as_array().unwrap().contains(&json!({ "capability": "net", "target": "*" })));
    assert!(!project.path("stepwell.toml").exists());
    project.stepwell(&["pack", "inspect", "htp"]).is_refused().says("did you mean \"http\"?");
}

#[test]
fn without_a_terminal_the_grants_come_from_flags() {
    let project = with_probe();
    add(&project, &["probe.wasm"]).is_refused().says("no terminal").says("--allow read=TARGET");
    add(&project, &["probe.wasm", "--allow", "write=."]).is_refused().says("does not request write");
    add(&project, &["probe.wasm", "--allow", "raed"]).is_refused().says("the capabilities are");
    add(&project, &["probe.wasm", "--allow-nothing", "--sha256", &"0".repeat(64)]).is_refused().says("found: ");
    assert!(!project.path("stepwell.toml").exists());

    add(&project, &["probe.wasm", "--allow", "read=note"]).passes().says("Requests:");
    let pin = sha256(&project, "probe.wasm");
    let entry = json!({ "path": "probe.wasm", "source": "probe.wasm", "sha256": pin, "allow": { "read": ["note"] } });
    assert_eq!(recorded(&project), json!({ "uses": ["probe"], "packs": { "probe": entry } }));
    project.run(&[]).passes();

    add(&project, &["probe.wasm", "--allow-nothing"]).passes();
    project.run(&[]).fails().says("may not read note");
    add(&project, &["probe.wasm", "--allow-requested"]).passes();
    project.run(&[]).passes();
    assert_eq!(recorded(&project)["uses"], json!(["probe"]));
}

#[cfg(unix)]
#[test]
fn on_a_terminal_it_asks() {
    const TERMINAL: &str = "
import os, pty, subprocess, sys
ours, theirs = pty.openpty()
os.write(ours, sys.argv[1].encode())
sys.exit(subprocess.run(sys.argv[2:], stdin=theirs).returncode)
";
    let project = Project::empty();
    let answer = |answers: &str| {
        let (mut command, stepwell) = (python(), project.command());
        command
            .current_dir(project.path(""))
            .envs(stepwell.get_envs().filter_map(|(name, value)| Some((name, value?))));
        command.args(["-c", TERMINAL, answers]).arg(stepwell.get_program());
        Output::of(command.args(["pack", "add", &test_pack("redis")]))
    };
    answer("localhost:1\n\n").is_refused().says("allow which?").says("was not added");
    assert!(!project.path("stepwell.toml").exists());
    answer("localhost:1, localhost:2\ny\n").passes();
    assert_eq!(recorded(&project)["packs"]["redis"]["allow"], json!({ "net": ["localhost:1", "localhost:2"] }));
}

#[test]
fn a_changed_pack_is_refused_until_it_is_added_again() {
    let project = with_probe();
    add(&project, &["probe.wasm", "--allow", "read"]).passes();
    let project = project.file("probe.wasm", [&probe(), SECTION].concat());
    for arguments in [&["run"][..], &["run", "--uses", "./probe.wasm"], &["steps"]] {
        let refused = project.stepwell(arguments);
        refused.is_refused().says("has changed since it was added").says("stepwell pack add probe.wasm");
    }
    add(&project, &["probe.wasm"]).is_refused().says("replaces the \"probe\"");
    add(&project, &["probe.wasm", "--allow", "read"]).passes();
    project.run(&[]).passes();
}

#[test]
fn another_file_does_not_get_a_pinned_pack_s_grants() {
    let project = with_probe().file("other.wasm", [&probe(), SECTION].concat());
    add(&project, &["probe.wasm", "--allow", "read", "--no-use"]).passes();
    project.run(&["--uses", "other.wasm"]).is_refused().says("which is the name of another pack");
}

#[test]
fn a_pack_under_development_needs_no_pin() {
    let configuration = "uses = \"probe\"\n[packs.probe]\npath = \"probe.wasm\"\nallow.read = \"note\"";
    let project = with_probe().file("stepwell.toml", configuration);
    project.run(&[]).passes();
    project.file("probe.wasm", [&probe(), SECTION].concat()).run(&[]).passes();
}

#[test]
fn a_download_is_kept_in_the_project() {
    let server = Server::start(|request, _| match &*request.target {
        "/probe.wasm" => reply(200, &["Content-Type: text/plain; charset=iso-8859-1"], probe()),
        _ => reply(404, &[], ""),
    });
    let (project, url) = (with_probe(), format!("{}/probe.wasm", server.url.trim_end_matches('/')));
    add(&project, &[&format!("{url}.old"), "--allow-nothing"]).is_refused().says("the server answered 404");
    let project = project.file("packs/probe.wasm", "the project's own");
    add(&project, &[&url, "--allow-nothing"]).is_refused().says("would replace packs/probe.wasm");
    std::fs::remove_file(project.path("packs/probe.wasm")).unwrap();

    add(&project, &[&url.replace("://", "://ada:sesame@"), "--allow", "read=note"]).passes().never_says("sesame");
    assert_eq!(recorded(&project)["packs"]["probe"]["source"], json!(url));
    assert_eq!(sha256(&project, "packs/probe.wasm"), sha256(&project, "probe.wasm"));
    let requests = server.received().len();
    project.run(&[]).passes();
    assert_eq!(server.received().len(), requests);

    std::fs::remove_file(project.path("packs/probe.wasm")).unwrap();
    project.run(&[]).is_refused().says(&format!("stepwell pack add {url} --sha256"));
    add(&project, &[&url]).passes();
    project.run(&[]).passes();
}

#[test]
fn the_rest_of_the_file_stays_as_it_was_written() {
    let tables = "# Our suite.\nuses = [\"core\"] # always\n\n# Under review.\n[packs.probe]\nmemory-mib = 64 # plenty\n\n\
                  [packs.probe.allow]\n# Fixtures only.\nread = [\"old\"] # agreed\nenv = [\"*\"]\n\n[settings]\na = 7.50\n";
    let inline = "uses = \"core\" # always\npacks = { probe = { memory-mib = 64 } } # plenty\n";
    let dotted = "packs.probe.memory-mib = 64 # plenty\r\npacks.http.allow.net = [] # offline\r\n";
    let other_inline = "packs = { http = { allow = { net = [] } } } # offline\n";
    for old in [tables, inline, dotted, other_inline, "# Only a comment.\n"] {
        let project = with_probe().file("stepwell.toml", old);
        add(&project, &["probe.wasm", "--allow", "read=note"]).passes();
        let new = project.read("stepwell.toml");
        let comments = old.split_inclusive('\n').filter_map(|line| Some(&line[line.find('#')?..]));
        for kept in comments.chain(["memory-mib = 64", "a = 7.50"].into_iter().filter(|kept| old.contains(kept))) {
            assert!(new.contains(kept), "{new}");
        }
        assert_eq!(recorded(&project)["packs"]["probe"]["allow"], json!({ "read": ["note"] }), "{new}");
        project.run(&[]).passes();
    }
}

#[test]
fn a_malformed_pin_is_pointed_at() {
    let run = |table: &str| with_probe().file("stepwell.toml", format!("[packs.probe]\n{table}")).run(&[]);
    run("path = \"probe.wasm\"\nsha256 = \"abc\"").is_refused().says("stepwell.toml:3").says("64 hexadecimal digits");
    run(&format!("sha256 = \"{}\"", "0".repeat(64))).is_refused().says("has no `path`");
}
