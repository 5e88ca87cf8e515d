//! Ports over files.

use super::output::Mode;
use super::sources::Source;
use super::{CHUNK_BYTES, Content, InputPort, OutputPort};
use crate::machine::Category;
use crate::primitives::limited::to_rust;
use crate::system;
use crate::{Fault, Machine, Outcome, Text, Word};
use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read, Write};
use std::rc::Rc;

/// So many files may be open before the garbage is searched for some.
const FEW_FILES: usize = 128;

/// The files that this thread's ports hold. Each has a clone of the `Rc`.
#[derive(Default)]
struct OpenFiles {
    count: Rc<()>,
    /// How many there were after the last search.
    alive: Cell<usize>,
}

/// A port over the file; output empties one that exists. Until the caller `has_collected`, it is
/// `None` if files that are garbage should be closed first.
pub(crate) fn open_file(
    machine: &Machine,
    path: Text,
    content: Content,
    is_output: bool,
    has_collected: bool,
) -> Outcome<Option<Word>> {
    let open = machine.extension::<OpenFiles>();
    let count = Rc::strong_count(&open.count);
    open.alive.set(if has_collected { count } else { count.min(open.alive.get()) });
    if count > FEW_FILES + 2 * open.alive.get() {
        return Ok(None);
    }
    let name = to_rust(machine, path)?;
    let file = match if is_output { File::create(&name) } else { open_for_reading(&name) } {
        Ok(file) => Box::new(CountedFile { file, _count: open.count.clone() }),
        Err(error) if !has_collected && lacks_descriptors(&error) => return Ok(None),
        Err(error) => {
            return Err(file_fault(
                machine,
                if is_output { "create" } else { "open" },
                path,
                &error,
            ));
        }
    };
    Ok(Some(if is_output {
        machine.foreign(OutputPort::new(content, Mode::File, name.into(), Some(file)))
    } else {
        machine.foreign(InputPort::from_source(content, name.into(), file))
    }))
}

fn open_for_reading(path: &str) -> io::Result<File> {
    let file = File::open(path)?;
    if file.metadata()?.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { Ok(file) }
}

#[cfg(unix)]
fn lacks_descriptors(error: &io::Error) -> bool {
    matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE))
}

#[cfg(not(unix))]
fn lacks_descriptors(_: &io::Error) -> bool {
    false
}

#[cold]
pub(crate) fn file_fault(machine: &Machine, action: &str, path: Text, error: &io::Error) -> Fault {
    machine.fault(Category::File, format!("can't {action} the file: {error}:"), &[path.word()])
}

struct CountedFile {
    file: File,
    _count: Rc<()>,
}

impl Source for CountedFile {
    fn supply(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        let start = buffer.len();
        buffer.resize(start + CHUNK_BYTES, 0);
        let result = self.file.read(&mut buffer[start..]);
        buffer.truncate(start + result.as_ref().map_or(0, |&count| count));
        result?;
        Ok(())
    }

    fn supply_now(&mut self, buffer: &mut Vec<u8>) -> Option<io::Result<()>> {
        let is_ready = system::is_ready(&self.file)?;
        Some(if is_ready { self.supply(buffer) } else { Err(io::ErrorKind::WouldBlock.into()) })
    }

    fn is_shared(&self) -> bool {
        false
    }
}

impl Write for CountedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
