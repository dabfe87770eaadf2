//! Ports, and waiting until a process is ready.

use std::net::TcpListener;

use super::project;

const SERVER: &str = "sleep 0.5; exec python3 -m http.server --bind 127.0.0.1 $PORT";

#[test]
fn each_process_gets_a_free_port_and_is_waited_for() {
    let steps = "Given Processes start site, site as mirror
        When I send a GET request to \"http://127.0.0.1:${site.port}/serve.sh\"
        Then the response status should be 200
        And site.port should not be \"${mirror.port}\"
        And I wait for port ${mirror.port} on 127.0.0.1 to answer within 0 seconds
        And I wait for the URL \"http://127.0.0.1:${mirror.port}/\" to answer";
    let project = project("processes.site.command=sh serve.sh\nprocesses.site.port=free", steps);
    project.file("serve.sh", SERVER).run(&[]).passes();
}

#[test]
fn a_port_that_is_in_use_is_refused_so_that_no_stale_server_is_tested() {
    let stale = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = stale.local_addr().unwrap().port();
    let project = project(&format!("processes.p.command=cat\nprocesses.p.port={port}"), "Given I start a p process");
    project.run(&[]).fails().says(&format!("port {port} is in use"));
}

#[test]
fn a_process_that_fails_to_get_ready_shows_its_output() {
    for (properties, message) in [
        ("command=sh -c 'echo no disk >&2; exit 3'\nprocesses.p.port=free", "exited with code 3 before it was ready"),
        ("command=sh -c 'echo no disk >&2; exit 3'\nprocesses.p.processCheckDelay=50000", "code 3 as it started"),
    ] {
        let output = project(&format!("processes.p.{properties}"), "Given I start a p process").run(&[]);
        output.fails().says(message).says("stderr: no disk");
    }
    let properties = "processes.p.command=cat\nprocesses.p.readyLine=up\nprocesses.p.startTimeoutSeconds=1";
    let output = project(properties, "Given I start a p process").run(&[]);
    output.fails().says("is not ready after 1 s: it has not written 'up'");
}

#[test]
fn settings_can_name_the_port() {
    let properties = "processes.site.command=python3 -m http.server --bind 127.0.0.1 ${process.port}
        processes.site.port=free
        processes.site.readyUrl=http://127.0.0.1:${process.port}/features/
        http.base-url=http://127.0.0.1:${site.port}";
    let request = "When I send a GET request to \"/features/test.feature\"\nThen the response status should be 200";
    project(properties, &format!("Given I start the site process\n{request}")).run(&[]).passes();
    project(properties, request).run(&[]).fails().says("\"site.port\" is not defined");
}
