//! What Tab offers at the prompt: commands, paths, variables and steps.

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};
use stepwell_report::neutral;

use crate::phrases::{self, Phrase};

pub(super) struct Completion {
    pub commands: Vec<&'static str>,
    pub phrases: Vec<Phrase>,
    pub variables: Vec<String>,
}

impl Completion {
    /// The steps that start with a text, or else those that mention its words.
    fn steps(&self, typed: &str) -> Vec<String> {
        let starting = starting_with(typed, self.phrases.iter().map(Phrase::first_line));
        if !starting.is_empty() {
            return starting;
        }
        let fitting = self.phrases.iter().filter(|phrase| phrase.mentions(typed));
        fitting.map(|phrase| phrase.first_line().to_owned()).collect()
    }

    /// Where the text to replace starts, and what may replace it.
    fn choices(&self, line: &str) -> (usize, Vec<String>) {
        let variables = |typed| starting_with(typed, self.variables.iter().map(String::as_str));
        if let Some((before, name)) = line.rsplit_once("${").filter(|(_, name)| !name.contains('}')) {
            return (before.len() + 2, variables(name).into_iter().map(|name| name + "}").collect());
        }
        match line.split_once(' ') {
            Some((command, name)) if command.starts_with(':') => (command.len() + 1, variables(name)),
            None if line.starts_with(':') => (0, starting_with(line, self.commands.iter().copied())),
            _ => {
                let start = phrases::after_keyword(line, "en").unwrap_or_default();
                (start, self.steps(&line[start..]))
            }
        }
    }
}

fn starting_with<'a>(typed: &str, texts: impl Iterator<Item = &'a str>) -> Vec<String> {
    let typed = typed.to_lowercase();
    texts.filter(|text| text.to_lowercase().starts_with(&typed)).map(str::to_owned).collect()
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line.starts_with(":load ") {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let (start, choices) = self.choices(&line[..cursor]);
        let choices = choices.iter().map(|choice| neutral(choice).into_owned());
        Ok((start, choices.map(|choice| Pair { display: choice.clone(), replacement: choice }).collect()))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}
impl Validator for Completion {}
impl Helper for Completion {}
