//! Standard output, written in batches, with a progress bar below it during a long run.

use std::io::{self, ErrorKind, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use stepwell_runner::events::Event;

use crate::style::{BAD, Palette};

const TICK: Duration = Duration::from_millis(80);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const BATCH_BYTES: usize = 32 * 1024;

pub struct Screen {
    state: Arc<Mutex<State>>,
    /// Whether a thread writes out what is pending.
    is_ticking: bool,
}

struct State {
    palette: Palette,
    pending: String,
    /// The first error in writing, after which nothing more is tried.
    error: Option<io::Error>,
    shows_progress: bool,
    /// From the start of the run to its end.
    progress: Option<Progress>,
    bar: Option<ProgressBar>,
}

struct Progress {
    started: Instant,
    planned: Option<usize>,
    finished: usize,
    failed: usize,
}

impl Screen {
    pub fn new(palette: Palette, shows_progress: bool) -> Self {
        let state = State { palette, pending: String::new(), error: None, shows_progress, progress: None, bar: None };
        let state = Arc::new(Mutex::new(state));
        let watched = Arc::downgrade(&state);
        let ticker = thread::Builder::new().name("console".to_owned()).spawn(move || {
            loop {
                thread::sleep(TICK);
                let Some(state) = watched.upgrade() else { break };
                lock(&state).tick();
            }
        });
        Self { state, is_ticking: ticker.is_ok() }
    }

    pub fn show(&self, event: &Event, text: &str) {
        let mut state = lock(&self.state);
        state.count(event);
        state.pending.push_str(text);
        if state.pending.len() >= BATCH_BYTES || !self.is_ticking {
            state.flush();
        }
    }

    pub fn finish(&self) -> io::Result<()> {
        let mut state = lock(&self.state);
        state.progress = None;
        if let Some(bar) = state.bar.take() {
            bar.finish_and_clear();
        }
        state.flush();
        match state.error.take().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
            Some(error) => Err(io::Error::new(error.kind(), format!("cannot write to standard output: {error}"))),
            None => Ok(()),
        }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        let _ = self.finish();
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    fn count(&mut self, event: &Event) {
        match (event, &mut self.progress) {
            (Event::RunStarted(_), progress) if self.shows_progress => {
                *progress = Some(Progress { started: Instant::now(), planned: None, finished: 0, failed: 0 });
            }
            (Event::Planned { scenarios }, Some(progress)) => progress.planned = *scenarios,
            (Event::ScenarioFinished(scenario), Some(progress)) => {
                progress.finished += 1;
                progress.failed += usize::from(scenario.status.is_failure());
            }
            _ => {}
        }
    }

    fn flush(&mut self) {
        if !self.pending.is_empty() && self.error.is_none() {
            let write = || {
                let mut stdout = io::stdout().lock();
                stdout.write_all(self.pending.as_bytes()).and_then(|()| stdout.flush())
            };
            self.error = self.bar.as_ref().map_or_else(write, |bar| bar.suspend(write)).err();
        }
        self.pending.clear();
    }

    fn tick(&mut self) {
        self.flush();
        let Some(progress) = self.progress.as_ref().filter(|progress| progress.started.elapsed() >= PROGRESS_AFTER)
        else {
            return;
        };
        let bar = self.bar.get_or_insert_with(|| {
            ProgressBar::with_draw_target(None, ProgressDrawTarget::stdout()).with_elapsed(progress.started.elapsed())
        });
        bar.set_style(progress.style(self.palette));
        bar.update(|state| {
            state.set_pos(progress.finished as u64);
            state.set_len(progress.planned.unwrap_or_default() as u64);
        });
    }
}

impl Progress {
    fn style(&self, palette: Palette) -> ProgressStyle {
        let color = if palette.is_colored { ".cyan" } else { "" };
        let amount = match self.planned {
            Some(_) => format!("[{{bar:30{color}}}] {{pos}}/{{len}}"),
            None => "{pos}".to_owned(),
        };
        let failed = match self.failed {
            0 => String::new(),
            failed => format!(", {}", palette.paint(BAD, format!("{failed} failed"))),
        };
        let template = format!("{{spinner:{color}}} {amount} scenarios{failed} ({{elapsed}})");
        let style = ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
        style.progress_chars("=> ").tick_chars("⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏ ")
    }
}
