//! How a program's errors are shown.

use crate::Folder;

#[test]
fn a_fault_has_an_excerpt_and_a_backtrace() {
    let program =
        "(define (head x)\n  (+ 1 (car x)))\n(define (twice x) (* 2 (head x)))\n(write (twice 5))";
    let outcome = Folder::new().with("a.scm", program).run(&["a.scm"]);
    let expected = "\
error: car: expected a pair, got 5
 --> a.scm:2:8
  |
2 |   (+ 1 (car x)))
  |        ^^^^^^^
backtrace:
    in head at a.scm:2:8
    in twice at a.scm:3:24
    at a.scm:4:8
";
    assert_eq!((outcome.status, &*outcome.errors), (Some(1), expected));
}

#[test]
fn an_unbound_name_gets_the_help_that_the_macros_give() {
    let folder = Folder::new();
    for (text, help) in [
        ("(define (area r) r) (aera 1)", "did you mean `area`?"),
        ("(define (f count) (+ cuont 1)) (f 1)", "did you mean `count`?"),
        ("(define (f n) n+1) (f 1)", "write `(+ n 1)`"),
        ("(list-sort < '())", "is in (srfi 132)"),
        ("(f)\n(define (f) 1)", "its definition on line 2 has not run yet"),
        ("(eval '(dispaly 1))", "did you mean `display`?"),
    ] {
        folder.run(&["-e", text]).assert_fails(1, &["--> <-e>:1:", "^", help]);
    }
}

#[test]
fn the_backtrace_names_the_procedure_that_mentions_an_unbound_name() {
    let text = "(define (outer) (define (inner) (define x missing) x) (list (inner))) (outer)";
    let parts = ["backtrace:\n    in inner at <-e>:1:43\n    in outer at"];
    Folder::new().run(&["-e", text]).assert_fails(1, &parts);
}

#[test]
fn malformed_source_has_its_labels_and_help() {
    let folder = Folder::new().with("inner.scm", "(list 1)\n(let ([a 1)) a)");
    let parts = ["malformed `if`", "1 | (if)\n", "= help: write `(if test consequent)`"];
    folder.run(&["-e", "(if)"]).assert_fails(1, &parts);
    let parts = ["--> inner.scm:2:11", "- this is still open", "at <-e>:1:7"];
    folder.run(&["-e", r#"(list (load "inner.scm"))"#]).assert_fails(1, &parts);
    folder.run(&["-e", "(eval '(if))"]).assert_fails(1, &["malformed `if`", "1 | (eval '(if))"]);
}

#[test]
fn a_file_that_is_gone_is_still_named() {
    let folder = Folder::new().with("a.scm", "(delete-file \"a.scm\")\n(raise 'oops)");
    folder.run(&["a.scm"]).assert_fails(1, &["uncaught exception: oops at a.scm:2:1"]);
}
