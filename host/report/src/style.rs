//! Colour, and whether to use it.

use std::fmt::{self, Display};
use std::str::FromStr;

use anstream::stream::RawStream;
use anstyle::{AnsiColor, Style};
use stepwell_runner::events::Status;

use crate::choice::{UnknownChoice, choose};

pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default();
pub const IDLE: Style = AnsiColor::Cyan.on_default();
pub const GUTTER: Style = AnsiColor::BrightBlue.on_default().bold();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ColorChoice {
    /// On a terminal, unless `NO_COLOR` or `CLICOLOR_FORCE` says otherwise.
    #[default]
    Auto,
    Always,
    Never,
}

impl FromStr for ColorChoice {
    type Err = UnknownChoice;

    fn from_str(name: &str) -> Result<Self, UnknownChoice> {
        choose("colour choice", name, &[("auto", Self::Auto), ("always", Self::Always), ("never", Self::Never)])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Palette {
    pub is_colored: bool,
}

impl Palette {
    pub const PLAIN: Self = Self { is_colored: false };

    pub fn of(stream: &impl RawStream, choice: ColorChoice) -> Self {
        let is_colored = match choice {
            ColorChoice::Auto => anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
        };
        Self { is_colored }
    }

    pub fn paint(self, style: Style, text: impl Display) -> impl Display {
        fmt::from_fn(move |f| if self.is_colored { write!(f, "{style}{text}{style:#}") } else { write!(f, "{text}") })
    }

    /// The sign that stands before a scenario or a step.
    pub fn mark(self, status: Status) -> impl Display {
        let sign = match status {
            Status::Passed => '✓',
            Status::Skipped => '-',
            Status::Pending | Status::Undefined | Status::Ambiguous => '?',
            Status::Failed => '✗',
        };
        self.paint(of_status(status), sign)
    }
}

pub fn of_status(status: Status) -> Style {
    match status {
        Status::Passed => GOOD,
        Status::Skipped => IDLE,
        Status::Pending | Status::Undefined | Status::Ambiguous => DOUBTFUL,
        Status::Failed => BAD,
    }
}
