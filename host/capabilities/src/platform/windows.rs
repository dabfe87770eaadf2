//! The counterparts of `unix.rs`, which documents them.

use std::fs::{Metadata, OpenOptions};
use std::io;
use std::os::windows::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// Windows has no such limit.
pub fn raise_descriptor_limit() {}

/// Only deadlines hold here.
pub fn confine(_memory_bytes: u64) {}

pub fn is_root() -> bool {
    false
}

/// The folder of a user's profile is closed to others.
pub fn is_private(_: &Metadata) -> bool {
    true
}

pub fn neither_follow_nor_wait(_: &mut OpenOptions) {}

pub fn own_binary() -> io::Result<PathBuf> {
    std::env::current_exe()
}

pub fn detach(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

pub fn await_hang_up() -> bool {
    false
}
