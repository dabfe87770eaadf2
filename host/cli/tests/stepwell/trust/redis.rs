//! The example pack, against a real Redis.

use std::net::TcpListener;
use std::process::Command;

use crate::servers::{Program, python};
use crate::support::{Output, Project, repository, test_pack};

/// Redis cannot pick a free port itself, so this tries ports until the server holds one.
const REDIS: &str = "
import socket, subprocess, sys
for _ in range(20):
    with socket.create_server(('127.0.0.1', 0)) as probe:
        port = str(probe.getsockname()[1])
    command = ['redis-server', '--bind', '127.0.0.1', '--port', port, '--save', '']
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        if any('ready to accept connections' in line.lower() for line in server.stdout):
            print(port, flush=True)
            sys.stdin.read()
            server.kill()
            break
";

fn redis() -> Program {
    Program::start(python().args(["-c", REDIS]))
}

fn run(project: &Project, address: &str, grant: &str, arguments: &[&str]) -> Output {
    project.stepwell(&["pack", "add", &test_pack("redis"), "--allow", &format!("net={grant}")]).passes();
    project.run(&[&["-D", &format!("redis.address={address}")], arguments].concat())
}

fn example() -> Project {
    Project::with_feature(&std::fs::read_to_string(repository().join("examples/redis/features/keys.feature")).unwrap())
}

#[test]
fn the_example_reaches_the_granted_address_and_no_other() {
    let (redis, project) = (redis(), example());
    for host in ["127.0.0.1", "localhost"] {
        let address = format!("{host}:{}", redis.port);
        run(&project, &address, &address, &[]).passes().says("1 passed");
        run(&project, &address, &format!("{host}:1"), &[])
            .fails()
            .says(&format!("the pack \"redis\" may not connect to {address}"))
            .says(&format!("net = [\"{address}\"]"));
    }
    let by_name = run(&project, &format!("localhost:{}", redis.port), &format!("127.0.0.1:{}", redis.port), &[]);
    by_name.fails().says("the pack \"redis\" may not look up localhost");
}

#[test]
fn what_the_pack_stores_is_in_redis_and_its_checks_can_fail() {
    let redis = redis();
    let address = format!("127.0.0.1:{}", redis.port);
    let run = |steps: &str| run(&Project::with_steps(steps), &address, &address, &[]);
    let long = "tea ".repeat(50_000);
    run(&format!("When I set the Redis key \"a\" to \"{long}\"\nThen the Redis key \"a\" should be \"{long}\""))
        .passes();
    let length = Output::of(Command::new("redis-cli").args(["-p", &redis.port.to_string(), "STRLEN", "a"]));
    assert_eq!(length.stdout.trim(), "200000");

    run("Then the Redis key \"a\" should be \"tea\"").fails().says("the Redis key \"a\"");
    run("Then the Redis key \"a\" should not exist").fails().says("the Redis key \"a\" exists");
    run("Then the Redis key \"b\" should be \"\"").fails().says("there is no Redis key \"b\"");
}

#[test]
fn a_silent_server_is_given_up_at_the_timeout() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = silent.local_addr().unwrap().to_string();
    run(&example(), &address, &address, &["--timeout", "1s"]).fails().says("did not finish within 1 s");
}

#[test]
fn an_open_connection_is_not_lent_to_another_pack() {
    let redis = redis();
    let address = format!("127.0.0.1:{}", redis.port);
    let steps = "When I set the Redis key \"a\" to \"1\"\nAnd the probe runs 'I delete the Redis key \"a\"'";
    let project = Project::with_steps(steps);
    let arguments = ["--uses", &test_pack("probe")];
    run(&project, &address, &address, &arguments).fails().says("the pack \"probe\" may not connect");
    let project = project.file("stepwell.toml", format!("packs.probe.allow.net = \"{address}\""));
    run(&project, &address, &address, &arguments).passes();
}
