//! Long loops, deep recursion and deep data, on a thread with a small stack.

use crate::written;
use inline_scheme::{Error, Limits, Value, scheme};

fn on_a_small_stack(run: fn() -> Result<Value, Error>) -> String {
    if cfg!(target_family = "wasm") {
        return written(run());
    }
    let builder = std::thread::Builder::new().stack_size(256 << 10);
    builder.spawn(move || written(run())).unwrap().join().unwrap()
}

#[test]
fn thirty_million_tail_calls_to_an_unknown_callee_take_constant_space() {
    let result = on_a_small_stack(|| {
        Limits::new().heap_bytes(16 << 20).run(|| {
            scheme! {
                (define steps (make-vector 2))
                (vector-set! steps 0 (lambda (n) (if (= n 0) 'done ((vector-ref steps 1) (- n 1)))))
                (vector-set! steps 1 (lambda (n) ((vector-ref steps 0) (- n 1))))
                ((vector-ref steps 0) 30000000)
            }
        })
    });
    assert_eq!(result, "done");
}

#[test]
fn every_tail_context_takes_constant_space() {
    let result = on_a_small_stack(|| {
        Limits::new().heap_bytes(4 << 20).run(|| {
            scheme! {
                (define-syntax loops
                  (syntax-rules ()
                    ((_ again context ...)
                     (list (let ((box (vector #f)) (left 300000))
                             (define (again . ignored) ((vector-ref box 0)))
                             (vector-set! box 0 (lambda ()
                                                  (set! left (- left 1))
                                                  (or (= left 0) context)))
                             (again))
                           ...))))
                (every values
                       (loops again
                         (apply again 1 nil) (call/cc again) (call-with-values list again)
                         (cond (1 => again)) (case 1 ((1) => again)) (case 1 (else (again)))
                         (and 1 (when 1 (unless #f (again)))) (do () (#t (again)))
                         (let* ((_a 1)) (letrec ((_b 2)) (let-values (((_c) 3)) (again))))
                         (let-syntax () (again)) ((case-lambda ((a) a) (() (again))))
                         (guard (raised (#t (again))) (raise 1))))
            }
        })
    });
    assert_eq!(result, "#t");
}

#[test]
fn recursion_goes_three_million_deep() {
    let result = on_a_small_stack(|| {
        scheme! {
            (define (count-up n) (if (= n 0) nil (cons n (count-up (- n 1)))))
            (define (total items) (if (null? items) 0 (+ (car items) (total (cdr items)))))
            (total (count-up 3000000))
        }
    });
    assert_eq!(result, "4500001500000");
}

#[test]
fn data_a_million_deep_is_written_read_compared_and_collected() {
    let result = on_a_small_stack(|| {
        scheme! {
            (define (nest wrap) (do ((n 0 (+ n 1)) (data 'core (wrap data))) ((= n 1000000) data)))
            (define (survives? data)
              (let ((port (open-output-string)))
                (write data port)
                (equal? data (read (open-input-string (get-output-string port))))))
            (list (survives? (nest list)) (survives? (nest vector)))
        }
    });
    assert_eq!(result, "(#t #t)");
}

#[test]
fn lazy_chains_take_constant_space() {
    let result = on_a_small_stack(|| {
        Limits::new().heap_bytes(4 << 20).run(|| {
            scheme! {
                (import (scheme base) (scheme lazy) (srfi 41))
                (define (down n) (if (= n 0) (delay 'end) (delay-force (down (- n 1)))))
                (list (force (down 300000))
                      (stream-car (stream-filter (lambda (n) (= n 300000)) (stream-from 0))))
            }
        })
    });
    assert_eq!(result, "(end 300000)");
}
