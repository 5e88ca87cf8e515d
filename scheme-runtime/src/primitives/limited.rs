//! Work and Rust memory whose amount a program chooses, kept within the limits of the run.

pub(crate) use crate::machine::{PIECE, in_pieces};

use crate::machine::Limit;
use crate::word_map::WordMap;
use crate::{Bytes, Fault, Machine, Outcome, Text, Word};
use std::cell::Cell;

/// The system is trusted to have less than this.
const MODEST_BYTES: usize = 1 << 20;

/// Items that end early once a limit is hit.
pub(crate) struct Paced<'m, I> {
    machine: &'m Machine,
    items: I,
    until_check: usize,
    fault: Option<Fault>,
}

impl<I: Iterator> Iterator for Paced<'_, I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        if self.until_check == 0 {
            std::hint::cold_path();
            self.fault = self.fault.take().or_else(|| self.machine.check_limits_after(PIECE).err());
            if self.fault.is_some() {
                return None;
            }
            self.until_check = PIECE;
        }
        self.until_check -= 1;
        self.items.next()
    }
}

/// What `consume` makes of `items`, unless a limit is hit on the way.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn paced<'m, I: Iterator, T>(
    machine: &'m Machine,
    items: I,
    consume: impl FnOnce(&mut Paced<'m, I>) -> T,
) -> Outcome<T> {
    let mut items = Paced { machine, items, until_check: PIECE, fault: None };
    let result = consume(&mut items);
    machine.note_work(PIECE - items.until_check);
    items.fault.map_or(Ok(result), Err)
}

/// As [`Machine::reserve`], before code that would abort if the system refused it that much.
#[inline]
pub(crate) fn ensure_available(machine: &Machine, bytes: usize) -> Outcome<()> {
    machine.reserve(bytes)?;
    if bytes < MODEST_BYTES { Ok(()) } else { ask_system(machine, bytes) }
}

/// Fails unless the system would give `bytes` now.
#[inline(never)]
pub(crate) fn ask_system(machine: &Machine, bytes: usize) -> Outcome<()> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes).map_err(|_| machine.stop(Limit::Memory))?;
    // The compiler may take an unused allocation to succeed.
    std::hint::black_box(&trial);
    Ok(())
}

/// Makes room for `extra` more items.
#[inline]
pub(crate) fn make_room<T>(machine: &Machine, items: &mut Vec<T>, extra: usize) -> Outcome<()> {
    if extra <= items.capacity() - items.len() {
        return Ok(());
    }
    machine.reserve(items.len().saturating_add(extra).saturating_mul(size_of::<T>()))?;
    // Growing by a fraction keeps what is used close to what was checked.
    let extra = extra.max(items.len() / 4).max(16);
    items.try_reserve_exact(extra).map_err(|_| machine.stop(Limit::Memory))
}

/// Makes room for `extra` more bytes.
#[inline]
pub(crate) fn make_text_room(machine: &Machine, text: &mut String, extra: usize) -> Outcome<()> {
    #[inline(never)]
    fn grow(machine: &Machine, text: &mut String, extra: usize) -> Outcome<()> {
        machine.reserve(text.len().saturating_add(extra))?;
        let extra = extra.max(text.len() / 4).max(64);
        text.try_reserve_exact(extra).map_err(|_| machine.stop(Limit::Memory))
    }
    if extra <= text.capacity() - text.len() { Ok(()) } else { grow(machine, text, extra) }
}

/// A map from words that stays within the limits. A large one is many small ones, as the growing
/// of one can't be interrupted and needs room for a copy.
#[derive(Default)]
pub(crate) struct WordTable {
    /// Empty, one, or [`Self::SHARDS`].
    shards: Vec<WordMap<u64>>,
    count: usize,
}

impl WordTable {
    const SHARDS: usize = 256;
    /// With the slots that a map keeps free, on average.
    const ENTRY_BYTES: usize = 28;

    fn shard(&self, key: u64) -> usize {
        // Neighbours in the heap stay together, which is kinder to the cache.
        (key >> 16) as usize & self.shards.len().saturating_sub(1)
    }

    pub(crate) fn get(&self, key: u64) -> Option<u64> {
        self.shards.get(self.shard(key))?.get(&key).copied()
    }

