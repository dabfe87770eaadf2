//! URL mappings, data sets, tags and feature groups: which runs there are, and what each starts with.

use std::collections::BTreeSet;

use super::run;
use crate::servers::scripted::Server;
use crate::support::Project;
use crate::web::site;

const TEAS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<profile><dataSets>
  <commonDataSet><setting name="Tea">Assam</setting></commonDataSet>
  <dataSet><!-- the usual --></dataSet>
  <dataSet><setting name="Tea">Ceylon</setting></dataSet>
  <dataSet><setting name="Tea">Sencha</setting></dataSet>
</dataSets></profile>"#;

fn configuration(url: &str) -> String {
    format!(
        r#"<profile><urlMappings>
          <featureGroup name="Live"><urlMapping><url name="default">{url}/live</url></urlMapping></featureGroup>
          <featureGroup name="Staging">
            <urlMapping><url name="default">
              {url}/north
            </url></urlMapping>
            <urlMapping tags="~@north"><url name="default">{url}/south</url></urlMapping>
          </featureGroup>
        </urlMappings></profile>"#
    )
}

/// The names of the scenarios that run.
fn names(project: &Project, given: &[&str]) -> Vec<String> {
    run(project, &[given, &["--report", "messages=run.ndjson"]].concat()).passes();
    project.messages("run.ndjson", "pickle").iter().map(|pickle| pickle["name"].as_str().unwrap().into()).collect()
}

fn scenario(tags: &str, name: &str) -> String {
    format!("{tags}\nScenario: {name}\nThen the alias \"Nothing\" is empty\n")
}

#[test]
fn two_url_mappings_and_three_data_sets_give_six_runs_in_one_junit_report() {
    let server = Server::ok();
    let project = Project::with_feature(
        r#"# FeatureGroup: Live, staging
        Feature: Orders
          Scenario: Order
            When I open the application
            And I run the following JavaScript
              """
              return fetch(location.pathname + "/" + arguments[0][1]).then(() => null);
              """"#,
    );
    let project = project.file("shops.xml", configuration(&server.url)).file("teas.xml", TEAS);
    let given =
        ["-Dconfiguration=shops.xml", "-DfeatureGroupName=Staging", "-Ddataset=teas.xml", "-DnumberOfThreads=2"];
    let further = ["-Diridium.pauses=false", "--report", "junit=all.xml"];
    run(&project, &site::options(&[&given[..], &further].concat())).passes().says("6 passed");

    let (report, asked) =
        (project.read("all.xml"), BTreeSet::from_iter(server.received().into_iter().map(|it| it.target)));
    assert_eq!(report.matches("<testcase ").count(), 6, "{report}");
    for (url, shop) in (1..).zip(["north", "south"]) {
        for (set, tea) in (1..).zip(["Assam", "Ceylon", "Sencha"]) {
            assert!(report.contains(&format!("Order [URL {url}, data set {set}]")), "{report}");
            assert!(asked.contains(&format!("/{shop}/{tea}")), "{asked:?}");
        }
    }
}

#[test]
fn the_tags_of_a_mapping_apply_unless_they_are_overridden() {
    let scenarios = [scenario("@north", "North"), scenario("@north @paid", "Paid"), scenario("@slow", "Slow")].concat();
    let project = Project::with_feature(&format!("Feature: Tags\n{scenarios}"))
        .file("shops.xml", configuration("http://127.0.0.1"));
    let given = ["-DtestSource=features/test.feature", "-Dconfiguration=shops.xml", "-DfeatureGroupName=Staging"];
    let with = |further: &[&str]| names(&project, &[&given[..], further].concat());
    assert_eq!(with(&[]), ["North [URL 1]", "Paid [URL 1]", "Slow [URL 1]", "Slow [URL 2]"]);
    assert_eq!(with(&["-DtagsOverride=~@north,@paid;~@slow"]), ["Paid [URL 1]", "Paid [URL 2]"]);
    assert_eq!(with(&["-DnumberURLs=1", "--tags", "@slow"]), ["Slow"]);
    assert_eq!(with(&["-DappURLOverride=http://127.0.0.1"]), ["North", "Paid", "Slow"]);
    run(&project, &["-DtagsOverride=@none"]).is_refused().says("there is nothing to run");
    run(&project, &[given[0], given[1], "-DfeatureGroupName=Test"]).is_refused().says("one of: Live, Staging");
}

#[test]
fn in_a_folder_only_the_enabled_files_of_the_group_run() {
    let files = [
        ("a", "# FeatureGroup: LIVE"),
        ("b", "# FeatureGroup: Staging"),
        ("c", "# FeatureGroup: Live\n# Enabled: false"),
    ];
    let project = files.into_iter().fold(Project::empty(), |project, (name, comments)| {
        project
            .file(&format!("features/{name}.feature"), format!("{comments}\nFeature: {name}\n{}", scenario("", name)))
    });
    assert_eq!(names(&project, &["-DtestSource=features", "-DfeatureGroupName=Live"]), ["a"]);
    assert_eq!(names(&project, &[]), ["a", "b"]);
    assert_eq!(names(&project, &["./features/c.feature", "-DfeatureGroupName=Staging"]), ["c"]);
}

#[test]
fn a_csv_file_may_have_comments_padding_and_undefined_values() {
    let data = "Tea, Note\r\n\r\n# Padded\r\n  \"Assam, \"\"broken\"\" \" ,  strong \r\nSencha,UNDEFINED";
    let project = Project::with_steps("When I dump the alias map to the console").file("teas.csv", data);
    let shown = run(&project, &["-Ddataset=teas.csv", "--verbose"]);
    shown
        .passes()
        .says("2 passed")
        .says("Tea: Assam, \"broken\"")
        .says("Note: strong")
        .says("Tea: Sencha")
        .never_says("UNDEFINED");
    run(&project, &["-Ddataset=teas.csv", "-DnumberDataSets=1"]).passes().says("1 passed");
    for (file, text, message) in [
        ("short.csv", "a,b\n\n1", "line 3: the number of values is 1"),
        ("open.csv", "a\n\"1", "a quote is not closed"),
        ("empty.csv", "a,b", "it holds no data set"),
        ("broken.xml", "<profile>", "cannot use the dataset broken.xml"),
    ] {
        std::fs::write(project.path(file), text).unwrap();
        run(&project, &[&format!("-Ddataset={file}")]).is_refused().says(message);
    }
}
