//! The concepts of a project, as macros. Each is defined once, and none leads back to itself.

use std::collections::HashMap;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::spec::Wording;
use stepwell_syntax::{Document, Location, Step};

use super::macros::HOLE;
use super::{Body, Definitions, Layers, Macro};
use crate::events::Problem;
use crate::matching::Pattern;

impl Definitions {
    /// From each file's document, with the wording of its headings.
    pub fn of_concepts(files: Vec<(Arc<Document>, Vec<Wording>)>) -> Result<Self, Vec<Problem>> {
        let (mut all, mut namesakes) = (Vec::<Arc<Macro>>::new(), HashMap::<String, Vec<Location>>::new());
        for (document, titles) in &files {
            for (scenario, title) in document.scenarios().zip(titles) {
                let body = Body { document: document.clone(), scenario, sources: Vec::new(), has_background: false };
                let concept = concept(body, title);
                let places = namesakes.entry(concept.shape.clone()).or_default();
                places.push(concept.body.location());
                all.extend((places.len() == 1).then(|| Arc::new(concept)));
            }
        }
        let mut problems = Vec::from_iter(all.iter().filter_map(|first| repeated(first, &namesakes[&first.shape])));
        problems.extend(circles(&all));
        if !problems.is_empty() {
            return Err(problems);
        }
        let macros = all.iter().map(|concept| (concept.shape.clone(), concept.clone())).collect();
        let mut definitions = Self { macros, ..Self::default() };
        all.into_iter().filter(|concept| !concept.parameters.is_empty()).for_each(|it| definitions.patterned.add(it));
        Ok(definitions)
    }
}

impl Layers {
    /// The concept that has a step's words, whatever the parameters between them.
    pub fn concept(&self, words: &[String]) -> Option<&Arc<Macro>> {
        self.of_shape(&shape(words)).filter(|found| found.is_concept)
    }
}

/// That of a macro whose parameters are in quotes.
fn shape(words: &[String]) -> String {
    words.join(&format!("\"{HOLE}\""))
}

fn concept(body: Body, title: &Wording) -> Macro {
    let words: Vec<String> = title.words.iter().map(|words| regex::escape(words)).collect();
    Macro {
        title: body.heading().name.as_str().into(),
        shape: shape(&title.words),
        parameters: title.names().iter().map(|name| format!("<{name}>")).collect(),
        pattern: Pattern::regex(&words.join(r#""([^"]*)""#)),
        groups: None,
        role: None,
        table: None,
        repeats: false,
        is_synchronized: false,
        is_concept: true,
        body,
    }
}

fn repeated(first: &Macro, places: &[Location]) -> Option<Problem> {
    let location = Some(places.get(1)?.clone());
    let twice = Failure::error(format!("the concept \"{}\" is defined more than once", first.title));
    let failure = places.iter().fold(twice, |twice, place| twice.note(format!("at {place}")));
    Some(Problem {
        failure: failure.help("remove or reword all but one; the names of parameters do not count"),
        location,
    })
}

/// One problem for each step that closes a circle.
fn circles(concepts: &[Arc<Macro>]) -> Vec<Problem> {
    let numbers: HashMap<&str, usize> = concepts.iter().map(|concept| concept.shape.as_str()).zip(0..).collect();
    let step_of = |(concept, step): (usize, usize)| concepts[concept].body.case().scenario.steps.get(step);
    let called = |step: &Step| numbers.get(shape(&step.wording.as_ref()?.words).as_str()).copied();
    let (mut problems, mut is_seen) = (Vec::new(), vec![false; concepts.len()]);
    for start in 0..concepts.len() {
        // The concepts that are being followed, each with the step that it is at.
        let mut chain = Vec::from_iter((!std::mem::replace(&mut is_seen[start], true)).then_some((start, 0)));
        while let Some(&here) = chain.last() {
            match step_of(here).map(called) {
                None => drop(chain.pop()),
                Some(Some(next)) if !std::mem::replace(&mut is_seen[next], true) => {
                    chain.push((next, 0));
                    continue;
                }
                Some(next) => {
                    let back = chain.iter().position(|(concept, _)| Some(*concept) == next);
                    let links = |back| chain.iter().skip(back).filter_map(|&at| Some((&*concepts[at.0], step_of(at)?)));
                    problems.extend(back.and_then(|back| circle(&links(back).collect::<Vec<_>>())));
                }
            }
            chain.last_mut().into_iter().for_each(|(_, step)| *step += 1);
        }
    }
    problems
}

fn circle(links: &[(&Macro, &Step)]) -> Option<Problem> {
    let place = |(concept, step): &(&Macro, &Step)| Location { position: step.position, ..concept.body.location() };
    let mut failure = Failure::error(format!("the concept \"{}\" leads back to itself", links.first()?.0.title));
    for link @ (concept, step) in links {
        let heading = concept.body.location();
        failure = failure.note(format!("\"{}\" ({heading}) calls, at {}: {}", concept.title, place(link), step.text));
    }
    Some(Problem { failure: failure.help("remove one of these steps"), location: links.last().map(place) })
}
