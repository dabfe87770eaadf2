//! Plants secrets, fails steps around them, and searches every output.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::servers::scripted::{Server, reply};
use crate::support::Project;

const FEATURE: &str = r#"Feature: Secrets of ${pin}
  @StepDef
  Scenario: I send "<text>"
    Given I use basic authentication as "ada" with password "$<text>"
    And I set the query parameter "q" to "$<text>"
    When I send a POST request to "/echo" with JSON:
      """
      {"note": "${card}"}
      """
    Then @Soft the response body should be "${password}${pin}"

  Scenario: As a setting, as data and in a macro, ${pin}
    Given joined is "<${password}|${key}>"
    Then password should be "${password}"
    And @Soft joined should be "other" @Message('not ${joined}')
    And I send "${password}"
    And ${password} is no step

  Scenario: As a capture
    When I send a GET request to "/token"
    And @Masked I grab "$.token" as "token"
    Then token should be "t0k3n-${pin}"

  Scenario: As a literal that is never reached
    Given missing should be "1"
    And @Masked word is "sw0rdfish"
"#;

const PASSWORD: &str = r#"p@ss "w1"/é"#;

fn outputs(masked: bool) -> String {
    let server = Server::start(|request, _| match request.target.as_str() {
        "/token" => reply(200, &[], r#"{"token": "t0k3n-9z8y"}"#),
        target => reply(200, &[], format!("{target} {}", serde_json::json!(PASSWORD))),
    });
    let (suffix, key, fields) =
        if masked { (":masked", "{ masked = \"k3y-77aa\" }", "pin, card") } else { ("", "\"k3y-77aa\"", "") };
    // Logging in would mask the password by itself.
    let open = FEATURE.replace("@Masked ", "").replace("Given I use basic", "#");
    let project = Project::with_feature(if masked { FEATURE } else { &open })
        .file("stepwell.toml", format!("[settings]\nkey = {key}\nstepwell.data.secret-fields = \"{fields}\""))
        .file("in.csv", "pin,card\n90417263,4111-2222\n");
    let (password, url) = (format!("password{suffix}={PASSWORD}"), format!("http.base-url={}", server.url));
    let output = project.run(&[
        "-v",
        "-i",
        "in.csv",
        "-D",
        &password,
        "-D",
        &url,
        "--report",
        "junit=j",
        "--report",
        "messages=m",
    ]);
    output.fails().says("3 scenarios");
    let attachments =
        project.messages("m", "attachment").into_iter().filter(|message| message["contentEncoding"] == "BASE64");
    let decoded = attachments.flat_map(|message| BASE64_STANDARD.decode(message["body"].as_str().unwrap()).unwrap());
    [output.text(), project.read("j"), project.read("m"), String::from_utf8_lossy(&decoded.collect::<Vec<_>>()).into()]
        .concat()
}

#[test]
fn no_output_holds_a_secret_in_any_form() {
    let (open, masked) = (outputs(false), outputs(true));
    for trace in ["p@ss", "p%40ss", "w1\\\"", "k3y-77aa", "90417263", "4111-2222", "9z8y", "sw0rdfish"] {
        assert!(open.contains(trace), "{trace} is not planted in:\n{open}");
        assert!(!masked.contains(trace), "{trace} shows in:\n{masked}");
    }
    assert!(!masked.contains(&BASE64_STANDARD.encode(format!("ada:{PASSWORD}"))));
}
