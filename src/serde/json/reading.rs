//! From JSON's data model to serde's.
//!
//! Where the Rust type says what it wants, the forms that Scheme code tends to make are read too.
//! Where it doesn't, nothing is guessed: a list is always an object.

use super::key_reading::AsKey;
use super::objects::{Members, in_member, is_name, key_text};
use super::{Failed, NULL};
use crate::convert::allowance::Scratch;
use crate::convert::maps;
use crate::serde::access::{visit_entries, visit_items};
use crate::serde::{Reading, inner};
use crate::value::with_machine;
use crate::{Bytes, Error, FromScheme, IntoScheme, Nearest, Value};
use ::serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use scheme_runtime::{Word, numbers};
use std::marker::PhantomData;

/// From here on, a float may be what is left of another integer after rounding.
const LEAST_DOUBTFUL_FLOAT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
/// The newtype that `serde_json`'s `RawValue` asks for. It writes and visits an object.
const RAW_VALUE: &str = "$serde_json::private::RawValue";

#[derive(Clone, Copy)]
pub(super) struct AsJson;

impl Reading for AsJson {
    type Failure = Failed;

    fn offer<'de, S: DeserializeSeed<'de>>(
        self,
        seed: S,
        value: &Value,
    ) -> Result<S::Value, Error> {
        seed.deserialize(Reader(value)).map_err(|failed| failed.0)
    }

    #[inline]
    fn at_key(error: Error, key: &Value) -> Error {
        in_member(error, key)
    }
}

#[derive(Clone, Copy)]
struct Reader<'a>(&'a Value);

impl Reader<'_> {
    fn is(self, test: impl FnOnce(Word) -> bool) -> bool {
        with_machine(|machine| test(self.0.word(machine)))
    }

    fn is_null(self) -> bool {
        with_machine(|machine| self.0.word(machine) == machine.symbol(NULL).word())
    }

    /// Whether this may name a variant.
    fn is_name(self) -> bool {
        self.is(is_name) && !self.is_null()
    }

    /// Whether this is a hash table, or a list that starts as an object does.
    fn is_object(self) -> bool {
        let starts_with_member = |list: Word| Some(is_name(list.as_pair()?.car().as_pair()?.car()));
        self.is(|word| word == Word::NIL || starts_with_member(word) == Some(true))
            || with_machine(|machine| maps::is_table(machine, self.0.word(machine)))
    }

    fn refuse<T>(self, expected: &str) -> Result<T, Failed> {
        Err(Error::mismatch(expected, self.0).into())
    }

    /// JSON has one kind of number, so `2.0` is an integer too.
    fn integer<T: FromScheme>(self) -> Result<T, Error> {
        match with_machine(|machine| self.0.word(machine).as_float()) {
            Some(float) if float.fract() == 0.0 && float.abs() < LEAST_DOUBTFUL_FLOAT => {
                (float as i64).into_scheme()?.to()
            }
            _ => self.0.to(),
        }
    }

    fn float<T: Copy + Into<f64>>(self, name: &str) -> Result<T, Failed>
    where
        Nearest<T>: FromScheme,
    {
        match self.0.to()? {
            Nearest(float) if float.into().is_finite() => Ok(float),
            _ => self.refuse(&format!("a finite number in the range of an {name}")),
        }
    }

    fn any_integer<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let integer = with_machine(|machine| numbers::to_i128(self.0.word(machine)));
        let Some(integer) = integer else {
            let large = self.0.to().or_else(|_| self.refuse("an integer of at most 128 bits"));
            return visitor.visit_u128(large?);
        };
        match (u64::try_from(integer), i64::try_from(integer)) {
            (Ok(unsigned), _) => visitor.visit_u64(unsigned),
            (_, Ok(signed)) => visitor.visit_i64(signed),
            _ => visitor.visit_i128(integer),
        }
    }
}

macro_rules! integers {
    ($($method:ident $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
            visitor.$visit(self.integer()?)
        }
    )*};
}

