//! What each operating system does in its own way. `process` has such a pair of files too.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;

pub(crate) use system::{await_hang_up, confine, detach, is_root, neither_follow_nor_wait, own_binary};
pub use system::{is_private, raise_descriptor_limit};
