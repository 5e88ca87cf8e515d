//! Output ports.

use super::losses::Loss;
use super::pending::{Settle, Shared, report_later};
use super::{CHUNK_BYTES, Content, STREAM_BYTES, closed, console, grow, in_use, stream_fault};
use crate::machine::RunId;
use crate::primitives::limited::pieces_of;
use crate::{Foreign, Machine, Outcome};
use std::borrow::Cow;
use std::cell::{Cell, RefMut};
use std::io::{self, Write};
use std::rc::Rc;

/// Clones are the same port. [`Machine::foreign`] makes a Scheme value of one.
#[derive(Clone)]
pub struct OutputPort(Rc<Shared<Output>>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// All that is written stays in the buffer.
    Memory,
    File,
    /// Its stream may write to the console, so it keeps its order with the console's ports.
    Host,
    Console {
        by_line: bool,
    },
}

struct Output {
    buffer: Vec<u8>,
    /// Bytes may be added with no further check while the buffer is shorter than this.
    room: usize,
    mode: Mode,
    is_open: bool,
    /// The console's ports serve all snippets of the thread, so one is closed only for this run.
    closed_by: Option<RunId>,
    /// The last byte that has left the buffer.
    last_sent: Option<u8>,
    name: Cow<'static, str>,
    stream: Option<Box<dyn Write>>,
    /// From a flush that had nobody to report to.
    loss: Option<Rc<Loss>>,
}

impl OutputPort {
    pub(super) fn new(
        content: Content,
        mode: Mode,
        name: Cow<'static, str>,
        stream: Option<Box<dyn Write>>,
    ) -> Self {
        let output = Output {
            buffer: Vec::new(),
            room: 0,
            mode,
            is_open: true,
            closed_by: None,
            last_sent: None,
            name,
            stream,
            loss: None,
        };
        Self(Shared::new(content, output))
    }

    /// A string or bytevector port.
    pub fn in_memory(content: Content) -> Self {
        let name = if content == Content::Textual { "string" } else { "bytevector" };
        Self::new(content, Mode::Memory, name.into(), None)
    }

    /// A textual port over the host's stream, which is up to date whenever the host runs.
    pub fn over(stream: Box<dyn Write>) -> Self {
        Self::new(Content::Textual, Mode::Host, "Rust writer".into(), Some(stream))
    }

    /// Flushes and closes the port. The stream is dropped even if that fails or panics, unless it
    /// is the stream itself that calls this.
    pub fn disconnect(&self) -> io::Result<()> {
        self.0.state.try_borrow_mut().map_err(|_| io::ErrorKind::ResourceBusy)?.close()
    }

    #[inline(always)]
    pub fn content(&self) -> Content {
        self.0.content
    }

    /// The console and the host's streams are textual, but take bytes too.
    #[inline(always)]
    pub(crate) fn carries(&self, content: Content) -> bool {
        let is_shared =
            |output: std::cell::Ref<'_, Output>| !matches!(output.mode, Mode::Memory | Mode::File);
        self.content() == content
            || content == Content::Binary && self.0.state.try_borrow().map_or(true, is_shared)
    }

    pub fn is_open(&self, machine: &Machine) -> bool {
        self.0.state.try_borrow().map_or(true, |output| output.is_open(machine))
    }

