//! Reads a file of concepts: headings with parameters, each followed by its steps.

use std::sync::Arc;

use super::lines::{Item, Kind, items};
use super::steps::{Reader, special};
use super::{Options, Parameter, Parsed, Wording};
use crate::{Document, Feature, Heading, Located, Position, Scenario, Source, SyntaxError};

/// Each concept is a scenario whose name is its heading. Gives the wording of each heading too.
pub fn parse_concepts(source: Arc<Source>, options: &Options<'_>) -> Result<(Parsed, Vec<Wording>), Vec<SyntaxError>> {
    let (mut reader, mut concepts) = (Reader::new(options), Vec::<(Scenario, Wording)>::new());
    for Item { position, kind } in items(&source.text, options.joins_lines) {
        match (kind, concepts.last_mut()) {
            (Kind::Title(name), _) => {
                let line = source.line(position.line).unwrap_or_default();
                let start = Position { column: 1, ..position }.after(&line[..line.find(&name).unwrap_or(0)]);
                let title = title(&Located { position: start, text: name.clone() }, &mut reader).unwrap_or_default();
                let heading = Heading { position, keyword: "Concept".into(), name, ..Heading::default() };
                let last_line = position.line;
                concepts.push((Scenario { heading, steps: Vec::new(), examples: Vec::new(), last_line }, title));
            }
            (Kind::Step(lines), Some((concept, title))) => {
                concept.steps.push(reader.step(position, lines, &title.names()));
                concept.last_line = position.line;
            }
            (Kind::Step(_), None) => {
                reader.refuse(position, "this step belongs to no concept", "put a heading above it: `# do <this>`");
            }
            (Kind::Scenario(_), _) => reader.refuse(
                position,
                "a concept file cannot hold a scenario",
                "start a concept with one `#`, or underline it with `=`",
            ),
            (Kind::Table(_), _) => {
                reader.refuse(position, "this table follows no step", "put it right below the step that takes it");
            }
            (Kind::Prose(_) | Kind::Tags(_) | Kind::TableFile(_) | Kind::Teardown(_), _) => {}
        }
    }
    let (scenarios, titles): (Vec<_>, _) = concepts.into_iter().unzip();
    for concept in scenarios.iter().filter(|concept| concept.steps.is_empty()) {
        reader.refuse(concept.heading.position, "this concept has no steps", "start each step with `*`");
    }
    let heading = Heading { position: Position::START, keyword: "Concepts".into(), ..Heading::default() };
    let feature = Some(Feature { heading, language: "en".into(), background: None, scenarios, rules: Vec::new() });
    Ok((reader.finish(Document { source, uses: Vec::new(), feature, comments: Vec::new() })?, titles))
}

fn title(heading: &Located, reader: &mut Reader<'_>) -> Option<Wording> {
    if heading.text.is_empty() {
        reader.refuse(heading.position, "this heading is empty", "write the step that the concept defines");
    }
    let (title, places) = reader.keep(Wording::parse(heading))?;
    for (parameter, place) in title.parameters.iter().zip(places) {
        if !matches!(parameter, Parameter::Name(name) if special(name).is_none()) {
            let help = "write <name> here, and give the value where the concept is used";
            reader.refuse(place, "a concept's heading cannot hold a value", help);
        }
    }
    Some(title)
}
