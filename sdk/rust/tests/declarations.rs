//! A pack declared with the SDK, described and run natively.

use std::str::FromStr;

use stepwell_sdk::__private::Need;
use stepwell_sdk::__private::bindings::exports::stepwell::pack::guest::{Moment, Pattern, Role};
use stepwell_sdk::prelude::*;

// Each step fails with what it was given, which is how a test sees that.
mod garden {
    use super::*;

    steps![plants, labels];

    /// Plants seeds
    /// in a row.
    ///
    /// This paragraph is not part of the summary.
    #[action("I plant {int} {word} seeds", example = "I plant 3 red seeds")]
    #[context(regex = concat!(r"(\d+)", " seeds are planted"), example = "3 seeds are planted", fallback)]
    fn plants(count: u8, colour: Option<Colour>) -> Outcome {
        fail!("{count} {colour:?}")
    }

    /// Labels the row.
    #[action(regex = r#"I label it(?: "(.*)")?"#, example = r#"I label it "peas""#)]
    fn labels(label: Text) -> Outcome {
        fail!("{label}")
    }
}

/// Checks the beds.
#[assertion("the beds should hold", example = "the beds should hold\n| north | peas |")]
fn beds(table: Table, _note: Option<DocString>, step: &Invocation) -> Outcome {
    fail!("{:?} on line {}", table.pairs()?, step.line)
}

#[derive(Debug)]
struct Colour;

impl FromStr for Colour {
    type Err = Failure;

    fn from_str(word: &str) -> Result<Self> {
        if word == "red" { Ok(Self) } else { Err(Failure::error("only red seeds are in stock")) }
    }
}

const SOIL: Setting = Setting::new("garden.soil", "What the beds hold.").default("loam");

pack! {
    name: "garden",
    requires: ["core"],
    requests: { net: "localhost:*", net: "example.com:443" },
    settings: [SOIL, Setting::new("garden.*.size", "The size of a bed.")],
    steps: [beds, garden],
    functions: { "same": |value| Ok(Some(value)) },
    resolves: { "the bed ": |name| Ok(name.ends_with("north").then(|| "peas".into())) },
    scenario_end: || Ok(()),
    stateless: true,
}

const BEDS: u32 = 0;
const PLANT: u32 = 1;
const PLANTED: u32 = 2;
const LABEL: u32 = 3;

fn invocation(step: u32, arguments: &[&str]) -> Invocation {
    Invocation {
        step,
        keyword: "When".into(),
        keyword_kind: KeywordKind::Action,
        text: String::new(),
        arguments: arguments.iter().map(|&argument| Some(argument.into())).collect(),
        doc_string: None,
        table: None,
        annotations: Vec::new(),
        file: "garden.feature".into(),
        line: 7,
    }
}

fn message(invocation: Invocation) -> String {
    PACK.run(&invocation).unwrap_err().to_string()
}

fn table(rows: &[&[&str]]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(|&cell| cell.into()).collect()).collect()
}

#[test]
fn steps_are_described_in_the_order_of_their_lists_with_the_needs_of_their_arguments() {
    let steps = PACK.describe().steps;
    let described: Vec<_> = steps.iter().map(|step| (step.role, step.fallback, step.doc_string, step.table)).collect();
    assert_eq!(
        described,
        [
            (Role::Assertion, false, Need::Optional, Need::Required),
            (Role::Action, false, Need::No, Need::No),
            (Role::Context, true, Need::No, Need::No),
            (Role::Action, false, Need::Optional, Need::No),
        ]
    );
    assert_eq!(steps[1].pattern, Pattern::Expression("I plant {int} {word} seeds".into()));
    assert_eq!(steps[2].pattern, Pattern::Regex(r"(\d+) seeds are planted".into()));
    assert_eq!((&*steps[2].summary, &*steps[2].example), ("Plants seeds in a row.", "3 seeds are planted"));
}

