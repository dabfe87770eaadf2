//! `stepwell mock`. It hands its arguments to the function `mock` of the dialect that may listen.

use std::io::Write;

use clap::Args;
use serde_json::json;
use stepwell_base::{Access, Authority, Failure, Value};
use stepwell_report::{ColorChoice, neutral, print_error, print_warning};
use stepwell_runner::events::{Event, Problem, Verdict};
use stepwell_runner::{Library, Options, Stop};

use crate::arguments::{PackArguments, ProjectArguments, setting};
use crate::project::Project;
use crate::{interrupt, library, setup};

#[derive(Args)]
pub struct MockArguments {
    /// The features that answer, in the order in which they are asked
    #[arg(value_name = "FILE", required = true)]
    files: Vec<String>,

    /// The port; 0 takes any free one
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    port: u16,

    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "IP", default_value = "127.0.0.1")]
    address: String,

    /// Serve HTTPS, with a self-signed certificate unless one is given
    #[arg(long)]
    tls: bool,

    /// The server's certificate, in PEM form
    #[arg(long, value_name = "FILE", requires = "key")]
    certificate: Option<String>,

    /// The certificate's key, in PEM form
    #[arg(long, value_name = "FILE", requires = "certificate")]
    key: Option<String>,

    /// Take this from the start of each request's path
    #[arg(long, value_name = "PATH")]
    prefix: Option<String>,

    #[command(flatten)]
    packs: PackArguments,

    /// Give a setting; NAME:masked=VALUE keeps it out of the output
    #[arg(short = 'D', value_name = "NAME=VALUE", value_parser = setting)]
    settings: Vec<(String, String)>,

    /// Use the settings under [env.NAME] in stepwell.toml
    #[arg(long, value_name = "NAME")]
    env: Option<String>,
}

pub fn serve(arguments: MockArguments, color: ColorChoice) -> Result<Verdict, Problem> {
    let MockArguments { files, port, address, tls, certificate, key, prefix, packs, settings, env } = arguments;
    let stop = Stop::default();
    interrupt::watch(stop.clone())?;
    let project = Project::read()?;
    let library = library::open(&project, stop.steps.clone())?;
    let pack = server(&library, &packs.uses, &project.uses, &address, port)?;
    let options = Options {
        uses: std::iter::once(pack.clone()).chain(packs.uses).collect(),
        stop,
        ..setup::options(&project, &ProjectArguments { settings, env, ..Default::default() })
    };
    let tls = tls || certificate.is_some();
    let given = json!({
        "files": files, "port": port, "address": address, "tls": tls, "certificate": certificate, "key": key, "prefix": prefix,
    });
    let listener = move |event: &Event| match event {
        Event::BrokenDocument { source, errors } => {
            errors.iter().for_each(|error| print_error(&Problem::of_syntax(source, error), color));
        }
        Event::Error(problem) => print_error(problem, color),
        Event::Warning(problem) => print_warning(problem, color),
        _ => {}
    };
    // A server goes on when nobody reads its output any more.
    let echo = |line: &str| line.lines().for_each(|line| drop(writeln!(std::io::stdout(), "{}", neutral(line))));
    Ok(stepwell_runner::serve(options, library, (&pack, "mock", Value::json(given)), listener, echo).verdict())
}

/// The first dialect that may listen: among the named packs, or else among the project's and the bundled ones.
fn server(
    library: &Library,
    named: &[String],
    configured: &[String],
    address: &str,
    port: u16,
) -> Result<String, Failure> {
    let others = configured.iter().map(String::as_str).chain(library::bundled_names().map(|name| -> &str { name }));
    for name in named.iter().map(String::as_str).chain(others.filter(|_| named.is_empty())) {
        let pack = library.load(name)?;
        let may_listen = Authority::default().through(pack.grants()).check(&Access::Listen { host: address, port });
        if pack.is_dialect() && may_listen.is_ok() {
            return Ok(name.to_owned());
        }
    }
    Err(Failure::error(format!("no dialect may serve mocks on {address}:{port}"))
        .help("name one with --uses, and check its `listen` grant in stepwell.toml"))
}
