//! From serde's data model to JSON's, with the choices that `serde_json` makes.

use super::key_writing::write_key;
use super::objects::in_member;
use super::{Failed, NULL};
use crate::convert::allowance::{Scratch, VALUE_BYTES};
use crate::derived::{self, in_field, nested};
use crate::value::with_machine;
use crate::{Error, ErrorKind, IntoScheme, Pair, Symbol, Value};
use ::serde::ser::{self, Error as _, Serialize};
use scheme_runtime::primitives::data::equal;
use scheme_runtime::{Machine, Word};
use std::collections::HashMap;

type Written<T = Value> = Result<T, Failed>;

/// Each part of a compound value passes through this, which bounds the depth.
pub(super) fn write<T: Serialize + ?Sized>(item: &T) -> Result<Value, Error> {
    nested(|| item.serialize(Writer).map_err(|failed| failed.0))
}

/// `serde_json` writes `null` for the others, and so loses them.
pub(super) fn check_finite(float: f64) -> Written<()> {
    if float.is_finite() {
        return Ok(());
    }
    Err(Failed::custom(format_args!("JSON has no number for {float}")))
}

fn vector<T>(items: &[T], word: impl Fn(&Machine, &T) -> Word) -> Result<Value, Error> {
    with_machine(|machine| {
        if let Some(limit) = machine.collect_now(false) {
            return Err(Error::from_limit(limit));
        }
        let vector = machine.vector_from(items.len(), items.iter().map(|item| word(machine, item)));
        Ok(Value::new(machine, vector.map_err(|fault| Error::from_fault(machine, fault))?.word()))
    })
}

/// A variant is an object whose one member is its contents.
fn tagged(variant: Option<&str>, contents: Value) -> Written {
    match variant {
        Some(variant) => Ok(derived::named(None, &[(variant, contents)])?),
        None => Ok(contents),
    }
}

struct Writer;

macro_rules! scalars {
    ($($method:ident $type:ty),*) => {$(
        fn $method(self, scalar: $type) -> Written {
            Ok(scalar.into_scheme()?)
        }
    )*};
}

impl ser::Serializer for Writer {
    type Ok = Value;
    type Error = Failed;
    type SerializeSeq = Array;
    type SerializeTuple = Array;
    type SerializeTupleStruct = Array;
    type SerializeTupleVariant = Array;
    type SerializeMap = Object;
    type SerializeStruct = Object;
    type SerializeStructVariant = Object;

    scalars! {
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64,
        serialize_i128 i128, serialize_u128 u128, serialize_bool bool, serialize_str &str
    }

    fn serialize_f32(self, float: f32) -> Written {
        self.serialize_f64(float.into())
    }

    fn serialize_f64(self, float: f64) -> Written {
        check_finite(float)?;
        Ok(float.into_scheme()?)
    }

    fn serialize_char(self, character: char) -> Written {
        self.serialize_str(character.encode_utf8(&mut [0; 4]))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Written {
        Ok(vector(bytes, |_, &byte| Word::fixnum(byte.into()))?)
    }

    fn serialize_none(self) -> Written {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, item: &T) -> Written {
        Ok(write(item)?)
    }

    fn serialize_unit(self) -> Written {
        Ok(derived::symbol(NULL)?)
    }

    fn serialize_unit_struct(self, _: &str) -> Written {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Written {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, item: &T) -> Written {
        Ok(write(item)?)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        item: &T,
    ) -> Written {
        tagged(Some(variant), write(item).map_err(|error| error.at_field(variant))?)
    }

    fn serialize_seq(self, _: Option<usize>) -> Written<Array> {
        Ok(Array::default())
    }

    fn serialize_tuple(self, _: usize) -> Written<Array> {
        Ok(Array::default())
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Written<Array> {
        Ok(Array::default())
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Array> {
        Ok(Array { variant: Some(variant), ..Array::default() })
    }

    fn serialize_map(self, _: Option<usize>) -> Written<Object> {
        Ok(Object::default())
    }

    fn serialize_struct(self, _: &str, _: usize) -> Written<Object> {
        Ok(Object::default())
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Object> {
        Ok(Object { variant: Some(variant), ..Object::default() })
    }
}

#[derive(Default)]
struct Array {
    variant: Option<&'static str>,
    items: Vec<Value>,
    scratch: Scratch,
}

impl Array {
    fn push(&mut self, item: &(impl Serialize + ?Sized)) -> Written<()> {
        with_machine(|machine| self.scratch.take(machine, VALUE_BYTES))?;
        self.items.push(in_field(write(item), self.variant, None, self.items.len())?);
        Ok(())
    }

    fn finish(self) -> Written {
        tagged(self.variant, vector(&self.items, |machine, item| item.word(machine))?)
    }
}

#[derive(Default)]
struct Object {
    variant: Option<&'static str>,
    /// The key whose value is to come.
    key: Option<String>,
    members: Vec<Pair>,
    /// Each key's place among the members. A symbol's word stays the same while it is rooted.
    places: HashMap<Word, usize>,
    scratch: Scratch,
}

impl Object {
    fn push(&mut self, name: impl Into<String>, item: &(impl Serialize + ?Sized)) -> Written<()> {
        let key = Symbol::new(name).into_scheme()?;
        let added = write(item).and_then(|value| self.add(&key, value));
        Ok(added.map_err(|error| derived::in_variant(in_member(error, &key), self.variant))?)
    }

    /// Two flattened maps each repeat what they have read, so a member may come twice.
    fn add(&mut self, key: &Value, value: Value) -> Result<(), Error> {
        let symbol = with_machine(|machine| {
            let bytes = VALUE_BYTES + 2 * size_of::<(Word, usize)>();
            self.scratch.take(machine, bytes).map(|()| key.word(machine))
        })?;
        let place = *self.places.entry(symbol).or_insert(self.members.len());
        let Some(earlier) = self.members.get(place).map(Pair::cdr) else {
            self.members.push(Pair::new(key, value)?);
            return Ok(());
        };
        with_machine(|machine| match equal(machine, earlier.word(machine), value.word(machine)) {
            Ok(true) => Ok(()),
            Ok(false) => Err(Error::of(ErrorKind::Conversion, "this key has two different values")),
            Err(fault) => Err(Error::from_fault(machine, fault)),
        })
    }

    fn finish(self) -> Written {
        tagged(self.variant, self.members.into_scheme()?)
    }
}

macro_rules! compounds {
    ($($compound:ident for $type:ident: $method:ident($($name:ident)?);)*) => {$(
        impl ser::$compound for $type {
            type Ok = Value;
            type Error = Failed;

            fn $method<T: Serialize + ?Sized>(&mut self, $($name: &str,)? item: &T) -> Written<()> {
                self.push($($name,)? item)
            }

            fn end(self) -> Written {
                self.finish()
            }
        }
    )*};
}

compounds! {
    SerializeSeq for Array: serialize_element();
    SerializeTuple for Array: serialize_element();
    SerializeTupleStruct for Array: serialize_field();
    SerializeTupleVariant for Array: serialize_field();
    SerializeStruct for Object: serialize_field(name);
    SerializeStructVariant for Object: serialize_field(name);
}

impl ser::SerializeMap for Object {
    type Ok = Value;
    type Error = Failed;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written<()> {
        self.key = Some(write_key(key)?);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, item: &T) -> Written<()> {
        let key = self.key.take().ok_or_else(|| Failed::custom("a map's value has no key"))?;
        self.push(key, item)
    }

    fn end(self) -> Written {
        self.finish()
    }
}