#[test]
fn the_manifest_holds_what_the_pack_declares() {
    let manifest = PACK.describe();
    assert_eq!((&*manifest.name, &*manifest.version), ("garden", env!("CARGO_PKG_VERSION")));
    assert_eq!(manifest.requires, ["core"]);
    assert_eq!((&*manifest.requests[1].capability, &*manifest.requests[1].target), ("net", "example.com:443"));
    assert_eq!(manifest.settings[0].default.as_deref(), Some("loam"));
    assert_eq!(manifest.moments, [Moment::ScenarioEnd]);
    assert_eq!(manifest.resolves, ["the bed "]);
    assert!(manifest.stateless && !manifest.own_substitution);
}

#[test]
fn parameters_are_parsed_in_order_and_a_phrasing_may_leave_out_an_optional_one() {
    assert_eq!(message(invocation(PLANT, &["3", "red"])), "3 Some(Colour)");
    assert_eq!(message(invocation(PLANTED, &["4"])), "4 None");
}

#[test]
fn a_parameter_that_does_not_parse_is_an_error_that_says_why() {
    let failure = PACK.run(&invocation(PLANT, &["300", "red"])).unwrap_err();
    assert_eq!(failure.kind(), FailureKind::Error);
    assert_eq!(failure.message(), r#"cannot use "300" as a whole number from 0 to 255"#);
    assert_eq!(message(invocation(PLANT, &["3", "blue"])), "only red seeds are in stock");
}

#[test]
fn a_parameter_that_the_function_does_not_take_is_an_error() {
    assert_eq!(message(invocation(PLANT, &["3", "red", "not"])), r#"the step's function has no argument for "not""#);
}

#[test]
fn text_comes_from_the_parameter_or_the_doc_string_but_never_both() {
    let doc_string = || Some(DocString { content: "beans".into(), media_type: None });
    assert_eq!(message(invocation(LABEL, &["peas"])), "peas");
    assert_eq!(message(Invocation { doc_string: doc_string(), ..invocation(LABEL, &[]) }), "beans");
    assert!(message(Invocation { doc_string: doc_string(), ..invocation(LABEL, &["peas"]) }).contains("both"));
    assert!(message(invocation(LABEL, &[])).contains("needs a text"));
}

#[test]
fn pairs_need_two_columns() {
    let beds = |row: &[&str]| message(Invocation { table: Some(table(&[row])), ..invocation(BEDS, &[]) });
    assert_eq!(beds(&["north", "peas"]), r#"[("north", "peas")] on line 7"#);
    assert_eq!(beds(&["north", "peas", "3"]), "the table should have 2 columns, but has 3");
}

#[test]
fn records_are_read_by_their_header() {
    let table = Table::from(table(&[&["bed", "crop"], &["north", "peas"], &["south", "kale"]]));
    let crops: Vec<_> = table.records().map(|record| record.require("crop").unwrap()).collect();
    assert_eq!(crops, ["peas", "kale"]);
    let failure = table.records().next().unwrap().require("size").unwrap_err();
    assert_eq!(failure.notes(), ["its first row is | bed | crop |"]);
}

#[test]
fn calls_reach_functions_by_name_and_resolvers_by_prefix() {
    assert_eq!(PACK.call("same", "rake".into()), Ok(Some("rake".into())));
    assert_eq!(PACK.call("resolve", "the bed north".into()), Ok(Some("peas".into())));
    assert_eq!(PACK.call("resolve", "the bed south".into()), Ok(None));
    assert!(PACK.call("dig", "".into()).unwrap_err().message().contains(r#"no function "dig""#));
}

#[test]
fn json_as_text_loses_a_strings_quotes_and_keeps_a_numbers_digits() {
    assert_eq!(Value::Json(r#""caf\u00e9""#.into()).into_text().unwrap(), "café");
    assert_eq!(Value::Json("7.50".into()).into_text().unwrap(), "7.50");
    assert!(Value::Bytes(vec![0xff]).into_text().is_err());
}
