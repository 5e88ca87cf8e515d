//! The members of an object, and their keys.

use crate::convert::allowance::Scratch;
use crate::convert::maps;
use crate::serde::take;
use crate::value::with_machine;
use crate::{Error, Symbol, Value};
use scheme_runtime::{Word, numbers};
use std::collections::HashSet;

/// A key with more bytes is cut short in a path.
const LONGEST_STEP: usize = 64;

pub(super) fn is_name(key: Word) -> bool {
    key.as_symbol().is_some() || key.as_text().is_some()
}

/// The string that JSON would have for a key.
pub(super) fn key_text(key: &Value) -> Result<String, Error> {
    let is = |test: fn(Word) -> bool| with_machine(|machine| test(key.word(machine)));
    if is(|word| word.as_symbol().is_some()) {
        key.to::<Symbol>().map(Symbol::into_name)
    } else if is(|word| word.as_text().is_some()) {
        key.to()
    } else if is(|word| word.as_char().is_some()) {
        key.to::<char>().map(String::from)
    } else if is(|word| word.as_boolean().is_some()) {
        Ok(key.is_true().to_string())
    } else if is(numbers::is_exact_integer) {
        let signed = key.to::<i128>().map(|integer| integer.to_string());
        signed.or_else(|error| key.to::<u128>().map(|integer| integer.to_string()).or(Err(error)))
    } else {
        Err(Error::mismatch("a symbol or a string", key))
    }
}

/// Says which member has failed: as `.name` where that reads well, and else as `[key]`.
#[cold]
pub(super) fn in_member(error: Error, key: &Value) -> Error {
    let name = with_machine(|machine| Some(key.word(machine).as_symbol()?.name(machine)));
    let is_word = |name: &str| {
        (1..=LONGEST_STEP).contains(&name.len())
            && name.chars().all(|letter| letter.is_alphanumeric() || "_-".contains(letter))
    };
    match name {
        Some(name) if is_word(&name) => error.at_field(&name),
        _ => error.at_key(key),
    }
}

/// The entries of an association list or a hash table.
pub(super) struct Members {
    entries: Vec<(Value, Value)>,
    /// The places of those that count. As with `assq`, an entry hides later ones of its key.
    visible: Vec<usize>,
    _scratch: Scratch,
}

impl Members {
    pub(super) fn of(object: &Value) -> Result<Self, Error> {
        let ((entries, visible), _scratch) = Scratch::of(|| {
            let entries = maps::entries(object)?;
            let (visible, _) = Scratch::of(|| first_of_each_key(&entries))?;
            take(size_of_val(&*visible))?;
            Ok((entries, visible))
        })?;
        Ok(Self { entries, visible, _scratch })
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &(Value, Value))> {
        self.visible.iter().map(|&index| (index, &self.entries[index]))
    }
}

fn first_of_each_key(entries: &[(Value, Value)]) -> Result<Vec<usize>, Error> {
    let (mut keys, mut places) = (HashSet::new(), Vec::new());
    for (index, (key, _)) in entries.iter().enumerate() {
        take(2 * size_of::<(String, usize)>())?;
        if keys.insert(key_text(key).map_err(|error| error.at_field("key").at_index(index))?) {
            places.push(index);
        }
    }
    Ok(places)
}
