//! The `iridium` dialect. A browser is slow to start, so each test that needs one has one run do much.

mod failing;
mod imports;
mod runs;

use serde_json::Value;

use crate::servers::scripted::{Reply, Server, reply};
use crate::support::{Output, Project, run_features};
use crate::twins;
use crate::web::site;

fn run(project: &Project, further: &[&str]) -> Output {
    project.run(&[&["--uses", "iridium"], further].concat())
}

#[test]
fn its_features_pass_and_use_every_step_that_can_pass() {
    let scratch = Project::empty();
    let (folder, url) = (scratch.path("").display().to_string(), site::url());
    let given = [
        "--uses=iridium".into(),
        format!("-DappURLOverride={url}/counter.html"),
        format!("-Djnlp.appURLOverride.echo={url}/shop/echo"),
        format!("-DreportsDirectory={folder}"),
        "-Diridium.element-wait=60s".into(),
        format!("--report=messages={folder}/run.ndjson"),
    ];
    let run = run_features("iridium", &site::options(&given.each_ref().map(String::as_str)));
    run.passes().says(&format!("HTTP error: GET {url}/absent.html: 404"));

    let mut unused = twins::unused_steps("iridium", &scratch, "run.ndjson");
    unused
        .retain(|example| !["the active scanner", "I log in", "I fail"].iter().any(|start| example.starts_with(start)));
    assert!(unused.is_empty(), "no feature uses: {unused:#?}");

    assert!(std::fs::read(scratch.path("menu.png")).unwrap().starts_with(b"\x89PNG"));
    let har: Value = scratch.read("shop.har").parse().unwrap();
    let entries = har["log"]["entries"].as_array().unwrap();
    let status_of = |path: &str| {
        let entry = entries.iter().find(|entry| entry["request"]["url"] == format!("{url}/{path}")).unwrap();
        entry["response"]["status"].as_u64().unwrap()
    };
    // Only `I open all links` loads the menu.
    assert_eq!(["shop/echo", "menu.html", "order.html", "absent.html"].map(status_of), [200, 200, 403, 404]);
}

#[test]
fn a_new_browser_for_each_scenario_keeps_aliases_and_rules_but_not_cookies() {
    let project = Project::with_feature(
        r#"Feature: Visits
          Scenario: First
            Given I set header "X-Shop" with value "north"
            And I open the application
            And I run the following JavaScript and save the result to alias "Cookie"
              """
              return (document.cookie = "visit=1");
              """
            And I refresh the page
            Then the page contains the text "Cookie"
          Scenario: Second
            When I open the application
            Then the page contains the text "x-shop: north"
            And the page does not contain the text alias "Cookie""#,
    );
    let url = format!("-DappURLOverride={}/echo", site::url());
    let given =
        ["-DnewBrowserPerScenario=true", "-DenableScenarioScreenshots=true", "-DtestDestination=ChromeHeadless", &url];
    run(&project, &site::options(&given)).passes().says("2 passed");
    assert_eq!(project.path(".stepwell/iridium").read_dir().unwrap().count(), 2);
}

#[test]
fn the_browser_goes_through_an_external_proxy_and_a_page_may_time_out() {
    let proxy =
        Server::start(|request, _| if request.target.contains("/slow") { Reply::Hang } else { reply(404, &[], "") });
    let project = Project::with_feature(
        r#"Feature: Patience
          Scenario: Forgiven
            When I open the page "http://shop.test/slow/1", ignoring timeouts
          Scenario: Not forgiven
            When I open the page "http://shop.test/slow/2""#,
    );
    let port = format!("-DexternalProxyPort={}", proxy.port);
    let given = ["-DexternalProxyHost=127.0.0.1", &port, "-Dweb.capabilities.timeouts.pageLoad=8000"];
    run(&project, &site::options(&given)).fails().says("1 passed").says("cannot load http://shop.test/slow/2");
    assert!(proxy.received().iter().any(|request| request.target.starts_with("http://shop.test/slow")));
}
