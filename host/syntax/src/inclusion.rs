//! A source that takes in the text of other files, and still knows where each line is written.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;

use crate::{Location, Source};

/// Text from another file, which takes the place of one line.
pub struct Inclusion {
    pub line: u32,
    pub file: String,
    /// The line of `file` at which the text starts.
    pub first_line: u32,
    pub text: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Span {
    /// Where it lies in the whole text.
    lines: RangeInclusive<u32>,
    /// The line that it replaced.
    own_line: u32,
    file: String,
    first_line: u32,
}

impl Source {
    /// This source with the inclusions in place. Positions then count in the whole text.
    pub fn including(self: &Arc<Self>, inclusions: &[Inclusion]) -> Arc<Self> {
        if inclusions.is_empty() {
            return self.clone();
        }
        let (mut lines, mut spans) = (Vec::new(), Vec::new());
        for (own_line, written) in (1..).zip(self.text.lines()) {
            let Some(Inclusion { file, first_line, text, .. }) = inclusions.iter().find(|it| it.line == own_line)
            else {
                lines.push(written);
                continue;
            };
            let start = lines.len() as u32 + 1;
            lines.extend(text.lines().chain(text.is_empty().then_some("")));
            spans.push(Span {
                lines: start..=lines.len() as u32,
                own_line,
                file: file.clone(),
                first_line: *first_line,
            });
        }
        Self::with_spans(self.path.clone(), lines.join("\n") + "\n", spans)
    }

    /// The same file with other text on the same lines.
    pub fn with_text(&self, text: impl Into<String>) -> Arc<Self> {
        Self::with_spans(self.path.clone(), text.into(), self.included.clone())
    }

    /// The file and the line in which a line of the whole text is written.
    pub fn origin(&self, line: u32) -> (String, u32) {
        match self.included.iter().find(|span| span.lines.contains(&line)) {
            Some(span) => (span.file.clone(), span.first_line.saturating_add(line - span.lines.start())),
            None => (self.uri(), self.own_line(line)),
        }
    }

    /// The line of this very file that holds a line of the whole text, or includes it.
    pub fn own_line(&self, line: u32) -> u32 {
        let before = self.included.iter().rfind(|span| *span.lines.start() <= line);
        before.map_or(line, |span| span.own_line + line.saturating_sub(*span.lines.end()))
    }

    /// What a line of this very file has become in the whole text.
    pub fn lines_for(&self, own_line: u32) -> RangeInclusive<u32> {
        let line = match self.included.iter().rfind(|span| span.own_line <= own_line) {
            Some(span) if span.own_line == own_line => return span.lines.clone(),
            Some(span) => span.lines.end().saturating_add(own_line - span.own_line),
            None => own_line,
        };
        line..=line
    }
}

impl Location {
    /// The file and the line in which it is written.
    pub fn origin(&self) -> (PathBuf, u32) {
        let (file, line) = self.source.origin(self.position.line);
        (if file == self.source.uri() { self.source.path.clone() } else { file.into() }, line)
    }

    /// The line that follows the source's path to select this place.
    pub fn own_line(&self) -> u32 {
        self.source.own_line(self.position.line)
    }
}
