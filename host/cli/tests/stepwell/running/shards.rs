//! `--shard`.

use super::reruns::Shop;
use crate::support::{Output, Project, repository};

/// What each of `count` shards asks for.
#[track_caller]
fn parts(project: &Project, shop: &Shop, count: usize, arguments: &[&str]) -> Vec<String> {
    let part = |index| shop.hears(&project.run(&[&["--shard", &format!("{index}/{count}")], arguments].concat()), 0);
    (1..=count).map(part).collect()
}

fn sorted(parts: &[String]) -> String {
    let mut names = Vec::from_iter(parts.iter().flat_map(|part| part.split_whitespace()));
    names.sort_unstable();
    names.join(" ")
}

#[test]
fn shards_cover_each_selected_scenario_once_and_keep_shared_state_together() {
    let shop = Shop::failing(&[]);
    let steps = shop.steps("<n>");
    let outlines = format!(
        "Feature: Rows\nScenario Outline: Written\n{steps}Examples:\n| n |\n| c |\n| d |\n\
         @Examples('rows.csv')\nScenario Outline: Read\n{steps}@manual\n{}",
        shop.scenarios(&["never"])
    );
    let project = Project::with_feature(&shop.feature(&["a", "b"]))
        .file("features/rows.feature", outlines)
        .file("rows.csv", "n\ne\nf\ng\n")
        .file("features/shared.feature", shop.feature(&["h", "i", "j"]))
        .file("features/shared.properties", "stepwell.state=feature");
    let parts = parts(&project, &shop, 3, &["--tags", "not @manual"]);
    assert_eq!(sorted(&parts), "a b c d e f g h i j");
    assert!(parts.iter().any(|part| part.contains("h i j")), "{parts:?}");
    assert!(parts.iter().all(|part| (3..=4).contains(&part.split(' ').count())), "{parts:?}");
}

#[test]
fn input_records_are_dealt_out() {
    let shop = Shop::failing(&[]);
    let project = Project::with_steps(&shop.steps("${n}")).file("input.csv", "n\na\nb\nc\n");
    assert_eq!(parts(&project, &shop, 2, &["--input-data", "input.csv"]), ["a c", "b"]);
}

#[test]
fn timings_balance_the_shards() {
    let shop = Shop::failing(&[]);
    let project = Project::with_feature(&shop.feature(&["a", "b", "c", "d"]));
    assert_eq!(parts(&project, &shop, 2, &[]), ["a c", "b d"]);

    // The last scenario is made to have ended an hour late.
    shop.hears(&project.run(&["--report", "messages=times/run.ndjson"]), 0);
    let ended = &project.messages("times/run.ndjson", "testCaseFinished")[3];
    let mut late = ended.clone();
    late["timestamp"]["seconds"] = (ended["timestamp"]["seconds"].as_u64().unwrap() + 3600).into();
    let report = project.read("times/run.ndjson").replace(&ended.to_string(), &late.to_string());
    let project = project
        .file("times/run.ndjson", report)
        .file("features/test.feature", format!("\n{}", shop.feature(&["d", "a", "b", "c"])));
    assert_eq!(parts(&project, &shop, 2, &["--timings", "times"]), ["d", "a b c"]);
    project.run(&["--shard", "1/2", "--timings", "absent"]).is_refused().says("cannot read absent");
}

#[test]
fn a_shard_may_be_empty_but_the_selection_may_not() {
    let project = Project::with_steps("Given a is \"1\"");
    project.run(&["--shard", "2/2"]).passes().says("the other shards have all the scenarios").says("as shard 2/2");
    project.run(&["--shard", "2/2", "--tags", "@absent"]).is_refused().says("nothing to run");
    for (shard, complaint) in
        [("0/2", "from 1/2 to 2/2"), ("3/2", "from 1/2 to 2/2"), ("1/0", "number of shards"), ("1", "I/N")]
    {
        project.run(&["--shard", shard]).is_refused().says(complaint);
    }
}

#[test]
fn a_rerun_after_a_shard_keeps_to_that_shard() {
    let shop = Shop::failing(&["a", "b"]);
    let project = Project::with_feature(&shop.feature(&["a", "b", "c", "d"]));
    assert_eq!(shop.hears(&project.run(&["--shard", "1/2"]), 1), "a c");
    assert_eq!(shop.hears(&project.run(&["--failed"]), 1), "a");
}

#[cfg(unix)]
#[test]
fn the_manuals_commands_for_a_matrix_and_an_indexed_job_run_everything_once() {
    let manual = std::fs::read_to_string(repository().join("docs/sharding.md")).unwrap();
    let command = |start: &str| manual[manual.find(start).unwrap()..].split(['\n', '`']).next().unwrap().to_owned();
    for (shard, merge) in [
        ("stepwell run --shard ${{", "stepwell report merge shards"),
        ("stepwell run --shard $((", "stepwell report merge /results"),
    ] {
        let shop = Shop::failing(&[]);
        let project = Project::with_feature(&shop.feature(&["a", "b", "c", "d", "e"]));
        let perform = |line: String, index: usize| {
            let line = line.replace("${{ matrix.shard }}", &(index + 1).to_string()).replace("/results", "results");
            let mut shell = std::process::Command::new("sh");
            shell.args(["-c", &format!("echo {line}")]).env("JOB_COMPLETION_INDEX", index.to_string());
            project.stepwell(&Vec::from_iter(Output::of(&mut shell).stdout.split_whitespace().skip(1)))
        };
        let parts = Vec::from_iter((0..4).map(|index| shop.hears(&perform(command(shard), index), 0)));
        assert_eq!(sorted(&parts), "a b c d e");
        perform(command(merge), 0).passes().says("5 scenarios (5 passed)");
    }
}
