//! The word of a symbol.
//!
//! A short name of everyday characters is *packed* into the word itself, so compiled code holds it
//! as a constant. Any other name is *interned*: each thread gives it a word that no other name has
//! there, and compiled code loads that.

use super::word::{SYMBOL_TAG, hash};

/// Set in an interned symbol. The bits above it hold the characters, or the key.
const INTERNED: u64 = 1 << 8;
const PAYLOAD_SHIFT: u32 = 9;

/// A character's code is its position here. Zero ends the name.
const ALPHABET: &[u8] = b"\0abcdefghijklmnopqrstuvwxyz0123456789-+*/<>=!?.:_%&$^~@";
const CODE_BITS: u32 = 6;
pub const LONGEST_PACKED: usize = ((u64::BITS - PAYLOAD_SHIFT) / CODE_BITS) as usize;

static CODES: [u8; 128] = {
    assert!(ALPHABET.len() <= 1 << CODE_BITS);
    let (mut codes, mut code) = ([0; 128], 0);
    while code < ALPHABET.len() {
        codes[ALPHABET[code] as usize] = code as u8;
        code += 1;
    }
    codes
};

/// `None` if the name must be interned.
#[inline]
pub fn pack(name: &str) -> Option<u64> {
    if name.len() > LONGEST_PACKED {
        return None;
    }
    let mut codes = 0;
    for byte in name.bytes().rev() {
        let code = CODES.get(usize::from(byte)).filter(|code| **code != 0)?;
        codes = codes << CODE_BITS | u64::from(*code);
    }
    Some(codes << PAYLOAD_SHIFT | SYMBOL_TAG)
}

/// The name of a packed symbol, which is ASCII.
#[inline]
pub fn packed_bytes(symbol: u64) -> impl ExactSizeIterator<Item = u8> {
    let codes = symbol >> PAYLOAD_SHIFT;
    (0..(u64::BITS - codes.leading_zeros()).div_ceil(CODE_BITS)).map(move |position| {
        let code = (codes >> (position * CODE_BITS)) % (1 << CODE_BITS);
        *ALPHABET.get(code as usize).unwrap_or(&b'?')
    })
}

/// The same, spelt out in `buffer`.
pub fn unpack(symbol: u64, buffer: &mut [u8; LONGEST_PACKED]) -> &str {
    let length = buffer.iter_mut().zip(packed_bytes(symbol)).map(|(to, byte)| *to = byte).count();
    str::from_utf8(&buffer[..length]).unwrap_or_default()
}

#[inline(always)]
pub const fn is_interned(symbol: u64) -> bool {
    symbol & INTERNED != 0
}

/// The words that an interned name may take, in the order in which to try them.
pub fn candidates(name: &str) -> impl Iterator<Item = u64> {
    let first = hash(name) << PAYLOAD_SHIFT | INTERNED | SYMBOL_TAG;
    std::iter::successors(Some(first), |word| Some(word.wrapping_add(1 << PAYLOAD_SHIFT)))
}
