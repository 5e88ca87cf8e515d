//! Characters, lines and strings from the UTF-8 of a textual input port.

use super::place::is_line_end;
use super::{CHUNK_BYTES, Content, Input};
use crate::primitives::limited::{PIECE, to_text};
use crate::{Fault, Machine, Outcome, Text};
use std::ops::Range;

impl Input {
    pub(crate) fn peek_char(&mut self, machine: &Machine) -> Outcome<Option<char>> {
        loop {
            let unread = self.unread();
            let front = &unread[..unread.len().min(char::MAX_LEN_UTF8)];
            if let Some(first) = front.utf8_chunks().next().and_then(|c| c.valid().chars().next()) {
                return Ok(Some(first));
            }
            let is_invalid = str::from_utf8(front).is_err_and(|error| error.error_len().is_some());
            if is_invalid || !self.fill(machine)? {
                let is_at_end = self.unread().is_empty();
                return if is_at_end { Ok(None) } else { Err(self.invalid(machine, self.next)) };
            }
        }
    }

    pub(crate) fn read_char(&mut self, machine: &Machine) -> Outcome<Option<char>> {
        let character = self.peek_char(machine)?;
        self.next += character.map_or(0, char::len_utf8);
        Ok(character)
    }

    /// The next line without its LF, CRLF or CR.
    pub(crate) fn read_line(&mut self, machine: &Machine) -> Outcome<Option<Text>> {
        if self.expects_mark {
            self.fill(machine)?;
        }
        let mut length = 0;
        loop {
            let rest = &self.unread()[length..];
            let (left, piece) = (rest.len(), rest.len().min(CHUNK_BYTES));
            let clear = line_length(&rest[..piece]);
            length += clear;
            if clear < piece || clear == left && !self.fill(machine)? {
                break;
            }
            machine.check_limits_after(clear)?;
        }
        let ending = match self.unread()[length..] {
            [] if length == 0 => return Ok(None),
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        let line = self.text(machine, self.next..self.next + length)?;
        // Looking for the LF now could wait for input that is not coming.
        self.skips_line_feed = self.unread()[length..] == *b"\r";
        self.next += length + ending;
        Ok(Some(line))
    }

    /// The next `count` characters, or as many as are left.
    pub(crate) fn read_string(&mut self, machine: &Machine, count: usize) -> Outcome<Option<Text>> {
        if count > 0 && self.peek_char(machine)?.is_none() {
            return Ok(None);
        }
        self.pin(machine)?;
        let start = self.next;
        for index in 1..=count {
            if index.is_multiple_of(PIECE) {
                machine.check_limits_after(PIECE)?;
            }
            if self.unread().first().is_some_and(u8::is_ascii) {
                self.next += 1;
            } else if self.read_char(machine)?.is_none() {
                break;
            }
        }
        self.text(machine, start..self.next).map(Some)
    }

    fn text(&mut self, machine: &Machine, range: Range<usize>) -> Outcome<Text> {
        let bytes = &self.buffer[range.clone()];
        if bytes.len() <= PIECE && bytes.is_ascii() {
            let text = machine.make_text(bytes.len(), '\0')?;
            text.cells().iter().zip(bytes).for_each(|(cell, &byte)| cell.set(char::from(byte)));
            return Ok(text);
        }
        match str::from_utf8(bytes) {
            Ok(characters) => to_text(machine, characters),
            Err(error) => Err(self.invalid(machine, range.start + error.valid_up_to())),
        }
    }

    /// Reports the bad sequence at `index`, and moves past it so that a handler can read on.
    #[cold]
    fn invalid(&mut self, machine: &Machine, index: usize) -> Fault {
        let bad = self.buffer[index..].utf8_chunks().next().map_or(1, |c| c.invalid().len());
        self.next = index + bad;
        let message = format!("the text is not valid UTF-8 at byte 0x{:02X}", self.buffer[index]);
        self.fault_at(machine, index, &message)
    }
}

/// Whether `bytes` start with a whole item, or with what no further byte can make one.
pub(super) fn has_item(bytes: &[u8], content: Content) -> bool {
    match str::from_utf8(&bytes[..bytes.len().min(char::MAX_LEN_UTF8)]) {
        Err(error) if content == Content::Textual => {
            error.valid_up_to() > 0 || error.error_len().is_some()
        }
        _ => !bytes.is_empty(),
    }
}

/// How many bytes come before the first line end. Tests a block at a time, which vectorises.
fn line_length(bytes: &[u8]) -> usize {
    let has_end = |block: &[u8; 16]| block.iter().fold(false, |any, &byte| any | is_line_end(byte));
    let clear = 16 * bytes.as_chunks().0.iter().take_while(|block| !has_end(block)).count();
    clear + bytes[clear..].iter().take_while(|&&byte| !is_line_end(byte)).count()
}
