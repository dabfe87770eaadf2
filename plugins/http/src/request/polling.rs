//! Steps that send a request again and again until a check holds.

use std::time::Duration;

use stepwell_language::binding::run_as_check;
use stepwell_language::retry::{SHORTEST_ATTEMPT, retry, unmet};
use stepwell_language::{Time, pace};
use stepwell_sdk::prelude::*;

use super::outgoing::{self, Outgoing};
use crate::response;
use crate::settings::{POLL_INTERVAL, POLL_TIMEOUT, Settings, TIMEOUT};

steps![poll, repeat];

macro_rules! until {
    ($start:literal) => {
        concat!($start, pace!(), " until (?P<step>.+)")
    };
}

/// Sends a GET request until a check holds, also waiting for a server that does not answer yet.
#[assertion(
    regex = until!(r#"I poll "([^"]*)""#),
    example = r#"I poll "/orders/7" every 100ms for up to 5s until the response status should be 200"#
)]
fn poll(step: &Invocation, url: &str, interval: Option<Time>, limit: Option<Time>, check: InnerStep) -> Outcome {
    response::forget()?;
    let settings = Settings::load()?;
    until(step, &outgoing::prepare("GET", url, &settings, |_| Ok(()))?, &settings, interval, limit, &check)
}

/// Checks the last response, and sends its request again until the check holds.
#[assertion(
    regex = until!("I repeat the request"),
    example = "I repeat the request for up to 5s until the response status should be 200"
)]
fn repeat(step: &Invocation, interval: Option<Time>, limit: Option<Time>, check: InnerStep) -> Outcome {
    until(step, &outgoing::last()?, &Settings::load()?, interval, limit, &check)
}

/// The first attempt looks at the response that is there, if there is one.
fn until(
    step: &Invocation,
    outgoing: &Outgoing,
    settings: &Settings,
    interval: Option<Time>,
    limit: Option<Time>,
    check: &InnerStep,
) -> Outcome {
    let interval = interval.map_or_else(|| POLL_INTERVAL.require(), Ok)?;
    let mut is_answered = response::last_response().is_ok();
    retry(interval, limit.map_or_else(|| POLL_TIMEOUT.require(), Ok)?, |time_left| {
        let unanswered = if std::mem::take(&mut is_answered) { None } else { resend(outgoing, settings, time_left)? };
        unanswered.map_or_else(|| unmet(run_as_check(step, check)), |failure| Ok(Some(failure)))
    })
}

/// `Some` is a failure that a later attempt may not meet.
fn resend(outgoing: &Outgoing, settings: &Settings, time_left: Duration) -> Result<Option<Failure>> {
    response::forget()?;
    let mut request = outgoing.request(settings)?;
    let allowed = Time(time_left.max(SHORTEST_ATTEMPT));
    if TIMEOUT.require::<Time>().is_ok_and(|timeout| allowed < timeout) {
        request = request.option("timeout", allowed.to_string());
    }
    match request.try_send() {
        Ok(response) => outgoing::received(&response.into(), settings).map(|()| None),
        Err(http::SendError { failure, unanswered: true }) => Ok(Some(failure)),
        Err(error) => Err(error.failure),
    }
}
