//! Unicode's full case folding, which `#!fold-case` and `string-foldcase` share.
//!
//! It is derived from the standard library's case mappings, so it needs no tables and always has the
//! Unicode version of `char-upcase`. `unicase`, `caseless` and `icu_casemap` bring tables of their
//! own, at versions of their own.

/// The one to three characters that `character` folds to.
#[inline]
pub fn fold(character: char) -> impl Iterator<Item = char> + Clone {
    let (folded, count) = if character.is_ascii() {
        ([character.to_ascii_lowercase(); 3], 1)
    } else {
        fold_beyond_ascii(character)
    };
    folded.into_iter().take(count)
}

fn fold_beyond_ascii(character: char) -> ([char; 3], usize) {
    // The trip through upper case unites ß with ss and ς with σ.
    let upper = character.to_lowercase().flat_map(char::to_uppercase);
    match character {
        // It would unite the dotless i with i too.
        'ı' => collect([character].into_iter()),
        // Cherokee had its capitals first, and folds to those.
        '\u{13a0}'..='\u{13fd}' | '\u{ab70}'..='\u{abbf}' => collect(upper),
        _ => collect(upper.flat_map(char::to_lowercase)),
    }
}

fn collect(characters: impl Iterator<Item = char>) -> ([char; 3], usize) {
    let mut slots = ['\0'; 3];
    let count = slots.iter_mut().zip(characters).map(|(slot, item)| *slot = item).count();
    (slots, count)
}
