//! Steps that send a request again and again until a check holds.

use std::time::Duration;

use stepwell_sdk::prelude::*;

use super::outgoing::{self, Outgoing};
use super::time::Time;
use crate::response;
use crate::settings::{POLL_INTERVAL, POLL_TIMEOUT, Settings, TIMEOUT};

steps![poll, repeat];

/// What a request gets even at the end of the time, so that the last failure is the server's and not the clock's.
const SHORTEST_ATTEMPT: Duration = Duration::from_secs(1);

macro_rules! until {
    ($start:literal) => {
        concat!($start, r"(?: every ([\d.]+ ?[a-z]+))?(?: for up to ([\d.]+ ?[a-z]+))? until (?P<step>.+)")
    };
}

/// Sends a GET request until a check holds, also waiting for a server that does not answer yet.
#[assertion(
    regex = until!(r#"I poll "([^"]*)""#),
    example = r#"I poll "/orders/7" every 100ms for up to 5s until the response status should be 200"#
)]
fn poll(url: &str, interval: Option<Time>, limit: Option<Time>, check: InnerStep) -> Outcome {
    response::forget()?;
    let settings = Settings::load()?;
    until(&outgoing::prepare("GET", url, &settings, |_| Ok(()))?, &settings, interval, limit, &check)
}

/// Checks the last response, and sends its request again until the check holds.
#[assertion(
    regex = until!("I repeat the request"),
    example = "I repeat the request for up to 5s until the response status should be 200"
)]
fn repeat(interval: Option<Time>, limit: Option<Time>, check: InnerStep) -> Outcome {
    until(&outgoing::last()?, &Settings::load()?, interval, limit, &check)
}

/// The first attempt looks at the response that is there, if there is one.
fn until(
    outgoing: &Outgoing,
    settings: &Settings,
    interval: Option<Time>,
    limit: Option<Time>,
    check: &InnerStep,
) -> Outcome {
    let interval = interval.map_or_else(|| POLL_INTERVAL.require(), Ok)?;
    let wanted: Time = limit.map_or_else(|| POLL_TIMEOUT.require(), Ok)?;
    // Ending before the step's deadline lets the last failure be reported.
    let limit =
        wanted.min(Time(clock::remaining().saturating_sub(SHORTEST_ATTEMPT * 5 / 4).max(clock::remaining() / 2)));
    let end = clock::monotonic() + limit.0;
    let time_left = || end.saturating_sub(clock::monotonic());
    let mut attempts = 0;
    loop {
        attempts += 1;
        let is_answered = attempts == 1 && response::last_response().is_ok();
        let unanswered = if is_answered { None } else { resend(outgoing, settings, time_left())? };
        let failure = match unanswered {
            Some(failure) => failure,
            None => match check.run() {
                Err(failure) if failure.kind() == FailureKind::Assertion => failure,
                outcome => return outcome,
            },
        };
        if time_left().is_zero() {
            let cut_short = if limit < wanted { ", all that the step's own time limit allows" } else { "" };
            let plural = if attempts == 1 { "" } else { "s" };
            return Err(failure.note(format!("gave up after {attempts} attempt{plural} in {limit}{cut_short}")));
        }
        clock::sleep(interval.0.min(time_left()))?;
        steps::forget_attempts();
    }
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
