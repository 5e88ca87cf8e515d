//! JSON's data model, in the Scheme forms of SRFI 180.

mod key_reading;
mod key_writing;
mod objects;
mod reading;
mod writing;

use super::Reading;
use crate::{Error, FromScheme, IntoScheme, Value};
use ::serde::de::DeserializeOwned;
use ::serde::ser::Serialize;
use std::marker::PhantomData;

/// Converts a serde type as JSON, with no text in between. It needs the feature `serde`.
///
/// A type that round-trips through `serde_json` round-trips through this. That takes in tagged,
/// untagged and flattened types, and `serde_json::Value`. Names are not changed.
///
/// | JSON | Scheme, as in SRFI 180 |
/// |---|---|
/// | `{"userId": 7}`; `{}` | `((userId . 7))`; `()` |
/// | `[1, 2.5]`; `[]` | `#(1 2.5)`; `#()` |
/// | `"text"`, `true`, `false` | `"text"`, `#t`, `#f` |
/// | `null` | the symbol `null` |
///
/// If a key comes twice, its first entry counts. A float is read by rounding, and NaN and the
/// infinities are errors. The manual says [what else is read](crate::manual::data#json).
///
/// ```
/// # use inline_scheme::{Json, scheme};
/// use serde_json::json;
///
/// let order = json!({"lines": [2, 3], "note": null, "options": {}});
/// let summed = scheme! {
///     (define order {Json(&order)})
///     (alist-cons 'total (apply + (vector->list (field-ref order 'lines))) order)
/// }?;
/// let Json(summed) = summed.to::<Json<serde_json::Value>>()?;
/// assert_eq!(summed, json!({"total": 5, "lines": [2, 3], "note": null, "options": {}}));
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Json<T>(pub T);

impl<T: Serialize> IntoScheme for Json<T> {
    fn into_scheme(self) -> Result<Value, Error> {
        writing::write(&self.0)
    }
}

impl<T: DeserializeOwned> FromScheme for Json<T> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        reading::AsJson.read(PhantomData, value).map(Self)
    }
}

const NULL: &str = "null";

type Failed = super::Failed<false>;
