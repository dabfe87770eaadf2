//! The prompt at which steps are typed: by itself in `stepwell repl`, and in a paused scenario under `--debug`.

mod breakpoint;
mod completion;
mod conversation;
mod input;

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use stepwell_base::Failure;
use stepwell_report::{ConsoleOptions, Page, Palette, Reporter, neutral, piece, style};
use stepwell_runner::events::{Event, Problem};
use stepwell_runner::{Cause, Debugger, Options, Pause, Stop};
use stepwell_syntax::Location;

pub use breakpoint::Breakpoint;
use conversation::{Conversation, Ending};

use crate::stdout::show;

const OPENING: &str = "Type a step to run it. Tab completes, :help lists the commands, and Ctrl-D leaves.\n";
const PAUSED: &str = "Type a step to run it here, :vars to look around, :continue to go on, or :help.\n";

pub fn is_on_terminal() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

/// Makes a run pause for the user, and gives the console that it then needs. Without a terminal it must never wait.
pub fn attach(options: &mut Options, breakpoints: &[Breakpoint], console: ConsoleOptions) -> Option<Box<dyn Reporter>> {
    let palette = Palette::of(&io::stdout(), console.color);
    if !is_on_terminal() {
        let ignored = Failure::error("there is no terminal, so this run does not pause for --debug or --break");
        show(&format!("{}\n", piece::warning(&ignored.into(), palette)));
        return None;
    }
    let breakpoints = Mutex::new(breakpoints.iter().map(|breakpoint| (breakpoint.clone(), true)).collect());
    let prompter = Prompter { is_debugging: true, breakpoints, ..Prompter::alone(palette, options.stop.clone()) };
    let prompter = Arc::new(prompter);
    (options.debugger, options.jobs) = (Some(prompter.clone() as Arc<dyn Debugger>), Some(1));
    Some(Box::new(PatientConsole { page: Page::new(palette, console.verbosity), prompter }))
}

pub struct Prompter {
    palette: Palette,
    stop: Stop,
    is_debugging: bool,
    /// Those that were not reached yet are marked.
    breakpoints: Mutex<Vec<(Breakpoint, bool)>>,
    /// While stepping, the next step within at most this many macros is paused at.
    stepping: Mutex<Option<usize>>,
    has_failed: AtomicBool,
}

impl Prompter {
    pub fn alone(palette: Palette, stop: Stop) -> Self {
        let (breakpoints, stepping, has_failed) = Default::default();
        Self { palette, stop, is_debugging: false, breakpoints, stepping, has_failed }
    }

    /// Whether anything that was typed has failed.
    pub fn has_failed(&self) -> bool {
        self.has_failed.load(Ordering::Relaxed)
    }

    fn place(&self, step: &Location) -> String {
        let line = neutral(step.source.line(step.position.line).unwrap_or_default().trim());
        format!("\n{} before {}\n  {line}\n", self.palette.paint(style::STRONG, "Paused"), neutral(&step.to_string()))
    }
}

impl Debugger for Prompter {
    fn stops_before(&self, step: &Location, depth: usize, is_marked: bool) -> bool {
        let mut is_named = false;
        for (_, is_ahead) in lock(&self.breakpoints).iter_mut().filter(|(breakpoint, _)| breakpoint.is_at(step)) {
            (is_named, *is_ahead) = (true, false);
        }
        self.is_debugging && (is_marked || is_named || lock(&self.stepping).is_some_and(|deepest| depth <= deepest))
    }

    fn pause(&self, pause: &mut Pause<'_>, cause: Cause<'_>) {
        let was_stepping = lock(&self.stepping).take().is_some();
        let (opening, depth) = match cause {
            Cause::Prompt if is_on_terminal() => (OPENING.to_owned(), 0),
            Cause::Prompt => (String::new(), 0),
            _ if !self.is_debugging => return,
            Cause::Before { step, depth } if was_stepping => (self.place(step), depth),
            Cause::Before { step, depth } => (self.place(step) + PAUSED, depth),
            Cause::Failed(step) => {
                let paused = self.palette.paint(style::STRONG, "Paused");
                (
                    format!(
                        "\n{}\n{paused} after this failure, before teardown\n{PAUSED}",
                        piece::step(step, self.palette)
                    ),
                    0,
                )
            }
        };
        show(&opening);
        let mut conversation = Conversation::new(pause, self);
        match conversation.hold() {
            Ending::Step => *lock(&self.stepping) = Some(usize::MAX),
            Ending::Next => *lock(&self.stepping) = Some(depth),
            Ending::Quit if self.is_debugging => self.stop.steps.cancel(),
            Ending::Continue | Ending::Quit => {}
        }
    }
}

/// The console of a run that may pause. It holds nothing back, and has no progress bar to draw over the prompt.
struct PatientConsole {
    page: Page,
    prompter: Arc<Prompter>,
}

impl Reporter for PatientConsole {
    fn event(&mut self, event: &Event) -> io::Result<()> {
        if matches!(event, Event::RunFinished(summary) if !summary.interrupted) {
            for (breakpoint, _) in lock(&self.prompter.breakpoints).iter().filter(|(_, is_ahead)| *is_ahead) {
                let missed = Failure::error(format!("no step ran at {breakpoint}, so it never paused there"));
                show(&self.page.render(&Event::Warning(Problem::from(missed))));
            }
        }
        show(&self.page.render(event));
        Ok(())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
