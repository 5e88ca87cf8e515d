//! Maps and sets. Their hashers and orders are the user's code, so none is plain.

use super::allowance::{self, BLOCK_BYTES, Scope, Scratch, VALUE_BYTES};
use super::{FromScheme, IntoScheme, check_watch};
use crate::value::with_machine;
use crate::{Error, Pair, Value};
use scheme_runtime::{Machine, ObjectKind, Word};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

/// The entries that a `BTreeMap`, and a `HashMap`, has room for once it has any.
pub(crate) const TREE_NODE: usize = 11;
const LEAST_TABLE: usize = 4;

fn association_list<K: IntoScheme, V: IntoScheme>(
    entries: impl IntoIterator<Item = (K, V)>,
) -> Result<Value, Error> {
    let mut scratch = Scratch::default();
    let pairs = entries.into_iter().map(|(key, value)| {
        with_machine(|machine| scratch.take(machine, VALUE_BYTES))?;
        let key = key.into_scheme()?;
        Pair::new(&key, value).map_err(|error| error.at_key(&key))
    });
    pairs.collect::<Result<Vec<_>, _>>()?.into_scheme()
}

/// The keys and values of an association list or a hash table.
pub(crate) fn entries(map: &Value) -> Result<Vec<(Value, Value)>, Error> {
    with_machine(|machine| {
        let whole = map.word(machine);
        let entry = |key, value| {
            allowance::take(machine, 2 * VALUE_BYTES)?;
            Ok((Value::new(machine, key), Value::new(machine, value)))
        };
        if let Some(table) = table_entries(machine, whole) {
            return table.map(|(key, value)| entry(key, value)).collect();
        }
        let mut items = whole.items();
        let pairs = items.by_ref().enumerate().map(|(index, item)| match item.as_pair() {
            Some(pair) => entry(pair.car(), pair.cdr()),
            None => Err(Error::mismatched_word(machine, "a pair", item).at_index(index)),
        });
        let entries = pairs.collect::<Result<_, _>>()?;
        if items.rest() != Word::NIL {
            let expected = "an association list or a hash table";
            return Err(Error::mismatched_word(machine, expected, whole));
        }
        Ok(entries)
    })
}

#[cfg(feature = "serde")]
pub(crate) fn is_table(machine: &Machine, word: Word) -> bool {
    table_entries(machine, word).is_some()
}

/// Reads the layout that `library/hash-storage.scm` describes.
fn table_entries(machine: &Machine, table: Word) -> Option<impl Iterator<Item = (Word, Word)>> {
    let record = table.as_object(ObjectKind::Record)?;
    if &*record.get(0).as_symbol()?.name(machine) != "hash-table" {
        return None;
    }
    let (slots, end) = (record.get(2).as_vector()?, record.get(3).as_fixnum()? as usize);
    let live = (0..end).step_by(4).filter(move |&entry| slots.get(entry).is_true());
    Some(live.map(move |entry| (slots.get(entry + 1), slots.get(entry + 2))))
}

/// Counts a collection of `count` entries, which has room for `least` or is up to half empty.
fn take_room<T>(count: usize, least: usize) -> Result<(), Error> {
    let room = if count == 0 { 0 } else { least.max(2 * count) };
    let bytes = room.saturating_mul(size_of::<T>()).saturating_add(BLOCK_BYTES);
    with_machine(|machine| allowance::take(machine, bytes))
}

/// `insert` says whether the key was new.
fn read_map<K: FromScheme, V: FromScheme>(
    map: &Value,
    least: usize,
    mut insert: impl FnMut(K, V) -> bool,
) -> Result<(), Error> {
    let _scope = Scope::of_conversion();
    let (entries, _scratch) = Scratch::of(|| entries(map))?;
    take_room::<(K, V)>(entries.len(), least)?;
    for (index, (key, value)) in entries.iter().enumerate() {
        with_machine(check_watch)?;
        let rust_key = key.to().map_err(|error| error.at_field("key").at_index(index))?;
        if !insert(rust_key, value.to().map_err(|error| error.at_key(key))?) {
            return Err(Error::mismatch("a key that is not repeated", key).at_index(index));
        }
    }
    Ok(())
}

/// `insert` says whether the item was new.
fn read_set<T: FromScheme>(
    set: &Value,
    least: usize,
    mut insert: impl FnMut(T) -> bool,
) -> Result<(), Error> {
    let _scope = Scope::of_conversion();
    let (items, _scratch) = Scratch::of(|| set.to::<Vec<Value>>())?;
    take_room::<T>(items.len(), least)?;
    for (index, item) in items.iter().enumerate() {
        with_machine(check_watch)?;
        if !insert(item.to().map_err(|error| error.at_index(index))?) {
            return Err(Error::mismatch("an item that is not repeated", item).at_index(index));
        }
    }
    Ok(())
}

impl<K: IntoScheme, V: IntoScheme, S> IntoScheme for HashMap<K, V, S> {
    fn into_scheme(self) -> Result<Value, Error> {
        association_list(self)
    }
}

impl<K: IntoScheme, V: IntoScheme> IntoScheme for BTreeMap<K, V> {
    fn into_scheme(self) -> Result<Value, Error> {
        association_list(self)
    }
}

impl<T: IntoScheme, S> IntoScheme for HashSet<T, S> {
    fn into_scheme(self) -> Result<Value, Error> {
        Vec::from_iter(self).into_scheme()
    }
}

impl<T: IntoScheme> IntoScheme for BTreeSet<T> {
    fn into_scheme(self) -> Result<Value, Error> {
        Vec::from_iter(self).into_scheme()
    }
}

impl<K: FromScheme + Eq + Hash, V: FromScheme, S: BuildHasher + Default> FromScheme
    for HashMap<K, V, S>
{
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        let mut map = Self::default();
        read_map(value, LEAST_TABLE, |key, value| map.insert(key, value).is_none())?;
        Ok(map)
    }
}

impl<K: FromScheme + Ord, V: FromScheme> FromScheme for BTreeMap<K, V> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        let mut map = Self::new();
        read_map(value, TREE_NODE, |key, value| map.insert(key, value).is_none())?;
        Ok(map)
    }
}

impl<T: FromScheme + Eq + Hash, S: BuildHasher + Default> FromScheme for HashSet<T, S> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        let mut set = Self::default();
        read_set(value, LEAST_TABLE, |item| set.insert(item))?;
        Ok(set)
    }
}

impl<T: FromScheme + Ord> FromScheme for BTreeSet<T> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        let mut set = Self::new();
        read_set(value, TREE_NODE, |item| set.insert(item))?;
        Ok(set)
    }
}
