//! From a map's key to the text that an object has for it.

use super::Failed;
use crate::Error;
use crate::derived::nested;
use ::serde::ser::{self, Error as _, Impossible, Serialize};

pub(super) fn write_key<T: Serialize + ?Sized>(key: &T) -> Result<String, Error> {
    nested(|| key.serialize(KeyWriter).map_err(|failed| failed.0))
}

struct KeyWriter;

type Written<T = String> = Result<T, Failed>;
type Never = Impossible<String, Failed>;

fn refuse<T>(what: &str) -> Written<T> {
    Err(Failed::custom(format_args!(
        "{what} can't be a key in JSON: use a string, a number, a boolean or a unit variant"
    )))
}

macro_rules! displayed {
    ($($method:ident $type:ty),*) => {$(
        fn $method(self, key: $type) -> Written {
            Ok(key.to_string())
        }
    )*};
}

macro_rules! floats {
    ($($method:ident $type:ty),*) => {$(
        fn $method(self, key: $type) -> Written {
            super::writing::check_finite(key.into()).map(|()| format!("{key:?}"))
        }
    )*};
}

macro_rules! refused {
    ($($method:ident($($parameter:ty),*) -> $result:ty, $what:literal;)*) => {$(
        fn $method(self, $(_: $parameter),*) -> Written<$result> {
            refuse($what)
        }
    )*};
}

impl ser::Serializer for KeyWriter {
    type Ok = String;
    type Error = Failed;
    type SerializeSeq = Never;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeMap = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    displayed! {
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64,
        serialize_i128 i128, serialize_u128 u128,
        serialize_bool bool, serialize_char char, serialize_str &str
    }

    floats!(serialize_f32 f32, serialize_f64 f64);

    refused! {
        serialize_bytes(&[u8]) -> String, "bytes";
        serialize_none() -> String, "`None`";
        serialize_unit() -> String, "`()`";
        serialize_unit_struct(&str) -> String, "a struct";
        serialize_seq(Option<usize>) -> Never, "a sequence";
        serialize_tuple(usize) -> Never, "a tuple";
        serialize_tuple_struct(&str, usize) -> Never, "a struct";
        serialize_tuple_variant(&str, u32, &str, usize) -> Never, "a variant with fields";
        serialize_map(Option<usize>) -> Never, "a map";
        serialize_struct(&str, usize) -> Never, "a struct";
        serialize_struct_variant(&str, u32, &str, usize) -> Never, "a variant with fields";
    }

    fn serialize_some<T: Serialize + ?Sized>(self, key: &T) -> Written {
        Ok(write_key(key)?)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Written {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, key: &T) -> Written {
        Ok(write_key(key)?)
    }

    fn serialize_newtype_variant<T: ?Sized>(self, _: &str, _: u32, _: &str, _: &T) -> Written {
        refuse("a variant with fields")
    }
}
