//! Explains a call into a pack that was cut short, or that failed after a denial.

use stepwell_base::{Failure, FailureKind};
use wasmtime::component::ResourceTableError;
use wasmtime::{Trap, WasmBacktrace};
use wasmtime_wasi::I32Exit;

use crate::limits::MAX_HANDLES;

const FRAMES_SHOWN: usize = 16;
const MAX_FRAME_CHARACTERS: usize = 200;

/// `last_words` are what the pack itself said of it.
pub(crate) fn explain(pack: &str, error: &wasmtime::Error, last_words: Vec<String>) -> Failure {
    if let Some(failure) = error.downcast_ref::<Failure>() {
        let was_running = matches!(failure.kind, FailureKind::TimedOut);
        let failure = failure.clone();
        return if was_running { failure.note(format!("the pack \"{pack}\" was still running")) } else { failure };
    }
    let (what, cause) = match (error.downcast_ref(), error.downcast_ref(), error.downcast_ref()) {
        (Some(Trap::StackOverflow), ..) => ("ran out of stack".to_owned(), None),
        (Some(Trap::UnreachableCodeReached), ..) => ("crashed".to_owned(), None),
        (_, Some(I32Exit(code)), _) => (format!("exited with code {code}"), None),
        (.., Some(ResourceTableError::Full)) => {
            (format!("held more than {MAX_HANDLES} files, sockets and streams"), None)
        }
        _ => ("crashed".to_owned(), Some(error.root_cause().to_string())),
    };
    let mut failure = Failure::new(FailureKind::Trapped, format!("the pack \"{pack}\" {what}"));
    failure.notes.extend(last_words.into_iter().chain(cause));
    let frames = error.downcast_ref::<WasmBacktrace>().map(WasmBacktrace::frames).unwrap_or_default();
    let readable = |name| format!("{:#}", rustc_demangle::demangle(name));
    let mut names: Vec<String> = frames.iter().filter_map(|frame| frame.func_name().map(readable)).collect();
    names.dedup();
    if names.is_empty() && !frames.is_empty() {
        let numbers: Vec<String> =
            frames.iter().take(FRAMES_SHOWN).map(|frame| frame.func_index().to_string()).collect();
        failure.notes.push(format!("in the functions {}, whose names were stripped from the pack", numbers.join(", ")));
    }
    let own = names.iter().skip_while(|name| is_panic_machinery(name)).take(FRAMES_SHOWN);
    failure.notes.extend(own.map(|name| format!("in {}", name.chars().take(MAX_FRAME_CHARACTERS).collect::<String>())));
    failure.help("this is a fault in the pack, not in the feature")
}

/// The frames between a fault and its trap, which are the same for every fault.
fn is_panic_machinery(name: &str) -> bool {
    ["panicking::", "__rust", "rust_panic", "::abort"].iter().any(|part| name.contains(part)) || name == "abort"
}

/// A pack knows a denial through WASI only as an error code, so its own failure cannot say what to grant.
pub(crate) fn blame(mut failure: Failure, denial: Failure) -> Failure {
    match failure.kind {
        FailureKind::Error | FailureKind::Trapped => {
            let mut denial = denial.note(format!("after that: {}", failure.message));
            denial.notes.append(&mut failure.notes);
            denial
        }
        FailureKind::Assertion | FailureKind::TimedOut => {
            failure.notes.push(format!("before that, {}", denial.message));
            failure.notes.extend(denial.into_detail().help);
            failure
        }
        _ => failure,
    }
}