    pub(crate) fn get_mut(&mut self, key: u64) -> Option<&mut u64> {
        let shard = self.shard(key);
        self.shards.get_mut(shard)?.get_mut(&key)
    }

    /// Adds a key that is not there yet.
    pub(crate) fn add(&mut self, machine: &Machine, key: u64, value: u64) -> Outcome<()> {
        if self.count == 0 || self.count == PIECE {
            let count = if self.count == 0 { 1 } else { Self::SHARDS };
            let few = self.shards.pop().unwrap_or_default();
            self.shards.resize_with(count, WordMap::default);
            few.into_iter().try_for_each(|(key, value)| self.insert(machine, key, value))?;
        }
        self.count += 1;
        if self.count.is_multiple_of(1024) {
            machine.keep_room(self.count.saturating_mul(Self::ENTRY_BYTES))?;
        }
        self.insert(machine, key, value)
    }

    #[inline(never)]
    fn insert(&mut self, machine: &Machine, key: u64, value: u64) -> Outcome<()> {
        let shard = self.shard(key);
        let shard = &mut self.shards[shard];
        shard.try_reserve(1).map_err(|_| machine.stop(Limit::Memory))?;
        shard.insert(key, value);
        Ok(())
    }
}

/// A list whose length an argument chose.
#[inline]
pub(crate) fn sized_list(machine: &Machine, items: impl ExactSizeIterator<Item = Word>) -> Outcome {
    machine.reserve(items.len().saturating_mul(size_of::<[Word; 2]>()))?;
    if items.len() <= PIECE {
        return Ok(machine.list(items));
    }
    paced(machine, items, |items| machine.list(items))
}

/// The characters of `text` as UTF-8.
pub(crate) fn to_rust(machine: &Machine, text: Text) -> Outcome<String> {
    if text.length() <= PIECE {
        machine.note_work(text.length());
        return Ok(text.to_rust());
    }
    let mut string = String::new();
    make_text_room(machine, &mut string, text.length())?;
    let mut buffer = [0; 1 << 10];
    for piece in text.cells().chunks(buffer.len()) {
        machine.check_limits_after(piece.len())?;
        let characters = piece.iter().map(Cell::get);
        if characters.clone().fold(0, |bits, character| bits | u32::from(character)) < 0x80 {
            // These loops vectorise, which pushing each character does not.
            buffer.iter_mut().zip(characters).for_each(|(byte, ascii)| *byte = ascii as u8);
            make_text_room(machine, &mut string, piece.len())?;
            string.push_str(str::from_utf8(&buffer[..piece.len()]).unwrap_or_default());
        } else {
            make_text_room(machine, &mut string, characters.clone().map(char::len_utf8).sum())?;
            string.extend(characters);
        }
    }
    Ok(string)
}

/// A new string of these characters.
#[inline]
pub(crate) fn to_text(machine: &Machine, characters: &str) -> Outcome<Text> {
    #[inline(never)]
    fn long(machine: &Machine, characters: &str) -> Outcome<Text> {
        let text = machine.make_text(characters.chars().count(), '\0')?;
        let mut cells = text.cells().iter();
        for piece in pieces_of(characters) {
            machine.check_limits_after(piece.len())?;
            piece.chars().zip(&mut cells).for_each(|(character, cell)| cell.set(character));
        }
        Ok(text)
    }
    if characters.len() <= 16 * PIECE {
        machine.note_work(characters.len());
        machine.text(characters)
    } else {
        long(machine, characters)
    }
}

/// A new bytevector of these items.
pub(crate) fn to_bytes(machine: &Machine, items: &[u8]) -> Outcome<Bytes> {
    let bytes = machine.make_bytes(items.len(), 0)?;
    in_pieces(machine, items.len(), |piece| {
        let pairs = bytes.cells()[piece.clone()].iter().zip(&items[piece]);
        pairs.for_each(|(cell, &item)| cell.set(item));
        Ok(())
    })?;
    Ok(bytes)
}

/// `text` in pieces of whole characters.
pub(crate) fn pieces_of(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let piece;
        (piece, text) = text.split_at(text.floor_char_boundary(PIECE));
        (!piece.is_empty()).then_some(piece)
    })
}
