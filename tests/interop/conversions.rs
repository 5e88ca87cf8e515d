//! `IntoScheme` and `FromScheme`.

use crate::{get, written};
use inline_scheme::{
    Bytes, Error, ErrorKind, FromScheme, IntoScheme, Limits, Nearest, Symbol, Value,
    collect_garbage, scheme,
};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

#[track_caller]
fn round_trip<T: IntoScheme + FromScheme + Clone + PartialEq + Debug>(item: T) {
    assert_eq!(get::<T>(scheme! { (car (list {&item})) }), item);
}

#[track_caller]
fn refusal<T: FromScheme + Debug>(result: Result<Value, Error>) -> String {
    let error = result.unwrap().to::<T>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    error.to_string()
}

#[test]
fn integers_keep_their_extremes() {
    macro_rules! extremes {
        ($($type:ty)*) => { $(round_trip([<$type>::MIN, 0, 1, <$type>::MAX]);)* };
    }
    extremes!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    round_trip([(1i64 << 60) - 1, 1 << 60, -(1 << 60), -(1 << 60) - 1]);
    assert_eq!(written(scheme! { (+ {u64::MAX} 1) }), "18446744073709551616");
}

#[test]
fn floats_keep_their_bits() {
    for float in [0.0, -0.0, 0.1, f64::MAX, 5e-324, f64::NEG_INFINITY, f64::NAN] {
        assert_eq!(get::<f64>(float.into_scheme()).to_bits(), float.to_bits());
    }
    round_trip([0.1f32, f32::MAX, f32::INFINITY]);
    assert_eq!(get::<[f64; 3]>(scheme! { (list 3 1/4 (expt 2 70)) }), [3.0, 0.25, 2f64.powi(70)]);
}

