//! `{expr}`.

use crate::{get, written};
use inline_scheme::{Error, ErrorKind, FromScheme, IntoScheme, Procedure, Rest, Value, scheme};

#[test]
fn each_is_evaluated_once_in_order_before_the_scheme() {
    let mut log = Vec::new();
    let mut note = |step: i32| {
        log.push(step);
        step
    };
    let result = scheme! {
        (define (twice) {note(1)})
        (if #f {note(2)} (list (twice) (twice) {note(3)}))
    };
    assert_eq!(written(result), "(1 1 3)");
    assert_eq!(log, [1, 2, 3]);
}

#[test]
fn a_string_is_never_source_text() {
    let text = "\") (exit 1) (\"";
    assert_eq!(get::<String>(scheme! { (string-append {text} "") }), text);
    assert_eq!(get::<String>(scheme!(r"(string-copy {text})")), text);
}

#[test]
fn any_expression_will_do() {
    let name = String::from("ada");
    let result = scheme! {
        (list {5} {2.5} {name.to_uppercase().as_str()} {&name} {name}
              {let half = 21; half * 2} {if true { 'y' } else { 'n' }} {None::<i32>}
              {scheme! { (+ 1 {2}) }})
    };
    assert_eq!(written(result), r#"(5 2.5 "ADA" "ada" "ada" 42 #\y #f 3)"#);
}

#[test]
fn control_flow_in_braces_is_the_callers() {
    fn double(text: &str) -> Result<Result<Value, Error>, std::num::ParseIntError> {
        Ok(scheme! { (* 2 {text.parse::<i32>()?}) })
    }
    assert_eq!(get::<i32>(double("21").unwrap()), 42);
    assert!(double("x").is_err());
}

#[test]
fn a_failed_conversion_stops_the_snippet_from_starting() {
    let mut has_run = false;
    let error = scheme! { ({|| has_run = true}) {Err::<i32, _>("no value")} }.unwrap_err();
    assert_eq!((error.kind(), &*error.message(), has_run), (ErrorKind::Host, "no value", false));
}

#[test]
fn a_macro_can_supply_the_expression() {
    macro_rules! successor {
        ($number:expr) => {
            scheme! { (+ 1 {$number}) }
        };
    }
    assert_eq!(get::<i32>(successor!(2 * 3)), 7);
}

#[test]
fn a_function_of_a_generic_type_will_do() {
    fn by_value(f: impl Fn(i64) -> i64, g: impl FnMut(&str, &[i64]) -> usize) -> i64 {
        get(scheme! { ({f} ({g} "ab" (list 1 2 3))) })
    }
    assert_eq!(by_value(|n| 2 * n, |text, items| text.len() + items.len()), 10);

    fn by_reference(f: &impl Fn(&Value) -> Result<i64, Error>, g: &mut impl FnMut(Rest<i64>)) {
        scheme! { ({g} ({f} 1) ({f} 2)) }.unwrap();
    }
    let mut seen = Vec::new();
    by_reference(&|value| value.to(), &mut |numbers| seen.extend(numbers));
    assert_eq!(seen, [1, 2]);

    fn of_any_type<A: FromScheme, R: IntoScheme, F>(f: F, g: impl Fn() -> R) -> String
    where
        F: Fn(A) -> R,
    {
        written(scheme! { (list ({f} 1) ({g})) })
    }
    assert_eq!(of_any_type(|n: u8| [n], || [2]), "((1) (2))");

    type Boxed = Box<dyn Fn(&str) -> Result<i64, std::num::ParseIntError>>;
    let boxed: Boxed = Box::new(str::parse);
    assert_eq!(get::<i64>(scheme! { ({&boxed} "1") }), 1);
    assert_eq!(get::<i64>(scheme! { ({boxed} "2") }), 2);
}

#[test]
fn a_function_of_an_opaque_type_will_do() {
    fn prefixing(start: &'static str) -> impl Fn(&str) -> String {
        move |text| format!("{start}{text}")
    }
    fn lasting(f: impl FnMut(&str) -> String + 'static) -> Procedure {
        Procedure::new(f)
    }
    fn reentrant(f: impl Fn(&str) -> String + 'static) -> Procedure {
        Procedure::reentrant(f)
    }
    let (b, c, d) =
        (Procedure::new(prefixing("b")), lasting(prefixing("c")), reentrant(prefixing("d")));
    assert_eq!(get::<String>(scheme! { ({prefixing("a")} ({b} ({c} ({d} "")))) }), "abcd");
}

#[test]
fn a_generic_function_that_is_copy_is_reentered() {
    fn twice_within(f: impl Fn(Value, u8) -> Result<Value, Error>) -> Result<Value, Error> {
        scheme! { (let ((f {f})) (f f 2)) }
    }
    let count_down = |f: Value, n: u8| if n == 0 { n.into_scheme() } else { f.call((&f, n - 1)) };
    assert_eq!(get::<u8>(twice_within(count_down)), 0);
}
