//! Where an input port gets its bytes, and the streams that it shares with the host.

use super::CHUNK_BYTES;
use crate::system;
use std::io::{self, BufRead, StdinLock};

pub(super) trait Source {
    /// Appends up to [`CHUNK_BYTES`] to `buffer`. Appending none means the end.
    fn supply(&mut self, buffer: &mut Vec<u8>) -> io::Result<()>;

    /// Whether the host reads this stream too.
    fn is_shared(&self) -> bool {
        true
    }

    /// Takes back as many as it can of the last `unread` bytes supplied, and says how many.
    fn take_back(&mut self, _unread: usize) -> usize {
        0
    }

    fn is_console(&self) -> bool {
        false
    }

    /// As [`supply`](Self::supply), but fails with `WouldBlock` rather than wait. `None` if there is
    /// no telling whether it would.
    fn supply_now(&mut self, _buffer: &mut Vec<u8>) -> Option<io::Result<()>> {
        None
    }
}

/// Copies what a stream has buffered, and consumes it only once the port has handed it out.
pub(super) struct Lent<R> {
    stream: R,
    copied: usize,
}

impl<R> Lent<R> {
    pub(super) fn new(stream: R) -> Self {
        Self { stream, copied: 0 }
    }
}

impl<R: BufRead> Source for Lent<R> {
    fn supply(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        self.take_back(0);
        let available = self.stream.fill_buf()?;
        self.copied = available.len().min(CHUNK_BYTES);
        buffer.extend_from_slice(&available[..self.copied]);
        Ok(())
    }

    fn take_back(&mut self, unread: usize) -> usize {
        let copied = std::mem::take(&mut self.copied);
        self.stream.consume(copied.saturating_sub(unread));
        copied.min(unread)
    }
}

/// Holds the lock while it holds a copy, so that no other thread reads the same bytes.
#[derive(Default)]
pub(super) struct StandardInput(Option<Lent<StdinLock<'static>>>);

impl Source for StandardInput {
    fn supply(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        self.0.get_or_insert_with(|| Lent::new(io::stdin().lock())).supply(buffer)
    }

    fn take_back(&mut self, unread: usize) -> usize {
        self.0.take().map_or(0, |mut lent| lent.take_back(unread))
    }

    fn is_console(&self) -> bool {
        true
    }

    fn supply_now(&mut self, buffer: &mut Vec<u8>) -> Option<io::Result<()>> {
        Some(if system::is_ready(&io::stdin())? {
            self.supply(buffer)
        } else if self.0.is_some() {
            // All that the standard library has buffered is in the copy.
            Err(io::ErrorKind::WouldBlock.into())
        } else {
            // Only a read shows whether the standard library has bytes in its buffer.
            self.0 = Some(Lent::new(io::stdin().lock()));
            system::without_waiting(&io::stdin(), || self.supply(buffer))
        })
    }
}
