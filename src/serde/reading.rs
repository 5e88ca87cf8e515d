//! From Scheme to serde's data model.

use super::access::{Variant, visit_entries, visit_fields, visit_items};
use super::keys::{note, note_ignored};
use super::namesakes::Names;
use super::nearest::{NEAREST_F32, NEAREST_F64};
use super::{Failed, Reading, inner};
use crate::convert::allowance::Scratch;
use crate::convert::maps;
use crate::derived::Contents;
use crate::value::with_machine;
use crate::{Bytes, Error, FromScheme, IntoScheme, Nearest, Symbol, Value};
use ::serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use scheme_abi::kebab::kebab_case;
use scheme_runtime::{Word, numbers};
use std::hash::Hash;

/// Reads the forms that the derives make.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl Reading for Plain {
    type Failure = Failed;

    fn offer<'de, S: DeserializeSeed<'de>>(
        self,
        seed: S,
        value: &Value,
    ) -> Result<S::Value, Error> {
        seed.deserialize(Reader(value)).map_err(|Failed(error)| error)
    }
}

/// Reads a key that is a symbol as the name of a Rust field.
#[derive(Clone, Copy)]
struct FieldName;

impl Reading for FieldName {
    type Failure = Failed;

    fn offer<'de, S: DeserializeSeed<'de>>(self, seed: S, key: &Value) -> Result<S::Value, Error> {
        if !Reader(key).is(|word| word.as_symbol().is_some()) {
            return Plain.offer(seed, key);
        }
        let name =
            Scratch::of(|| key.to::<Symbol>())?.0.as_str().replace('-', "_").into_scheme()?;
        Plain.offer(seed, &name)
    }
}

struct Reader<'a>(&'a Value);

impl Reader<'_> {
    fn is(&self, test: impl FnOnce(Word) -> bool) -> bool {
        with_machine(|machine| test(self.0.word(machine)))
    }

    /// Converts to what a visitor is given.
    fn give<T: FromScheme + Hash>(&self, sort: &str) -> Result<T, Error> {
        let given = self.0.to()?;
        note(&(sort, &given));
        Ok(given)
    }

    fn entries<'de, V: Visitor<'de>>(
        self,
        key_reading: impl Reading,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        let (entries, _scratch) = Scratch::of(|| maps::entries(self.0))?;
        visit_entries(key_reading, Plain, entries.iter().enumerate(), visitor)
    }
}

fn is_sequence(word: Word) -> bool {
    word == Word::NIL || word.as_pair().is_some() || word.as_vector().is_some()
}

fn is_keyed(list: Word) -> bool {
    let is_name = |key: Word| key.as_symbol().is_some() || key.as_text().is_some();
    list.as_pair().is_some()
        && list.items().all(|item| item.as_pair().is_some_and(|entry| is_name(entry.car())))
}

macro_rules! scalars {
    ($($method:ident $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
            visitor.$visit(self.give(stringify!($visit))?)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Failed;

    scalars! {
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32,
        deserialize_i64 visit_i64, deserialize_i128 visit_i128,
        deserialize_u64 visit_u64, deserialize_u128 visit_u128,
        deserialize_bool visit_bool, deserialize_char visit_char,
        deserialize_str visit_string, deserialize_string visit_string
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let float: f32 = self.0.to()?;
        note(&("f32", float.to_bits()));
        visitor.visit_f32(float)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let float: f64 = self.0.to()?;
        note(&("f64", float.to_bits()));
        visitor.visit_f64(float)
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let value = self.0;
        if self.is(numbers::is_exact_integer) {
            if let Ok(integer) = self.give("visit_u64") {
                visitor.visit_u64(integer)
            } else if let Ok(integer) = self.give("visit_i64") {
                visitor.visit_i64(integer)
            } else if let Ok(integer) = self.give("visit_u128") {
                visitor.visit_u128(integer)
            } else {
                self.deserialize_i128(visitor)
            }
        } else if self.is(numbers::is_real) {
            self.deserialize_f64(visitor)
        } else if self.is(|word| word.as_boolean().is_some()) {
            self.deserialize_bool(visitor)
        } else if self.is(|word| word.as_char().is_some()) {
            self.deserialize_char(visitor)
        } else if self.is(|word| word.as_text().is_some()) {
            self.deserialize_string(visitor)
        } else if self.is(|word| word.as_symbol().is_some()) {
            visitor.visit_str(self.give::<Symbol>("visit_string")?.as_str())
        } else if self.is(|word| word.as_bytes().is_some()) {
            self.deserialize_byte_buf(visitor)
        } else if value.is_unspecified() {
            self.deserialize_unit(visitor)
        } else if self.is(is_keyed) {
            self.entries(FieldName, visitor)
        } else if self.is(is_sequence) {
            self.deserialize_seq(visitor)
        } else if with_machine(|machine| maps::is_table(machine, value.word(machine))) {
            self.entries(FieldName, visitor)
        } else {
            Err(Error::mismatch("plain data", value).into())
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        self.deserialize_byte_buf(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_byte_buf(self.give::<Bytes>("bytes")?.0)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let (option, _scratch) = Scratch::of(|| self.0.to::<Option<Value>>())?;
        note(&("option", option.is_some()));
        match option {
            Some(value) => inner(|| visitor.visit_some(Reader(&value))),
            None => visitor.visit_none(),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        self.give::<()>("unit")?;
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        Contents::of_variant(self.0, &[&kebab_case(name)])?.1.unit()?;
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        let rounded = match name {
            NEAREST_F32 => f64::from(self.0.to::<Nearest<f32>>()?.0),
            NEAREST_F64 => self.0.to::<Nearest<f64>>()?.0,
            _ => return inner(|| visitor.visit_newtype_struct(self)),
        };
        note(&("f64", rounded.to_bits()));
        visitor.visit_newtype_struct(rounded.into_deserializer())
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let (values, _scratch) = Scratch::of(|| self.0.to::<Vec<Value>>())?;
        visit_items(Plain, &values, None, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        if length == 2 {
            let (values, _scratch) = Scratch::of(|| self.0.to::<(Value, Value)>())?;
            return visit_items(Plain, &<[Value; 2]>::from(values), None, visitor);
        }
        self.deserialize_tuple_struct("", length, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        visit_items(Plain, &Contents::of_struct(self.0).positional(length)?.values, None, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        self.entries(Plain, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        visit_fields(Contents::of_struct(self.0), fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        let tags: Vec<String> = variants.iter().map(|name| kebab_case(name)).collect();
        let tags: Vec<&str> = tags.iter().map(String::as_str).collect();
        let (index, contents) = Contents::of_variant(self.0, &tags)?;
        visitor.visit_enum(Variant {
            names: Names { rust: variants, scheme: &tags },
            index,
            contents,
        })
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        if !self.is(|word| word.as_symbol().is_some()) {
            return self.deserialize_any(visitor);
        }
        let name = self.0.to::<Symbol>()?.as_str().replace('-', "_");
        note(&("visit_string", &name));
        visitor.visit_string(name)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        note_ignored();
        visitor.visit_unit()
    }
}
