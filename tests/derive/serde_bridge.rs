#[allow(clippy::duplicate_mod, reason = "the same tests, with this module's conversions")]
#[path = "forms.rs"]
mod forms;

use inline_scheme::{Error, Frame, IntoScheme, Serde, Value, scheme};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap};

fn write(item: impl Serialize) -> Result<Value, Error> {
    Serde(item).into_scheme()
}

fn read<T: DeserializeOwned>(value: &Value) -> Result<T, Error> {
    value.to().map(|Serde(item)| item)
}

#[test]
fn serdes_attributes_and_types_work() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Settings {
        wait_time: std::time::Duration,
        #[serde(default, alias = "retries")]
        most_tries: u8,
    }
    let settings = Settings { wait_time: std::time::Duration::from_secs(2), most_tries: 0 };
    let text = "((wait-time (secs . 2) (nanos . 0)) (most-tries . 0))";
    assert_eq!(write(&settings).unwrap().to_string(), text);

    let value = scheme!(r"'((wait-time (secs . 2) (nanos . 0)))").unwrap();
    assert_eq!(read::<Settings>(&value).unwrap(), settings);
    let value = scheme!(r"'((retries . 4))").unwrap();
    assert_eq!(read::<Settings>(&value).unwrap_err().to_string(), "expected a field `wait-time`");
}

#[test]
fn tagged_untagged_and_flattened_types_round_trip() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Event {
        KeyPress { key_code: u8, modifiers: Vec<Either> },
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Either {
        Number(i64),
        Text(String),
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Logged {
        line_number: u32,
        #[serde(flatten)]
        event: Event,
    }
    let modifiers = || vec![Either::Number(-1), Either::Text("alt".into())];
    let event = || Event::KeyPress { key_code: 9, modifiers: modifiers() };
    assert_eq!(read::<Event>(&write(event()).unwrap()).unwrap(), event());
    let logged = Logged { line_number: 1, event: event() };
    assert_eq!(read::<Logged>(&write(&logged).unwrap()).unwrap(), logged);
}

#[test]
fn scheme_data_reads_as_json() {
    let value = scheme!(r#"'((user-name . "Ada") (tags a 1.5 #t) (rows . #(("x") ())))"#).unwrap();
    let json =
        serde_json::json!({"user_name": "Ada", "tags": ["a", 1.5, true], "rows": [["x"], []]});
    assert_eq!(read::<serde_json::Value>(&value).unwrap(), json);

    let error = read::<serde_json::Value>(&scheme! { (list car) }.unwrap()).unwrap_err();
    assert_eq!((error.path(), error.expected()), ("[0]", Some("plain data")));
    let error = read::<serde_json::Value>(&scheme!(r"'#0=#(#0#)").unwrap()).unwrap_err();
    assert!(error.to_string().contains("circular"));
}

#[test]
fn what_would_lose_a_value_is_refused() {
    let repeated = scheme!(r"'((1 . 2) (1 . 3))").unwrap();
    let error = read::<HashMap<u8, u8>>(&repeated).unwrap_err();
    assert_eq!(error.to_string(), "at [1]: expected a key that is not repeated, got 1");

    #[derive(Debug, Serialize, Deserialize)]
    enum Unit {
        MB,
        Mb,
    }
    let error = read::<Unit>(&write(Unit::Mb).unwrap()).unwrap_err();
    assert_eq!(error.to_string(), "two variants are both `mb` in Scheme");

    #[derive(Serialize)]
    struct Twins {
        size: u8,
        _size: u8,
    }
    let error = write(Twins { size: 1, _size: 2 }).unwrap_err();
    assert_eq!(error.to_string(), "two fields are both `size` in Scheme");
}

#[test]
fn names_that_kebab_case_makes_alike_are_never_merged() {
    #[derive(Debug, Serialize, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
    enum Prefix {
        #[serde(rename = "M")]
        Mega,
        #[serde(rename = "m")]
        Milli,
        Kilo,
    }
    let clash = "two variants are both `m` in Scheme";
    for prefix in [Prefix::Mega, Prefix::Milli, Prefix::Mega] {
        assert_eq!(read::<Prefix>(&write(prefix).unwrap()).unwrap_err().to_string(), clash);
    }
    assert_eq!(read::<Prefix>(&write(Prefix::Kilo).unwrap()).unwrap(), Prefix::Kilo);
    assert!(write((Prefix::Mega, &Prefix::Milli)).unwrap_err().to_string().ends_with(clash));
    let keyed = BTreeMap::from([(Prefix::Mega, 6), (Prefix::Milli, -3)]);
    assert_eq!(write(keyed).unwrap_err().to_string(), clash);

    #[derive(Debug, Serialize, Deserialize)]
    struct Radii {
        #[serde(skip_serializing_if = "Option::is_none")]
        r: Option<u8>,
        #[serde(rename = "R", skip_serializing_if = "Option::is_none")]
        outer: Option<u8>,
    }
    let clash = "two fields are both `r` in Scheme";
    for (r, outer) in [(None, Some(2)), (Some(1), None)] {
        assert_eq!(write(Radii { r, outer }).unwrap_err().to_string(), clash);
    }
    assert_eq!(read::<Radii>(&scheme!(r"'((r . 1))").unwrap()).unwrap_err().to_string(), clash);
}

#[test]
fn an_alias_may_be_like_its_own_name() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Shape {
        #[serde(alias = "dot", alias = "DOT")]
        Dot,
        #[serde(alias = "square")]
        Square {
            #[serde(alias = "sideLength")]
            side_length: u8,
        },
    }
    let shapes = vec![Shape::Square { side_length: 2 }, Shape::Dot];
    for _ in 0..2 {
        assert_eq!(read::<Vec<Shape>>(&write(&shapes).unwrap()).unwrap(), shapes);
    }
}

#[test]
fn keys_that_are_read_as_the_same_are_refused() {
    #[derive(Debug, Deserialize)]
    struct Open {
        #[serde(flatten)]
        rest: HashMap<String, u8>,
    }
    let repeated = Some("a key that is not repeated");
    for text in [r"'((a-b . 1) (a_b . 2))", r#"'((a-b . 1) ("a_b" . 2))"#] {
        let value = Frame::sandbox().eval(text).unwrap();
        assert_eq!(read::<serde_json::Value>(&value).unwrap_err().expected(), repeated);
        assert_eq!(read::<Open>(&value).unwrap_err().expected(), repeated);
    }
    let value = scheme!(r#"'((a-b . 1) ("a-b" . 2))"#).unwrap();
    assert_eq!(read::<Open>(&value).unwrap().rest.len(), 2);

    let value = scheme!(r"'(((1 2) . 1) (#(1 2) . 2))").unwrap();
    assert_eq!(read::<HashMap<Vec<u8>, u8>>(&value).unwrap_err().expected(), repeated);
    let value = scheme!(r"'((((1) ()) . 1) ((() (1)) . 2))").unwrap();
    assert_eq!(read::<HashMap<Vec<Vec<u8>>, u8>>(&value).unwrap().len(), 2);
}

#[test]
fn a_field_may_be_nearest() {
    use inline_scheme::Nearest;
    let value = scheme! { (list 1/3 1/3) }.unwrap();
    let thirds = (Nearest(1.0f32 / 3.0), Nearest(1.0f64 / 3.0));
    assert_eq!(read::<(Nearest<f32>, Nearest<f64>)>(&value).unwrap(), thirds);
    assert_eq!(write(Nearest(0.5f32)).unwrap().to_string(), "0.5");
    assert!(read::<[f32; 2]>(&value).unwrap_err().to_string().contains("Nearest<f32>"));
}
