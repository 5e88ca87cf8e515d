//! Nothing overflows the stack, whether it is our own or the host's.

use crate::random::Random;
use crate::shapes::{self, DEEP, WIDE, checksum};
use inline_scheme::{ErrorKind, Frame, FromScheme, Value, scheme};

/// The largest size of `shape` that is not refused, to within a twentieth.
fn deepest(name: &str, shape: &str) -> usize {
    let fits =
        |size| match Frame::sandbox().eval(&shapes::program(shape, size, &mut Random::new(1))) {
            Ok(value) => {
                assert_eq!(value.to::<i64>().unwrap(), checksum(size), "{name} of {size}");
                true
            }
            Err(error) => {
                assert!(error.to_string().contains(" deep"), "{name} of {size}: {error}");
                false
            }
        };
    // Greater depths take long under an emulator, and tests/sizes has them.
    let (mut good, mut bad) = (1_usize, if cfg!(target_family = "wasm") { 3_000 } else { 300 });
    while bad - good > good / 20 + 1 {
        let middle = (good * bad).isqrt().max(good + 1);
        *(if fits(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

#[test]
fn deep_forms_work_up_to_where_they_are_refused() {
    let depths: Vec<_> = DEEP.iter().map(|(name, shape)| (name, deepest(name, shape))).collect();
    let least = if cfg!(target_family = "wasm") { 15 } else { 280 };
    assert!(depths.iter().all(|(_, depth)| *depth >= least), "{depths:?}");
}

#[test]
fn wide_forms_take_no_stack() {
    for (name, shape) in WIDE {
        let value = Frame::sandbox().eval(&shapes::program(shape, 700, &mut Random::new(1)));
        assert_eq!(value.and_then(|it| it.to::<i64>()).expect(name), checksum(700), "{name}");
    }
}

#[test]
fn runaway_macros_and_absurd_text_are_errors() {
    let rules = |rule| format!("(define-syntax m (syntax-rules () {rule})) (m 1)");
    let texts = [
        rules("((_ x) (+ 1 (m x)))"),
        rules("((_ x) (m (x)))"),
        rules("((_ x) (let () (define y (m x)) y))"),
        rules("((_ x) (lambda () (m x)))"),
        rules("((_ x) (begin (m x) 1))"),
        rules("((_ x) `(,(m x)))"),
        rules("((_ x) (let-syntax ((n (syntax-rules () ((_) (m x))))) (n)))"),
        rules("((_ x) (cond-expand (else (list (m x)))))"),
        "(".repeat(100_000) + &")".repeat(100_000),
        "'".repeat(100_000) + "x",
        "(eval (fold (lambda (_ form) (list form)) 1 (iota 100000)))".to_owned(),
    ];
    for text in texts {
        let error = Frame::sandbox().eval(&text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Read), "{error}");
    }
}

#[test]
fn declarations_and_patterns_nest_up_to_where_they_are_refused() {
    let nested = |open: &str, inner: &str, close: &str, depth| {
        open.repeat(depth) + inner + &close.repeat(depth)
    };
    for depth in std::iter::successors(Some(10), |depth| Some(depth + depth / 4)).take(25) {
        let (list, rule) = (nested("(", "x", ")", depth), nested("(", "x", " ...)", depth));
        let texts = [
            format!("(define-syntax m (syntax-rules () ((_ {list}) '{list}))) (m {list})"),
            format!("(define-syntax m (syntax-rules () ((_ {rule}) '{rule}))) (m {list})"),
            format!("(import {})", nested("(except ", "(scheme base)", ")", depth)),
            format!("(cond-expand ({} 1) (else 2))", nested("(not ", "r7rs", ")", depth)),
            format!("'{}", nested("#(", "1", ")", depth)),
            nested("(begin ", "1", ")", depth),
        ];
        for text in texts {
            if let Err(error) = Frame::sandbox().eval(&text) {
                assert!(depth > 30 && error.to_string().contains(" deep"), "{depth}: {error}");
            }
        }
    }
}

/// Counts the levels of `Scheme calls Rust calls Scheme` until they are refused.
fn levels(call: impl Fn(&Value) -> Result<Value, inline_scheme::Error> + Copy) -> usize {
    let levels = scheme! { (vector 0) }.unwrap();
    let through = |thunk: &Value| call(thunk);
    let result = scheme! {
        (let dive ((level 0))
          (vector-set! {&levels} 0 level)
          (+ 1 ({through} (lambda () (dive (+ level 1))))))
    };
    assert_eq!(result.unwrap_err().kind(), ErrorKind::NestingLimit);
    levels.to::<Vec<usize>>().unwrap()[0]
}

#[test]
fn rust_and_scheme_nest_until_they_are_refused() {
    let levels = levels(|thunk| thunk.call(()));
    assert!(levels >= if cfg!(target_family = "wasm") { 80 } else { 1000 }, "{levels}");
}

#[test]
fn the_deepest_nesting_leaves_room_for_recursion_and_eval() {
    let frame = Frame::global();
    frame.eval("(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))").unwrap();
    let runaway = "(let-syntax () (define-syntax m (syntax-rules () ((_) (list (m))))) (m))";
    let has_run = std::cell::Cell::new(false);
    levels(|thunk| {
        let error = thunk.call(()).unwrap_err();
        if !has_run.get()
            && let Ok(count) = frame.eval("(count 20000)")
        {
            assert_eq!(count.to_string(), "20000");
            assert_eq!(frame.eval(runaway).unwrap_err().kind(), ErrorKind::Syntax);
            has_run.set(true);
        }
        Err(error)
    });
    assert!(has_run.get());
}

#[test]
fn recursion_goes_deep_in_every_sort_of_function() {
    let depths = scheme! {
        // Its values are all alive during the call, so they make a large native stack frame.
        (define-syntax wide
          (syntax-rules ()
            ((_ n again () (name ...))
             (let ((name (cons n n)) ...) (let ((below again)) (and (eq? (car name) n) ... (+ below 1)))))
            ((_ n again (turn . turns) (name ...)) (wide n again turns (a b c d e f g h name ...)))))
        (define (narrow n) (if (= n 0) 0 (+ 1 (narrow (- n 1)))))
        (define (broad n) (if (= n 0) 0 (wide n (broad (- n 1)) (1 2 3 4 5 6 7 8 9 10 11 12) ())))
        (define (mapping n) (if (= n 0) 0 (+ 1 (car (map mapping (list (- n 1)))))))
        (define (applying n) (if (= n 0) 0 (+ 1 (apply applying (list (- n 1))))))
        (define (guarding n) (if (= n 0) 0 (+ 1 (guard (e (#f e)) (guarding (- n 1))))))
        (map (lambda (recur) (recur 20000)) (list narrow broad mapping applying guarding))
    };
    assert_eq!(depths.unwrap().to::<Vec<u32>>().unwrap(), [20_000; 5]);
    let evaluated = "(define (count n) (if (= n 0) 0 (+ 1 (eval `(count ,(- n 1)))))) (count 3000)";
    assert_eq!(Frame::global().eval(evaluated).unwrap().to_string(), "3000");
}

#[derive(FromScheme, inline_scheme::IntoScheme)]
struct Tree(Vec<Tree>);

#[test]
fn deep_data_is_converted_or_refused_and_is_printed_and_drawn() {
    let nest = scheme! {
        (lambda (depth) (do ((n 0 (+ n 1)) (tree nil (list tree))) ((= n depth) tree)))
    };
    let nest = nest.unwrap();
    for depth in [30, 100, 300, 990, 100_000] {
        let deep = nest.call((depth,)).unwrap();
        match deep.to::<Tree>().and_then(inline_scheme::IntoScheme::into_scheme) {
            Ok(back) => assert_eq!(back.to_string(), deep.to_string()),
            Err(error) => assert!(depth > 30 && error.to_string().contains(" deep"), "{error}"),
        }
        let frame = Frame::global();
        frame.define("deep", deep).unwrap();
        assert!(frame.diagram().to_svg().ends_with("</svg>\n"));
    }
}

#[cfg(feature = "regex")]
#[test]
fn deep_regular_expressions_work_or_are_refused() {
    let frame = Frame::sandbox();
    frame.eval("(import (srfi 115))").unwrap();
    for depth in std::iter::successors(Some(10), |depth| Some(depth + depth / 4)).take(25) {
        let sre =
            format!("(fold (lambda (_ inner) `(or ($ (? ,inner)) \"b\")) \"a\" (iota {depth}))");
        match frame.eval(&format!("(regexp-matches? {sre} \"a\")")) {
            Ok(found) => assert_eq!(found.to_string(), "#t"),
            Err(error) => assert!(depth > 10 && error.to_string().contains(" deep"), "{error}"),
        }
    }
}
