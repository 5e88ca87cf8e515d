//! Ports: a buffer of bytes in front of memory, a file, the console or the host's own stream.
//! A textual port holds UTF-8.

mod console;
mod datum;
mod decoding;
mod failed_checks;
mod files;
mod input;
mod losses;
mod output;
mod pending;
mod place;
mod sources;

pub use console::{current_error, current_input, current_output};
pub use input::InputPort;
pub use output::OutputPort;

pub(crate) use console::{ERROR, INPUT, OUTPUT, set_current};
pub(crate) use files::{file_fault, open_file};
pub(crate) use input::Input;
pub(crate) use pending::report_failed_check;

use crate::machine::Category;
use crate::{Fault, Machine, Outcome};

/// What a port carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Textual,
    Binary,
}

impl Content {
    fn describe(self, direction: &str, name: &str) -> String {
        let content = if self == Self::Textual { "textual" } else { "binary" };
        format!("{content}-{direction}-port {name}")
    }
}

/// How much passes between a port and its stream at a time.
const CHUNK_BYTES: usize = 1 << 15;

/// What an open stream counts for in the heap's size: enough that dead ports are collected long
/// before the process runs out of file descriptors.
const STREAM_BYTES: usize = 1 << 16;

/// Makes room for `extra` more bytes, within the heap's limit.
fn grow(machine: &Machine, buffer: &mut Vec<u8>, extra: usize) -> Outcome<()> {
    let before = buffer.capacity();
    if extra <= before - buffer.len() {
        return Ok(());
    }
    let capacity = buffer.len().saturating_add(extra).max(before + before / 2).max(64);
    machine.reserve(capacity)?;
    let reserved = buffer.try_reserve_exact(capacity - buffer.len());
    reserved.map_err(|_| machine.stop(crate::machine::Limit::Memory))?;
    // A small buffer is counted with its port, and dies young with it.
    if capacity > 2 * CHUNK_BYTES {
        machine.note_external(capacity - before);
    } else {
        machine.note_young_external(capacity - before);
    }
    Ok(())
}

#[cold]
fn closed(machine: &Machine, name: &str) -> Fault {
    machine.fault(Category::General, format!("the port is closed ({name})"), &[])
}

/// The host's stream has run Scheme code that uses the stream's own port.
#[cold]
fn in_use(machine: &Machine) -> Fault {
    machine.fail("the port is in use by its own Rust stream", &[])
}

#[cold]
fn stream_fault(machine: &Machine, action: &str, name: &str, error: &std::io::Error) -> Fault {
    machine.fault(Category::File, format!("can't {action} {name}: {error}"), &[])
}
