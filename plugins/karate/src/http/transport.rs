//! How a request travels: timeouts and redirects.

use stepwell_sdk::http::{Request, Response, SendError};
use stepwell_sdk::prelude::*;

use super::access;
use crate::config::{Config, whole_number};

const USUAL_TIMEOUT: u64 = 30_000;
/// Stands for Karate's timeout of 0, which is none.
const LONGEST_TIMEOUT: u64 = 86_400_000;

pub fn send(request: Request, config: &Config) -> Result<Response, SendError> {
    let request = with_options(request, config).map_err(|failure| SendError { failure, unanswered: false })?;
    match request.try_send() {
        Err(error) if error.unanswered && config.is_on("httpRetryEnabled") => request.try_send(),
        outcome => outcome,
    }
}

fn with_options(request: Request, config: &Config) -> Result<Request> {
    let time = |key| match whole_number(&config.get(key)).unwrap_or(USUAL_TIMEOUT) {
        0 => format!("{LONGEST_TIMEOUT}ms"),
        time => format!("{time}ms"),
    };
    let follows = config.given("followRedirects").is_none_or(|given| given == true);
    let request = request
        .option("version", "1.1")
        .option("timeout", time("readTimeout"))
        .option("connect-timeout", time("connectTimeout"))
        .option("follow-redirects", follows.to_string())
        .option("max-redirects", "50");
    access::arrange(request, config)
}
