//! What the host sees of the streams and files behind ports.

use crate::{call, hits_heap_limit, machine, message, printed, text};
use scheme_runtime::Word;
use scheme_runtime::ports::{Content, InputPort, OutputPort};
use scheme_runtime::primitives::{entries, ports};
use scheme_runtime::printer::Style;
use std::cell::RefCell;
use std::io::{self, BufRead, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

/// A writer that fails on `?` and panics on `!`.
#[derive(Clone, Default)]
struct Touchy(Rc<RefCell<Vec<u8>>>);

impl Write for Touchy {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        assert!(!bytes.contains(&b'!'));
        if bytes.contains(&b'?') {
            Err(io::Error::other("full"))
        } else {
            self.0.borrow_mut().write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_writer_is_up_to_date_and_outlasts_its_own_faults() {
    let (machine, writer) = (&machine(), Touchy::default());
    let port = OutputPort::over(Box::new(writer.clone()));
    let display = |characters| {
        let arguments = [text(machine, characters), machine.foreign(port.clone())];
        call(machine, &entries::display::CODE, &arguments).map_err(|f| message(machine, f))
    };
    display("a").unwrap();
    assert_eq!(*writer.0.borrow(), b"a");
    assert!(catch_unwind(AssertUnwindSafe(|| display("!"))).is_err());
    display("b").unwrap();
    display("?").unwrap();
    assert_eq!(display("").unwrap_err(), "display: can't write to Rust writer: full");
    display("c").unwrap();
    port.disconnect().unwrap();
    assert_eq!(display("d").unwrap_err(), "display: the port is closed (Rust writer)");
    assert_eq!(Rc::into_inner(writer.0).unwrap().into_inner(), b"abc");
}

/// A reader that shows what has been taken from it.
struct Watched(&'static [u8], Rc<RefCell<Vec<u8>>>);

impl Read for Watched {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl BufRead for Watched {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.0)
    }

    fn consume(&mut self, count: usize) {
        self.1.borrow_mut().extend(self.0.split_off(..count).unwrap());
    }
}

#[test]
fn a_reader_loses_only_what_was_read() {
    let (machine, taken) = (&machine(), Rc::default());
    let port =
        InputPort::over(Box::new(Watched("λ word rest\nmore".as_bytes(), Rc::clone(&taken))));
    for (code, value, so_far) in [
        (&entries::peek_char::CODE, "λ", ""),
        (&entries::read_char::CODE, "λ", "λ"),
        (&entries::read::CODE, "word", "λ word"),
        (&entries::read_line::CODE, " rest", "λ word rest\n"),
    ] {
        let result = call(machine, code, &[machine.foreign(port.clone())]).unwrap();
        assert_eq!(printed(machine, result, Style::Display), value);
        assert_eq!(*taken.borrow(), so_far.as_bytes());
    }
    port.disconnect();
    assert!(!port.is_open(machine) && Rc::strong_count(&taken) == 1);
}

#[test]
fn an_unclosed_file_is_flushed_before_the_host_runs() {
    let machine = &machine();
    let path = format!("{}/unclosed-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let port = ports::open_file(machine, machine.text(&path).unwrap(), true, false, false).unwrap();
    call(machine, &entries::write::CODE, &[text(machine, "λ"), port]).unwrap();
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "\"λ\"");
    std::fs::remove_file(path).unwrap();
}

#[test]
#[cfg(target_os = "linux")]
fn dead_ports_give_their_files_back() {
    let machine = &machine();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    for _ in 0..2000 {
        let arguments = [text(machine, path), Word::FALSE, Word::FALSE, Word::TRUE];
        call(machine, &entries::open_file::CODE, &arguments).unwrap();
        assert!(std::fs::read_dir("/proc/self/fd").unwrap().count() < 250);
    }
}

#[test]
fn endless_output_to_a_string_hits_the_heap_limit() {
    let (machine, port) = (&machine(), OutputPort::in_memory(Content::Textual));
    let mut writes = std::iter::repeat_with(|| port.write(machine, &[b'a'; 100]));
    assert!(hits_heap_limit(machine, || writes.try_for_each(|outcome| outcome)));
}
