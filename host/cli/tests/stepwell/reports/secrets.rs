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
    let run = project.run(&[&reports, &["--report=json=out.json", "--report=html=out.html"][..], arguments].concat());
    let [request] = &server.received()[..] else { panic!("not one request, after:\n{}", run.text()) };
    let sent = format!("{request:?} {}", String::from_utf8_lossy(&request.body));
    let files = ["out", "out.xml", "out.json", "out.html"].map(|file| project.read(file));
    for report in [run.fails().text()].into_iter().chain(files) {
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

#[test]
fn a_file_that_cannot_be_read_does_not_give_its_secrets_away() {
    let long = format!("Gvien @Masked a is \"s3cret{}\"\nGiven b is \"1\"", "x".repeat(60));
    let plain = || Project::with_steps("Given a is \"1\"");
    let properties = "key\\:masked=s3cret\nfolder=C:\\users";
    for (project, place) in [
        (Project::with_steps("Given @Masked a is \"s3cret\"\nstray"), "test.feature:4:1"),
        (Project::with_steps("Given @Masked a is\n\"\"\"\ns3cret\n\"\"\"\nstray"), "test.feature:7:1"),
        (Project::with_steps(&long), "test.feature:3:1"),
        (plain().file("features/test.properties", properties), "test.properties:2:1"),
        (plain().file("env/default/a.properties", properties), "a.properties:2:1"),
        (plain().file("stepwell.toml", "[settings]\nkey = { masked = 's3cret }"), "stepwell.toml:2:"),
    ] {
        let project = project.file("out", "");
        project.run(&["--report", "messages=out"]).is_refused().says(place).never_says("s3cret");
        assert!(!project.read("out").contains("s3cret"), "{}", project.read("out"));
    }
}

#[test]
fn the_last_output_of_a_process_does_not_start_with_half_a_secret() {
    let steps =
        "Given I start the command \"sh noisy.sh ${key}\" as noisy\nThen the process noisy should exit with code 0";
    let project = Project::with_steps(steps).file("noisy.sh", "printf '%s %08182d' \"$1\" 0; exit 1");
    project.run(&["-Dkey:masked=first-half-s3cretend"]).fails().says("stdout: …*****").never_says("cretend");
}
