//! A step's annotations, and what those that the runner acts on do before and after it.

use std::borrow::Cow;
use std::rc::Rc;
use std::time::Duration;

use stepwell_base::{Failure, FailureKind, duration, nearest};
use stepwell_syntax::Step;
use stepwell_syntax::annotations::Annotation;

use super::context::Context;
use super::session::Session;
use crate::Vocabulary;
use crate::events::Status;
use crate::matching::ends_inside_quotes;
use crate::rules::Assertions;

const OWN: [&str; 12] = [
    "Hard",
    "Soft",
    "Sustained",
    "Try",
    "Finally",
    "Message",
    "Timeout",
    "Masked",
    "Eager",
    "Lazy",
    "DryRun",
    "Breakpoint",
];
/// These may also follow the step's text.
const TRAILING: [&str; 2] = ["Message", "DryRun"];
/// Added to `@Timeout`, so that a step that waits for that long can say itself what it was waiting for.
const GRACE: Duration = Duration::from_millis(500);
/// A shorter text would be masked all over the reports.
const SHORTEST_MASKED_LITERAL: usize = 4;

/// Each name with its argument.
#[derive(Clone, Default)]
pub(super) struct Annotations(pub Vec<(String, String)>);

impl Annotations {
    /// The known annotations of a step, and the text that is left.
    pub fn split<'a>(mut text: &'a str, vocabulary: &Vocabulary) -> (Self, Cow<'a, str>) {
        let mut found = Vec::new();
        while let Some((annotation, rest)) = Annotation::leading(text)
            && known(vocabulary).any(|name| name == annotation.name)
        {
            found.push(annotation);
            text = rest;
        }
        while let Some((rest, annotation)) = Annotation::trailing(text, &TRAILING) {
            found.push(annotation);
            text = rest;
        }
        let text = match after_inner_step(text) {
            Some((inner, annotation, wrapper)) => {
                found.push(annotation);
                format!("{inner} {wrapper}").into()
            }
            None => text.into(),
        };
        (Self(found.iter().map(|annotation| (annotation.name.into(), annotation.text().into())).collect()), text)
    }

    pub fn argument(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, argument)| argument.as_str())
    }

    pub fn has(&self, name: &str) -> bool {
        self.argument(name).is_some()
    }

    /// Which one of several that exclude each other it has.
    fn one_of(&self, names: &[&str]) -> Result<Option<&str>, Failure> {
        let mut given = self.0.iter().map(|(name, _)| name.as_str()).filter(|name| names.contains(name));
        match (given.next(), given.next()) {
            (Some(one), Some(other)) => Err(Failure::error(format!("a step cannot have both @{one} and @{other}"))),
            (one, _) => Ok(one),
        }
    }
}

/// A trailing annotation may also stand between a wrapper's inner step and the wrapper's own words.
fn after_inner_step(text: &str) -> Option<(&str, Annotation<'_>, &str)> {
    text.match_indices(" @").filter(|(at, _)| !ends_inside_quotes(&text[..*at])).find_map(|(at, _)| {
        let (annotation, rest) = Annotation::leading(&text[at + 1..])?;
        let is_trailing = TRAILING.contains(&annotation.name) && !annotation.arguments.is_empty();
        is_trailing.then(|| (text[..at].trim_end(), annotation, rest))
    })
}

fn known(vocabulary: &Vocabulary) -> impl Iterator<Item = &str> {
    let declared = vocabulary.packs().iter().flat_map(|pack| &pack.manifest().annotations);
    OWN.into_iter().chain(declared.map(String::as_str))
}

/// Refuses a step that still opens with an annotation.
pub(super) fn check_unknown(text: &str, vocabulary: &Vocabulary) -> Result<(), Failure> {
    let Some((Annotation { name, .. }, _)) = Annotation::leading(text) else { return Ok(()) };
    let help = match nearest(name, known(vocabulary)) {
        Some(meant) => format!("did you mean @{meant}?"),
        None => format!("the annotations are: {}", known(vocabulary).collect::<Vec<_>>().join(", ")),
    };
    Err(Failure::new(FailureKind::Undefined, format!("there is no annotation @{name}")).help(help))
}

/// The texts that a `@Masked` step spells out. They are secret even if the step never runs.
pub(crate) fn masked_literals(step: &Step) -> impl Iterator<Item = &str> {
    let mut leading = std::iter::successors(Annotation::leading(&step.text), |(_, rest)| Annotation::leading(rest));
    let text = leading.find(|(annotation, _)| annotation.name == "Masked").map(|(_, rest)| rest);
    let literals = text.into_iter().flat_map(|text| {
        text.split('"').skip(1).step_by(2).chain(step.doc_string.iter().map(|doc_string| doc_string.content.as_str()))
    });
    literals.filter(|text| text.trim().len() >= SHORTEST_MASKED_LITERAL && !text.contains("${") && !text.contains("$<"))
}

impl Session {
    /// Fills in the annotations' placeholders, and gives the context in which their step runs.
    pub(super) fn annotate(self: &Rc<Self>, given: &mut Annotations, context: &Context) -> Result<Context, Failure> {
        let mut context = if given.has("Finally") { context.for_teardown() } else { context.clone() };
        given.one_of(&["Eager", "Lazy"])?;
        let chosen = given.one_of(&["Hard", "Soft", "Sustained"])?.and_then(|name| Assertions::named(name).ok());
        context.assertions = chosen.or(context.assertions);
        context.is_masked |= given.has("Masked");
        if self.is_dry() {
            return Ok(context);
        }
        for (_, argument) in given.0.iter_mut().filter(|(name, _)| !TRAILING.contains(&name.as_str())) {
            *argument = self.interpolate(argument, &context)?;
        }
        let parse = |time| duration::parse(time).map_err(|error| Failure::error(format!("in @Timeout: {error}")));
        if let Some(time) = given.argument("Timeout").map(parse).transpose()?.filter(|time| !time.is_zero()) {
            let own = self.deadline_after(time.saturating_add(GRACE), &context);
            context.deadline =
                context.deadline.take().filter(|outer| outer.remaining() < own.remaining()).or(Some(own));
        }
        Ok(context)
    }

    /// Does a step's work once, or in a dry run once for each stand-in that `@DryRun` gives.
    pub(super) fn with_stand_ins(
        &self,
        given: &Annotations,
        work: impl Fn() -> Result<Status, Failure>,
    ) -> Result<Status, Failure> {
        let Some(arguments) = given.argument("DryRun").filter(|_| self.is_dry()) else { return work() };
        let [name, values] =
            Annotation { name: "DryRun", arguments }.fields(["name", "value"]).map_err(Failure::error)?;
        let ([name], [_, ..]) = (&name[..], &values[..]) else {
            let incomplete = Failure::error("@DryRun needs one name and a value");
            return Err(incomplete.help("for example: @DryRun(name='size',value=['small','large'])"));
        };
        values.iter().try_fold(Status::Skipped, |_, value| {
            self.bind_data(&[((*name).to_owned(), (*value).to_owned())])?;
            work()
        })
    }

    /// A failed assertion in the words of `@Message`.
    pub(super) fn reworded(self: &Rc<Self>, mut failure: Failure, message: &str, context: &Context) -> Failure {
        match self.interpolate(message, context) {
            Ok(message) => {
                let own = std::mem::replace(&mut failure.message, message);
                failure.notes.insert(0, own);
                failure
            }
            Err(why) => failure.note(format!("its @Message cannot be shown: {why}")),
        }
    }
}
