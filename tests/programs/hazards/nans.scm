;;; NaNs differ in their signs and payloads, yet all are one to `eqv?`.

(import (scheme base) (scheme complex) (scheme inexact) (scheme read) (srfi 1) (srfi 69))
(include "../check.scm")

(define zero (read (open-input-string "0.")))
(define nans (list +nan.0 -nan.0 (/ zero zero) (- (/ zero zero)) (- +inf.0 (/ 1 zero))))

(define (found? key other . same?)
  (hash-table-exists? (apply alist->hash-table (list (cons key #t)) same?) other))

(define (answers a b)
  (list (eqv? a b) (equal? a b) (apply eqv? (list a b))
        (equal? (list 1 (vector a)) (list 1 (vector b)))
        (eqv? (make-rectangular a 1.0) (make-rectangular b 1.0))
        (memv a (list 1 b)) (member a (list b)) (assv a `((,b))) (assoc a `((,b)))
        (found? a b) (found? a b eqv?) (found? (list a) (list b))
        (found? (make-rectangular 1.0 a) (make-rectangular 1.0 b) eqv?)))

(define (answers-for-constants nan)
  (list (eqv? nan +nan.0) (eqv? -nan.0 nan) (equal? nan +nan.0) (equal? -nan.0 nan)
        (if (memv nan '(1 +nan.0)) #t #f)
        (case nan ((a 1.5 +nan.0) #t) (else #f))
        (case nan ((-nan.0) #t) (else #f))))

(check (every (lambda (a) (every (lambda (b) (every values (answers a b))) nans)) nans) => #t)
(check (every (lambda (nan) (every values (answers-for-constants nan))) nans) => #t)
(check (any (lambda (other) (any values (answers +nan.0 other))) '(0.0 +inf.0 1e300 1)) => #f)
(check (any (lambda (other) (any values (answers-for-constants other))) '(0.0 +inf.0 "")) => #f)
(check (list (eqv? +nan.0 -nan.0) (equal? +nan.0 -nan.0) (eqv? 0.0 -0.0)) => '(#t #t #f))

(define-syntax classify
  (syntax-rules ()
    ((_ +nan.0) 'nan)
    ((_ 0.0) 'zero)
    ((_ datum) 'other)))

(check (list (classify +nan.0) (classify -nan.0) (classify 0.0) (classify -0.0))
       => '(nan nan zero other))

(check-report)
