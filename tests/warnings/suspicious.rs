use crate::{is_silent, warns};
use scheme_compiler::lints::Group::Suspicious;

#[test]
fn case_compares_with_eqv() {
    warns(
        Suspicious,
        &[
            (r#"(lambda (x) (case x ((«"a"») 1)))"#, "can't match a string"),
            ("(lambda (x) (case x ((«'a») 1)))", "can't match quoted data"),
            ("(lambda (x) (case x («'a» 1)))", "quoted already"),
            ("(lambda (x) (case x ((«(1 2)») 1)))", "a list"),
        ],
    );
    is_silent(Suspicious, &["(lambda (x) (case x ((quote lambda) 1) ((() #\\a 2) 2)))"]);
}

#[test]
fn numbers_and_strings_have_no_identity() {
    warns(
        Suspicious,
        &[
            ("(lambda (x) (eq? x «1.5»))", "two equal numbers"),
            ("(lambda (x) (eq? «(+ x 1)» x))", "`=` or `eqv?`"),
            (r#"(lambda (x) (eq? x «"a"»))"#, "two equal strings"),
            (r#"(lambda (x) (eqv? x «"a"»))"#, "`string=?`"),
        ],
    );
    is_silent(
        Suspicious,
        &[
            "(lambda (x) (list (eq? x 'a) (eqv? x 1)))",
            "(lambda (x y) (and (odd? x) (eq? x y)))",
            r#"(define marker "end") (lambda (x) (eq? x marker))"#,
        ],
    );
}

#[test]
fn a_literal_is_a_constant() {
    warns(
        Suspicious,
        &[
            ("(set-car! «'(1)» 2)", "`list-copy`"),
            ("(define v #(1 2)) (vector-set! «v» 0 2)", "`vector-copy`"),
            (r#"(let ((s "ab")) (string-set! «s» 0 #\c))"#, "the value comes from here"),
        ],
    );
    is_silent(
        Suspicious,
        &[
            "(set-car! (list 1) 2)",
            "(define l '(1)) (set! l (list 1)) (set-car! l 2)",
            "(define l `(,(+ 1 1))) (set-car! l 2)",
        ],
    );
}

#[test]
fn a_definition_is_repeated() {
    warns(
        Suspicious,
        &[
            ("(define x 1) (define «x» 2) x", "defined again before any use"),
            ("(define (f n) (f n)) (define («f» n) (f 1))", "this definition is never used"),
        ],
    );
    is_silent(
        Suspicious,
        &[
            "(define x 1) (display x) (define x 2) x",
            "(define x 1) (define x (+ x 1)) x",
            "(define (f) x) (define x 1) (f) (define x 2) (f) (define x 3)",
        ],
    );
}
