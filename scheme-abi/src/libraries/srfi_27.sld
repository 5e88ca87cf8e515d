(define-library (srfi 27)
  (import (scheme base) (scheme case-lambda) (inline-scheme internal))
  (export
   random-integer random-real default-random-source make-random-source random-source?
   random-source-state-ref random-source-state-set! random-source-randomize!
   random-source-pseudo-randomize! random-source-make-integers random-source-make-reals)
  (begin
    ;; The state is changed in place, since `random` has the default source's too.
    (define-record-type random-source (source-with state) random-source? (state state-of))

    (define-shared default-random-source (source-with (%random-state)))

    (define (random-integer bound) (%random-integer (%random-state) bound))
    (define (random-real) (%random-real (%random-state)))
    (define (make-random-source) (source-with (%make-random-state 0 0)))

    (define (random-source-state-ref source)
      (cons 'xoshiro256++ (bytevector-copy (state-of source))))

    (define (random-source-state-set! source state)
      (unless (and (pair? state)
                   (eq? (car state) 'xoshiro256++)
                   (bytevector? (cdr state))
                   (= (bytevector-length (cdr state)) (bytevector-length (state-of source))))
        (%wrong-type "a state from `random-source-state-ref`" state))
      (bytevector-copy! (state-of source) 0 (cdr state)))

    (define (random-source-randomize! source)
      (bytevector-copy! (state-of source) 0 (%make-random-state)))

    ;; The modulus is the largest prime below 2^59.
    (define (seed index)
      (if (and (exact-integer? index) (>= index 0))
          (modulo index 576460752303423433)
          (%wrong-type "a non-negative exact integer" index)))

    (define (random-source-pseudo-randomize! source i j)
      (bytevector-copy! (state-of source) 0 (%make-random-state (seed i) (seed j))))

    (define (random-source-make-integers source)
      (let ((state (state-of source)))
        (lambda (bound) (%random-integer state bound))))

    (define random-source-make-reals
      (case-lambda
        ((source) (let ((state (state-of source))) (lambda () (%random-real state))))
        ((source unit)
         (unless (and (real? unit) (< 0 unit 1)) (%wrong-type "a number between 0 and 1" unit))
         (let ((state (state-of source)) (steps (ceiling (/ (exact unit)))))
           (define (ratio) (/ (+ (%random-integer state (- steps 1)) 1) steps))
           (define (float) (let ((real (inexact (ratio)))) (if (< 0 real 1) real (float))))
           (cond ((exact? unit) ratio)
                 ((< unit 1e-15) float)
                 (else (random-source-make-reals source)))))))))
