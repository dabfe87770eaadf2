//! Finds a browser and its driver on this machine, and runs the driver.

use std::path::Path;
use std::time::Duration;

use stepwell_base::{Deadline, Failure};
use tempfile::TempDir;

use super::options::{Make, Options};
use super::wire::Endpoint;
use crate::process::{Child, Launch, Search, Stream};

/// Both drivers choose a free port, and print it in one of these ways.
const ANNOUNCEMENT: &str = r".*(?:started successfully on port |Listening on \S+:)(\d+)\.?\s*";

const MAX_RESTARTS: usize = 4;

/// Becomes the driver, and leaves behind a watcher that ends the driver's process group when our end of its input
/// closes. That happens even if we are killed.
const WATCHED: &str = r#"exec 3<&0; { read -r _ <&3; kill -9 -$$; } >/dev/null 2>&1 & exec "$0" "$@""#;

struct Programs {
    make: Make,
    driver: &'static str,
    arguments: &'static [&'static str],
    browsers: &'static [&'static str],
    installing: &'static str,
}

const KNOWN: [Programs; 2] = [
    Programs {
        make: Make::Chromium,
        driver: "chromedriver",
        arguments: &["--port=0"],
        browsers: &["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome"],
        installing: "install Chrome or Chromium and the chromedriver of the same version \
            (Debian: apt-get install chromium chromium-driver; macOS: brew install --cask google-chrome chromedriver)",
    },
    Programs {
        make: Make::Firefox,
        driver: "geckodriver",
        arguments: &["--port=0", "--websocket-port=0"],
        // Its driver sees through the wrapper scripts that are on the PATH.
        browsers: &[],
        installing: "install Firefox and geckodriver \
            (Debian: apt-get install firefox-esr, then cargo install geckodriver; macOS: brew install firefox geckodriver)",
    },
];

/// Dropping it ends the driver and its browser, and then removes the browser's profile.
pub(super) struct Driver {
    pub make: Make,
    pub endpoint: Endpoint,
    /// The browser's program. Without one, the driver looks in the usual places.
    pub binary: Option<String>,
    pub installing: &'static str,
    _child: Child,
    _scratch: TempDir,
}

impl Driver {
    pub fn start(options: &Options, deadline: &Deadline) -> Result<Self, Failure> {
        let programs = choose(options)?;
        let program = locate(options.driver.as_deref().unwrap_or(programs.driver), programs)?;
        let binary = match &options.binary {
            Some(given) => Some(locate(given, programs)?),
            None => programs.browsers.iter().find_map(|name| find(name)),
        };
        let scratch = tempfile::Builder::new().prefix("stepwell-browser-").tempdir();
        let scratch =
            scratch.map_err(|error| Failure::error(format!("cannot make a folder for the browser: {error}")))?;
        let temporary = ["TMPDIR", "TMP", "TEMP"].map(|name| (name.to_owned(), scratch.path().display().to_string()));
        // Clearing Firefox's data between scenarios takes a privileged script.
        let privilege = ("MOZ_REMOTE_ALLOW_SYSTEM_ACCESS".to_owned(), "1".to_owned());
        let shell: &[&str] = if cfg!(unix) { &["/bin/sh", "-c", WATCHED] } else { &[] };
        let mut words = [shell, &[&program], programs.arguments].concat().into_iter().map(str::to_owned);
        let launch = Launch {
            program: words.next().unwrap_or_default(),
            arguments: words.collect(),
            environment: temporary.into_iter().chain([privilege]).collect(),
            grace: Duration::from_secs(2),
            ..Launch::default()
        };
        let attempt = || {
            let child = Child::start(&launch)?;
            let announced = child.read(deadline, Stream::Stdout, &Search::line(ANNOUNCEMENT)?, deadline.remaining())?;
            Ok::<_, Failure>((announced.and_then(|mut found| found.groups.pop()?), child))
        };
        let (mut port, mut child) = attempt()?;
        // chromedriver picks its port for IPv6, and exits if that number is taken for IPv4.
        for _ in 0..MAX_RESTARTS {
            if port.is_none() && child.last_output().iter().any(|line| line.contains("port not available")) {
                (port, child) = attempt()?;
            }
        }
        let Some(port) = port else {
            let failure = Failure::error(format!("the browser's driver \"{program}\" did not start"));
            return Err(child.last_output().into_iter().fold(failure, Failure::note).help(programs.installing));
        };
        let endpoint = Endpoint { url: format!("http://127.0.0.1:{port}"), is_local: true };
        let (make, installing) = (programs.make.clone(), programs.installing);
        Ok(Self { make, endpoint, binary, installing, _child: child, _scratch: scratch })
    }
}

fn choose(options: &Options) -> Result<&'static Programs, Failure> {
    let [chromium, firefox] = &KNOWN;
    let is_installed = |programs: &Programs| match &options.driver {
        Some(given) => given.contains(programs.driver),
        None => find(programs.driver).is_some(),
    };
    match &options.make {
        Some(Make::Other(name)) => Err(Failure::error(format!("cannot start a browser called \"{name}\""))
            .help("choose chrome or firefox, or give the URL of a WebDriver server that offers it")),
        Some(Make::Firefox) => Ok(firefox),
        None if !is_installed(chromium) && is_installed(firefox) => Ok(firefox),
        _ => Ok(chromium),
    }
}

fn locate(program: &str, programs: &Programs) -> Result<String, Failure> {
    find(program).ok_or_else(|| {
        let reason =
            if program.contains(std::path::is_separator) { "there is no such file" } else { "it is not on the PATH" };
        Failure::error(format!("cannot start a browser without \"{program}\": {reason}")).help(programs.installing)
    })
}

/// The absolute path of a program, given by its name or its path.
fn find(program: &str) -> Option<String> {
    let found = if program.contains(std::path::is_separator) {
        Some(Path::new(program).to_owned()).filter(|path| path.is_file())
    } else {
        let (folders, file) = (std::env::var_os("PATH")?, format!("{program}{}", std::env::consts::EXE_SUFFIX));
        std::env::split_paths(&folders).map(|folder| folder.join(&file)).find(|path| path.is_file())
    };
    Some(std::path::absolute(found?).ok()?.display().to_string())
}
