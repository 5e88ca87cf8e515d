//! From an object's key, which is text, to the type that a map wants for it.

use super::Failed;
use super::objects::key_text;
use crate::serde::keys::note;
use crate::serde::{Reading, inner};
use crate::{Error, Value};
use ::serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use std::str::FromStr;

#[derive(Clone, Copy)]
pub(super) struct AsKey;

impl Reading for AsKey {
    type Failure = Failed;

    fn offer<'de, S: DeserializeSeed<'de>>(self, seed: S, key: &Value) -> Result<S::Value, Error> {
        seed.deserialize(KeyReader { text: key_text(key)?, key }).map_err(|failed| failed.0)
    }
}

/// It notes what it gives, not the text: `1` and `01` are the same key to a map of integers.
struct KeyReader<'a> {
    text: String,
    key: &'a Value,
}

impl KeyReader<'_> {
    fn into_text(self) -> String {
        note(&self.text);
        self.text
    }

    fn parse<T: FromStr>(&self, name: &str, is_valid: fn(&T) -> bool) -> Result<T, Error> {
        let parsed = self.text.parse().ok().filter(is_valid);
        parsed.ok_or_else(|| Error::mismatch(&format!("a key of type {name}"), self.key))
    }
}

macro_rules! exact {
    ($($method:ident $visit:ident $type:ty),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
            let key = self.parse::<$type>(stringify!($type), |_| true)?;
            note(&key);
            visitor.$visit(key)
        }
    )*};
}

macro_rules! floats {
    ($($method:ident $visit:ident $type:ty),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
            let key = self.parse::<$type>(stringify!($type), |float| float.is_finite())?;
            note(&key.to_bits());
            visitor.$visit(key)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for KeyReader<'_> {
    type Error = Failed;

    exact! {
        deserialize_i8 visit_i8 i8, deserialize_i16 visit_i16 i16, deserialize_i32 visit_i32 i32,
        deserialize_u8 visit_u8 u8, deserialize_u16 visit_u16 u16, deserialize_u32 visit_u32 u32,
        deserialize_i64 visit_i64 i64, deserialize_i128 visit_i128 i128,
        deserialize_u64 visit_u64 u64, deserialize_u128 visit_u128 u128,
        deserialize_bool visit_bool bool
    }

    floats!(deserialize_f32 visit_f32 f32, deserialize_f64 visit_f64 f64);

    ::serde::forward_to_deserialize_any! {
        char str string unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_string(self.into_text())
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        self.deserialize_byte_buf(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_byte_buf(self.into_text().into_bytes())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        inner(|| visitor.visit_some(self))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        inner(|| visitor.visit_newtype_struct(self))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        visitor.visit_enum(self.into_text().into_deserializer())
    }
}
