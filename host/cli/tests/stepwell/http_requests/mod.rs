//! The `http` pack's requests, as servers see them.

mod auth;
mod connections;
mod encodings;
mod redirects;
mod repeating;
mod routes;
mod tls;

use std::process::Command;

use crate::servers::httpbin;
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, run_features};

const GET: &str = "When I send a GET request to \"/\"\n";

/// One run of some steps against a base URL.
struct Trial {
    project: Project,
    command: Command,
}

impl Trial {
    fn new(base_url: &str, steps: &str) -> Self {
        let project = Project::with_steps(steps);
        let mut command = project.command();
        command.arg("run");
        Self { project, command }.setting(&format!("http.base-url={base_url}"))
    }

    fn setting(mut self, setting: &str) -> Self {
        self.command.args(["-D", setting]);
        self
    }

    fn env(mut self, name: &str, value: &str) -> Self {
        self.command.env(name, value);
        self
    }

    fn file(self, path: &str, content: impl AsRef<[u8]>) -> Self {
        Self { project: self.project.file(path, content), ..self }
    }

    /// Gives what was printed.
    #[track_caller]
    fn passes(mut self) -> String {
        Output::of(&mut self.command).passes().text()
    }

    /// Gives what was printed, which must hold all of `messages`.
    #[track_caller]
    fn fails(mut self, messages: &[&str]) -> String {
        let output = Output::of(&mut self.command);
        output.fails();
        for message in messages {
            output.says(message);
        }
        output.text()
    }
}

#[track_caller]
fn passes(base_url: &str, steps: &str) -> String {
    Trial::new(base_url, steps).passes()
}

#[track_caller]
fn fails(base_url: &str, steps: &str, messages: &[&str]) -> String {
    Trial::new(base_url, steps).fails(messages)
}

#[test]
fn the_features_on_requests_pass_against_httpbin() {
    run_features("http/requests", &["-D", &format!("http.base-url={}", httpbin())]).passes();
}