#[test]
fn nothing_is_lost_silently() {
    assert_eq!(refusal::<u8>(scheme! { 256 }), "expected an integer from 0 to 255, got 256");
    assert_eq!(refusal::<i64>(scheme! { 2.5 }), "expected an exact integer, got 2.5");
    assert_eq!(refusal::<bool>(scheme! { 0 }), "expected a boolean, got 0");
    assert_eq!(refusal::<String>(scheme! { 'a }), "expected a string, got a");
    assert_eq!(refusal::<f64>(scheme! { "1" }), r#"expected a real number, got "1""#);
    refusal::<u64>(scheme! { -1 });
    refusal::<i128>(scheme! { (expt 2 127) });
    refusal::<f64>(scheme! { 1/3 });
    refusal::<f64>(scheme! { (+ (expt 2 53) 1) });
    refusal::<f64>(scheme! { (expt 10 400) });
    refusal::<f32>(scheme! { 0.1 });
    refusal::<()>(scheme! { 1 });
    refusal::<(i32, i32)>(scheme! { (list 1 2 3) });
    refusal::<[i32; 2]>(scheme! { (vector 1) });
    refusal::<Vec<i32>>(scheme! { (cons 1 2) });
    refusal::<Vec<i32>>(scheme! { (circular-list 1 2) });
    refusal::<(i32, i32)>(scheme! { (circular-list 1 2) });
    refusal::<HashSet<i32>>(scheme! { (list 1 2 1) });
    refusal::<BTreeMap<i32, i32>>(scheme! { (list (cons 1 2) (cons 1 3)) });
}

#[test]
fn nearest_rounds_what_a_bare_float_refuses() {
    assert_eq!(get::<Nearest<f32>>(scheme! { (* {0.1f32} {0.3f32}) }).0, 0.1 * 0.3);
    assert_eq!(get::<Nearest<f64>>(scheme! { 1/3 }).0, 1.0 / 3.0);
    assert_eq!(get::<Nearest<f32>>(scheme! { (- (expt 10 400)) }).0, f32::NEG_INFINITY);
    assert!(get::<Nearest<f32>>(f64::NAN.into_scheme()).0.is_nan());
    round_trip((Nearest(0.1f32), Nearest(0.1f64)));
    assert_eq!(refusal::<Nearest<f32>>(scheme! { (sqrt -1) }), "expected a real number, got +i");
    assert_eq!(
        refusal::<f32>(scheme! { 0.1 }),
        "expected a number that an f32 holds exactly, got 0.1; read a `Nearest<f32>` to round it"
    );
    assert!(refusal::<f64>(scheme! { 1/3 }).contains("`Nearest<f64>`"));
}

#[test]
fn nearest_rounds_once() {
    // Each is so near to the tie between two `f32`s that it would round to that as an `f64`.
    let around = scheme! {
        (lambda (low high)
          (let* ((tie (/ (+ (exact low) (exact high)) 2))
                 (step (/ (- (exact high) (exact low)) (expt 2 36))))
            (list (- tie step) tie (+ tie step))))
    }
    .unwrap();
    for low in [0.0, 1e-45, 1.0, 1f32.next_up(), 2f32.powi(59), 1e30, f32::MAX.next_down()] {
        let high = low.next_up();
        let even = if low.to_bits() % 2 == 0 { low } else { high };
        for sign in [1.0, -1.0] {
            let rounded = get::<[Nearest<f32>; 3]>(around.call((sign * low, sign * high)));
            assert_eq!(
                rounded.map(|it| it.0.to_bits()),
                [low, even, high].map(|it| (sign * it).to_bits())
            );
        }
    }
}

#[test]
fn durations_are_exact_seconds() {
    round_trip([Duration::ZERO, Duration::from_nanos(1), Duration::MAX]);
    assert_eq!(written([2000, 1500].map(Duration::from_millis).into_scheme()), "(2 3/2)");
    assert_eq!(get::<Duration>(scheme! { 0.25 }), Duration::from_millis(250));
    for inexact in [scheme! { 0.1 }, scheme! { 1/3 }] {
        assert!(refusal::<Duration>(inexact).contains("a whole number of nanoseconds"));
    }
    for outside in [scheme! { -1 }, scheme! { (expt 2 64) }, scheme! { 1e300 }] {
        assert!(refusal::<Duration>(outside).contains("from 0 to below 2^64"));
    }
    for stranger in [f64::NAN.into_scheme(), scheme! { "1" }] {
        assert!(refusal::<Duration>(stranger).contains("a number of seconds"));
    }
}

#[test]
fn paths_are_strings() {
    let path = Path::new("é/a b.scm");
    round_trip((
        PathBuf::from(path),
        Box::<Path>::from(path),
        Arc::<Path>::from(path),
        Cow::from(path),
    ));
    assert_eq!(written(scheme! { {path} }), r#""é/a b.scm""#);
}

#[cfg(unix)]
#[test]
fn a_path_that_is_not_utf_8_is_an_error() {
    use std::os::unix::ffi::OsStrExt;
    let error = [Path::new(std::ffi::OsStr::from_bytes(b"a\xff"))].into_scheme().unwrap_err();
    assert_eq!(error.to_string(), r#"at [0]: the path "a\xFF" is not valid UTF-8"#);
}

#[test]
fn shared_pointers_convert_as_their_contents() {
    round_trip((Rc::new(1), Arc::new(vec![true]), Cow::<u8>::Borrowed(&2)));
    round_trip((Rc::<str>::from("a"), Arc::<str>::from("b"), Cow::from("c")));
    round_trip((Rc::<[u8]>::from([1]), Arc::<[u8]>::from([]), Cow::from(&[2][..])));
    assert_eq!(written((Rc::new(1), Cow::from(vec![2])).into_scheme()), "(1 (2))");
}

#[test]
fn the_items_of_a_shared_slice_may_collect_as_they_are_dropped() {
    #[derive(Clone)]
    struct Tidy;
    impl IntoScheme for Tidy {
        fn into_scheme(self) -> Result<Value, Error> {
            "a".into_scheme()
        }
    }
    impl Drop for Tidy {
        fn drop(&mut self) {
            collect_garbage();
        }
    }
    assert_eq!(written(Rc::<[Tidy]>::from([Tidy, Tidy]).into_scheme()), r#"("a" "a")"#);
}

#[test]
fn text_symbols_and_bytes() {
    round_trip((String::from("a\0é😀"), '😀', (), true));
    round_trip([Symbol::new(""), Symbol::new("two words"), Symbol::new("car")]);
    round_trip(Bytes(vec![0, 255]));
    assert_eq!(
        written((Symbol::new("a"), Bytes(vec![1]), &[1u8][..]).into_scheme()),
        "(a #u8(1) (1))"
    );
}

#[test]
fn options_nest() {
    round_trip([None, Some(false), Some(true)]);
    round_trip([
        None,
        Some(None),
        Some(Some(None)),
        Some(Some(Some(false))),
        Some(Some(Some(true))),
    ]);
    round_trip([None, Some(Vec::<i32>::new())]);
    round_trip((Some((Symbol::new("some"), false)), Some((Symbol::new("some"), 1))));
    assert_eq!(written([None, Some(Some(1)), Some(None)].into_scheme()), "(#f 1 (some #f))");
    assert_eq!(get::<Option<(i32, i32)>>(scheme! { (assv 1 (list (cons 1 2))) }), Some((1, 2)));
}

#[test]
fn collections() {
    round_trip(vec![vec![1, 2], vec![]]);
    round_trip(VecDeque::from([Box::new(1.5)]));
    round_trip(HashMap::from([(String::from("a"), vec![1]), (String::from("b"), vec![])]));
    round_trip((HashSet::from([1, 2]), BTreeSet::from(['a', 'b'])));
    round_trip((0..100_000).collect::<Vec<i64>>());
    assert_eq!(written(BTreeMap::from([(1, "a")]).into_scheme()), r#"((1 . "a"))"#);
    assert_eq!(get::<Vec<i32>>(scheme! { (vector 1 2) }), [1, 2]);
    assert_eq!(get::<(i32, i32)>(scheme! { (floor/ 7 2) }), (3, 1));
}

#[test]
fn a_hash_table_is_a_map() {
    let table = scheme! {
        (import (scheme base) (srfi 69))
        (define table (make-hash-table))
        (do ((n 0 (+ n 1))) ((= n 20)) (hash-table-set! table n (* n n)))
        (hash-table-delete! table 0)
        table
    };
    assert_eq!(get::<BTreeMap<i32, i32>>(table), (1..20).map(|n| (n, n * n)).collect());
}

#[test]
fn a_failure_gives_its_path() {
    let value = scheme!(r#"'((("a" (1 #t))) (("b" (1 #t) (2 oops))))"#).unwrap();
    let error = value.to::<Vec<BTreeMap<String, Vec<(i32, bool)>>>>().unwrap_err();
    assert_eq!(error.to_string(), r#"at [1]["b"][1][1]: expected a boolean, got oops"#);
    assert_eq!(error.path(), r#"[1]["b"][1][1]"#);
    assert_eq!((error.expected(), error.found()), (Some("a boolean"), Some("oops")));
}

/// Moves every object whenever it is converted.
#[derive(Clone, Debug, PartialEq)]
struct Restless(String);

impl IntoScheme for Restless {
    fn into_scheme(self) -> Result<Value, Error> {
        collect_garbage();
        scheme! { (string-copy {self.0}) }
    }
}

impl FromScheme for Restless {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        collect_garbage();
        value.to().map(Self)
    }
}

#[test]
fn conversions_of_our_own_may_collect() {
    let restless = |text: &str| Restless(text.into());
    round_trip(vec![(String::from("a"), restless("b"), Some(restless("c"))); 3]);
    round_trip([restless("d"), restless("e")]);
    let joined = scheme! { string-append }.unwrap().call(("f", restless("g"), "h"));
    assert_eq!(get::<String>(joined), "fgh");
}

#[derive(Debug)]
struct Tree(#[expect(dead_code)] Vec<Tree>);

impl FromScheme for Tree {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        value.to().map(Self)
    }
}

#[test]
fn a_circular_tree_is_an_error() {
    let knot = scheme! { (let ((knot (list 1))) (set-car! knot knot) knot) }.unwrap();
    assert_eq!(knot.to::<Tree>().unwrap_err().kind(), ErrorKind::NestingLimit);
}

#[test]
fn a_conversion_that_shared_structure_makes_huge_respects_the_limits() {
    let shared = scheme! { (let grow ((n 100) (tree nil)) (if (= n 0) tree (grow (- n 1) (list tree tree)))) };
    let limits = Limits::new().timeout(Duration::from_millis(30));
    let error = limits.run(|| shared?.to::<Tree>()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
}
