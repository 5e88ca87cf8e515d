;;; SRFI 27: random numbers.

(import (scheme base) (srfi 27) (only (srfi 1) every list-tabulate delete-duplicates)
        (only (inline-scheme default) random))
(include "../check.scm")

(define (draws count next) (list-tabulate count (lambda (index) (next))))
(define (from source) (draws 4 (random-source-make-reals source)))
(define (seeded i j)
  (let ((source (make-random-source))) (random-source-pseudo-randomize! source i j) source))

(check (map random-source? (list default-random-source 5)) => '(#t #f))
(check (every (lambda (real) (< 0 real 1)) (draws 100 random-real)) => #t)
(check (length (delete-duplicates (draws 500 (lambda () (random-integer 3))))) => 3)
(check (< (expt 10 20) ((random-source-make-integers (seeded 1 1)) (expt 10 40)) (expt 10 40))
       => #t)

(check (from (make-random-source)) => (from (make-random-source)))
(check (from (seeded 1 (expt 2 70))) => (from (seeded 1 (expt 2 70))))
(check (length (delete-duplicates (map from (list (seeded 0 1) (seeded 1 0) (seeded 1 1))))) => 3)
(check (let ((source (make-random-source)))
         (random-source-randomize! source)
         (equal? (from source) (from (make-random-source))))
       => #f)

;; `random` draws from the default source.
(check (let* ((state (random-source-state-ref default-random-source))
              (first (random-integer 1000000)))
         (random-source-state-set! default-random-source state)
         (- first (random 1000000)))
       => 0)

(check (every (lambda (real) (and (memv real '(1/4 1/2 3/4)) #t))
              (draws 50 (random-source-make-reals (seeded 2 2) 1/4)))
       => #t)
(check (map (lambda (unit) (inexact? ((random-source-make-reals (seeded 2 2) unit)))) '(0.1 1e-30))
       => '(#t #t))

(check-error (random-integer 0) "random-integer: expected a positive exact integer, got")
(check-error (random-source-make-reals default-random-source 1))
(check-error (random-source-state-set! default-random-source '(xoshiro256++ . #u8(1))))
(check-error (seeded -1 0))

(check-report)
