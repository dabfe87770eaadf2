//! Servers that are other programs.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

use crate::support::target;

const HTTPBIN: &str = "
import logging, sys, threading
logging.disable(logging.ERROR)
from httpbin import app
from werkzeug.serving import make_server
server = make_server('127.0.0.1', 0, app, threaded=True)
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.server_port, flush=True)
sys.stdin.read()
";

/// The Python that has the packages in `scripts/tools/requirements.txt`.
pub fn python() -> Command {
    Command::new(target().join("tools/venv/bin/python"))
}

/// The base URL of an httpbin that all tests share.
pub fn httpbin() -> &'static str {
    static SERVER: LazyLock<(String, Program)> = LazyLock::new(|| {
        let program = Program::start(python().args(["-c", HTTPBIN]));
        (format!("http://127.0.0.1:{}", program.port), program)
    });
    &SERVER.0
}

/// A program that prints its port and serves until its input closes, so it cannot outlive the tests.
pub struct Program {
    pub port: u16,
    child: Child,
}

impl Program {
    pub fn start(command: &mut Command) -> Self {
        let name = command.get_program().to_owned();
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = started.unwrap_or_else(|error| panic!("cannot start {name:?} ({error}); run scripts/setup"));
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let port = line.trim().parse().unwrap_or_else(|_| panic!("{name:?} printed {line:?}, not a port"));
        Self { port, child }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // Waiting closes the program's input first.
        self.child.wait().ok();
    }
}
