//! Brings a file to where the browser runs.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;
use stepwell_base::{Access, Caller, Failure};

use super::session::Session;
use crate::files;

impl Session {
    /// The file's path on the browser's machine.
    pub fn upload(&self, caller: &Caller, path: &str) -> Result<String, Failure> {
        caller.authority.check(&Access::Browser)?;
        let content = files::read_bytes(caller, path)?;
        let real = caller.authority.readable(Path::new(path))?;
        if self.options.remote_url.is_some() {
            let name = real.file_name().unwrap_or_default().to_string_lossy();
            let body = json!({ "file": BASE64_STANDARD.encode(zip(&name, &content)) });
            match self.send("POST", "se/file", Some(body.to_string()), &caller.deadline)? {
                Ok(stored) => return Ok(stored.as_str().unwrap_or_default().to_owned()),
                // A server that takes no files can only be one that shares ours.
                Err(refusal) if matches!(&*refusal.code, "unknown command" | "unknown method") => {}
                Err(refusal) => return Err(refusal.into()),
            }
        }
        Ok(real.display().to_string())
    }
}

/// An archive of one uncompressed file, which is the form that WebDriver servers take.
fn zip(name: &str, content: &[u8]) -> Vec<u8> {
    const VERSION: u16 = 20;
    const NAME_IS_UTF8: u16 = 1 << 11;
    const FIRST_OF_JANUARY_1980: u16 = 0x21;
    // Files are read only up to a size, and names have a length, far below what these fields hold.
    let long = |number: usize| (number as u32).to_le_bytes();
    let mut checksum = flate2::Crc::new();
    checksum.update(content);
    let shared = [
        [VERSION, NAME_IS_UTF8, 0, 0, FIRST_OF_JANUARY_1980].map(u16::to_le_bytes).as_flattened(),
        &checksum.sum().to_le_bytes(),
        &long(content.len()),
        &long(content.len()),
        &(name.len() as u16).to_le_bytes(),
        &[0; 2],
    ]
    .concat();
    let entry = [b"PK\x03\x04", &shared[..], name.as_bytes(), content].concat();
    let listing = [b"PK\x01\x02", &VERSION.to_le_bytes()[..], &shared, &[0; 14], name.as_bytes()].concat();
    let end =
        [b"PK\x05\x06", &[0, 0, 0, 0, 1, 0, 1, 0][..], &long(listing.len()), &long(entry.len()), &[0; 2]].concat();
    [entry, listing, end].concat()
}
