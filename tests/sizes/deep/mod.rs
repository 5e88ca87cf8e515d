//! Nesting fits the stack, or is refused.
//!
//! Unoptimised code takes the most stack, so `tests/builds/unoptimized.rs` runs these tests again.

#[cfg(target_os = "linux")]
mod scarcity;

use crate::check;
use crate::random::{Random, seed, setting};
use crate::shapes::{DEEP, size_near};
use inline_scheme::{ErrorKind, Frame, scheme};

/// Nesting of data and of expressions, a region's columns, depth once expanded, and what those come
/// to for forms that take several levels each.
const DEEP_LIMITS: &[usize] = &[500, 666, 833, 1_000, 1_250, 2_000, 2_500, 4_096, 5_000, 10_000];

#[test]
fn deep_shapes_work_or_are_refused() {
    let random = &mut Random::new(seed());
    for &shape in DEEP {
        for _ in 0..setting("INLINE_SCHEME_TEST_COUNT", 2) {
            check(shape, size_near(DEEP_LIMITS, random), random);
        }
        assert!(!check(shape, 10_001, random), "{}", shape.0);
    }
}

fn on_small_stack(body: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(body).unwrap().join().unwrap();
}

#[test]
fn deep_recursion_crosses_compiled_and_evaluated_code() {
    on_small_stack(|| {
        let env = Frame::global();
        scheme! { in env => (define (compiled n) (if (= n 0) 0 (+ 1 (evaluated (- n 1))))) }
            .unwrap();
        env.eval("(define (evaluated n) (+ 1 (compiled n)))").unwrap();
        assert_eq!(env.eval("(evaluated 100000)").unwrap().to_string(), "200001");
    });
}

#[test]
fn the_deepest_forms_run_on_a_small_stack() {
    on_small_stack(|| {
        let evaluated = |text: &str| Frame::global().eval(text).unwrap().to_string();
        let nested = |open: &str, inner, depth| open.repeat(depth) + inner + &")".repeat(depth);
        assert_eq!(evaluated(&nested("(+ 1 ", "0", 1990)), "1990");
        assert_eq!(evaluated(&nested("(let ((x 1)) ", "x", 1200)), "1");
        assert_eq!(evaluated(&format!("(cond {} (else 1))", "((not 1) 0)".repeat(9900))), "1");
        let template = nested("(", "", 1990);
        evaluated(&format!("(define-syntax deep (syntax-rules () ((_) '{template})))"));
    });
}

#[test]
fn absurd_forms_are_errors_on_a_small_stack() {
    on_small_stack(|| {
        let fails = |text: &str, kind, part| {
            let error = Frame::global().eval(text).unwrap_err();
            assert!(error.kind() == kind && error.to_string().contains(part), "{error}");
        };
        fails(&("(".repeat(100_000) + &")".repeat(100_000)), ErrorKind::Read, "2000");
        let built = "(eval (fold (lambda (_ form) (list form)) 1 (iota 3000)))";
        fails(built, ErrorKind::Syntax, "nests more than 2000");
        let rules = |rule| format!("(define-syntax m (syntax-rules () {rule})) (m 1)");
        fails(&rules("((_ x) (+ 1 (m x)))"), ErrorKind::Syntax, "nest more than");
        fails(&rules("((_ x ...) (m x ... x ...))"), ErrorKind::Syntax, "<eval>:1:");
    });
}
