//! Hands the parts of a compound value to serde's visitors.

use super::keys::{Transcript, note};
use super::namesakes::Names;
use super::reading::Plain;
use super::{Failed, Reading, take};
use crate::convert::allowance::{BLOCK_BYTES, Scratch};
use crate::convert::maps::TREE_NODE;
use crate::derived::{Contents, in_field};
use crate::value::with_machine;
use crate::{Error, Value};
use ::serde::de::{self, DeserializeSeed, Visitor};
use scheme_abi::kebab::kebab_case;
use std::collections::HashSet;

/// The items that a vector has room for once it has any.
const LEAST_CAPACITY: usize = 4;

/// What a collection that starts with room for `least` may hold unused for its item at `index`.
fn spare_room<T>(index: usize, least: usize) -> usize {
    match index {
        0 => BLOCK_BYTES + (least - 1) * size_of::<T>(),
        _ if index < least => 0,
        _ => size_of::<T>(),
    }
}

pub(super) fn visit_items<'de, R: Reading, V: Visitor<'de>>(
    reading: R,
    values: &[Value],
    tag: Option<&str>,
    visitor: V,
) -> Result<V::Value, R::Failure> {
    note(&("items", values.len()));
    let mut items = Items { reading, values, tag, next: 0 };
    let whole = visitor.visit_seq(&mut items)?;
    match values.get(items.next) {
        None => Ok(whole),
        Some(extra) => Err(Error::mismatch("no more items", extra).at_index(items.next).into()),
    }
}

struct Items<'a, R> {
    reading: R,
    values: &'a [Value],
    tag: Option<&'a str>,
    next: usize,
}

impl<'de, R: Reading> de::SeqAccess<'de> for Items<'_, R> {
    type Error = R::Failure;

    fn next_element_seed<S>(&mut self, seed: S) -> Result<Option<S::Value>, R::Failure>
    where
        S: DeserializeSeed<'de>,
    {
        let Some(value) = self.values.get(self.next) else { return Ok(None) };
        take(spare_room::<S::Value>(self.next, LEAST_CAPACITY))?;
        self.next += 1;
        Ok(Some(in_field(self.reading.read(seed, value), self.tag, None, self.next - 1)?))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.values.len() - self.next)
    }
}

pub(super) fn visit_fields<'de, V: Visitor<'de>>(
    contents: Contents<'_>,
    rust_names: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, Failed> {
    let names: Vec<String> = rust_names.iter().map(|name| kebab_case(name)).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let values = contents.present(&names)?;
    note(&("fields", values.iter().flatten().count()));
    let names = Names { rust: rust_names, scheme: &names };
    visitor.visit_map(Fields { tag: contents.tag, names, values, next: 0 })
}

struct Fields<'a> {
    tag: Option<&'a str>,
    names: Names<'a>,
    values: Vec<Option<Value>>,
    next: usize,
}

impl<'de> de::MapAccess<'de> for Fields<'_> {
    type Error = Failed;

    fn next_key_seed<S>(&mut self, seed: S) -> Result<Option<S::Value>, Failed>
    where
        S: DeserializeSeed<'de>,
    {
        self.next += self.values[self.next..].iter().take_while(|value| value.is_none()).count();
        if self.next == self.values.len() {
            return Ok(None);
        }
        note(&self.next);
        self.names.identify("fields", self.next, seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failed> {
        let value =
            self.values.get_mut(self.next).and_then(Option::take).ok_or_else(keyless::<Failed>)?;
        Ok(in_field(
            Plain.read(seed, &value),
            self.tag,
            Some(self.names.scheme[self.next]),
            self.next,
        )?)
    }
}

fn keyless<E: de::Error>() -> E {
    E::custom("a value was asked for before its key")
}

/// A key and its value, with their place in the map.
type Entry<'a> = (usize, &'a (Value, Value));

pub(super) fn visit_entries<'a, 'de, R: Reading, V: Visitor<'de>>(
    key_reading: impl Reading,
    reading: R,
    rest: impl ExactSizeIterator<Item = Entry<'a>>,
    visitor: V,
) -> Result<V::Value, R::Failure> {
    note(&("entries", rest.len()));
    let (keys, scratch) = (HashSet::new(), Scratch::default());
    visitor.visit_map(Entries { key_reading, reading, rest, current: None, keys, scratch })
}

struct Entries<'a, K, R, I> {
    key_reading: K,
    reading: R,
    rest: I,
    current: Option<Entry<'a>>,
    keys: HashSet<Transcript>,
    scratch: Scratch,
}

impl<'a, 'de, K: Reading, R: Reading, I> de::MapAccess<'de> for Entries<'a, K, R, I>
where
    I: ExactSizeIterator<Item = Entry<'a>>,
{
    type Error = R::Failure;

    fn next_key_seed<S>(&mut self, seed: S) -> Result<Option<S::Value>, R::Failure>
    where
        S: DeserializeSeed<'de>,
    {
        let Some((index, entry)) = self.rest.next() else { return Ok(None) };
        self.current = Some((index, entry));
        take(spare_room::<S::Value>(index, TREE_NODE))?;
        let (key, transcript) = Transcript::of(|| self.key_reading.read(seed, &entry.0));
        let key = key.map_err(|error| error.at_field("key").at_index(index))?;
        if let Some(transcript) = transcript {
            with_machine(|machine| self.scratch.take(machine, transcript.bytes()))?;
            if !self.keys.insert(transcript) {
                let error = Error::mismatch("a key that is not repeated", &entry.0);
                return Err(error.at_index(index).into());
            }
        }
        Ok(Some(key))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, R::Failure> {
        let (index, (key, value)) = self.current.take().ok_or_else(keyless::<R::Failure>)?;
        take(spare_room::<S::Value>(index, TREE_NODE))?;
        Ok(self.reading.read(seed, value).map_err(|error| R::at_key(error, key))?)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

pub(super) struct Variant<'a> {
    pub(super) names: Names<'a>,
    pub(super) index: usize,
    pub(super) contents: Contents<'a>,
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Failed;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Failed> {
        note(&("variant", self.contents.tag));
        Ok((self.names.identify("variants", self.index, seed)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Failed;

    fn unit_variant(self) -> Result<(), Failed> {
        Ok(self.contents.unit()?)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Failed> {
        let fields = self.contents.positional(1)?;
        Ok(in_field(Plain.read(seed, &fields.values[0]), self.contents.tag, None, 0)?)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Failed> {
        visit_items(Plain, &self.contents.positional(length)?.values, self.contents.tag, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        visit_fields(self.contents, fields, visitor)
    }
}
