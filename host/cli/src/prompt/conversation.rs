//! One stay at the prompt: reads steps and commands, and answers them.

use std::path::Path;
use std::sync::atomic::Ordering;

use stepwell_base::{Cancel, Failure, FailureKind, nearest};
use stepwell_report::{neutral, piece, style};
use stepwell_runner::Pause;
use stepwell_runner::events::{Problem, StepResult};

use super::completion::Completion;
use super::input::Input;
use super::{Prompter, is_on_terminal};
use crate::interrupt::Attention;
use crate::phrases;
use crate::stdout::show;

/// Each with its argument and its meaning.
const COMMANDS: [(&str, &str, &str); 9] = [
    (":vars", "[TEXT]", "list the variables, or those whose names hold the text"),
    (":show", "NAME", "print the whole value of a variable or a setting"),
    (":steps", "[WORDS]", "list the steps that mention these words"),
    (":load", "PATH", "load or reload the macros of a .meta file, or of a folder of them"),
    (":help", "", "show this"),
    (":quit", "", "tear down and leave"),
    (":continue", "", "go on with the run; so does Ctrl-D"),
    (":next", "", "run the next step, and pause again"),
    (":step", "", "the same, but pause within a macro"),
];
/// The commands from here on need a run to go on with.
const FOR_DEBUGGING: usize = 6;
const ABOUT_STEPS: &str = "\
A step needs no keyword. If it lacks a doc string or a table, the prompt asks for more lines; end a line with \\ to
add an optional one. An empty line ends a table. Ctrl-C cancels a step and keeps the state.
";
const VALUE_WIDTH: usize = 100;

pub(super) enum Ending {
    Continue,
    Next,
    Step,
    Quit,
}

pub(super) struct Conversation<'a, 'p> {
    pause: &'a mut Pause<'p>,
    prompter: &'a Prompter,
    attention: Attention,
}

impl<'a, 'p> Conversation<'a, 'p> {
    pub fn new(pause: &'a mut Pause<'p>, prompter: &'a Prompter) -> Self {
        Self { pause, prompter, attention: Attention::claim(is_on_terminal()) }
    }

    pub fn hold(&mut self) -> Ending {
        let mut input = Input::open(if self.prompter.is_debugging { "debug> " } else { "stepwell> " });
        while !self.prompter.stop.steps.is_cancelled() {
            input.offer(|| Completion {
                commands: self.commands().iter().map(|(name, ..)| *name).collect(),
                phrases: phrases::of(&self.pause.phrasebook()),
                variables: self.pause.variables().into_iter().map(|(name, _)| name).collect(),
            });
            let Some(entry) = input.entry(&|line| self.pause.is_incomplete(line)) else { break };
            let outcome = self.answer(&entry);
            // By now the secrets that the step spells out are known.
            if self.pause.mask(&entry) == entry {
                input.remember(&entry);
            }
            match outcome {
                Ok(Some(ending)) => return ending,
                Ok(None) => {}
                Err(problem) => self.complain(&piece::error(&problem, self.prompter.palette)),
            }
        }
        Ending::Continue
    }

    fn commands(&self) -> &'static [(&'static str, &'static str, &'static str)] {
        if self.prompter.is_debugging { &COMMANDS } else { &COMMANDS[..FOR_DEBUGGING] }
    }

    fn answer(&mut self, entry: &str) -> Result<Option<Ending>, Problem> {
        if !entry.starts_with(':') {
            let results = self.attention.during(|cancel| self.pause.run(entry, cancel))?;
            self.report(&results);
            return Ok(None);
        }
        let (word, argument) = entry.split_once(' ').map_or((entry, ""), |(word, rest)| (word, rest.trim()));
        match self.command(word, argument)? {
            ":vars" => self.list_variables(argument),
            ":show" => self.show_value(argument)?,
            ":steps" => self.list_steps(argument),
            ":load" => self.load(argument)?,
            ":quit" => return Ok(Some(Ending::Quit)),
            ":continue" => return Ok(Some(Ending::Continue)),
            ":next" => return Ok(Some(Ending::Next)),
            ":step" => return Ok(Some(Ending::Step)),
            _ => self.help(),
        }
        Ok(None)
    }

    /// The shortest command that starts with the word.
    fn command(&self, word: &str, argument: &str) -> Result<&'static str, Failure> {
        let fitting = self.commands().iter().filter(|(name, ..)| word.len() > 1 && name.starts_with(word));
        let Some((name, wanted, _)) = fitting.rev().min_by_key(|(name, ..)| name.len()) else {
            let meant = nearest(word, self.commands().iter().map(|(name, ..)| *name));
            let help = meant.map_or(":help lists them".to_owned(), |meant| format!("did you mean {meant}?"));
            return Err(Failure::error(format!("there is no command {word}")).help(help));
        };
        if argument.is_empty() && !wanted.is_empty() && !wanted.starts_with('[') {
            return Err(Failure::error(format!("write it as: {name} {wanted}")));
        }
        Ok(name)
    }

    fn report(&self, results: &[StepResult]) {
        for result in results {
            match &result.failure {
                Some(failure) if failure.kind == FailureKind::Interrupted => self.complain("\nCancelled.\n"),
                _ if result.status.is_failure() => self.complain(&piece::step(result, self.prompter.palette)),
                _ => show(&piece::step(result, self.prompter.palette)),
            }
        }
    }

    fn complain(&self, text: &str) {
        self.prompter.has_failed.store(true, Ordering::Relaxed);
        show(text);
    }

    fn list_variables(&self, part: &str) {
        let (palette, mut variables) = (self.prompter.palette, self.pause.variables());
        variables.retain(|(name, _)| name.to_lowercase().contains(&part.to_lowercase()));
        if variables.is_empty() {
            show("No variables.\n");
        }
        for (name, value) in variables {
            let value = match value {
                Some(value) => piece::clip(&value, VALUE_WIDTH).into_owned(),
                None => palette.paint(style::FAINT, "(computed when read)").to_string(),
            };
            show(&format!("{} = {value}\n", palette.paint(style::STRONG, neutral(&name))));
        }
    }

    fn show_value(&self, name: &str) -> Result<(), Problem> {
        let value = self.attention.during(|cancel: Cancel| self.pause.value(name, cancel))?;
        value.split('\n').for_each(|line| show(&format!("{}\n", neutral(line))));
        Ok(())
    }

    fn list_steps(&self, words: &str) {
        let mut phrases = phrases::of(&self.pause.phrasebook());
        phrases.retain(|phrase| phrase.mentions(words));
        if phrases.is_empty() {
            show("No step mentions that.\n");
        }
        for phrase in phrases {
            let origin = self.prompter.palette.paint(style::FAINT, format!("({})", neutral(&phrase.origin)));
            show(&format!("{} {origin}\n", neutral(phrase.first_line())));
        }
    }

    fn load(&mut self, path: &str) -> Result<(), Problem> {
        let results = self.attention.during(|cancel| self.pause.load(Path::new(path), cancel))?;
        self.report(&results);
        let known = piece::count(self.pause.phrasebook().macros().len(), "macro");
        show(&format!("Loaded {}: {known} in all.\n", neutral(path)));
        Ok(())
    }

    fn help(&self) {
        for (name, argument, meaning) in self.commands() {
            show(&format!("  {:16}{meaning}\n", format!("{name} {argument}")));
        }
        show(&format!("\n{ABOUT_STEPS}"));
    }
}
