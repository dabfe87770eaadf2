//! The text of a PDF. A malformed one can make the reader panic, overflow its stack, fill memory or never end, so
//! the reader runs in a process of its own.

use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::time::Duration;

use stepwell_base::{Deadline, Failure};

use crate::process::{Child, Exit, Launch};

/// With this as its first argument, the binary must call [`serve_pdf`].
pub const PDF_ARGUMENT: &str = "--read-pdf";

/// Readers look this far into a file for its signature.
const HEADER_BYTES: usize = 1024;
const MEMORY_BYTES: u64 = 2 << 30;

pub fn pdf_text(deadline: &Deadline, pdf: &[u8]) -> Result<String, Failure> {
    if !pdf.windows(5).take(HEADER_BYTES).any(|bytes| bytes == b"%PDF-") {
        return Err(Failure::error("the content is not a PDF").note("it does not start with %PDF-"));
    }
    let binary =
        std::env::current_exe().map_err(|error| Failure::error(format!("cannot start the PDF reader: {error}")))?;
    let (program, arguments) = (binary.display().to_string(), vec![PDF_ARGUMENT.to_owned()]);
    let reader = Child::start(&Launch { program, arguments, grace: Duration::ZERO, ..Launch::default() })?;
    let finished = reader.finish(deadline, pdf.to_vec())?;
    if finished.exit == Exit::Code(0) {
        return Ok(finished.stdout);
    }
    let reason = finished.stderr.lines().find(|line| !line.is_empty()).unwrap_or("the reader crashed");
    Err(Failure::error("cannot read the PDF, which may be damaged or encrypted").note(reason))
}

/// Reads a PDF from standard input, and writes its text to standard output.
pub fn serve_pdf() -> ExitCode {
    crate::platform::confine(MEMORY_BYTES);
    std::panic::set_hook(Box::new(|panic| eprintln!("{}", panic.payload_as_str().unwrap_or_default())));
    convert().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn convert() -> Result<(), Box<dyn std::error::Error>> {
    let mut pdf = Vec::new();
    io::stdin().read_to_end(&mut pdf)?;
    // The reader's function for separate pages would stop silently at the first one that is damaged.
    let text = pdf_extract::extract_text_from_mem(&pdf)?;
    let lines: Vec<&str> = text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
    Ok(io::stdout().write_all(lines.join("\n").as_bytes())?)
}