/// Methods that do what another does, whatever else they are told.
macro_rules! alike {
    ($($method:ident($($parameter:ty),*) = $other:ident;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $parameter,)* visitor: V) -> Result<V::Value, Failed> {
            self.$other(visitor)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Failed;

    integers! {
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32,
        deserialize_i64 visit_i64, deserialize_i128 visit_i128,
        deserialize_u64 visit_u64, deserialize_u128 visit_u128
    }

    alike! {
        deserialize_str() = deserialize_string;
        deserialize_bytes() = deserialize_byte_buf;
        deserialize_unit_struct(&str) = deserialize_unit;
        deserialize_tuple_struct(&str, usize) = deserialize_seq;
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        if self.is(numbers::is_exact_integer) {
            self.any_integer(visitor)
        } else if self.is(numbers::is_real) {
            self.deserialize_f64(visitor)
        } else if self.is(|word| word.as_boolean().is_some()) {
            self.deserialize_bool(visitor)
        } else if self.is(|word| word.as_text().is_some()) {
            self.deserialize_string(visitor)
        } else if self.is(|word| word.as_vector().is_some()) {
            self.deserialize_seq(visitor)
        } else if self.is_null() {
            visitor.visit_unit()
        } else if self.is_object() {
            self.deserialize_map(visitor)
        } else if self.is(|word| word.as_pair().is_some()) {
            self.refuse("a vector for an array, or an association list for an object")
        } else {
            self.refuse("a number, a string, a boolean, a vector, an association list or `null`")
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_bool(self.0.to()?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_f32(self.float("f32")?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_f64(self.float("f64")?)
    }

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        match with_machine(|machine| self.0.word(machine).as_char()) {
            Some(character) => visitor.visit_char(character),
            None => self.deserialize_string(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_string(self.0.to()?)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        if self.is(|word| word.as_bytes().is_some()) {
            visitor.visit_byte_buf(self.0.to::<Bytes>()?.0)
        } else if self.is(|word| word.as_text().is_some()) {
            visitor.visit_byte_buf(self.0.to::<String>()?.into_bytes())
        } else {
            self.deserialize_seq(visitor)
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        if self.is_null() { visitor.visit_none() } else { inner(|| visitor.visit_some(self)) }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        if self.is_null() || self.0.is_unspecified() {
            return visitor.visit_unit();
        }
        self.refuse("`null`")
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        if name == RAW_VALUE {
            return self.deserialize_map(visitor);
        }
        inner(|| visitor.visit_newtype_struct(self))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        let (values, _scratch) = Scratch::of(|| self.0.to::<Vec<Value>>())?;
        visit_items(AsJson, &values, None, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Failed> {
        if length != 2 || self.is(|word| word.as_pair().is_none()) {
            return self.deserialize_seq(visitor);
        }
        let (values, _scratch) = Scratch::of(|| self.0.to::<(Value, Value)>())?;
        visit_items(AsJson, &<[Value; 2]>::from(values), None, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visit_entries(AsKey, AsJson, Members::of(self.0)?.iter(), visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        if self.is(|word| word.as_vector().is_some()) {
            return self.deserialize_seq(visitor);
        }
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        if self.is_name() {
            return visitor.visit_enum(key_text(self.0)?.into_deserializer());
        }
        if self.is_object()
            && let members = Members::of(self.0)?
            && let mut members = members.iter()
            && let (Some((_, (name, contents))), None) = (members.next(), members.next())
        {
            return visitor.visit_enum(Variant { name, contents });
        }
        self.refuse("a variant's name, or an object with one member")
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        if self.is_name() {
            return visitor.visit_string(key_text(self.0)?);
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failed> {
        visitor.visit_unit()
    }
}

/// The one member of an object that stands for a variant.
struct Variant<'a> {
    name: &'a Value,
    contents: &'a Value,
}

impl<'a> Variant<'a> {
    fn read<T>(self, read: impl FnOnce(Reader<'a>) -> Result<T, Failed>) -> Result<T, Failed> {
        inner(|| read(Reader(self.contents)))
            .map_err(|failed| in_member(failed.0, self.name).into())
    }
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Failed;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Failed> {
        Ok((AsKey.read(seed, self.name)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Failed;

    fn unit_variant(self) -> Result<(), Failed> {
        self.newtype_variant_seed(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Failed> {
        Ok(AsJson.read(seed, self.contents).map_err(|error| in_member(error, self.name))?)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Failed> {
        self.read(|reader| de::Deserializer::deserialize_seq(reader, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failed> {
        self.read(|reader| de::Deserializer::deserialize_struct(reader, "", fields, visitor))
    }
}
