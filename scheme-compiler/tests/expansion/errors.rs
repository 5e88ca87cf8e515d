//! Each mistake gives one error, at the text at fault.

use crate::{check_errors, expand_with, show};
use scheme_compiler::{Options, expand};

#[test]
fn malformed_special_forms() {
    check_errors(&[
        ("(if 1)", "(if 1) | malformed `if`: expected a consequent | write `(if test"),
        ("(if 1 2 3 4)", "4 | malformed `if`: expected nothing after the alternative, found `4`"),
        ("(let (x 1) x)", "x | malformed `let`: expected a binding `(name value)`, found `x`"),
        ("(let ((x 1)))", "(let ((x 1))) | malformed `let`: expected a body"),
        ("(lambda (1) 1)", "1 | malformed `lambda`: expected a parameter's name"),
        ("(lambda (x x) x)", "x | duplicate parameter `x`"),
        ("(let () (define x 1) (define x 2) x)", "x | duplicate definition of `x`"),
        ("(lambda () (define x 1))", "(define x 1) | expected an expression at the end"),
        ("(if 1 (define x 1)) x", "(define x 1) | expected an expression, found a `define`"),
        ("(define x 1 2) x", "2 | malformed `define`: expected nothing after"),
        ("(define (f)) (f)", "(define (f)) | malformed `define`: expected a body"),
        ("(cond (else 1) (2))", "(else 1) | malformed `cond`: expected `else` to be the last"),
        ("(case 1 (a 2))", "a | malformed `case`: expected a list of data"),
        ("(define-record-type p (make z) p? (x get)) get", "z | `z` is not a field"),
        ("`,@1", ",@1 | malformed `quasiquote`: expected `unquote-splicing` to be an item"),
        (",x", ",x | `unquote` is only allowed inside `quasiquote`"),
        ("(list if)", "if | `if` is syntax, not a variable"),
        ("()", "() | expected a procedure to call"),
        ("(car . 1)", "(car . 1) | expected a call with no dot"),
        ("(set! car 1)", "car | can't assign to the standard or imported `car`"),
        ("#0=(car #0#)", "#0# | circular code"),
        ("(list . #0=(1 . #0#))", "(list . #0=(1 . #0#)) | circular code"),
    ]);
}

#[test]
fn no_operands_make_a_standard_name_panic_or_fail_without_help() {
    let shapes = ["", "1", "x", "()", ". x", "x x", "() ()", "(x) x", "((x)) (x . x)", "x (1) x 1"];
    for name in expand::default_names() {
        if scheme_abi::builtins::find(name).is_some() {
            continue;
        }
        for operands in shapes {
            let text = format!("(define x 1) ({name} {operands}) (list ({name} {operands}))");
            for error in expand_with(&text, &Options::default()).1.err().unwrap_or_default() {
                assert!(!error.help.is_empty(), "{text}: {}", error.message);
            }
        }
    }
}

#[test]
fn unbound_variables() {
    check_errors(&[
        (
            "(define total 1) totla totla",
            "totla | unbound variable `totla` | did you mean `total`?",
        ),
        ("(lamda (x) x)", "lamda | unbound variable `lamda` | did you mean `lambda`?"),
        ("(defin (f x) x) (f 1)", "defin | unbound variable `defin` | did you mean `define`?"),
        ("(set! z 1)", "z | unbound variable `z`"),
        ("(cut car <>)", "cut | unbound variable `cut` | `cut` is in (srfi 26): add `(import"),
        (
            "(box 1)",
            "box | unbound variable `box` | `box` is in (srfi 111): add `(import (inline-scheme default) (srfi 111))`",
        ),
        (
            "(import (srfi 1)) (define x 1) x",
            "define | unbound variable `define` | `define` is in (scheme base)",
        ),
    ]);
}

#[test]
fn argument_counts() {
    check_errors(&[
        ("(car 1 2)", "(car 1 2) | wrong number of arguments: `car` takes 1 argument, but got 2"),
        (
            "(lambda () (f)) (define (f a . b) a)",
            "(f) | wrong number of arguments: `f` takes at least 1 argument, but got 0 | write `(f a b ...)`",
        ),
        ("(let loop ((i 0)) (loop))", "(loop) | wrong number of arguments: `loop`"),
        ("(define-record-type p (make x) p? x) (make)", "(make) | wrong number"),
    ]);
    assert_eq!(
        show("(define (f) 1) (f 1) (set! f car)"),
        "(define f (lambda () 1)) (f 1) (set! f #car)"
    );
}

#[test]
fn mistakes_in_macros() {
    for (rules, wanted) in [
        ("((_ a a) 1)", "a | duplicate pattern variable `a`"),
        ("((_ ... a) 1)", "... | this ellipsis follows no pattern"),
        ("((_ a ... b ...) 1)", "... | a second ellipsis"),
        ("((_ a ...) a)", "a | the pattern variable `a` needs more ellipses"),
        ("((_ a) (a ...))", "... | this ellipsis has nothing to repeat"),
        ("((_))", "((_)) | malformed `syntax-rules`: expected a template"),
        (
            "((_ a) 1)",
            "(m (1) ()) | no rule of the macro `m` matches `(m (1) ())` | a rule expects `(m a)`",
        ),
        ("((_ (a ...) (b ...)) '((a b) ...))", "(m (1) ()) | this macro pairs up lists of unequal"),
        ("((_ a b) (syntax-error \"bad:\" a))", "(m (1) ()) | bad: (1)"),
    ] {
        check_errors(&[(
            &format!("(define-syntax m (syntax-rules () {rules})) (m (1) ())"),
            wanted,
        )]);
    }
}

#[test]
fn independent_errors_come_together_in_source_order() {
    let errors = show("(define (f) (f 1) zork) (list (if) (car)) (define)");
    let blamed: Vec<_> = errors.lines().filter_map(|line| line.split(" | ").next()).collect();
    assert_eq!(blamed, ["(f 1)", "zork", "(if)", "(car)", "(define)"]);
}
