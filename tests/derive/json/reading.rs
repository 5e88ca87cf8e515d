//! What Scheme code hands back.

use super::{from_value, read, write};
use inline_scheme::{ErrorKind, Interrupt, Limits, scheme};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value as Any, json};
use std::collections::BTreeMap;
use std::fmt::Debug;

#[track_caller]
fn refusal<T: DeserializeOwned + Debug>(text: &str) -> String {
    let error = read::<T>(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    error.to_string()
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Line {
    unit_price: f32,
    counts: Vec<u8>,
    note: Option<String>,
}

#[derive(Debug, PartialEq, Deserialize)]
enum Shape {
    Dot,
    Box { side: u8 },
}

#[test]
fn numbers_are_rounded_to_floats_and_never_to_integers() {
    assert_eq!(read::<(f32, f64, i8)>("#(0.1 1/3 -2.0)").unwrap(), (0.1, 1.0 / 3.0, -2));
    assert_eq!(read::<Any>("#(1/4 2.0 2)").unwrap().to_string(), "[0.25,2.0,2]");
    assert_eq!(refusal::<u8>("2.5"), "expected an exact integer, got 2.5");
    assert_eq!(refusal::<u8>("5/2"), "expected an exact integer, got 5/2");
    assert_eq!(refusal::<u8>("256.0"), "expected an integer from 0 to 255, got 256");
    assert_eq!(read::<u64>("9007199254740993.0").unwrap_err().expected(), Some("an exact integer"));
    assert_eq!(
        refusal::<Any>("((a . #(+nan.0)))"),
        "at .a[0]: expected a finite number in the range of an f64, got +nan.0"
    );
    assert!(refusal::<f32>("1e39").contains("in the range of an f32"));
    assert!(refusal::<Any>("#e1e20").contains("out of range"));
    assert!(refusal::<Any>("#e1e40").contains("at most 128 bits"));
}

#[test]
fn a_list_is_an_array_only_where_the_type_asks_for_one() {
    assert_eq!(read::<Vec<Vec<u8>>>("((1 2) () #(3))").unwrap(), [vec![1, 2], vec![], vec![3]]);
    assert_eq!(read::<(u8, char)>(r"(1 . #\a)").unwrap(), (1, 'a'));
    assert_eq!(read::<Any>(r#"(("a" . 1) (b))"#).unwrap(), json!({"a": 1, "b": {}}));
    assert_eq!(
        refusal::<Any>("((|a b| 1 2))"),
        "at [|a b|]: expected a vector for an array, or an association list for an object, got (1 2)"
    );
    assert_eq!(refusal::<[u8; 1]>("#(1 2)"), "at [1]: expected no more items, got 2");
    assert_eq!(read::<BTreeMap<u8, u8>>("#()").unwrap_err().found(), Some("#()"));
}

#[test]
fn the_first_entry_of_a_key_counts() {
    let text = r#"((unitPrice . 2) ("unitPrice" . oops) (counts) (other . 1) (unitPrice . 3))"#;
    assert_eq!(read::<Line>(text).unwrap(), Line { unit_price: 2.0, counts: vec![], note: None });
    assert_eq!(read::<Any>("((a . 1) (a . 2))").unwrap(), json!({"a": 1}));
    assert_eq!(read::<BTreeMap<u8, u8>>("((1 . 2) (|1| . 3))").unwrap(), [(1, 2)].into());
    assert_eq!(
        refusal::<BTreeMap<u8, u8>>(r#"((1 . 2) (1 . 2) ("01" . 3))"#),
        r#"at [2]: expected a key that is not repeated, got "01""#
    );
}

#[test]
fn a_hash_table_is_an_object() {
    let table = scheme! {
        (import (scheme base) (srfi 69))
        (alist->hash-table (list (cons 'a 1) (cons "b" 'null)))
    };
    assert_eq!(from_value::<Any>(&table.unwrap()).unwrap(), json!({"a": 1, "b": null}));
}

#[test]
fn a_symbol_may_name_a_variant() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Stop,
    }
    let shapes = read::<Vec<Shape>>(r#"(Dot "Dot" ((Dot . null)) ((Box (side . 1))))"#);
    assert_eq!(shapes.unwrap(), [Shape::Dot, Shape::Dot, Shape::Dot, Shape::Box { side: 1 }]);
    assert_eq!(read::<Tagged>("((kind . Stop))").unwrap(), Tagged::Stop);
    assert_eq!(refusal::<String>("Dot"), "expected a string, got Dot");
    assert!(refusal::<Any>("nul").ends_with("or `null`, got nul"));
}

#[test]
fn a_failure_gives_its_path_in_the_names_of_the_json() {
    assert_eq!(refusal::<Vec<Line>>("#(((counts)))"), "at [0]: expected a field `unitPrice`");
    assert_eq!(refusal::<Line>("((note . #f))"), "at .note: expected a string, got #f");
    assert_eq!(refusal::<bool>("null"), "expected a boolean, got null");
    assert_eq!(read::<Shape>("((Box (side . -1)))").unwrap_err().path(), ".Box.side");
    assert_eq!(refusal::<Shape>("dot"), "unknown variant `dot`, expected `Dot` or `Box`");
    assert!(refusal::<Shape>("((Dot . null) (Box))").contains("an object with one member"));
    assert_eq!(
        refusal::<BTreeMap<u8, u8>>("((x . 1))"),
        "at [0].key: expected a key of type u8, got x"
    );
}

#[test]
fn circular_and_deep_data_is_an_error() {
    crate::on_small_stack(|| {
        for text in ["#0=#(#0#)", "#0=((a . #0#))"] {
            assert!(refusal::<Any>(text).contains("circular"));
        }
        assert!(refusal::<Any>("#0=((a . 1) . #0#)").contains("an association list"));

        #[derive(Debug, Serialize, Deserialize)]
        struct Chain(Option<Box<Chain>>);
        assert!(refusal::<Chain>("1").contains("nested more than"));
        let chain = (0..600).fold(Chain(None), |chain, _| Chain(Some(Box::new(chain))));
        assert!(write(&chain).unwrap_err().to_string().contains("nested more than"));
    });
}

#[test]
fn an_interrupt_stops_both_directions() {
    let (value, interrupt) = (write([1]).unwrap(), Interrupt::new());
    interrupt.trigger();
    let limits = Limits::new().interrupt(&interrupt);
    assert_eq!(
        limits.run(|| from_value::<Any>(&value)).unwrap_err().kind(),
        ErrorKind::Interrupted
    );
    assert_eq!(limits.run(|| write([1])).unwrap_err().kind(), ErrorKind::Interrupted);
}
