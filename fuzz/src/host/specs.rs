//! Specs and concept files.

use stepwell_syntax::spec::{self, Options, Parameter, Parsed};
use stepwell_syntax::{Source, SyntaxError};

use super::{assert_placed, assert_stands_at, placed};
use crate::{Inputs, Property, text};

const PIECES: &str = "\n# ~\n## b\n* c~\n##~\n* ~\n* c <a>~\n===~\n---~\n___~\ntags:~,~\n|a|\n|-|\n|<a>|\n~\n|~|~-~\
    \ntable:~/~#~;~sep=;/~<~>~<a>~<file:~<table:~gone~{~}~\n\"\"\"\n~\nUses:";
const SPEC_TEXTS: Inputs = Inputs::texts(
    &[
        "Uses: http\n# Shop\ntags: a, b\n|a|b|\n|-|-|\n|1|2|\n* open \"x\"\n## Pay\n* pay <a>\n |c|\n |<b>|\n\
             ___\n* close",
        "Shop\n====\ntable: a,b/1,\"2\"\nPay\n---\n|c|\n|<a>|\n* say\n\"\"\"\ntext\n\"\"\"\n\
             * read <file:x> <table:a/1>\n",
    ],
    PIECES,
);
const CONCEPT_TEXTS: Inputs =
    Inputs::texts(&["# pay <a> twice\n* pay <a>\n* list\n|b|\n|<a>|\n\nclose\n===\n* stop \"\\\"now\""], PIECES);

/// The text of each file is its name, with a line break for each slash.
const OPTIONS: Options<'static> = Options {
    joins_lines: true,
    csv_delimiter: b',',
    read: &|path| if path == "gone" { Err("it is gone".into()) } else { Ok(path.replace('/', "\n")) },
};

pub const SPECS: Property =
    Property::new("a spec's steps stand where they are said to", |bytes| places(bytes, parse), SPEC_TEXTS).cases(2000);
pub const CONCEPTS: Property =
    Property::new("a concept's steps stand where they are said to", |bytes| places(bytes, concepts), CONCEPT_TEXTS);
pub const PARAMETERS: Property = Property::new("any text survives a spec's parameter", parameters, CONCEPT_TEXTS);

fn parse(text: &str) -> Result<Parsed, Vec<SyntaxError>> {
    spec::parse(Source::new("a.spec", text), &OPTIONS)
}

fn concepts(text: &str) -> Result<Parsed, Vec<SyntaxError>> {
    spec::parse_concepts(Source::new("a.cpt", text), &OPTIONS).map(|(parsed, _)| parsed)
}

fn places(bytes: &[u8], parse: fn(&str) -> Result<Parsed, Vec<SyntaxError>>) -> bool {
    let text = text(bytes);
    let text = text.trim_start_matches('\u{FEFF}');
    let Some(Parsed { document, warnings }) = placed(text, parse(text)) else { return false };
    warnings.iter().for_each(|warning| assert_placed(text, warning));
    for case in document.cases().take(100).map(|case| document.case(case)) {
        assert!(case.covers_line(case.scenario.heading.position.line) && !case.steps().is_empty());
        for step in case.steps() {
            assert_stands_at(text, step.position, "*");
            let wording = step.wording.unwrap();
            assert_eq!(wording.words.len(), wording.parameters.len() + 1);
            let known = case.values();
            let is_known = |name: &&str| known.iter().any(|(column, _)| column == name);
            let is_scenario = document.is_spec() && case.scenario.heading.name != "Teardown";
            assert!(!is_scenario || wording.names().iter().all(is_known), "{wording:?} has only {known:?}");
        }
    }
    true
}

fn parameters(bytes: &[u8]) -> bool {
    let value = text(bytes);
    let quoted = value.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n");
    let feature = parse(&format!("# a\n## b\n* say \"{quoted}\" twice")).unwrap().document.feature.unwrap();
    let wording = feature.scenarios[0].steps[0].wording.as_ref().unwrap();
    assert_eq!(wording.words, ["say ", " twice"]);
    assert_eq!(wording.parameters, [Parameter::Text(value)]);
    true
}
