//! Visual tests: baselines are written on request, and each match level notices what it says it does.

use super::site;
use crate::support::Project;

const PAGE: &str = r#"<body style="margin: 0; height: 1500px"><h1 id="a" style="font: bold 40px monospace">Tea 35</h1>
    <p id="b" style="position: absolute; top: 1400px">Small print</p>"#;

/// A scenario that changes the page by a script, and checks it against the one baseline of its area.
fn scenario(name: &str, change: &str, area: &str, level: &str, update: bool) -> String {
    format!(
        r#"Scenario: {name}
        Given I navigate to "data:text/html,{page}"
        And I start visual test as "The menu" in 600 x 400 viewport
        And my web.timeout setting is "100ms"
        And my web.visual.update setting is "{update}"
        When I execute js in the page "{change}"
        And I check {area} visual as "The {area}"{level}
        Then the visual test should pass
        "#,
        page = PAGE.replace('\n', "").replace('"', "'"),
    )
}

#[test]
fn a_check_passes_only_against_a_baseline_that_it_is_like() {
    let (blue, other_text, moved) =
        ("a.style.color = 'blue'", "a.textContent = 'Tea 53'", "a.style.marginLeft = '300px'");
    let cases = [
        ("missing", "0", "viewport", "", false, Some("there is no baseline baselines/the-menu/the-viewport.png")),
        ("update", "0", "viewport", "", true, None),
        ("update all", "0", "full page", "", true, None),
        ("same", "b.remove()", "viewport", " using EXACT match", false, None),
        (
            "further down",
            "b.remove()",
            "full page",
            "",
            false,
            Some("pixels differ from baselines/the-menu/the-full-page.png"),
        ),
        ("shade", "a.style.color = 'rgb(4 4 4)'", "viewport", " using STRICT match", false, None),
        ("colour", blue, "viewport", "", false, Some("of 240000 pixels differ")),
        ("colour as content", blue, "viewport", " using CONTENT match", false, None),
        ("text as content", other_text, "viewport", " using CONTENT match", false, Some("pixels differ")),
        ("text as layout", other_text, "viewport", " using LAYOUT match", false, None),
        ("place as layout", moved, "viewport", " using LAYOUT2 match", false, Some("pixels differ")),
        ("place as none", moved, "viewport", " using NONE match", false, None),
    ];
    let scenarios = cases.map(|(name, change, area, level, update, _)| scenario(name, change, area, level, update));
    let project = Project::with_feature(&format!("Feature: Looks\n{}", scenarios.concat()));
    site::run(&project, &["--report", "junit=out.xml", "--report", "messages=out.ndjson"]).fails();

    let report = project.read("out.xml");
    let results: Vec<_> = report.split("<testcase").skip(1).collect();
    assert_eq!(results.len(), cases.len());
    for (result, (name, .., fault)) in results.iter().zip(cases) {
        assert_eq!(result.contains("<failure"), fault.is_some(), "{name}: {result}");
        assert!(!result.contains("<error") && result.contains(fault.unwrap_or_default()), "{name}: {result}");
    }
    let attachments = project.messages("out.ndjson", "attachment");
    assert_eq!(attachments.iter().filter(|it| it["fileName"] == "The viewport: difference").count(), 3);
}

#[test]
fn a_failed_check_fails_its_scenario_even_if_the_test_is_never_ended() {
    let steps = scenario("unended", "0", "viewport", "", false).replace("Then the visual test should pass", "");
    site::run(&Project::with_feature(&format!("Feature: Looks\n{steps}")), &[])
        .fails()
        .says("a visual check has failed, and its test has not ended")
        .says("there is no baseline");
}
