//! `#%require` and `#%provide`.

use crate::{assert_fails, written};
use inline_scheme::{Error, ErrorKind, Frame, Redirect, Value, include_scheme};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/environment/modules");

fn requiring(module: &str, text: &str) -> Result<Value, Error> {
    Frame::global().eval(&format!("#lang sicp (#%require {module}) {text}"))
}

fn file(name: &str) -> String {
    format!("{:?}", format!("{FOLDER}/{name}"))
}

#[test]
fn a_required_file_runs_once_and_keeps_its_own_names() {
    let expected = "(30 30 40 counter 11 main (1))";
    assert_eq!(written(include_scheme!("modules/main.rkt")), expected);
    assert_eq!(written(Frame::global().load(format!("{FOLDER}/main.rkt"))), expected);
    assert_fails(requiring(&file("again.rkt"), "hidden"), ErrorKind::Unbound, "hidden");
    let all_except = format!("(all-except {} public)", file("counter.rkt"));
    assert_fails(requiring(&all_except, "(next!) public"), ErrorKind::Unbound, "public");
}

#[test]
fn what_cannot_be_required_is_explained() {
    for (module, cause) in [
        ("\"none.rkt\"", "`none.rkt`: there is no such file"),
        (&file("circle.rkt"), "import cycle"),
        ("sicp-pict", "the Racket module `sicp-pict` is not available"),
        ("(only racket thread)", "`racket` does not export `thread`"),
        ("(only)", "expected a file's name"),
    ] {
        assert_fails(requiring(module, ""), ErrorKind::Syntax, cause);
    }
    let text = format!("#lang sicp (#%require {})", file("counter.rkt"));
    assert_fails(Frame::sandbox().eval(&text), ErrorKind::Syntax, "not available in a sandbox");
}

#[test]
fn the_commonest_names_of_racket_are_there() {
    let text = "
        (define table (make-hash))
        (hash-set! table 'a (sqr (sub1 (floor->exact pi))))
        (hash-set! table 'b empty)
        (hash-remove! table 'b)
        (module+ test (car 0))
        (list (hash-ref table 'a) (hash-ref table 'b (λ () 0)) (hash-has-key? table 'b)
              (foldl cons '() (build-list 2 add1)) (rest (foldr cons '() '(1 2)))
              (andmap empty? '(())) (ormap odd? '(2)) (exact? (current-milliseconds))
              (with-output-to-string
               (λ () (module+ main (displayln \"a\") (print 1) (println \"b\") (printf \"~v~n\" 'c))))
              (string-head (with-output-to-string (λ () (time 1))) 9))";
    let expected = r#"(4 0 #f (2 1) (2) #t #f #t "a\n1\"b\"\nc\n" "real time")"#;
    assert_eq!(written(requiring("racket", text)), expected);
    assert_eq!(written(requiring("srfi/26", "((cut + 1 <>) 2)")), "3");
}

#[test]
fn a_traced_procedure_shows_its_calls() {
    let text = "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))
                (with-output-to-string (lambda () (trace f) (f 1) (untrace f) (f 1)))";
    assert_eq!(written(requiring("racket/trace", text)), r#"">(f 1)\n>>(f 0)\n<<0\n<1\n""#);
}

#[test]
fn a_failed_check_is_reported_and_counted() {
    let text = r#"
        (run-tests
         (test-suite "all"
           (check < 1 2) (check-eqv? 1.5 1.5) (check-eq? 'a 'a) (check-not-equal? 1 2)
           (check-not-eq? 'a 'b) (check-= 1 1.05 0.1) (check-within '(1) '(1.05) 0.1)
           (check-true #t) (check-false #f) (check-not-false 1) (check-pred odd? 1)
           (check-exn exn:fail? (lambda () (car 0))) (check-not-exn list)
           (test-case "one" (check-equal? (list 1) (list 2) "lists"))))"#;
    let mut errors = Vec::new();
    let failures = Redirect::new().errors(&mut errors).run(|| requiring("rackunit", text));
    assert_eq!(
        (&*written(failures), &*errors),
        ("1", &b"FAILURE: (check-equal? (1) (2)) lists\n"[..])
    );
}
