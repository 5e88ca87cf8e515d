//! Input ports, and the buffer of bytes that they read from.

use super::decoding::has_item;
use super::losses::Loss;
use super::pending::{Settle, Shared};
use super::place::Place;
use super::sources::{Lent, Source};
use super::{CHUNK_BYTES, Content, STREAM_BYTES, closed, console, grow, in_use, stream_fault};
use crate::machine::{Category, RunId};
use crate::{Fault, Foreign, Machine, Outcome};
use std::borrow::Cow;
use std::cell::RefMut;
use std::io::{self, BufRead};
use std::rc::Rc;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Clones are the same port. [`Machine::foreign`] makes a Scheme value of one.
#[derive(Clone)]
pub struct InputPort(Rc<Shared<Input>>);

#[derive(Default)]
pub(crate) struct Input {
    pub(super) buffer: Vec<u8>,
    /// The index in `buffer` of the first byte not handed out.
    pub(super) next: usize,
    /// Whether the bytes that were handed out must stay, and keep their indices.
    pub(super) is_pinned: bool,
    /// Whether a line ended in a CR at the end of the buffer, so that an LF would belong to it.
    pub(super) skips_line_feed: bool,
    /// Whether `read` has met `#!fold-case`.
    pub(super) fold_case: bool,
    /// Whether the source gave an end that is not handed out yet. A terminal goes on after one.
    has_ended: bool,
    /// Whether this is the start of a stream of text, where a byte-order mark is dropped.
    pub(super) expects_mark: bool,
    is_closed: bool,
    /// The console's port serves all snippets of the thread, so it is closed only for this run.
    closed_by: Option<RunId>,
    is_shared: bool,
    /// Of the start of `buffer`.
    place: Place,
    name: Cow<'static, str>,
    source: Option<Box<dyn Source>>,
}

impl InputPort {
    /// A string or bytevector port.
    pub fn in_memory(content: Content, buffer: Vec<u8>) -> Self {
        let name = if content == Content::Textual { "string" } else { "bytevector" }.into();
        Self(Shared::new(content, Input { buffer, name, ..Input::default() }))
    }

    /// A textual port over the host's stream. Whenever the host runs, the stream has lost only
    /// what Scheme has read.
    pub fn over(stream: Box<dyn BufRead>) -> Self {
        Self::from_source(Content::Textual, "Rust reader".into(), Box::new(Lent::new(stream)))
    }

    pub(super) fn from_source(
        content: Content,
        name: Cow<'static, str>,
        source: Box<dyn Source>,
    ) -> Self {
        let (is_shared, source) = (source.is_shared(), Some(source));
        let expects_mark = content == Content::Textual;
        Self(Shared::new(
            content,
            Input { name, expects_mark, is_shared, source, ..Input::default() },
        ))
    }

    /// Closes the port. The stream is dropped even if it panics, unless it is the stream itself
    /// that calls this.
    pub fn disconnect(&self) {
        if let Ok(mut input) = self.0.state.try_borrow_mut() {
            input.close();
        }
    }

    pub fn close(&self, machine: &Machine) -> Outcome<()> {
        let mut input = self.0.state.try_borrow_mut().map_err(|_| in_use(machine))?;
        if !input.source.as_ref().is_some_and(|source| source.is_console()) {
            input.close();
        } else if input.is_open(machine) {
            input.settle();
            input.closed_by = Some(machine.run_id());
        }
        Ok(())
    }

    #[inline(always)]
    pub fn content(&self) -> Content {
        self.0.content
    }

    /// The console and the host's streams are textual, but give their bytes too.
    #[inline(always)]
    pub(crate) fn carries(&self, content: Content) -> bool {
        self.content() == content || content == Content::Binary && self.turn_to_bytes()
    }

    fn turn_to_bytes(&self) -> bool {
        let Ok(mut input) = self.0.state.try_borrow_mut() else { return true };
        input.expects_mark &= !input.is_shared;
        input.is_shared
    }

    pub fn is_open(&self, machine: &Machine) -> bool {
        self.0.state.try_borrow().map_or(true, |input| input.is_open(machine))
    }

    /// The next byte, if it is in the buffer and no greater than `most`. Moves on by `step`.
    #[inline(always)]
    pub(crate) fn buffered(&self, most: u8, step: usize) -> Option<u8> {
        let mut input = self.0.state.try_borrow_mut().ok()?;
        let byte = *input.buffer.get(input.next).filter(|&&byte| byte <= most)?;
        input.next += step;
        Some(byte)
    }

    /// The state of an open port, for one operation.
    pub(crate) fn begin(&self, machine: &Machine) -> Outcome<RefMut<'_, Input>> {
        let mut input = self.0.state.try_borrow_mut().map_err(|_| in_use(machine))?;
        if !input.is_open(machine) {
            return Err(closed(machine, &input.name));
        }
        if input.is_shared {
            self.0.settle_later(machine);
        }
        input.is_pinned = false;
        Ok(input)
    }
}

impl Input {
    fn is_open(&self, machine: &Machine) -> bool {
        !self.is_closed && !self.closed_by.is_some_and(|run| machine.is_under_way(run))
    }

    #[inline(always)]
    pub(super) fn unread(&self) -> &[u8] {
        &self.buffer[self.next..]
    }

    /// Adds to the unread bytes, or gives `false` at the end.
    #[cold]
    pub(super) fn fill(&mut self, machine: &Machine) -> Outcome<bool> {
        // Bytes that may start a mark are not yet the reader's.
        let before = if self.expects_mark { 0 } else { self.unread().len() };
        while !self.has_ended && self.source.is_some() {
            self.fetch(machine, |source, buffer| Some(source.supply(buffer)))?
                .transpose()
                .map_err(|error| stream_fault(machine, "read from", &self.name, &error))?;
            if self.unread().len() > before && !self.expects_mark {
                return Ok(true);
            }
        }
        Ok(self.unread().len() > before)
    }

