//! Strict JSON.

use stepwell_base::Json;

use crate::text::lookalike_advice;
use crate::{Position, SyntaxError};

pub fn json(text: &str) -> Result<Json, SyntaxError> {
    json_at(text, Position::START)
}

/// Parses a value that stands at `start` in its file.
pub(crate) fn json_at(text: &str, start: Position) -> Result<Json, SyntaxError> {
    serde_json::from_str(text).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset = if error.is_eof() { text.trim_end().len() } else { line_start + error.column().saturating_sub(1) };
        let (before, rest) = text.split_at(text.floor_char_boundary(offset));
        let position = start.after(before);
        let is_comment = rest.starts_with("//") || rest.starts_with("/*");
        let help = lookalike_advice(rest).or(is_comment.then_some("JSON has no comments")).map(Into::into);
        let described = error.to_string();
        match described.rsplit_once(" at line ").map_or(described.as_str(), |(reason, _)| reason) {
            "recursion limit exceeded" => super::too_deep(position),
            reason => SyntaxError {
                position,
                message: format!("invalid JSON: {}", reason.replace("EOF", "the text ends")),
                help,
            },
        }
    })
}
