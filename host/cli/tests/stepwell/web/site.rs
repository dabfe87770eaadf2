//! The pages that the browser loads, and the settings under which tests run it.

use std::path::PathBuf;
use std::sync::LazyLock;

use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, repository, target};

/// Whatever a page refers to, the browser reaches nothing but loopback.
const LOOPBACK_ONLY: &str = r#"web.arguments=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]"#;

/// Serves features/web/pages, and the examples of the npm package todomvc below `/todomvc`. A path that ends in
/// `/echo` gives some of the request's headers.
pub fn url() -> &'static str {
    static SERVER: LazyLock<Server> = LazyLock::new(|| {
        Server::start(|request, _| {
            let path = request.target.split('?').next().unwrap();
            if path.ends_with("/echo") {
                let lines = ["cookie", "user-agent", "x-shop"].map(|name| {
                    String::from_iter(request.header(name).iter().map(|value| format!("{name}: {value}\n")))
                });
                return reply(200, &["Content-Type: text/plain"], lines.concat() + "end");
            }
            let file: PathBuf = match path.strip_prefix("/todomvc/") {
                Some(path) => target().join("tools/node/node_modules/todomvc/examples").join(path),
                None => repository().join("features/web/pages").join(&path[1..]),
            };
            let kind = match file.extension().and_then(|extension| extension.to_str()) {
                Some("html") => "text/html",
                Some("css") => "text/css",
                Some("js") => "text/javascript",
                Some("pdf") => "application/pdf",
                _ => "text/plain",
            };
            match std::fs::read(file) {
                Ok(content) => reply(200, &[&format!("Content-Type: {kind}")], content),
                Err(_) => reply(404, &[], "no such page"),
            }
        })
    });
    &SERVER.url
}

/// The options of `stepwell run` for these pages, with time enough for a busy machine, and then `further`.
pub fn options<'a>(further: &[&'a str]) -> Vec<&'a str> {
    static BASE_URL: LazyLock<String> = LazyLock::new(|| format!("web.base-url={}", url()));
    let settings = [BASE_URL.as_str(), LOOPBACK_ONLY, "web.headless=true", "web.timeout=60s", "core.wait=60s"];
    let settings = settings.into_iter().flat_map(|setting| ["-D", setting]);
    settings.chain(["--timeout", "5m"]).chain(further.iter().copied()).collect()
}

pub fn run(project: &Project, further: &[&str]) -> Output {
    project.run(&options(further))
}
