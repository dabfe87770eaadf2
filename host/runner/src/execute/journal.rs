//! Collects logs, attachments and nested results for the steps in progress, within bounds.

use stepwell_base::Failure;

use crate::events::{Attachment, Definition, StepResult};

/// What one step may log before it fails.
const MAX_STEP_LOG: usize = 8 << 20;
/// What a scenario keeps of its logs and nested steps. Beyond it, only failures are kept.
const MAX_SCENARIO_DETAIL: usize = 64 << 20;
const MAX_SCENARIO_ATTACHMENTS: usize = 1 << 30;
/// What a line, attachment or result is taken to cost beside its content.
const ITEM_BYTES: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Info,
    Warning,
}

#[derive(Default)]
pub(super) struct Entry {
    pub resolved: Option<String>,
    pub definition: Option<Definition>,
    pub log: Vec<String>,
    pub attachments: Vec<Attachment>,
    pub children: Vec<StepResult>,
    /// The message of a failure from within, and whether it was judged to be hard.
    pub judged: Option<(String, bool)>,
    logged: usize,
    is_cut: bool,
}

#[derive(Default)]
pub(super) struct Journal {
    /// The outermost step first.
    open: Vec<Entry>,
    detail: usize,
    attached: usize,
}

impl Journal {
    pub fn open(&mut self) {
        self.open.push(Entry::default());
    }

    pub fn close(&mut self) -> Entry {
        self.open.pop().unwrap_or_default()
    }

    pub fn current(&mut self) -> Option<&mut Entry> {
        self.open.last_mut()
    }

    pub fn judge(&mut self, failure: &Failure, is_hard: bool) {
        if let Some(entry) = self.current() {
            entry.judged = Some((failure.message.clone(), is_hard));
        }
    }

    /// Counts a pack's own output against the step's limit.
    pub fn charge(&mut self, message: &str) -> Result<(), Failure> {
        let Some(entry) = self.current() else { return Ok(()) };
        entry.logged += message.len() + ITEM_BYTES;
        if entry.logged > MAX_STEP_LOG {
            entry.log.truncate(100);
            return Err(Failure::error(format!("the step logged more than {} MiB", MAX_STEP_LOG >> 20)));
        }
        Ok(())
    }

    pub fn log(&mut self, message: String) {
        if let Some(entry) = self.entry_with_room(message.len()) {
            entry.log.push(message);
        }
    }

    pub fn attach(&mut self, attachment: Attachment) -> Result<(), Failure> {
        let size = attachment.name.len() + attachment.media_type.len() + attachment.content.len() + ITEM_BYTES;
        if self.attached + size > MAX_SCENARIO_ATTACHMENTS {
            let limit = MAX_SCENARIO_ATTACHMENTS >> 20;
            return Err(Failure::error(format!("the attachments of one scenario may hold {limit} MiB at most")));
        }
        self.attached += size;
        if let Some(entry) = self.current() {
            entry.attachments.push(attachment);
        }
        Ok(())
    }

    pub fn nest(&mut self, mut child: StepResult) {
        let failure = child.failure.as_mut().map_or(0, |failure| failure.texts_mut().map(|text| text.len()).sum());
        let doc_string = child.step.doc_string.as_ref().map_or(0, |doc_string| doc_string.content.len());
        let rows = child.step.table.iter().flat_map(|table| &table.rows);
        let cells: usize = rows.flat_map(|row| &row.cells).map(|cell| cell.text.len() + size_of_val(cell)).sum();
        let text = child.step.text.len() + child.resolved.as_ref().map_or(0, String::len);
        if let Some(entry) = self.entry_with_room(text + failure + doc_string + cells + ITEM_BYTES) {
            entry.children.push(child);
        } else if let Some(entry) = self.current().filter(|_| child.failure.is_some()) {
            // The latest failure takes the place of the one before, so that the chain to it stays whole.
            entry.children.pop_if(|last| last.failure.is_some());
            entry.children.push(child);
        }
    }

    fn entry_with_room(&mut self, bytes: usize) -> Option<&mut Entry> {
        self.detail += bytes + ITEM_BYTES;
        let entry = self.open.last_mut()?;
        if self.detail <= MAX_SCENARIO_DETAIL {
            return Some(entry);
        }
        if !std::mem::replace(&mut entry.is_cut, true) {
            entry.log.push(format!("details are left out: the scenario has over {} MiB", MAX_SCENARIO_DETAIL >> 20));
        }
        None
    }
}
