//! `karate.start` and `stepwell mock`.

use std::io::{BufRead, BufReader, Read};
use std::net::{TcpListener, TcpStream};
use std::process::{Command, Stdio};

use super::*;

const START: &str = "def server = karate.start('mock.feature')\nurl 'http://127.0.0.1:' + server.port";

fn with_mock(scenarios: &str, steps: &str) -> Project {
    project(steps).file("features/mock.feature", format!("@ignore\nFeature:\n{scenarios}"))
}

#[test]
#[cfg(unix)]
fn the_command_serves_several_files_on_loopback_until_it_is_interrupted() {
    let mocks = Project::empty()
        .file(
            "a/one.feature",
            "Feature:\nScenario: pathMatches('/one')\n* print 'asked'\n* def response = read('n.json')",
        )
        .file("a/n.json", "[1]")
        .file("two.feature", "Feature:\nScenario:\n* def response = karate.properties['word']");
    let arguments = ["mock", "--port", "0", "--prefix", "api", "-Dword=two", "a/one.feature", "two.feature"];
    let mut server = mocks.command().args(arguments).stdout(Stdio::piped()).spawn().unwrap();
    let (mut printed, mut line) = (BufReader::new(server.stdout.take().unwrap()), String::new());
    printed.read_line(&mut line).unwrap();
    let address = line.trim().trim_start_matches("listening on http://").to_owned();
    let client = run(&format!(
        "url 'http://{address}/api'\npath 'one'\nmethod get\nmatch response == [1]\nmethod get\nmatch response == 'two'"
    ));
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", server.id())]).status().unwrap().success());
    assert_eq!(server.wait().unwrap().code(), Some(130));
    client.passes();
    assert!(address.starts_with("127.0.0.1:") && TcpStream::connect(&address).is_err(), "{address}");
    printed.read_to_string(&mut line).unwrap();
    assert!(line.ends_with("asked\nGET /api/one 200\nGET /api 200\n"), "{line}");
}

#[test]
fn the_command_says_why_it_cannot_start() {
    let mocks = Project::empty()
        .file("ok.feature", "Feature:\nScenario:\n* def response = 1")
        .file("bad.feature", "Feature:\nBackground:\n* def a = nobody\nScenario:\n* def response = 1");
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    mocks.stepwell(&["mock", "--port", &port, "ok.feature"]).is_refused().says("the port is in use");
    mocks.stepwell(&["mock", "none.feature"]).is_refused().says("none.feature");
    mocks.stepwell(&["mock", "bad.feature"]).is_refused().says("nobody").says("bad.feature:3");
    let mocks = mocks.file("stepwell.toml", "[env.slow]\nstepwell.timeout = 'long'");
    mocks.stepwell(&["mock", "--env", "slow", "none.feature"]).is_refused().says("cannot be \"long\"");
    let mocks = mocks.file("env/default/a.properties", r"folder=C:\users");
    mocks.stepwell(&["mock", "ok.feature"]).is_refused().says("a.properties:1:1");
}

#[test]
fn a_mock_needs_the_listen_grant() {
    let narrowed = "uses = [\"karate\"]\n[packs.karate.allow]\nlisten = []\n";
    let project = with_mock("Scenario:\n* def response = 1", START).file("stepwell.toml", narrowed);
    project.run(&[]).fails().says("may not listen on 127.0.0.1");
    project.stepwell(&["mock", "features/mock.feature"]).is_refused().says("`listen` grant");
}

#[test]
fn a_stopped_mock_answers_no_more() {
    let steps = format!("{START}\nmethod get\nstatus 200\nserver.stop()\nmethod get");
    with_mock("Scenario:\n* def response = 1", &steps).run(&[]).fails().says("test.feature:8").says("cannot connect");
}

#[test]
fn a_mock_shares_no_variable_with_its_test() {
    let steps =
        format!("def mine = 1\n{START}\nmethod get\nmatch response == 'undefined'\nmatch karate.get('its') == null");
    with_mock("Scenario:\n* def its = 1\n* def response = typeof mine", &steps).run(&[]).passes();
}

#[test]
fn a_mock_from_call_single_serves_every_feature_and_job() {
    let feature = format!(
        "Feature:\n{}",
        "Scenario:\n* url 'http://127.0.0.1:' + server.port\n* method get\n* assert response.count > 0\n".repeat(4)
    );
    Project::with_feature(&feature)
        .file("features/other.feature", &feature)
        .file("karate-config.js", "function fn() { return { server: karate.callSingle('classpath:start.js') } }")
        .file("start.js", "function fn() { return karate.start('classpath:mock.feature') }")
        .file(
            "mock.feature",
            "Feature:\nBackground:\n* def count = 0\nScenario:\n* def response = ({ count: ++count })",
        )
        .run(&["--uses", "karate", "--jobs", "3"])
        .passes()
        .says("8 passed");
}

#[test]
fn a_failure_in_a_mock_is_a_500_and_a_warning_with_its_place() {
    with_mock(
        "Scenario:\n* match 1 == 2",
        &format!("{START}\nmethod get\nstatus 500\nmatch response contains 'expected'"),
    )
    .run(&[])
    .passes()
    .says("could not answer GET /")
    .says("mock.feature:4");
}

#[test]
fn nothing_in_a_request_is_evaluated() {
    let mock = "Background:\n* def runs = 0\n* def touch = function(){ return ++runs }\n\
        Scenario: pathMatches('/runs')\n* def response = ({ runs: runs })\n\
        Scenario: pathMatches('/copy')\n* def a = request\n* json b = request\n* copy c = request\n\
        * set c.more = request.text\n* def response = { a: '#(a)', text: 'is #(request.text)', param: '#(paramValue(\"p\"))' }\n\
        Scenario: pathMatches('/xml')\n* xml a = request\n* def response = <r>#(a)</r>\n\
        Scenario: pathMatches('/keep')\n* def kept = request\n\
        Scenario: pathMatches('/kept')\n* def v = { text: 1 }\n* match v == '#(^kept)'\n\
        Scenario: pathMatches('/match/{word}')\n* match 1 == pathParams.word\n";
    let steps = format!(
        "{START}
         def code = '#' + '(touch())'
         path 'copy'\nparam p = code\nrequest ({{ text: code }})\nmethod post
         assert response.a.text == code && response.text == 'is ' + code && response.param == code
         path 'xml'\nrequest '<a>' + code + '</a>'\nmethod post\nassert response.r.a == code
         path 'keep'\nrequest ({{ text: '#? touch()' }})\nmethod post
         path 'kept'\nmethod get\nstatus 500
         path 'match', '#number? touch()'\nmethod get\nstatus 500
         path 'runs'\nmethod get\nmatch response == {{ runs: 0 }}"
    );
    with_mock(mock, &steps).run(&[]).passes().says("which a mock never evaluates");
}

#[test]
fn a_mock_serves_https_and_can_be_a_proxy() {
    let steps = "def secure = karate.start({ mock: 'mock.feature', ssl: true })
        url 'https://127.0.0.1:' + secure.port\nconfigure ssl = true\nmethod get\nmatch response == 'direct'
        configure proxy = 'http://127.0.0.1:' + karate.start('proxy.feature').port
        url 'http://127.0.0.1:' + karate.start('mock.feature').port\nmethod get\nmatch response == 'direct, passed on'";
    with_mock("Scenario:\n* def response = 'direct'", steps)
        .file(
            "features/proxy.feature",
            "@ignore\nFeature:\nScenario:\n* karate.proceed()\n* def response = response + ', passed on'",
        )
        .run(&[])
        .passes();
}
