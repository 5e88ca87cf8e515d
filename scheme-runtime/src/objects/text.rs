//! Strings and bytevectors. A string holds 32-bit characters, so indexing takes constant time.
#![allow(unsafe_code)]

use crate::heap::{Header, ObjectKind};
use crate::machine::{PIECE, in_pieces};
use crate::{Machine, Outcome, Word};
use scheme_abi::word::OBJECT_TAG;
use std::cell::Cell;
use std::ops::Range;

macro_rules! sequence {
    ($(#[$doc:meta])* $name:ident of $item:ty, $expected:literal, $view:ident, $make:ident, $join:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(Word);

        impl Word {
            #[inline(always)]
            pub fn $view(self) -> Option<$name> {
                if self.is(ObjectKind::$name) { Some($name(self)) } else { None }
            }
        }

        impl $name {
            #[inline(always)]
            pub fn word(self) -> Word {
                self.0
            }

            #[inline(always)]
            pub fn length(self) -> usize {
                // SAFETY: the view proves that there is a header.
                unsafe { Header::at(self.0.address(OBJECT_TAG)) }.length()
            }

            #[inline(always)]
            pub fn cells(&self) -> &[Cell<$item>] {
                let first = self.0.address(OBJECT_TAG).wrapping_add(1).cast();
                // SAFETY: that many valid items follow the header, and cells may alias.
                unsafe { std::slice::from_raw_parts(first, self.length()) }
            }

            /// Copies `source`, which may overlap this, to the items from `at` on.
            #[inline]
            pub fn copy_from(self, at: usize, source: &[Cell<$item>]) {
                let target = &self.cells()[at..][..source.len()];
                // SAFETY: both are that long, and cells may be written through a shared reference.
                unsafe { target.as_ptr().cast_mut().copy_from(source.as_ptr(), source.len()) }
            }

            /// Whether the two hold the same items.
            #[inline]
            pub fn same_items(self, other: Self) -> bool {
                let plain = |cells: &[Cell<$item>]| std::ptr::from_ref(cells) as *const [$item];
                // SAFETY: a cell has its item's layout, and nothing is written meanwhile.
                unsafe { *plain(self.cells()) == *plain(other.cells()) }
            }

            /// A new one with the items of all `parts`, which must be of this type.
            #[inline]
            pub fn concatenate(machine: &Machine, parts: &[Word]) -> Outcome<Self> {
                for &part in parts {
                    if part.$view().is_none() {
                        return Err(machine.wrong_type($expected, part));
                    }
                }
                let parts = parts.iter().filter_map(|part| part.$view());
                Self::join(machine, parts.map(|part| (part, 0..part.length())))
            }

            /// Private, as it trusts a clone of `parts` to give the same ranges.
            #[inline(always)]
            fn join(
                machine: &Machine,
                parts: impl Iterator<Item = (Self, Range<usize>)> + Clone,
            ) -> Outcome<Self> {
                let length = parts.clone().fold(0usize, |sum, (whole, range)| {
                    sum.saturating_add(whole.cells()[range].len())
                });
                let start = machine.allocate_sized(ObjectKind::$name, length)?;
                machine.note_work(length.min(PIECE));
                let mut next = start.wrapping_add(1).cast::<Cell<$item>>();
                for (whole, range) in parts {
                    let cells = &whole.cells()[range];
                    let copy = |piece: Range<usize>| {
                        let (target, piece) = (next.wrapping_add(piece.start), &cells[piece]);
                        // SAFETY: the parts fill the new object exactly.
                        unsafe { target.copy_from_nonoverlapping(piece.as_ptr(), piece.len()) };
                        Ok(())
                    };
                    // A short result is spared the loop.
                    if length <= PIECE { copy(0..cells.len())? } else { in_pieces(machine, cells.len(), copy)? }
                    next = next.wrapping_add(cells.len());
                }
                Ok($name(Word::tagged(start, OBJECT_TAG)))
            }
        }

        impl Machine {
            #[inline]
            pub fn $make(&self, length: usize, fill: $item) -> Outcome<$name> {
                let start = self.allocate_sized(ObjectKind::$name, length)?;
                let first = start.wrapping_add(1).cast::<std::mem::MaybeUninit<$item>>();
                // SAFETY: there is room for that many items after the header.
                let items = unsafe { std::slice::from_raw_parts_mut(first, length) };
                // After a fault nothing refers to it, and the collector reads only its header.
                in_pieces(self, length, |piece| {
                    items[piece].fill(std::mem::MaybeUninit::new(fill));
                    Ok(())
                })?;
                Ok($name(Word::tagged(start, OBJECT_TAG)))
            }

            /// A new one with the items of each range in turn.
            #[inline]
            pub fn $join(&self, parts: &[($name, Range<usize>)]) -> Outcome<$name> {
                $name::join(self, parts.iter().cloned())
            }
        }
    };
}

sequence!(
    /// A string.
    Text of char, "a string", as_text, make_text, join_texts
);
sequence!(
    /// A bytevector.
    Bytes of u8, "a bytevector", as_bytes, make_bytes, join_bytes
);

impl Text {
    pub fn to_rust(self) -> String {
        let characters = self.cells().iter().map(Cell::get);
        if characters.clone().fold(0, |bits, character| bits | u32::from(character)) >= 0x80 {
            return characters.collect();
        }
        // SAFETY: they are all ASCII.
        unsafe { String::from_utf8_unchecked(characters.map(|ascii| ascii as u8).collect()) }
    }
}

impl Bytes {
    pub fn to_rust(self) -> Vec<u8> {
        self.cells().iter().map(Cell::get).collect()
    }
}

impl Machine {
    #[inline]
    pub fn text(&self, characters: &str) -> Outcome<Text> {
        if characters.len() > 32 && !characters.is_ascii() {
            return self.wide_text(characters);
        }
        // A short text is taken for ASCII until the copying shows otherwise.
        let start = self.allocate_sized(ObjectKind::Text, characters.len())?;
        let mut bits = 0;
        for (index, byte) in characters.bytes().enumerate() {
            bits |= byte;
            // SAFETY: there is room for a character for each byte.
            unsafe { start.add(1).cast::<char>().add(index).write(char::from(byte)) };
        }
        if bits.is_ascii() {
            return Ok(Text(Word::tagged(start, OBJECT_TAG)));
        }
        self.wide_text(characters)
    }

    /// A string of the first `MOST` of these Latin-1 characters.
    #[inline(always)]
    pub(crate) fn short_text<const MOST: usize>(
        &self,
        mut characters: impl ExactSizeIterator<Item = u8>,
    ) -> Text {
        let header = Header::new(ObjectKind::Text, characters.len().min(MOST));
        let start = self.allocate(header.words());
        // SAFETY: there is room for the header and for that many characters.
        unsafe {
            *start = header.word();
            for index in 0..header.length() {
                let character = char::from(characters.next().unwrap_or(0));
                start.add(1).cast::<char>().add(index).write(character);
            }
        }
        Text(Word::tagged(start, OBJECT_TAG))
    }

    #[cold]
    fn wide_text(&self, characters: &str) -> Outcome<Text> {
        self.text_from(characters.chars().count(), characters.chars())
    }

    /// A string of the first `length` of `characters`, padded with nulls if they are too few.
    #[inline]
    pub fn text_from(
        &self,
        length: usize,
        characters: impl Iterator<Item = char>,
    ) -> Outcome<Text> {
        let text = self.make_text(length, '\0')?;
        text.cells().iter().zip(characters).for_each(|(cell, item)| cell.set(item));
        Ok(text)
    }

    pub fn bytes(&self, items: &[u8]) -> Outcome<Bytes> {
        let bytes = self.make_bytes(items.len(), 0)?;
        bytes.cells().iter().zip(items).for_each(|(cell, &item)| cell.set(item));
        Ok(bytes)
    }
}
