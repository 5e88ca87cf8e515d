use crate::{is_silent, warns};
use scheme_compiler::lints::Group::Unused;

#[test]
fn nothing_reads_it() {
    warns(
        Unused,
        &[
            ("(let ((«x» 1)) 2)", "nothing reads `x`"),
            ("(let* ((x 1) («y» x)) 2)", "name it `_y`"),
            ("(letrec ((«f» (lambda () 1))) 2)", "`f`"),
            ("(let-values (((q «r») (floor/ 7 2))) q)", "`r`"),
            ("(lambda () (define «x» 1) (set! x 2) 3)", "`x`"),
            ("(define («helper») 1) 2", "`helper`"),
            (
                "(define-library (a) (export f) (import (scheme base)) (begin (define (f) 1) (define «x» 2)))",
                "`x`",
            ),
        ],
    );
}

#[test]
fn some_need_no_reader() {
    is_silent(Unused, &[
        "(let ((_x 1)) 2)",
        "(lambda (a . rest) 1)",
        "(let loop ((i 0)) 1)",
        "(do ((i 0 1)) (#t))",
        "(guard (e (#t 1)) 2)",
        "(define-record-type point (make-point x) point? (x point-x))",
        "(let ((x 1)) (the-environment))",
"(define-syntax with (syntax-rules () ((_ x form) (let ((x 1)) form)))) (with y 2)",
        "(define-syntax m (syntax-rules () ((_) (let ((t 1)) 2)))) (m)",
        "(define (helper) 1) (define-syntax m (syntax-rules () ((_) (helper))))",
        "(define-syntax both (syntax-rules () ((_ x form) (list (let ((x 1)) 2) (let ((x 1)) form)))))
         (both y y)",
    ]);
}
