//! What round-trips through `serde_json` round-trips through `Json`.

use super::{from_value, write};
use inline_scheme::{Json, Nearest, Serde, scheme};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::collections::BTreeMap;
use std::ffi::CString;
use std::fmt::Debug;

/// Also checks that Scheme sees the JSON that `serde_json` writes, if a `Value` can hold that.
#[track_caller]
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(item: T) {
    assert_eq!(serde_json::from_str::<T>(&serde_json::to_string(&item).unwrap()).unwrap(), item);
    let value = write(&item).unwrap();
    assert_eq!(from_value::<T>(&value).unwrap(), item);
    if let Ok(json) = serde_json::to_value(&item) {
        assert_eq!(from_value::<serde_json::Value>(&value).unwrap(), json);
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Id(u16);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Nothing;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Size {
    MB,
    Mb,
    #[serde(rename = "null")]
    Null,
}

#[test]
fn the_forms_are_those_of_srfi_180() {
    let json = json!({"aB": [1, 2.0, "x", true, false, null], "e_f": {}, "g": [], "h": [["k", 1]]});
    let text = r#"((aB . #(1 2.0 "x" #t #f null)) (e_f) (g . #()) (h . #(#("k" 1))))"#;
    assert_eq!(format!("{:?}", write(&json).unwrap()), text);
    round_trip(json);
}

#[test]
fn scalars_and_wrappers() {
    round_trip((i128::MIN, u128::MAX, i64::MIN, u64::MAX, 0.1f32, f32::MAX, 'é', Nearest(0.1f32)));
    round_trip(((), Nothing, Id(1), [None, Some(false)], Some(Vec::<u8>::new()), [0u8; 0]));
    round_trip((CString::new([1, 255]).unwrap(), String::from("null"), Size::Null, Size::Mb));
    round_trip((std::time::Duration::new(1, 2), std::net::Ipv4Addr::LOCALHOST, Ok::<u8, ()>(1)));

    let raw = serde_json::value::RawValue::from_string("[1, 2]".into()).unwrap();
    let back: Box<serde_json::value::RawValue> = from_value(&write(raw).unwrap()).unwrap();
    assert_eq!(back.get(), "[1, 2]");
}

#[test]
fn keys_of_any_scalar_type() {
    fn keyed<K: Ord>(keys: impl IntoIterator<Item = K>) -> BTreeMap<K, usize> {
        keys.into_iter().zip(0..).collect()
    }
    round_trip((keyed([-1, 0, i64::MAX]), keyed([u128::MAX]), keyed([i128::MIN])));
    round_trip((keyed([false, true]), keyed(['1', ' ']), keyed([Id(7)]), keyed([Some(3)])));
    round_trip(keyed([Size::MB, Size::Mb, Size::Null]));
}

#[test]
fn enums_in_every_representation() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Empty {}

    macro_rules! check {
        ($(#[$attribute:meta])? $($tuple:ident)?) => {{
            #[derive(Debug, PartialEq, Serialize, Deserialize)]
            $(#[$attribute])?
            enum Event {
                Idle,
                Fields { key_code: Option<bool>, sizes: Vec<Size>, rate: f32, mark: char },
                $($tuple(Option<u8>, Vec<Empty>),)?
                Map(BTreeMap<String, Vec<u8>>),
            }
            round_trip(vec![
                Event::Idle,
                Event::Fields { key_code: None, sizes: vec![], rate: 0.1, mark: 'a' },
                Event::Fields { key_code: Some(false), sizes: vec![Size::MB], rate: 2.0, mark: '1' },
                $(Event::$tuple(None, vec![Empty {}]),)?
                Event::Map([].into()),
                Event::Map([("a-b".into(), vec![]), ("a_b".into(), vec![1])].into()),
            ]);
        }};
    }
    check!(Tuple);
    check!(#[serde(tag = "type")]);
    check!(
        #[serde(tag = "t", content = "c")]
        Tuple
    );
    check!(
        #[serde(untagged)]
        Tuple
    );
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Place {
    line_number: u32,
    note: Option<bool>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Logged {
    #[serde(rename = "userId")]
    user_id: Id,
    #[serde(flatten)]
    place: Place,
    #[serde(flatten)]
    rest: BTreeMap<String, serde_json::Value>,
}

fn logged() -> Logged {
    let rest = [("x-y".into(), json!({})), ("z".into(), json!([]))].into();
    Logged { user_id: Id(7), place: Place { line_number: 3, note: None }, rest }
}

#[test]
fn flattened_fields() {
    round_trip(logged());

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Twice {
        #[serde(flatten)]
        left: BTreeMap<char, Vec<u8>>,
        #[serde(flatten)]
        right: BTreeMap<char, Vec<u8>>,
    }
    let map = |item| BTreeMap::from([('a', vec![item])]);
    round_trip(Twice { left: map(1), right: map(1) });
    let error = write(Twice { left: map(1), right: map(2) }).unwrap_err();
    assert_eq!(error.to_string(), "at .a: this key has two different values");
}

#[test]
fn what_json_can_not_hold_is_refused() {
    let error = write(BTreeMap::from([("rates", [1.0, f64::NAN])])).unwrap_err();
    assert_eq!(error.to_string(), "at .rates[1]: JSON has no number for NaN");
    let error = write([BTreeMap::from([((1, 2), 3)])]).unwrap_err();
    assert!(error.to_string().starts_with("at [0]: a tuple can't be a key in JSON"), "{error}");
}

#[test]
fn field_ref_reads_objects_string_keys_and_flattened_structs() {
    #[derive(Serialize)]
    enum Step {
        Visit {
            #[serde(flatten)]
            place: Place,
        },
    }
    let step = Step::Visit { place: logged().place };
    let fields = scheme! {
        (list (field-ref {Json(logged())} 'userId) (field-ref {Json(logged())} 'line_number)
              (field-ref {Serde(logged())} 'user-id) (field-ref {Serde(logged())} 'line-number)
              (field-ref {Json(&step)} 'Visit 'note) (field-ref {Serde(&step)} 'line-number)
              (field-ref {BTreeMap::from([("two words", 1)])} "two words"))
    };
    assert_eq!(fields.unwrap().to_string(), "(7 3 7 3 null 3 1)");
}
