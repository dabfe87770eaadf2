//! More work of one kind takes no more memory, and repeats no preparation.

use serde_json::Value;

use super::{capped_after, lines};
use crate::servers::python;
use crate::support::{Output, Project};

const MEASURE: &str = "import resource, subprocess, sys
code = subprocess.call(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
sys.exit(code)";
const REPORTS: [&str; 4] =
    ["--report=junit=run.xml", "--report=messages=run.ndjson", "--report=json=run.json", "--report=html=run.html"];

/// Runs a small project and a large one, and gives the large one. Each further unit of size handles `unit_kib`, and
/// the peak, of the run or of its script worker, may grow by less than half of that.
#[track_caller]
fn stays_flat(project: impl Fn(usize) -> Project, sizes: [usize; 2], unit_kib: usize, arguments: &[&str]) -> Project {
    let [(_, small), (project, large)] = sizes.map(|size| {
        let project = project(size);
        let run = Output::of(project.through(python(), &["-c", MEASURE]).args(["run", "-q"]).args(arguments));
        let peak: usize = run.passes().stderr.trim().parse().unwrap();
        (project, peak)
    });
    assert!(large < small + (sizes[1] - sizes[0]) * unit_kib / 2, "the peak grew from {small} to {large} KiB");
    project
}

#[test]
fn scenarios_keep_no_results_of_their_calls() {
    let called = "@ignore\nFeature:\nScenario:\n* def text = read('text.txt')";
    let scenario = format!("Scenario:\n{}", lines(4, |n| format!("* def result{n} = call read('called.feature')")));
    let project = |count| {
        Project::with_feature(&format!("Feature:\n{}", scenario.repeat(count)))
            .file("features/called.feature", called)
            .file("features/text.txt", "tea ".repeat(25_000))
    };
    stays_flat(project, [5, 50], 400, &[&["--uses=karate", "--jobs=2"], &REPORTS[..]].concat());
}

#[test]
fn calls_that_read_a_megabyte_of_xml_keep_none_of_it() {
    let called = r#"@StepDef
        Scenario: I read the teas
          * @Eager teas is defined by file "teas.xml"
          * teas at xpath "/teas/last" should be "oolong""#;
    let xml = format!("<teas>{}<last>oolong</last></teas>", format!("<tea>{}</tea>", "leaf ".repeat(2000)).repeat(100));
    let project = |count| Project::with_steps(&("* I read the teas\n".repeat(count) + called)).file("teas.xml", &xml);
    stays_flat(project, [4, 80], 1000, &REPORTS);
}

#[test]
fn attachments_stream_into_a_valid_json_report() {
    let project = |count| {
        Project::with_feature(&format!("Feature: A\n{}", "Scenario: A\n* I attach \"a.bin\"\n".repeat(count)))
            .file("a.bin", vec![0xFF; 1_000_002])
    };
    let report: Value =
        stays_flat(project, [2, 22], 1000, &["--report=json=run.json"]).read("run.json").parse().unwrap();
    let scenarios = report[0]["elements"].as_array().unwrap();
    let content = "/".repeat(1_333_336);
    assert_eq!(scenarios.iter().filter(|one| one["steps"][0]["embeddings"][0]["data"] == *content).count(), 22);
}

#[test]
fn a_thousand_scenarios_compile_a_pattern_once() {
    // Compiling this for each scenario would take far more processor time than the run is given.
    let costly = "Step-Macro: I pour (\\w{1,100})\n* tea is \"<$1>\"";
    let scenarios = lines(1000, |n| format!("Scenario: A\n* I pour tea{n}"));
    let project = Project::with_feature(&format!("Feature: A\n{scenarios}{costly}"));
    Output::of(capped_after(&project, "ulimit -t 30").arg("-q")).passes().says("1000 passed");
}
