//! `Json`.

mod arbitrary;
mod reading;
mod types;

use inline_scheme::{Error, Frame, IntoScheme, Json, Value};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn write(item: impl Serialize) -> Result<Value, Error> {
    Json(item).into_scheme()
}

fn from_value<T: DeserializeOwned>(value: &Value) -> Result<T, Error> {
    value.to().map(|Json(item)| item)
}

/// Reads the datum that `text` spells.
fn read<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    from_value(&Frame::sandbox().eval(&format!("'{text}")).unwrap())
}
