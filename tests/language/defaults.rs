//! A program that was written before a name became a default one keeps its own meaning for it.

use inline_scheme::{Coroutine, Frame, Redirect, Resumed, scheme};

#[test]
fn its_definition_holds_even_before_it_stands() {
    let result = scheme! {
        (define (early) (list (sort (list 2 1)) (assert nothing)))
        (define result (early))
        (define (sort items) (length items))
        (define-syntax assert (syntax-rules () ((_ form) (quote form))))
        result
    };
    assert_eq!(result.unwrap().to_string(), "(2 nothing)");

    let text = "(begin (define (early) (assert nothing))
                       (define-syntax assert (syntax-rules () ((_ form) 'form)))
                       (early))";
    assert_eq!(Frame::global().eval(text).unwrap().to_string(), "nothing");
}

#[test]
fn so_does_an_import_or_a_frames_binding() {
    let frame = Frame::global();
    frame.define("random", 4).unwrap();
    let library =
        "(define-library (own) (export hash) (import (scheme base)) (begin (define hash 5)))";
    frame.eval(&format!("{library} (import (own))")).unwrap();
    assert_eq!(scheme! { in frame => (list random hash) }.unwrap().to_string(), "(4 5)");
}

#[test]
fn a_task_sets_the_parameter_that_it_inherits() {
    let frame = Frame::global();
    let body =
        frame.eval("(define p (make-parameter 1)) (lambda (yield) (p (+ (p) 1)) (p))").unwrap();
    let run = || match Coroutine::new(&body).resume(0).unwrap() {
        Resumed::Finished(value) | Resumed::Yielded(value) => value,
    };
    let result = scheme! { in frame => (list (parameterize ((p 10)) ({run})) (p)) };
    assert_eq!(result.unwrap().to_string(), "(11 1)");
}

#[test]
fn a_current_port_that_is_set_lasts_for_the_run() {
    let frame = Frame::global();
    frame.eval("(define port (open-output-string)) (current-error-port port)").unwrap();
    assert_eq!(frame.eval("(eq? port (current-error-port))").unwrap().to_string(), "#f");
}

#[test]
fn the_current_ports_carry_bytes() {
    let (mut input, mut output) = (&b"\xEF\xBB\xBF\xFFline\n"[..], Vec::new());
    let copy = || {
        scheme! {
            (write-u8 (read-u8))
            (write-bytevector (read-bytevector 3))
            (write-string (read-line))
        }
    };
    Redirect::new().input(&mut input).output(&mut output).run(copy).unwrap();
    assert_eq!(output, b"\xEF\xBB\xBF\xFFline");
}

#[test]
fn a_librarys_own_procedure_holds_over_a_built_in_that_is_imported_beside_it() {
    let compiled = scheme! {
        (define-library (own) (export sort) (import (scheme base)) (begin (define (sort) 1)))
        (import (own) (inline-scheme default))
        (sort)
    };
    assert_eq!(compiled.unwrap().to_string(), "1");

    let text = "
        (define-library (own) (export square) (import (scheme base)) (begin (define (square x) 2)))
        (define-library (user) (export it) (import (scheme base) (own)) (begin (define it (square 5))))
        (import (user))
        it";
    assert_eq!(Frame::global().eval(text).unwrap().to_string(), "2");
}
