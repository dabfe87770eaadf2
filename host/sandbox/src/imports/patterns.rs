//! The `patterns` interface.

use stepwell_base::duration;
use stepwell_capabilities::patterns as capability;

use crate::bindings::patterns::{self, Time};
use crate::bindings::types::Failure;
use crate::host::Host;

impl patterns::Host for Host {
    fn format_time(&mut self, Time { seconds, nanoseconds, zone }: Time, pattern: String) -> Result<String, Failure> {
        self.attempt(|_| capability::format_time(&capability::Time { seconds, nanoseconds, zone }, &pattern))
    }

    fn parse_time(&mut self, text: String, pattern: String) -> Result<Time, Failure> {
        let capability::Time { seconds, nanoseconds, zone } =
            self.attempt(|_| capability::parse_time(&text, &pattern))?;
        Ok(Time { seconds, nanoseconds, zone })
    }

    fn format_number(&mut self, number: String, pattern: String) -> Result<String, Failure> {
        self.attempt(|_| capability::format_number(&number, &pattern))
    }

    fn parse_number(&mut self, text: String, pattern: String) -> Result<String, Failure> {
        self.attempt(|_| capability::parse_number(&text, &pattern))
    }

    fn parse_duration(&mut self, text: String) -> Result<u64, Failure> {
        let time = duration::parse(&text).map_err(|error| stepwell_base::Failure::error(error.to_string()));
        self.attempt(|_| Ok(time?.as_millis().try_into().unwrap_or(u64::MAX)))
    }
}
