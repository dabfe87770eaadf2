//! Undoing a response's `Content-Encoding`, within the limit on its size.

use std::io::Read;

use flate2::bufread::{DeflateDecoder, MultiGzDecoder, ZlibDecoder};
use reqwest::header::{CONTENT_ENCODING, HeaderMap};
use stepwell_base::Failure;

use super::errors;

pub const ACCEPTED: &str = "gzip, deflate, br";

/// More layers than any server applies, and few enough to bound the work.
const MAX_LAYERS: usize = 4;

/// A coding that is not in `ACCEPTED` is left as it came.
pub fn decompress(mut body: Vec<u8>, headers: &HeaderMap, limit: usize) -> Result<Vec<u8>, Failure> {
    let values = headers.get_all(CONTENT_ENCODING).into_iter().filter_map(|value| value.to_str().ok());
    for (layer, coding) in values.flat_map(|value| value.split(',')).rev().enumerate() {
        if layer == MAX_LAYERS {
            return Err(Failure::error(format!("the response body is compressed more than {MAX_LAYERS} times over")));
        }
        let (coding, input) = (coding.trim().to_ascii_lowercase(), body.as_slice());
        let decoder: Box<dyn Read> = match coding.as_str() {
            _ if input.is_empty() => break,
            "identity" | "" => continue,
            "gzip" | "x-gzip" => Box::new(MultiGzDecoder::new(input)),
            "deflate" if has_zlib_header(input) => Box::new(ZlibDecoder::new(input)),
            "deflate" => Box::new(DeflateDecoder::new(input)),
            "br" => Box::new(brotli_decompressor::Decompressor::new(input, 8192)),
            _ => break,
        };
        let mut output = Vec::new();
        decoder.take((limit as u64).saturating_add(1)).read_to_end(&mut output).map_err(|error| {
            Failure::error(format!("the response body is not the {coding} data that its Content-Encoding says"))
                .note(error.to_string())
        })?;
        if output.len() > limit {
            return Err(errors::too_large(limit));
        }
        body = output;
    }
    Ok(body)
}

/// Servers disagree on whether `deflate` has this header.
fn has_zlib_header(bytes: &[u8]) -> bool {
    matches!(*bytes, [first, second, ..] if first & 0x0f == 8 && u16::from_be_bytes([first, second]) % 31 == 0)
}

#[cfg(test)]
mod tests {
    use flate2::Compression;
    use flate2::bufread::{DeflateEncoder, GzEncoder, ZlibEncoder};

    use super::*;

    const ZEROS: &[u8] = &[0; 5000];

    fn all(mut reader: impl Read) -> Vec<u8> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).unwrap();
        bytes
    }

    fn undo(body: Vec<u8>, coding: &str, limit: usize) -> Result<Vec<u8>, Failure> {
        decompress(body, &HeaderMap::from_iter([(CONTENT_ENCODING, coding.parse().unwrap())]), limit)
    }

    #[test]
    fn deflate_is_read_with_and_without_its_header() {
        assert_eq!(undo(all(ZlibEncoder::new(ZEROS, Compression::fast())), "deflate", 5000).unwrap(), ZEROS);
        assert_eq!(undo(all(DeflateEncoder::new(ZEROS, Compression::fast())), "deflate", 5000).unwrap(), ZEROS);
    }

    #[test]
    fn the_limit_applies_after_decompression() {
        let failure = undo(all(GzEncoder::new(ZEROS, Compression::fast())), "gzip", 4999).unwrap_err();
        assert!(failure.message.contains("larger than 4999 bytes"), "{failure}");
    }

    #[test]
    fn a_cut_off_body_is_an_error_and_an_absent_one_is_not() {
        let mut body = all(GzEncoder::new(ZEROS, Compression::fast()));
        body.truncate(body.len() - 10);
        assert!(undo(body, "gzip", 5000).is_err());
        assert!(undo(Vec::new(), "gzip", 5000).unwrap().is_empty());
    }
}
