//! The limits cover conversions.

use crate::{MIB, alone, alone_for_each, capped};
use inline_scheme::{
    Bytes, Error, ErrorKind, Frame, FromScheme, Interrupt, IntoScheme, Limits, Pair, Rest, Symbol,
    Value, scheme,
};
use std::collections::{BTreeMap, BTreeSet, HashMap};

const CAP: usize = 8 * MIB;
const TEXTS: &str = r"(make-list 1000 (make-string 1000000 #\a))";
const TABLES: &str = "(make-list 50000 (map (lambda (n) (cons n n)) (iota 20000)))";
const TREE: &str = "(do ((n 0 (+ n 1)) (tree '() (list tree tree))) ((= n 60) tree))";

type Case = fn() -> Result<(), Error>;

fn eval(text: &str) -> Result<Value, Error> {
    Frame::sandbox().eval(text)
}

fn read<T: FromScheme>(text: &str) -> Result<(), Error> {
    eval(text)?.to::<T>().map(drop)
}

#[derive(FromScheme)]
struct Tree(#[expect(dead_code)] Vec<Tree>);

/// Boxes its parts itself.
struct Cells(#[expect(dead_code)] Option<(Box<Cells>, Box<Cells>)>);

impl FromScheme for Cells {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        if value.is_nil() {
            return Ok(Self(None));
        }
        let pair = value.to::<Pair>()?;
        Ok(Self(Some((Box::new(pair.car().to()?), Box::new(pair.cdr().to()?)))))
    }
}

#[derive(Clone, IntoScheme)]
struct Flag(bool);

fn assert_capped(cases: &[Case]) {
    alone_for_each(cases, |case| assert_eq!(capped(CAP, case), Err(ErrorKind::HeapLimit)));
}

#[test]
fn shared_structure_can_not_unfold_past_the_cap() {
    assert_capped(&[
        || read::<Vec<String>>(TEXTS),
        || read::<Vec<Bytes>>("(make-vector 1000 (make-bytevector 1000000))"),
        || read::<Vec<Symbol>>(r"(make-list 9000 (string->symbol (make-string 200000 #\a)))"),
        || read::<Vec<Vec<i64>>>("(make-list 50000 (iota 50000))"),
        || read::<Vec<Vec<Value>>>("(make-list 50000 (make-list 50000 (list 1)))"),
        || read::<Vec<Vec<Box<u8>>>>("(make-list 50000 (make-list 50000 1))"),
        || read::<Vec<Vec<std::rc::Rc<u8>>>>("(make-list 50000 (make-list 50000 1))"),
        || read::<Vec<HashMap<u32, u32>>>(TABLES),
        || read::<Vec<Vec<BTreeMap<u64, u64>>>>("(make-list 9000 (make-list 9000 '((1 . 2))))"),
        || read::<Vec<BTreeSet<u32>>>("(make-list 50000 (iota 20000))"),
        || read::<Tree>(TREE),
        || read::<Cells>(TREE),
        || eval(TREE).map(|tree| drop(tree.to_string())),
        || eval(TEXTS).map(|texts| drop(format!("{texts:?}"))),
    ]);
}

#[test]
fn the_arguments_of_rust_procedures_count_together() {
    assert_capped(&[
        || scheme! { (apply {|_: Rest<String>| ()} {eval(TEXTS)}) }.map(drop),
        || scheme! { ({|_: &[String]| ()} {eval(TEXTS)}) }.map(drop),
        || {
            let hold = |_: &str, thunk: Value| thunk.call(());
            let text = eval(TEXTS)?;
            scheme! { (let dive () ({hold} (car {text}) dive)) }.map(drop)
        },
    ]);
}

#[test]
fn rust_data_can_not_pass_the_cap_on_its_way_in() {
    assert_capped(&[
        || vec![&*"a".repeat(20_000); 50_000].into_scheme().map(drop),
        || vec![&[0u8; 20_000][..]; 20_000].into_scheme().map(drop),
        || vec![Flag(true); 10_000_000].into_scheme().map(drop),
        || scheme! { + }?.call(Rest(vec![0u8; 10_000_000])).map(drop),
    ]);
}

#[cfg(feature = "serde")]
#[test]
fn serde_is_bounded_too() {
    use inline_scheme::Serde;
    struct Endless;
    impl serde::Serialize for Endless {
        fn serialize<S: serde::Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
            writer.collect_seq(0..u32::MAX)
        }
    }
    type Json = Serde<serde_json::Value>;
    assert_capped(&[
        || read::<Json>(TEXTS),
        || read::<Json>(TREE),
        || read::<Json>("(make-vector 9000 (make-vector 9000 '((a . 1))))"),
        || read::<Serde<Vec<HashMap<u32, u32>>>>(TABLES),
        || read::<Serde<HashMap<Vec<String>, u8>>>(&format!("(list (cons {TEXTS} 1))")),
        || Serde(Endless).into_scheme().map(drop),
    ]);
}

#[cfg(feature = "serde")]
#[test]
fn json_is_bounded_too() {
    use inline_scheme::Json;
    struct Endless;
    impl serde::Serialize for Endless {
        fn serialize<S: serde::Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
            writer.collect_map((0..u64::MAX).map(|key| (key, ())))
        }
    }
    type Any = Json<serde_json::Value>;
    assert_capped(&[
        || read::<Any>(&format!("(list->vector {TEXTS})")),
        || read::<Any>("(do ((n 0 (+ n 1)) (tree 0 (vector tree tree))) ((= n 60) tree))"),
        || read::<Any>("(make-vector 9000 (make-vector 9000 '((a . 1))))"),
        || read::<Any>(&format!("(map (lambda (key) (cons key 1)) {TEXTS})")),
        || read::<Json<Vec<HashMap<u32, u32>>>>(TABLES),
        || Json(Endless).into_scheme().map(drop),
        || Json(vec![[(); 0]; 100_000_000]).into_scheme().map(drop),
    ]);
}

#[test]
fn conversions_that_have_ended_no_longer_count() {
    alone(|| {
        let lengths = capped(CAP, || {
            let text = eval(r"(make-string 1000000 #\a)")?;
            let repeat = |text: Value| (0..30).try_for_each(|_| text.to::<String>().map(drop));
            scheme! { ({repeat} {&text}) (do ((n 0 (+ n 1))) ((= n 30)) ({|_: &str| ()} {&text})) }?;
            repeat(text)?;
            Ok(eval("(iota 400000)")?.to::<Vec<i64>>()?.len())
        });
        assert_eq!(lengths, Ok(400_000));
    });
}

#[test]
fn a_conversion_that_takes_no_memory_can_be_stopped() {
    let units = eval("(make-list 100000 (make-vector 100000 (if #f #f)))").unwrap();
    let interrupt = Interrupt::new();
    interrupt.trigger();
    let result = Limits::new().interrupt(&interrupt).run(|| units.to::<Vec<Vec<()>>>());
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Interrupted);
}