    /// Asks the source once, through `supply`. What comes may all be dropped.
    fn fetch(
        &mut self,
        machine: &Machine,
        supply: fn(&mut dyn Source, &mut Vec<u8>) -> Option<io::Result<()>>,
    ) -> Outcome<Option<io::Result<()>>> {
        if !self.is_pinned {
            self.discard(machine)?;
        }
        if self.is_shared {
            console::flush(machine);
        }
        machine.check_limits_after(0)?;
        grow(machine, &mut self.buffer, CHUNK_BYTES)?;
        let before = self.buffer.len();
        match self.source.as_deref_mut().and_then(|source| supply(source, &mut self.buffer)) {
            Some(Ok(())) => {}
            Some(Err(error)) if error.kind() == io::ErrorKind::Interrupted => {
                return Ok(Some(Ok(())));
            }
            failure => return Ok(failure),
        }
        self.has_ended = self.buffer.len() == before;
        if self.expects_mark && self.buffer.starts_with(BYTE_ORDER_MARK) {
            self.buffer.drain(..BYTE_ORDER_MARK.len());
            self.expects_mark = false;
        }
        // A pipe may give the mark in pieces.
        self.expects_mark &= !self.has_ended && BYTE_ORDER_MARK.starts_with(&self.buffer);
        if std::mem::take(&mut self.skips_line_feed) && self.unread().starts_with(b"\n") {
            self.next += 1;
        }
        Ok(Some(Ok(())))
    }

    /// Drops the bytes that were handed out.
    fn discard(&mut self, machine: &Machine) -> Outcome<()> {
        self.place = self.place_at(machine, self.next)?;
        self.buffer.drain(..self.next);
        self.next = 0;
        Ok(())
    }

    fn place_at(&self, machine: &Machine, index: usize) -> Outcome<Place> {
        self.buffer[..index].chunks(4 * CHUNK_BYTES).try_fold(self.place, |place, piece| {
            machine.check_limits_after(0).map(|()| place.after(piece))
        })
    }

    /// Keeps all that is read from here on in the buffer, until the next operation.
    pub(super) fn pin(&mut self, machine: &Machine) -> Outcome<()> {
        // Waiting until half is spent keeps the cost of moving the rest linear.
        if self.source.is_some() && self.next > self.buffer.len() / 2 {
            self.discard(machine)?;
        }
        self.is_pinned = true;
        Ok(())
    }

    /// Notes that the end was handed out, so that the next operation asks the source again.
    pub(crate) fn pass_end(&mut self) {
        self.has_ended = false;
    }

    /// Whether the next character or byte, the end or an error can be had without waiting.
    pub(crate) fn is_ready(&mut self, machine: &Machine, content: Content) -> Outcome<bool> {
        while !self.has_ended && !has_item(self.unread(), content) && self.source.is_some() {
            match self.fetch(machine, |source, buffer| source.supply_now(buffer))? {
                Some(Ok(())) => {}
                Some(Err(error)) if error.kind() == io::ErrorKind::WouldBlock => return Ok(false),
                Some(Err(error)) => {
                    return Err(stream_fault(machine, "read from", &self.name, &error));
                }
                None => break,
            }
        }
        Ok(true)
    }

    /// Hands out up to `most` bytes: none only at the end, or if `most` is zero.
    pub(crate) fn take_bytes(&mut self, machine: &Machine, most: usize) -> Outcome<&[u8]> {
        if most > 0 {
            self.peek_byte(machine)?;
        }
        let (start, count) = (self.next, self.unread().len().min(most).min(CHUNK_BYTES));
        machine.check_limits_after(count)?;
        self.next += count;
        Ok(&self.buffer[start..self.next])
    }

    pub(crate) fn peek_byte(&mut self, machine: &Machine) -> Outcome<Option<u8>> {
        if self.unread().is_empty() {
            self.fill(machine)?;
        }
        Ok(self.unread().first().copied())
    }

    /// A read error at this index of the buffer.
    #[cold]
    pub(super) fn fault_at(&self, machine: &Machine, index: usize, message: &str) -> Fault {
        match self.place_at(machine, index) {
            Ok(place) => {
                machine.fault(Category::Read, format!("{message} ({}, {place})", self.name), &[])
            }
            Err(fault) => fault,
        }
    }

    fn close(&mut self) {
        let (unread, source) = (self.unread().len(), self.source.take());
        (self.buffer, self.next, self.is_closed) = (Vec::new(), 0, true);
        if let Some(mut source) = source {
            source.take_back(unread);
        }
    }
}

impl Settle for Input {
    fn settle(&mut self) -> Option<Rc<Loss>> {
        let returned = self.source.as_mut()?.take_back(self.buffer.len() - self.next);
        self.buffer.truncate(self.buffer.len() - returned);
        None
    }
}

impl Foreign for InputPort {
    fn describe(&self) -> Cow<'_, str> {
        let input = self.0.state.try_borrow();
        self.content().describe("input", input.as_ref().map_or("in use", |i| &i.name)).into()
    }

    fn bytes(&self) -> usize {
        let Ok(input) = self.0.state.try_borrow() else { return 0 };
        let stream = if input.source.is_some() { STREAM_BYTES } else { 0 };
        size_of::<Input>() + input.buffer.capacity() + stream
    }

    fn release(&self) {
        let is_hosts = |input: &Input| {
            input.is_shared && input.source.as_ref().is_some_and(|source| !source.is_console())
        };
        if self.0.state.try_borrow().is_ok_and(|input| is_hosts(&input)) {
            self.disconnect();
        }
    }
}
