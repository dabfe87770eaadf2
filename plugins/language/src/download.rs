//! Fetching a document that a step needs.

use stepwell_sdk::prelude::*;

/// The body, if the status is one of success.
pub fn download(request: &http::Request) -> Result<Vec<u8>> {
    let response = request.send()?;
    match response.status {
        200..300 => Ok(response.body),
        status => Err(Failure::error(format!("cannot download {}: the status is {status}", request.url))),
    }
}
