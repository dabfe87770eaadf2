//! The dialects that rewrite a file into standard syntax.

#![allow(dead_code, unused_imports, reason = "only the parsers are used")]

#[path = "../../../plugins/gwen/src/source.rs"]
mod gwen;
#[path = "../../../plugins/karate/src/dialect/rewrite.rs"]
mod karate;
#[path = "../../../plugins/karate/src/dialect/tags.rs"]
mod tags;
#[path = "../../../plugins/api-bdd/src/yadda/mod.rs"]
mod yadda;

use stepwell_sdk::dialect::Flaw;
use stepwell_syntax::{Source, Step, gherkin};

use crate::{Inputs, Property, grammar, text};

const PIECES: &str = "\nFeature:~\nBackground:~\nScenario:~\nScenario-Outline:~\nExamples:~\nRule:~\nUses:~\
    \nGiven ~\n* ~\n|~|~┆~\n\"\"\"~\"\"\"~\n```~\n---~\n###~\n@~@~=~#~ #! a~<a>~[a]~[a.index]~!~：~\\n";

pub const KARATE: Property = Property::new(
    "Karate's files are rewritten line for line",
    karate,
    Inputs::texts(
        &["@env=dev\nFeature:\nRule: prose\nScenario Outline:\n*\tdef a =\n\"\"\"{ b: <a> }\"\"\"\n\
           Given text c =\n\"\"\"\n  é\n\"\"\"\n# language: x\nExamples:\n| a! | b |\n| 1 | \\d\\| |\n"],
        PIECES,
    ),
);
pub const YADDA: Property = Property::new(
    "Yadda's files are rewritten line for line",
    yadda,
    Inputs::texts(
        &[
            "@Only\n@url=a b\nFeature: f\nprose\nBackground:\n  open\n\
             Scenario: [a]\n  Given é [a.index]\n  ---\n  x: [b]\n  ---\n\
             \n  Where:\n  a | b\n  ------\n  @pending\n  1 | 2\n    | 3\n",
            "\n场景：一\n  GET \"a\"\n  ----\n  b: 1\n###\nhidden\n###\n@before\nScenario: two\n  c\n",
        ],
        PIECES,
    ),
);
pub const CHORUS: Property = Property::new(
    "Chorus's files are rewritten line for line",
    |bytes| steps(&text(bytes), grammar::rewrite).is_some(),
    Inputs::texts(
        &["Uses: Processes, é\nConfigurations: a\nFeature: f # note\n@a b\n\
           Scenario-Outline: s\n  Chorus says '#' <a> #! stop\n\
           Examples:\n|a|\n|1|\n\nBackground:\n  I open\nScenario: t\n  Given a\n  \"\"\"\n  # b\n  \"\"\"\n"],
        PIECES,
    ),
);
pub const GWEN: Property = Property::new(
    "Gwen's files are rewritten line for line",
    |bytes| steps(&text(bytes), |text| Ok(gwen::standard(text).unwrap_or(text.into()))).is_some(),
    Inputs::texts(&["Feature: f\nScenario: s\nGiven a\n| \\n | \\\\n |\nThen b\n\"\"\"\n \n\"\"\"\n"], PIECES),
);

/// The steps of a file's scenarios, each of which must end in a word of the line that it is said to stand on.
fn steps(text: &str, rewrite: fn(&str) -> Result<String, Vec<Flaw>>) -> Option<Vec<Step>> {
    let lines = Vec::from_iter(text.split('\n'));
    let rewritten = match rewrite(text) {
        Ok(rewritten) => rewritten,
        Err(flaws) => {
            let is_placed =
                |flaw: &Flaw| (1..=lines[flaw.line as usize - 1].len() + 1).contains(&(flaw.column as usize));
            assert!(!flaws.is_empty() && flaws.iter().all(is_placed), "{flaws:?}");
            return None;
        }
    };
    let count = text.lines().count().max(1);
    assert!((rewritten.lines().count()..=rewritten.split('\n').count()).contains(&count), "{rewritten:?}");
    let document = gherkin::parse(Source::new("a.feature", rewritten), "en").ok()?;
    let steps = Vec::from_iter(document.scenarios().flat_map(|it| document.case(it).scenario.steps.clone()));
    for step in &steps {
        let word = step.text.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        assert!(lines[step.position.line as usize - 1].contains(word), "{step:?}");
    }
    Some(steps)
}

fn karate(bytes: &[u8]) -> bool {
    let rewrite = |text: &str| karate::rewrite(text, Some("dev")).map_err(|flaw| vec![flaw]);
    let text = text(bytes);
    let value = format!("({})", text.replace('\n', " ").replace("\"\"\"", ""));
    let moved = steps(&format!("Feature:\nScenario:\n* def a =\n\"\"\"{value}\"\"\""), rewrite).unwrap();
    assert_eq!(Vec::from_iter(moved.iter().map(|it| karate::moved_doc_string(&it.text))), [Some(("def a = ", value))]);
    steps(&text, rewrite).is_some()
}

fn yadda(bytes: &[u8]) -> bool {
    let rewrite = |text: &str| yadda::rewrite(text).map_err(|flaw| vec![flaw]);
    let text = text(bytes);
    assert!(yadda::feature_values(&text).iter().all(|(_, value)| text.contains(value)));
    let value = format!("({})", text.replace('\n', " ").replace("\\\"", ""));
    let block = steps(&format!("Feature: f\nScenario: s\nsend\n---\n{value}\n---"), rewrite).unwrap();
    assert_eq!(block[0].doc_string.as_ref().unwrap().content, value);
    steps(&text, rewrite).is_some()
}
