//! From serde's data model to Scheme.

use super::namesakes::{Variants, clash};
use super::{Failed, write};
use crate::convert::allowance::{Scratch, VALUE_BYTES};
use crate::derived::{self, in_field};
use crate::value::with_machine;
use crate::{Bytes, Error, IntoScheme, Pair, Value};
use ::serde::ser::{self, Error as _, Serialize};
use scheme_abi::kebab::kebab_case;

type Written<T = Value> = Result<T, Failed>;

pub(super) struct Writer<'a> {
    pub(super) variants: &'a Variants,
    /// The Rust type that is being written.
    pub(super) type_name: &'static str,
}

impl<'a> Writer<'a> {
    fn tag(&self, name: &'static str, variant: &'static str) -> Written<String> {
        self.variants.tag((self.type_name, name), variant)
    }

    fn parts(self, tag: Option<String>) -> Parts<'a> {
        let (names, skipped, values, scratch) = Default::default();
        Parts { variants: self.variants, tag, names, skipped, values, scratch }
    }

    fn variant(self, name: &'static str, variant: &'static str) -> Written<Parts<'a>> {
        self.tag(name, variant).map(|tag| self.parts(Some(tag)))
    }
}

macro_rules! scalars {
    ($($method:ident $type:ty),*) => {$(
        fn $method(self, scalar: $type) -> Written {
            Ok(scalar.into_scheme()?)
        }
    )*};
}

impl<'a> ser::Serializer for Writer<'a> {
    type Ok = Value;
    type Error = Failed;
    type SerializeSeq = Parts<'a>;
    type SerializeTuple = Parts<'a>;
    type SerializeTupleStruct = Parts<'a>;
    type SerializeTupleVariant = Parts<'a>;
    type SerializeMap = Entries<'a>;
    type SerializeStruct = Parts<'a>;
    type SerializeStructVariant = Parts<'a>;

    scalars! {
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64,
        serialize_i128 i128, serialize_u128 u128, serialize_f32 f32, serialize_f64 f64,
        serialize_bool bool, serialize_char char, serialize_str &str
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Written {
        with_machine(|machine| {
            machine.reserve(bytes.len()).map_err(|fault| Error::from_fault(machine, fault))
        })?;
        Ok(Bytes(bytes.to_vec()).into_scheme()?)
    }

    fn serialize_none(self) -> Written {
        Ok(None::<Value>.into_scheme()?)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, item: &T) -> Written {
        Ok(Some(write(self.variants, item)?).into_scheme()?)
    }

    fn serialize_unit(self) -> Written {
        Ok(().into_scheme()?)
    }

    fn serialize_unit_struct(self, name: &str) -> Written {
        Ok(derived::symbol(&kebab_case(name))?)
    }

    fn serialize_unit_variant(self, name: &'static str, _: u32, variant: &'static str) -> Written {
        Ok(derived::symbol(&self.tag(name, variant)?)?)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, item: &T) -> Written {
        Ok(write(self.variants, item)?)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        item: &T,
    ) -> Written {
        let mut parts = self.variant(name, variant)?;
        parts.push(item)?;
        parts.positional()
    }

    fn serialize_seq(self, _: Option<usize>) -> Written<Parts<'a>> {
        Ok(self.parts(None))
    }

    fn serialize_tuple(self, _: usize) -> Written<Parts<'a>> {
        Ok(self.parts(None))
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Written<Parts<'a>> {
        Ok(self.parts(None))
    }

    fn serialize_tuple_variant(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Parts<'a>> {
        self.variant(name, variant)
    }

    fn serialize_map(self, _: Option<usize>) -> Written<Entries<'a>> {
        Ok(Entries {
            variants: self.variants,
            key: None,
            pairs: Vec::new(),
            scratch: Scratch::default(),
        })
    }

    fn serialize_struct(self, _: &str, _: usize) -> Written<Parts<'a>> {
        Ok(self.parts(None))
    }

    fn serialize_struct_variant(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Parts<'a>> {
        self.variant(name, variant)
    }
}

/// The items of a sequence, or the fields of a struct or a variant.
pub(super) struct Parts<'a> {
    variants: &'a Variants,
    tag: Option<String>,
    names: Vec<String>,
    /// The fields that are left out, whose names no other may have either.
    skipped: Vec<String>,
    values: Vec<Value>,
    scratch: Scratch,
}

impl Parts<'_> {
    fn push(&mut self, item: &(impl Serialize + ?Sized)) -> Written<()> {
        with_machine(|machine| self.scratch.take(machine, VALUE_BYTES))?;
        let (name, index) = (self.names.last().map(String::as_str), self.values.len());
        self.values.push(in_field(write(self.variants, item), self.tag.as_deref(), name, index)?);
        Ok(())
    }

    fn push_named(&mut self, name: &str, item: &(impl Serialize + ?Sized)) -> Written<()> {
        let name = kebab_case(name);
        if self.names.contains(&name) || self.skipped.contains(&name) {
            return Err(clash("fields", &name));
        }
        self.names.push(name);
        self.push(item)
    }

    fn skip(&mut self, name: &str) -> Written<()> {
        let name = kebab_case(name);
        if self.names.contains(&name) {
            return Err(clash("fields", &name));
        }
        self.skipped.push(name);
        Ok(())
    }

    fn positional(self) -> Written {
        Ok(derived::positional(self.tag.as_deref(), &self.values)?)
    }

    fn named(self) -> Written {
        let fields: Vec<_> = self.names.iter().map(String::as_str).zip(self.values).collect();
        Ok(derived::named(self.tag.as_deref(), &fields)?)
    }
}

macro_rules! compounds {
    ($($compound:ident $method:ident($($name:ident)?) $push:ident $end:ident;)*) => {$(
        impl ser::$compound for Parts<'_> {
            type Ok = Value;
            type Error = Failed;

            fn $method<T: Serialize + ?Sized>(&mut self, $($name: &str,)? item: &T) -> Written<()> {
                self.$push($($name,)? item)
            }

            $(fn skip_field(&mut self, $name: &str) -> Written<()> {
                self.skip($name)
            })?

            fn end(self) -> Written {
                self.$end()
            }
        }
    )*};
}

compounds! {
    SerializeSeq serialize_element() push positional;
    SerializeTuple serialize_element() push positional;
    SerializeTupleStruct serialize_field() push positional;
    SerializeTupleVariant serialize_field() push positional;
    SerializeStruct serialize_field(name) push_named named;
    SerializeStructVariant serialize_field(name) push_named named;
}

pub(super) struct Entries<'a> {
    variants: &'a Variants,
    key: Option<Value>,
    pairs: Vec<Pair>,
    scratch: Scratch,
}

impl ser::SerializeMap for Entries<'_> {
    type Ok = Value;
    type Error = Failed;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written<()> {
        self.key = Some(write(self.variants, key)?);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, item: &T) -> Written<()> {
        let key = self.key.take().ok_or_else(|| Failed::custom("a map's value has no key"))?;
        with_machine(|machine| self.scratch.take(machine, VALUE_BYTES))?;
        let value = write(self.variants, item).map_err(|error| error.at_key(&key))?;
        self.pairs.push(Pair::new(key, value)?);
        Ok(())
    }

    fn end(self) -> Written {
        Ok(self.pairs.into_scheme()?)
    }
}
