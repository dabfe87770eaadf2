//! `stepwell completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use stepwell_runner::events::Problem;

use crate::arguments::Arguments;
use crate::stdout::print;

pub fn print_script(shell: Shell) -> Result<(), Problem> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "stepwell", &mut script);
    Ok(print(&String::from_utf8_lossy(&script))?)
}
