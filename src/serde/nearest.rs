//! [`Nearest`] as a field of a serde type. To any other format it is a newtype of a float.

use crate::Nearest;
use ::serde::de::{Deserialize, Deserializer, Visitor};
use ::serde::ser::{Serialize, Serializer};
use std::fmt;

/// The names by which our reader knows to round.
pub(super) const NEAREST_F32: &str = "inline_scheme::Nearest<f32>";
pub(super) const NEAREST_F64: &str = "inline_scheme::Nearest<f64>";

macro_rules! nearest {
    ($($type:ty: $name:ident),*) => {$(
        impl Serialize for Nearest<$type> {
            fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
                writer.serialize_newtype_struct($name, &self.0)
            }
        }

        impl<'de> Deserialize<'de> for Nearest<$type> {
            fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
                struct Float;
                impl<'de> Visitor<'de> for Float {
                    type Value = $type;

                    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                        out.write_str("a real number")
                    }

                    fn visit_newtype_struct<D>(self, reader: D) -> Result<$type, D::Error>
                    where
                        D: Deserializer<'de>,
                    {
                        <$type>::deserialize(reader)
                    }
                }
                reader.deserialize_newtype_struct($name, Float).map(Self)
            }
        }
    )*};
}

nearest!(f32: NEAREST_F32, f64: NEAREST_F64);
