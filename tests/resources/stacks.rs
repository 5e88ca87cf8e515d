//! What the native stack takes, and how deep it lets calls nest.

use crate::{MIB, alone, alone_for_each, capped, status};
use inline_scheme::{Error, ErrorKind, Frame, Limits, Value, collect_garbage, scheme};

#[test]
fn a_thread_that_evaluates_maps_one_stack() {
    alone(|| {
        let before = status("VmData");
        Frame::global().eval("(define (twice x) (* 2 x)) (twice 2)").unwrap();
        let mapped = status("VmData").saturating_sub(before);
        assert!(mapped < 104 * MIB, "{} MiB", mapped / MIB);
    });
}

#[test]
fn collecting_gives_back_the_pages_of_deep_calls() {
    let cases: [fn() -> Result<Value, Error>; 3] = [
        || scheme! { (let dive ((n {2_000_000})) (if (= n 0) 0 (+ 1 (dive (- n 1))))) },
        || scheme! { (apply {|rest: inline_scheme::Rest<u8>| rest.len()} (make-list 2000000 0)) },
        || scheme! { (let dive () (+ 1 ({|thunk: Value| thunk.call(())} dive))) },
    ];
    alone_for_each(&cases, |dive| {
        scheme! { (do ((n 0 (+ n 1))) ((= n 1000)) (make-vector {1000})) }.unwrap();
        let before = status("RssAnon");
        drop(dive());
        assert!(status("VmHWM") > before + 16 * MIB);
        collect_garbage();
        let kept = status("RssAnon").saturating_sub(before);
        assert!(kept < 6 * MIB, "{} MiB", kept / MIB);
        assert_eq!(scheme! { (apply + (iota {1000})) }.unwrap().to::<i32>().unwrap(), 499_500);
    });
}

#[test]
fn a_rust_procedure_may_collect_under_deep_calls() {
    let sum = scheme! {
        (let dive ((n 300))
          (if (= n 0) 0 (+ n ({|thunk: Value| { collect_garbage(); thunk.call(()) }} (lambda () (dive (- n 1)))))))
    };
    assert_eq!(sum.unwrap().to::<i32>().unwrap(), 45_150);
}

#[test]
fn unfinished_calls_count_towards_the_cap() {
    let wide = |count: usize| {
        let names: String = (0..count).map(|index| format!(" (a{index} (car n))")).collect();
        let uses: String = (0..count).map(|index| format!(" a{index}")).collect();
        format!("(define (dive n) (if (pair? n) (let ({names}) (vector{uses})) (+ 1 (dive n))))")
    };
    alone_for_each(&[1, 2000], |&count| {
        let frame = Frame::sandbox();
        frame.eval(&wide(count)).unwrap();
        let before = status("VmData");
        assert_eq!(capped(2 * MIB, || frame.eval("(dive 0)")).unwrap_err(), ErrorKind::HeapLimit);
        assert!(status("VmData") < before + 42 * MIB);
    });
}

#[test]
fn a_long_chain_of_returns_is_collected_and_can_be_stopped() {
    alone(|| {
        let frame = Frame::sandbox();
        let text = "(define (dive n) (if (= n 0) 0 (begin (dive (- n 1)) (make-vector 10000) n)))";
        frame.eval(text).unwrap();
        assert_eq!(capped(4 * MIB, || frame.eval("(dive 1500)")?.to::<i32>()), Ok(1500));

        let interrupt = inline_scheme::Interrupt::new();
        let trigger = interrupt.clone();
        frame.define("trigger", inline_scheme::Procedure::new(move || trigger.trigger())).unwrap();
        let text = "(define returns 0)
                    (define (climb n) (if (= n 0) (trigger) (climb (- n 1))) (set! returns n))
                    (climb 1000)";
        let error = Limits::new().interrupt(&interrupt).run(|| frame.eval(text)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Interrupted);
        assert_eq!(frame.eval("returns").unwrap().to::<i32>().unwrap(), 0);
    });
}

fn on_new_stack(thunk: Value) -> Result<Value, Error> {
    stacker::grow(256 << 10, || thunk.call(()))
}

#[test]
fn a_rust_procedure_may_move_to_a_stack_of_its_own() {
    let frame = Frame::global();
    let evaluate = |text: &str| stacker::grow(256 << 10, || frame.eval(text));
    let call = |thunk: Value| thunk.call(());
    let results = scheme! {
        (define (nest through n) (if (= n 0) 0 (+ 1 (through (lambda () (nest through (- n 1)))))))
        (define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))
        (list (nest {on_new_stack} 100)
              ({on_new_stack} (lambda () (count 300000)))
              ({on_new_stack} (lambda () (nest {call} 40)))
              ({evaluate} "(let loop ((n 0)) (if (< n 7) (loop (+ n 1)) n))")
              (call/cc (lambda (leave) ({on_new_stack} (lambda () (leave 5))))))
    };
    assert_eq!(results.unwrap().to_string(), "(100 300000 40 7 5)");
}

#[test]
fn endless_nesting_through_other_stacks_is_an_error() {
    alone(|| {
        let call = |thunk: Value| thunk.call(());
        let through_each = scheme! { (let dive () (+ 1 ({on_new_stack} dive))) };
        assert_eq!(through_each.unwrap_err().kind(), ErrorKind::NestingLimit);
        let through_one =
            scheme! { ({on_new_stack} (lambda () (let dive () (+ 1 ({call} dive))))) };
        assert_eq!(through_one.unwrap_err().kind(), ErrorKind::NestingLimit);
        assert!(status("VmData") < 128 * MIB);
    });
}
