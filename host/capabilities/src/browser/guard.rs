//! Which commands a pack may send, and the grants that some of them need.

use std::path::Path;

use stepwell_base::{Access, Authority, Failure, Json};
use url::Url;

/// The standard's commands. Those of vendors are left out, since they reach files and processes.
const COMMANDS: [&str; 18] = [
    "url",
    "back",
    "forward",
    "refresh",
    "title",
    "window",
    "frame",
    "element",
    "elements",
    "shadow",
    "source",
    "execute",
    "cookie",
    "actions",
    "alert",
    "screenshot",
    "print",
    "timeouts",
];

pub(super) fn check_command(path: &str, json: Option<&str>, authority: &Authority) -> Result<(), Failure> {
    authority.check(&Access::Browser)?;
    let is_plain = |segment: &str| {
        !segment.replace("%2e", "").replace("%2E", "").trim_matches('.').is_empty()
            && segment.chars().all(|c| c.is_ascii_alphanumeric() || "-_.:%{}".contains(c))
    };
    if !path.split('/').all(is_plain) || !path.split('/').next().is_some_and(|first| COMMANDS.contains(&first)) {
        return Err(Failure::error(format!("\"{path}\" is not a standard WebDriver command")));
    }
    let Some(json) = json.filter(|_| path == "url" || path.ends_with("/value")) else { return Ok(()) };
    let body: Json = serde_json::from_str(json).map_err(|error| Failure::error(format!("invalid JSON: {error}")))?;
    if path == "url" {
        let address = body["url"].as_str().unwrap_or_default();
        let url =
            Url::parse(address).map_err(|error| Failure::error(format!("\"{address}\" is not a URL: {error}")))?;
        return check_address(&url, authority);
    }
    // Typing a path into a file field hands that file to the page.
    let typed = body["text"].as_str().unwrap_or_default().lines().map(|line| Path::new(line.trim()));
    typed.filter(|path| path.is_absolute() && path.exists()).try_for_each(|path| authority.readable(path).map(drop))
}

pub(super) fn check_address(url: &Url, authority: &Authority) -> Result<(), Failure> {
    match (url.scheme(), url.host_str(), url.port_or_known_default(), url.to_file_path()) {
        ("http" | "https", Some(host), Some(port), _) => authority.check(&Access::Connect { host, port }),
        ("file", _, _, Ok(path)) => authority.readable(&path).map(drop),
        ("about" | "data", ..) => Ok(()),
        _ => Err(Failure::error(format!("cannot open \"{url}\""))
            .help("start the URL with http://, https://, file://, data: or about:")),
    }
}
