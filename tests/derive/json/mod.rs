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

#[test]
fn srfi_180_has_the_same_data_model() {
    let frame = Frame::sandbox();
    frame.eval("(import (srfi 180))").unwrap();
    let parse = frame.eval("(lambda (text) (json-read (open-input-string text)))").unwrap();
    let print = "(lambda (data)
        (let ((port (open-output-string))) (json-write data port) (get-output-string port)))";
    let print = frame.eval(print).unwrap();
    let printed = |data: &Value| -> serde_json::Value {
        serde_json::from_str(&print.call((data,)).unwrap().to::<String>().unwrap()).unwrap()
    };

    let text = r#"{"": {}, "1": [], "a b": [null, true, "\ud834\udd1e\u0000\n", -0.0, 1e2, 5e-324],
        "null": 18446744073709551615}"#;
    let document: serde_json::Value = serde_json::from_str(text).unwrap();
    let parsed = parse.call((text,)).unwrap();
    assert_eq!(format!("{parsed:?}"), format!("{:?}", write(&document).unwrap()));
    assert_eq!(printed(&parsed), document);

    let updated = frame.eval("'((a . 2) (a . 1))").unwrap();
    assert_eq!(printed(&updated), from_value::<serde_json::Value>(&updated).unwrap());
}
