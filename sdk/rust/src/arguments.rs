//! Turns a matched step into the typed arguments of its function.

use std::any::Any;
use std::fmt::{self, Display};
use std::ops::Deref;
use std::str::FromStr;

use crate::__private::Need;
use crate::bindings::stepwell::pack::steps;
use crate::{DocString, Failure, Invocation, Outcome, Result, Table, Value};

/// What is left of an invocation for the function's remaining arguments.
pub struct Arguments<'a> {
    invocation: &'a Invocation,
    parameters: std::slice::Iter<'a, Option<String>>,
    inner_steps: u32,
}

impl<'a> Arguments<'a> {
    pub fn new(invocation: &'a Invocation) -> Self {
        Self { invocation, parameters: invocation.arguments.iter(), inner_steps: 0 }
    }

    pub fn optional_str(&mut self) -> Option<&'a str> {
        self.parameters.next()?.as_deref()
    }

    pub fn required_str(&mut self) -> Result<&'a str> {
        self.optional_str().ok_or_else(|| Failure::error(String::MISSING))
    }

    pub fn required<T: Argument>(&mut self) -> Result<T> {
        T::take(self)?.ok_or_else(|| Failure::error(T::MISSING))
    }

    /// A parameter that nothing reads could be the `not` of an assertion, so it is never dropped silently.
    pub fn finish(self) -> Outcome {
        match self.parameters.flatten().next() {
            None => Ok(()),
            Some(unused) => Err(Failure::error(format!("the step's function has no argument for \"{unused}\""))
                .help("the pack must add an argument, or make the group non-capturing")),
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "a step cannot take `{Self}`",
    note = "implement `FromStr` to read it from a parameter, or take a reference to use it as state"
)]
pub trait Argument: Sized {
    const DOC_STRING: Need = Need::No;
    const TABLE: Need = Need::No;
    const MISSING: &'static str = "the step's pattern gave fewer parameters than its function takes";

    fn take(arguments: &mut Arguments) -> Result<Option<Self>>;
}

impl<T: FromStr<Err: Display + 'static>> Argument for T {
    fn take(arguments: &mut Arguments) -> Result<Option<Self>> {
        arguments.optional_str().map(parse).transpose()
    }
}

/// Parses what a user wrote. A type whose error is a [`Failure`] words the whole message itself.
pub(crate) fn parse<T: FromStr<Err: Display + 'static>>(text: &str) -> Result<T> {
    text.parse().map_err(|error: T::Err| match (&error as &dyn Any).downcast_ref::<Failure>() {
        Some(failure) => failure.clone(),
        None => unreadable(text, std::any::type_name::<T>(), &error),
    })
}

fn unreadable(text: &str, type_name: &str, error: &dyn Display) -> Failure {
    let wanted = match type_name {
        "bool" => "true or false",
        "f32" | "f64" => "a number",
        "u8" => "a whole number from 0 to 255",
        "u16" => "a whole number from 0 to 65535",
        "u32" | "u64" | "u128" | "usize" => "a whole number of 0 or more",
        "i8" | "i16" | "i32" | "i64" | "i128" | "isize" => "a whole number",
        _ => return Failure::error(format!("cannot use \"{text}\": {error}")),
    };
    Failure::error(format!("cannot use \"{text}\" as {wanted}")).note(error.to_string())
}

impl Argument for DocString {
    const DOC_STRING: Need = Need::Required;
    const MISSING: &'static str = "the step needs a doc string";

    fn take(arguments: &mut Arguments) -> Result<Option<Self>> {
        Ok(arguments.invocation.doc_string.clone())
    }
}

impl Argument for Table {
    const TABLE: Need = Need::Required;
    const MISSING: &'static str = "the step needs a table";

    fn take(arguments: &mut Arguments) -> Result<Option<Self>> {
        Ok(arguments.invocation.table.clone().map(Self::from))
    }
}

/// Text that a step gives either as its next parameter or as its doc string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text(pub String);

impl Argument for Text {
    const DOC_STRING: Need = Need::Optional;
    const MISSING: &'static str = "the step needs a text, in quotes or as a doc string";

    fn take(arguments: &mut Arguments) -> Result<Option<Self>> {
        match (arguments.optional_str(), &arguments.invocation.doc_string) {
            (Some(_), Some(_)) => {
                Err(Failure::error("the step has both a text and a doc string").help("remove one of them"))
            }
            (Some(text), None) => Ok(Some(Self(text.into()))),
            (None, doc_string) => Ok(doc_string.as_ref().map(|doc_string| Self(doc_string.content.clone()))),
        }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.0
    }
}

impl From<Text> for Value {
    fn from(text: Text) -> Self {
        Self::Text(text.0)
    }
}

/// The step that a wrapper was given as `{step}`.
#[derive(Clone, Debug)]
pub struct InnerStep {
    index: u32,
    text: String,
}

impl InnerStep {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Runs it as the feature's author wrote it, replacing `${name}` anew.
    pub fn run(&self) -> Outcome {
        self.run_with(&[])
    }

    /// Runs it with variables that only this run sees.
    pub fn run_with(&self, parameters: &[(&str, &str)]) -> Outcome {
        let parameters: Vec<_> = parameters.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        steps::run_inner(self.index, &parameters).map_err(Failure::from_host)
    }
}

impl Argument for InnerStep {
    fn take(arguments: &mut Arguments) -> Result<Option<Self>> {
        let index = arguments.inner_steps;
        arguments.inner_steps += 1;
        Ok(arguments.optional_str().map(|text| Self { index, text: text.into() }))
    }
}

impl Invocation {
    /// The argument of the annotation `@name`, which may be empty, or `None` if the step does not have it.
    pub fn annotation(&self, name: &str) -> Option<&str> {
        self.annotations.iter().find_map(|(key, argument)| (key == name).then_some(argument.as_str()))
    }
}
