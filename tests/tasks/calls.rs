//! Scheme calls async Rust as it does any procedure, and Rust awaits Scheme.

use crate::{block_on, get, later, message, written, yield_now, zip};
use inline_scheme::{
    Error, ErrorKind, Frame, Procedure, Rest, Value, scheme, scheme_functions, scheme_library,
    scheme_module,
};

#[test]
fn it_waits_inside_map_sort_and_eval() {
    let less = async |a: i64, b: i64| later(a).await < b;
    let result = block_on(scheme! { #![async]
        (import (scheme base) (scheme eval) (srfi 132))
        (list (map {later} (list 1 2))
              (list-sort {less} (list 3 1 2))
              (eval (list (quote +) 1 (list {later} 4)) (environment (quote (scheme base)))))
    });
    assert_eq!(written(result), "((1 2) (1 2 3) 5)");
}

#[test]
fn every_kind_of_function_stands_in_the_braces() {
    let (mut seen, base) = (Vec::new(), String::from("x"));
    let result = block_on(scheme! { #![async]
        ({async |n: u8| { yield_now().await; seen.push(n) }} 7)
        (list ({async |text: &str, more: Rest<u8>| { yield_now().await; format!("{base}{text}{}", more.len()) }} "y" 1 2)
              ({|n: i64| async move { later(n).await + 1 }} 1)
              ({|n: i64| n + 1} 2)
              ({async || 4})
              {&base} {5})
    });
    assert_eq!((written(result), seen), (r#"("xy2" 2 3 4 "x" 5)"#.to_owned(), vec![7]));
}

#[test]
fn a_snippet_of_values_borrows_nothing() {
    fn doubled(text: &str) -> impl Future<Output = Result<Value, Error>> + 'static {
        scheme! { #![async] (string-append {text} {text}) }
    }
    assert_eq!(get::<String>(block_on(doubled("ab"))), "abab");
}

#[test]
fn an_error_of_the_future_is_raised_at_the_call() {
    async fn parse(text: String) -> Result<u8, std::num::ParseIntError> {
        yield_now().await;
        text.parse()
    }
    let caught = scheme! { #![async] (guard (e (#t (error-object-message e))) ({parse} "x")) };
    assert_eq!(get::<String>(block_on(caught)), "parse: invalid digit found in string");

    let (task, line) = (scheme! { #![async] (+ 1 ({parse} "x")) }, line!());
    let error = block_on(task).unwrap_err();
    assert_eq!((error.kind(), error.location().unwrap().line), (ErrorKind::Host, line));
    assert!(std::error::Error::source(&error).unwrap().is::<std::num::ParseIntError>());
    assert_eq!(
        message(block_on(scheme! { #![async] ({parse} 5) })),
        "parse: argument 1: expected a string, got 5"
    );
}

#[test]
fn an_error_in_a_builtin_after_a_wait_still_names_it() {
    let error =
        block_on(scheme!(#![async] r"(apply fold (list (lambda (a b) ({later} 1)) 0 '(1 . 2)))"));
    assert!(message(error).starts_with("fold: "));
}

#[test]
fn a_continuation_is_reentered_across_waits() {
    let result = block_on(scheme! { #![async]
        (define count 0)
        (define again (call/cc values))
        (set! count (+ count ({later} 1)))
        (if (< count 3) (again again) count)
    });
    assert_eq!(get::<u8>(result), 3);
}

#[test]
fn rust_awaits_a_procedure_a_text_and_an_open_snippet() {
    let frame = Frame::sandbox();
    frame.define("later", Procedure::new_async(later)).unwrap();
    block_on(async {
        let text = "(define (sum a b) (+ (later a) (later b))) (define-syntax m (syntax-rules () ((_) (later 9)))) (m)";
        assert_eq!(get::<u8>(frame.eval_async(text).await), 9);
        assert_eq!(get::<u8>(frame.lookup("sum").unwrap().call_async((1, 2)).await), 3);
        assert_eq!(get::<u8>(scheme! { #![async] in frame => (sum 3 {4}) }.await), 7);
        assert_eq!(frame.eval_async("(sum 1").await.unwrap_err().kind(), ErrorKind::Read);
        assert_eq!(
            frame
                .eval_async("(later 1) (raise 2)")
                .await
                .unwrap_err()
                .raised()
                .unwrap()
                .to_string(),
            "2"
        );
    });
}

#[test]
fn async_rust_calls_back_into_scheme() {
    let twice = async |f: Value| -> Result<Value, Error> {
        f.call_async((f.call_async((1,)).await?,)).await
    };
    let result = block_on(scheme! { #![async]
        (define step (make-parameter 1))
        (define twice {twice})
        (list (parameterize ((step 10)) (twice (lambda (n) (+ ({later} n) (step)))))
              (guard (e (#t e)) (twice (lambda (n) (raise 'up))))
              (step))
    });
    assert_eq!(written(result), "(21 up 1)");
}

#[test]
fn a_continuation_escapes_through_async_rust() {
    let through = async |f: Value| f.call_async(()).await;
    let result = block_on(scheme! { #![async]
        (call/cc (lambda (leave) ({through} (lambda () ({later} 1) (leave 'out))) 'through))
    });
    assert_eq!(written(result), "out");
}

#[test]
fn waiting_where_it_cant_be_done_is_a_clear_error() {
    let wait = Procedure::new_async(later);
    assert!(message(scheme! { ({&wait} 1) }).starts_with("later: can't wait outside an async run"));
    let through = |f: Value| f.call(());
    let text = message(block_on(scheme! { #![async] ({through} (lambda () ({&wait} 1))) }));
    assert!(text.starts_with("later: can't wait beneath a synchronous call from Rust"), "{text}");
    let blocking = |f: Value| block_on(f.call_async(()));
    assert_eq!(get::<u8>(scheme! { (+ 1 ({blocking} (lambda () ({&wait} 1)))) }), 2);
}

#[scheme_module]
mod store {
    #[derive(inline_scheme::SchemeObject)]
    pub struct Shelf(pub Vec<String>);

    impl Shelf {
        pub async fn put(&mut self, item: &str, count: Option<usize>) -> usize {
            crate::yield_now().await;
            self.0.extend(std::iter::repeat_n(item.to_owned(), count.unwrap_or(1)));
            self.0.len()
        }
    }

    pub async fn price(item: String) -> Result<u8, String> {
        crate::yield_now().await;
        if item == "fig" { Ok(3) } else { Err(format!("no {item}")) }
    }
}

scheme_library! {
    #![use(store)]
    mod buying => (define-library (buying)
        (import (scheme base) (store))
        (export buy)
        (begin (define (buy shelf item) (* (price item) (shelf-put shelf item ({later} 2))))))
}

scheme_functions! {
    #![use(buying)]
    async fn buy(shelf: &mut store::Shelf, item: &str) -> Result<u8, Error>;
    pub async fn next(n: i64) -> Result<i64, Error>;
    #[scheme(rename = "next")]
    fn next_now(n: i64) -> Result<i64, Error>;

    (define (next n) (+ 1 ({later} n)))
}

#[test]
fn modules_libraries_and_signatures_are_async_too() {
    let mut shelf = store::Shelf(Vec::new());
    assert_eq!(block_on(buy(&mut shelf, "fig")).unwrap(), 6);
    assert_eq!(block_on(buy(&mut shelf, "yam")).unwrap_err().message(), "price: no yam");
    assert_eq!(shelf.0, ["fig", "fig"]);
    let (first, second) = block_on(zip(next(1), next(2)));
    assert_eq!((first.unwrap(), second.unwrap()), (2, 3));
    assert!(next_now(1).unwrap_err().message().contains("outside an async run"));
}

mod large {
    use super::*;

    #[test]
    fn it_waits_at_the_bottom_of_a_deep_recursion() {
        let depth = scheme! { #![async] (let down ((n 2000000)) (if (= n 0) ({later} 0) (+ 1 (down (- n 1))))) };
        assert_eq!(get::<u32>(block_on(depth)), 2_000_000);
    }
}