    fn state(&self, machine: &Machine) -> Outcome<RefMut<'_, Output>> {
        self.0.state.try_borrow_mut().map_err(|_| in_use(machine))
    }

    /// Whether there was room for the byte.
    #[inline(always)]
    pub(crate) fn buffer(&self, byte: u8) -> bool {
        let Ok(mut output) = self.0.state.try_borrow_mut() else { return false };
        // The test of the capacity spares `push` its call.
        let length = output.buffer.len();
        let has_room = length < output.room && length != output.buffer.capacity();
        if has_room {
            output.buffer.push(byte);
        }
        has_room
    }

    #[inline(always)]
    pub fn write_byte(&self, machine: &Machine, byte: u8) -> Outcome<()> {
        if self.buffer(byte) { Ok(()) } else { self.write(machine, &[byte]) }
    }

    #[inline(always)]
    pub fn write_char(&self, machine: &Machine, character: char) -> Outcome<()> {
        if character.is_ascii() {
            self.write_byte(machine, character as u8)
        } else {
            self.write(machine, character.encode_utf8(&mut [0; 4]).as_bytes())
        }
    }

    pub fn write_characters(&self, machine: &Machine, characters: &[Cell<char>]) -> Outcome<()> {
        const PIECE: usize = 128;
        let mut bytes = [0; PIECE * char::MAX_LEN_UTF8];
        if characters.is_empty() {
            return self.write(machine, &[]);
        }
        for (index, piece) in characters.chunks(PIECE).enumerate() {
            if index > 0 {
                machine.check_limits_after(PIECE)?;
            }
            let mut length = 0;
            if piece.iter().fold(0, |bits, cell| bits | u32::from(cell.get())) < 0x80 {
                bytes.iter_mut().zip(piece).for_each(|(byte, cell)| *byte = cell.get() as u8);
                length = piece.len();
            } else {
                for cell in piece {
                    length += cell.get().encode_utf8(&mut bytes[length..]).len();
                }
            }
            self.write(machine, &bytes[..length])?;
        }
        Ok(())
    }

    /// Writes any amount of text.
    pub(crate) fn write_text(&self, machine: &Machine, text: &str) -> Outcome<()> {
        if text.len() <= CHUNK_BYTES {
            machine.note_work(text.len());
            return self.write(machine, text.as_bytes());
        }
        pieces_of(text).try_for_each(|piece| {
            machine.check_limits_after(piece.len())?;
            self.write(machine, piece.as_bytes())
        })
    }

    /// A textual port must be given whole characters.
    #[inline(never)]
    pub fn write(&self, machine: &Machine, bytes: &[u8]) -> Outcome<()> {
        let output = &mut *self.state(machine)?;
        if output.buffer.len() + bytes.len() < output.room {
            output.buffer.extend_from_slice(bytes);
            return Ok(());
        }
        if !output.is_open(machine) {
            return Err(closed(machine, &output.name));
        }
        if output.mode == Mode::Memory {
            grow(machine, &mut output.buffer, bytes.len())?;
            output.buffer.extend_from_slice(bytes);
            output.room = output.buffer.capacity();
            return Ok(());
        }
        if output.mode != Mode::File {
            console::flush(machine);
        }
        output.buffer.extend_from_slice(bytes);
        let by_line = output.mode == Mode::Console { by_line: true };
        let is_full = output.buffer.len() >= CHUNK_BYTES;
        let has_loss = output.loss.as_ref().is_some_and(|loss| !loss.is_reported());
        if is_full || has_loss || by_line && bytes.contains(&b'\n') {
            output
                .flush()
                .map_err(|error| stream_fault(machine, "write to", &output.name, &error))?;
            // When a buffer is flushed is no fact about the program, so it counts as no work.
            return machine.check_limits_after(0);
        }
        output.room = if by_line { 0 } else { CHUNK_BYTES };
        self.0.settle_later(machine);
        Ok(())
    }

    pub fn flush(&self, machine: &Machine) -> Outcome<()> {
        let output = &mut *self.state(machine)?;
        if !output.is_open(machine) {
            return Err(closed(machine, &output.name));
        }
        output.flush().map_err(|error| stream_fault(machine, "write to", &output.name, &error))
    }

    /// Flushes, unless the port is in the middle of an operation. An error is reported later.
    pub(super) fn settle(&self, machine: &Machine) {
        if let Some(loss) = self.0.state.try_borrow_mut().ok().and_then(|mut state| state.settle())
        {
            report_later(machine, loss);
        }
    }

    pub fn close(&self, machine: &Machine) -> Outcome<()> {
        let output = &mut *self.state(machine)?;
        let is_console = matches!(output.mode, Mode::Console { .. });
        if is_console && output.is_open(machine) {
            output.closed_by = Some(machine.run_id());
        }
        let result = if is_console { output.flush() } else { output.close() };
        result.map_err(|error| stream_fault(machine, "write to", &output.name, &error))
    }

    /// Shows `receiver` all that was written, if this is a string or bytevector port.
    pub fn with_contents<T>(&self, receiver: impl FnOnce(&[u8]) -> T) -> Option<T> {
        let output = self.0.state.try_borrow().ok()?;
        (output.mode == Mode::Memory).then(|| receiver(&output.buffer))
    }

    /// Whether the last thing written to this port was a newline.
    pub fn follows_newline(&self) -> bool {
        let last = |output: &Output| output.buffer.last().copied().or(output.last_sent);
        self.0.state.try_borrow().is_ok_and(|output| last(&output) == Some(b'\n'))
    }
}

impl Output {
    fn is_open(&self, machine: &Machine) -> bool {
        self.is_open && !self.closed_by.is_some_and(|run| machine.is_under_way(run))
    }

    /// The error of an earlier flush, if nothing has reported it yet, or else `result`.
    fn after_loss(&mut self, result: io::Result<()>) -> io::Result<()> {
        self.loss.take().and_then(|loss| loss.take()).map_or(result, Err)
    }

    fn flush(&mut self) -> io::Result<()> {
        let Some(stream) = &mut self.stream else { return Ok(()) };
        // With the bytes taken out first, a stream that panics is not given them twice.
        self.room = 0;
        let mut bytes = std::mem::take(&mut self.buffer);
        self.last_sent = bytes.last().copied().or(self.last_sent);
        let result = stream.write_all(&bytes).and_then(|()| stream.flush());
        if bytes.capacity() <= 2 * CHUNK_BYTES {
            bytes.clear();
            self.buffer = bytes;
        }
        self.after_loss(result)
    }

    fn close(&mut self) -> io::Result<()> {
        (self.is_open, self.room) = (false, 0);
        let Some(mut stream) = self.stream.take() else { return Ok(()) };
        let bytes = std::mem::take(&mut self.buffer);
        let result = stream.write_all(&bytes).and_then(|()| stream.flush());
        self.after_loss(result)
    }
}

impl Settle for Output {
    fn settle(&mut self) -> Option<Rc<Loss>> {
        self.stream.as_ref()?;
        self.room = 0;
        if self.buffer.is_empty() {
            return None;
        }
        let error = self.flush().err()?;
        self.loss = Some(Loss::new(&self.name, error));
        // The host hears of its own stream's failure when it disconnects the port.
        self.loss.clone().filter(|_| self.mode != Mode::Host)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // A second panic, from the host's stream, would abort the process.
        if self.mode != Mode::Host || !std::thread::panicking() {
            self.settle();
        }
    }
}

impl Foreign for OutputPort {
    fn describe(&self) -> Cow<'_, str> {
        let output = self.0.state.try_borrow();
        self.content().describe("output", output.as_ref().map_or("in use", |o| &o.name)).into()
    }

    fn bytes(&self) -> usize {
        let Ok(output) = self.0.state.try_borrow() else { return 0 };
        let stream = if output.stream.is_some() { STREAM_BYTES } else { 0 };
        size_of::<Output>() + output.buffer.capacity() + stream
    }

    fn release(&self) {
        let Ok(mut output) = self.0.state.try_borrow_mut() else { return };
        output.settle();
        if output.mode == Mode::Host {
            let _ = output.close();
        }
        // A handle may keep the port for ever, so what is still unreported goes out now.
        output.loss = None;
    }
}
