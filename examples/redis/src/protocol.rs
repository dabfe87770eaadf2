//! As much of RESP, the protocol of Redis, as the steps need.

use std::io::{BufRead, BufReader, Read};

use stepwell_sdk::{Failure, Result};

use crate::socket::Socket;

#[derive(PartialEq)]
pub enum Reply {
    Nothing,
    Number(i64),
    Text(String),
}

/// Sends one command and reads its reply.
pub fn exchange(socket: &Socket, words: &[&str]) -> Result<Reply> {
    let parts: String = words.iter().map(|word| format!("${}\r\n{word}\r\n", word.len())).collect();
    socket.send(format!("*{}\r\n{parts}", words.len()).as_bytes())?;

    let (mut input, mut line) = (BufReader::new(socket), String::new());
    input.read_line(&mut line)?;
    match line.trim_end().split_at_checked(1) {
        Some(("+", text)) => Ok(Reply::Text(text.to_owned())),
        Some((":", number)) => Ok(Reply::Number(number.parse()?)),
        Some(("$", "-1")) => Ok(Reply::Nothing),
        Some(("$", length)) => {
            let mut bytes = vec![0; length.parse()?];
            input.read_exact(&mut bytes)?;
            input.read_line(&mut line)?;
            Ok(Reply::Text(String::from_utf8(bytes)?))
        }
        Some(("-", error)) => Err(Failure::error(format!("Redis refused the command: {error}"))),
        _ => Err(Failure::error(format!("the server does not answer like Redis: {line:?}"))),
    }
}
