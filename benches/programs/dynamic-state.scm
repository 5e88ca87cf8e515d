;;; Calls that are wrapped in parameters, winds and a guard, and that seldom fail.
(import (scheme base) (scheme read) (scheme write))

(define user (make-parameter 0))
(define depth (make-parameter 0))
(define open 0)

(define (with-resource thunk)
  (dynamic-wind (lambda () (set! open (+ open 1))) thunk (lambda () (set! open (- open 1)))))

(define (work n)
  (parameterize ((depth (+ (depth) 1)))
    (if (= (remainder n 1000) 0) (raise 'refused) (+ (user) (depth) open))))

(define (serve n)
  (guard (condition ((symbol? condition) 0))
    (parameterize ((user (remainder n 7)) (depth 1))
      (with-resource (lambda () (work n))))))

(define count (read))
(write (do ((n 0 (+ n 1)) (total 0 (+ total (serve n)))) ((= n count) (list total open))))
(newline)
