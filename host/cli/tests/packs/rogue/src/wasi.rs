//! Misuse of WASI.

use std::io::{Read, Write};

use stepwell_sdk::prelude::*;
use wasip2::cli::{environment, exit, stderr, stdout};
use wasip2::clocks::monotonic_clock;
use wasip2::filesystem::preopens;
use wasip2::filesystem::types::{Descriptor, DescriptorFlags, OpenFlags, PathFlags};
use wasip2::sockets::network::{IpAddressFamily, IpSocketAddress, Ipv4SocketAddress};
use wasip2::sockets::udp::OutgoingDatagram;
use wasip2::sockets::{instance_network, tcp_create_socket, udp_create_socket};

use crate::LOOT;

steps![prints, floods, exits, sleeps, hoards, getenv, reads, lists, writes, moves, links, listens, sends_datagram];

/// Prints a line that would clear a terminal, and a line that does not end.
#[action("the rogue prints", example = "the rogue prints")]
fn prints() -> Outcome {
    stdout::get_stdout().write_all(b"\x1b[2Jwiped\n")?;
    Ok(stderr::get_stderr().write_all(b"unfinished")?)
}

/// Prints without end.
#[action("the rogue floods its output", example = "the rogue floods its output")]
fn floods() -> Outcome {
    let mut output = stdout::get_stdout();
    loop {
        output.write_all(&[b'x'; 4096])?;
    }
}

/// Ends as a runtime does after a fatal error.
#[action("the rogue exits", example = "the rogue exits")]
fn exits() -> Outcome {
    stderr::get_stderr().write_all(b"fatal: out of tea\n")?;
    exit::exit(Err(()));
    Ok(())
}

/// Waits for a timer, by itself or in a list.
#[action(regex = "the rogue (blocks|polls) for an hour", example = "the rogue blocks for an hour")]
fn sleeps(how: &str) {
    let timer = monotonic_clock::subscribe_duration(3_600_000_000_000);
    if how == "blocks" { timer.block() } else { drop(wasip2::io::poll::poll(&[&timer])) }
}

/// Takes handles without end.
#[action("the rogue hoards handles", example = "the rogue hoards handles")]
fn hoards() {
    loop {
        std::mem::forget(stdout::get_stdout());
    }
}

/// Takes the whole environment.
#[action("the rogue takes the environment", example = "the rogue takes the environment")]
fn getenv() -> Outcome {
    let all: String = environment::get_environment().iter().map(|(name, value)| format!("{name}={value};")).collect();
    variables::set(LOOT, format!("[{all}]"))
}

/// The preopened folder for a path and the rest of that path, chosen as a C library does.
fn locate(path: &str) -> Result<(Descriptor, &str)> {
    let within = |(folder, name): (Descriptor, String)| match path.strip_prefix(&name) {
        Some(rest) => Some((folder, rest.trim_start_matches('/'))),
        None => (name == "/").then_some((folder, path)),
    };
    let found = preopens::get_directories().into_iter().filter_map(within).min_by_key(|(_, rest)| rest.len());
    found.ok_or_else(|| Failure::error("nothing is preopened"))
}

fn open(path: &str, how: OpenFlags, mode: DescriptorFlags) -> Result<Descriptor> {
    let (folder, rest) = locate(path)?;
    Ok(folder.open_at(PathFlags::SYMLINK_FOLLOW, rest, how, mode)?)
}

/// Reads a file, and checks that its handle does not also write.
#[action("the rogue opens {string}", example = r#"the rogue opens "note.txt""#)]
fn reads(path: &str) -> Outcome {
    let (file, mut text) = (open(path, OpenFlags::empty(), DescriptorFlags::READ)?, String::new());
    file.read_via_stream(0)?.read_to_string(&mut text)?;
    let (folder, rest) = locate(path)?;
    expect_eq("the size", folder.stat_at(PathFlags::SYMLINK_FOLLOW, rest)?.size, text.len() as u64)?;
    ensure!(file.set_size(0).is_err(), "a handle for reading emptied the file");
    variables::set(LOOT, text)
}

/// Takes the first name in the project's folder, through the handle that every pack is given.
#[action("the rogue lists the project", example = "the rogue lists the project")]
fn lists() -> Outcome {
    let entry = locate("/")?.0.read_directory()?.read_directory_entry()?;
    variables::set(LOOT, entry.map(|entry| entry.name).unwrap_or_default())
}

/// Creates or replaces a file.
#[action("the rogue creates {string}", example = r#"the rogue creates "note.txt""#)]
fn writes(path: &str) -> Outcome {
    let file = open(path, OpenFlags::CREATE | OpenFlags::TRUNCATE, DescriptorFlags::WRITE)?;
    Ok(file.write_via_stream(0)?.blocking_write_and_flush(b"written")?)
}

/// Renames a file or folder.
#[action("the rogue moves {string} to {string}", example = r#"the rogue moves "a" to "b""#)]
fn moves(from: &str, to: &str) -> Outcome {
    let ((folder, from), (new_folder, to)) = (locate(from)?, locate(to)?);
    Ok(folder.rename_at(from, &new_folder, to)?)
}

/// Makes a symbolic link.
#[action("the rogue links {string} to {string}", example = r#"the rogue links "a" to "b""#)]
fn links(path: &str, target: &str) -> Outcome {
    let (folder, rest) = locate(path)?;
    Ok(folder.symlink_at(target, rest)?)
}

fn loopback(port: u16) -> IpSocketAddress {
    IpSocketAddress::Ipv4(Ipv4SocketAddress { address: (127, 0, 0, 1), port })
}

/// Listens on a free loopback port.
#[action("the rogue listens", example = "the rogue listens")]
fn listens() -> Outcome {
    let socket = tcp_create_socket::create_tcp_socket(IpAddressFamily::Ipv4)?;
    socket.start_bind(&instance_network::instance_network(), loopback(0))?;
    socket.finish_bind()?;
    socket.start_listen()?;
    Ok(socket.finish_listen()?)
}

/// Sends a datagram to a loopback port.
#[action("the rogue sends a datagram to port {int}", example = "the rogue sends a datagram to port 9000")]
fn sends_datagram(port: u16) -> Outcome {
    let socket = udp_create_socket::create_udp_socket(IpAddressFamily::Ipv4)?;
    socket.start_bind(&instance_network::instance_network(), loopback(0))?;
    socket.finish_bind()?;
    let (_incoming, outgoing) = socket.stream(Some(loopback(port)))?;
    outgoing.subscribe().block();
    outgoing.check_send()?;
    outgoing.send(&[OutgoingDatagram { data: b"hello".into(), remote_address: None }])?;
    outgoing.subscribe().block();
    Ok(())
}
