//! Secrets stay out of every report.

use crate::servers::scripted::{Server, reply};
use crate::support::Project;

/// Runs a failing project against a server that echoes what it gets. Each of `forms` must reach the server
/// and no report.
#[track_caller]
fn assert_hidden(project: Project, arguments: &[&str], forms: &[&str]) {
    let server = Server::start(|request, _| {
        let body = String::from_utf8_lossy(&request.body);
        reply(200, &[], format!("{} {:?} {body}", request.target, request.header("authorization")))
    });
    let base_url = format!("http.base-url={}", server.url);
    let reports = ["-D", &base_url, "--verbose", "--report", "messages=out", "--report", "junit=out.xml"];
    let run = project.run(&[&reports, arguments].concat());
    let [request] = &server.received()[..] else { panic!("not one request, after:\n{}", run.text()) };
    let sent = format!("{request:?} {}", String::from_utf8_lossy(&request.body));
    for report in [run.fails().text(), project.read("out"), project.read("out.xml")] {
        assert!(report.contains("HTTP/1.1 200") && report.contains("*****"), "{report}");
        for form in forms {
            assert!(sent.contains(form), "{form} is not in: {sent}");
            assert!(!report.contains(form), "{form} is in: {report}");
        }
    }
}

fn failing_after(steps: &str) -> Project {
    Project::with_steps(&format!("{steps}\nThen the response status should be 500"))
}

#[test]
fn a_masked_setting_is_hidden_raw_encoded_and_in_basic_authentication() {
    let steps = r#"
        Given I use basic authentication as "ada" with password "${password}"
        And I set the header "X-Password" to "${password}"
        And I add query parameters:
          | password | ${password} |
        When I send a POST request to "/" with form:
          | password | ${password} |"#;
    let forms = ["p@ss w1", "p%40ss%20w1", "p%40ss+w1", "YWRhOnBAc3MgdzE="];
    assert_hidden(failing_after(steps), &["-D", "password:masked=p@ss w1"], &forms);
}

#[test]
fn a_setting_can_be_masked_wherever_it_is_given() {
    let project = || failing_after("When I send a GET request to \"/${key}\"");
    let toml = "[settings]\nkey = { masked = 'k3y-0ne' }";
    assert_hidden(project().file("stepwell.toml", toml), &[], &["k3y-0ne"]);
    assert_hidden(project().file("stepwell.toml", toml), &["-D", "key=k3y-tw0"], &["k3y-tw0"]);
    assert_hidden(project().file("features/test.properties", r"key\:masked=k3y-thr33"), &[], &["k3y-thr33"]);
}

#[test]
fn an_authorization_header_is_hidden_without_being_marked() {
    let steps = "Given I set the header \"Authorization\" to \"Bearer ${token}\"\nWhen I send a GET request to \"/\"";
    assert_hidden(failing_after(steps), &["-D", "token=t0k-en"], &["t0k-en"]);
}
