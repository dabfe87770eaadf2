//! `stepwell mock`. It hands its arguments to the function `mock` of the dialect that may listen.

use std::io::Write;

use clap::Args;
use serde_json::json;
use stepwell_base::{Access, Authority, Failure, Value};
use stepwell_report::{ColorChoice, neutral, print_error};
use stepwell_runner::events::{Event, Problem, Verdict};
use stepwell_runner::{Library, Options, Setting, Settings, Stop};

use crate::arguments::{PackArguments, setting};
use crate::project::Project;
use crate::{interrupt, library};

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
}

pub fn serve(arguments: MockArguments, color: ColorChoice) -> Result<Verdict, Problem> {
    let MockArguments { files, port, address, tls, certificate, key, prefix, packs, settings } = arguments;
    let stop = Stop::default();
    interrupt::watch(stop.clone())?;
    let project = Project::read()?;
    let library = library::open(&project, stop.steps.clone())?;
    let pack = server(&library, &packs.uses, &project.uses, &address, port)?;
    let command_line = settings.into_iter().map(|(name, value)| Setting::named(&name, value, None)).collect();
    let options = Options {
        uses: std::iter::once(pack.clone()).chain(packs.uses).collect(),
        settings: Settings { command_line, project: project.settings, ..Settings::default() },
        timeout: project.timeout,
        stop,
        ..Options::default()
    };
    let tls = tls || certificate.is_some();
    let given = json!({
        "files": files, "port": port, "address": address, "tls": tls, "certificate": certificate, "key": key, "prefix": prefix,
    });
    let listener = move |event: &Event| {
        if let Event::Error(problem) | Event::Warning(problem) = event {
            print_error(problem, color);
        }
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
