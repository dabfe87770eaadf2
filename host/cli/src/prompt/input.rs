//! Reads whole entries, each a command or a step with what stands below it, from a line editor or from a pipe.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Stdin};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Editor};
use stepwell_base::folders;

use super::completion::Completion;
use super::is_on_terminal;

const FENCES: [&str; 2] = ["\"\"\"", "```"];
const HISTORY_ENTRIES: usize = 1000;
const PIPE_BUFFER_BYTES: usize = 1 << 20;

enum Origin {
    Terminal(Box<Editor<Completion, DefaultHistory>>),
    Pipe(BufReader<Stdin>),
}

enum Break {
    /// Ctrl-C, which drops the entry.
    Abandoned,
    End,
}

pub(super) struct Input {
    origin: Origin,
    prompt: &'static str,
    /// Lines that were pasted or read ahead.
    pending: VecDeque<String>,
}

impl Input {
    pub fn open(prompt: &'static str) -> Self {
        let origin = match is_on_terminal().then(editor).flatten() {
            Some(editor) => Origin::Terminal(Box::new(editor)),
            None => Origin::Pipe(BufReader::with_capacity(PIPE_BUFFER_BYTES, io::stdin())),
        };
        Self { origin, prompt, pending: VecDeque::new() }
    }

    /// Sets what Tab completes.
    pub fn offer(&mut self, completion: impl FnOnce() -> Completion) {
        if let Origin::Terminal(editor) = &mut self.origin {
            editor.set_helper(Some(completion()));
        }
    }

    /// A history that cannot be saved is no reason to stop.
    pub fn remember(&mut self, entry: &str) {
        let Origin::Terminal(editor) = &mut self.origin else { return };
        if let (Ok(true), Some(file)) = (editor.add_history_entry(entry), history_file()) {
            drop(file.parent().map(std::fs::create_dir_all));
            drop(editor.append_history(&file));
        }
    }

    /// `None` at the end of the input. `is_incomplete` says whether a step must have something below it.
    pub fn entry(&mut self, is_incomplete: &dyn Fn(&str) -> bool) -> Option<String> {
        loop {
            match self.gather(is_incomplete) {
                Ok(entry) if entry.is_empty() || entry.starts_with('#') && !entry.starts_with("#!") => {}
                Ok(entry) => return Some(entry),
                Err(Break::Abandoned) => self.pending.clear(),
                Err(Break::End) => return None,
            }
        }
    }

    fn gather(&mut self, is_incomplete: &dyn Fn(&str) -> bool) -> Result<String, Break> {
        let first = self.line(self.prompt)?;
        let is_continued = first.trim_end().ends_with('\\');
        let first = first.trim().trim_end_matches('\\').trim_end();
        if first.is_empty() || first.starts_with([':', '#']) {
            return Ok(first.to_owned());
        }
        let mut lines = vec![first.to_owned()];
        if is_continued || self.has_pending() || is_incomplete(first) {
            match self.argument(&mut lines) {
                // What is missing is then reported as the step's own mistake.
                Ok(()) | Err(Break::End) => {}
                Err(abandoned) => return Err(abandoned),
            }
        }
        Ok(lines.join("\n"))
    }

    /// Adds a doc string or a table, if one follows.
    fn argument(&mut self, lines: &mut Vec<String>) -> Result<(), Break> {
        let prompt = format!("{:>1$}", "... ", self.prompt.len());
        let mut line = self.line(&prompt)?;
        if let Some(fence) = FENCES.into_iter().find(|fence| line.trim_start().starts_with(fence)) {
            lines.push(line);
            while lines.len() == 2 || lines.last().is_some_and(|last| last.trim() != fence) {
                lines.push(self.line(&prompt)?);
            }
            return Ok(());
        }
        while line.trim_start().starts_with('|') {
            lines.push(line);
            line = self.line(&prompt)?;
        }
        if !line.trim().is_empty() {
            self.pending.push_front(line);
        }
        Ok(())
    }

    /// Whether a further line can be had without waiting.
    fn has_pending(&self) -> bool {
        !self.pending.is_empty() || matches!(&self.origin, Origin::Pipe(pipe) if !pipe.buffer().is_empty())
    }

    fn line(&mut self, prompt: &str) -> Result<String, Break> {
        if self.pending.is_empty() {
            let text = match &mut self.origin {
                Origin::Terminal(editor) => editor.readline(prompt).map_err(|error| match error {
                    ReadlineError::Interrupted => Break::Abandoned,
                    _ => Break::End,
                })?,
                Origin::Pipe(pipe) => {
                    let mut bytes = Vec::new();
                    pipe.read_until(b'\n', &mut bytes).ok().filter(|length| *length > 0).ok_or(Break::End)?;
                    String::from_utf8_lossy(&bytes).into_owned()
                }
            };
            self.pending.extend(text.lines().map(str::to_owned));
        }
        Ok(self.pending.pop_front().unwrap_or_default())
    }
}

fn editor() -> Option<Editor<Completion, DefaultHistory>> {
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_ENTRIES).ok()?;
    let mut editor = Editor::with_config(config.build()).ok()?;
    // There is none before the first use.
    drop(history_file().map(|file| editor.load_history(&file)));
    Some(editor)
}

fn history_file() -> Option<PathBuf> {
    Some(folders::private()?.join("history"))
}
