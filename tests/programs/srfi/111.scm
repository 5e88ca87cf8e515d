(import (scheme base) (scheme eval) (srfi 111) (scheme box))
(include "../check.scm")

(define counter (box 1))
(set-box! counter (+ (unbox counter) 1))
(check (unbox counter) => 2)
(check (map box? (list counter 2 (list 2))) => '(#t #f #f))
(check (eq? (box 1) (box 1)) => #f)

;; Another copy of the library has the same type.
(check (unbox (eval '(box 3) (environment '(scheme base) '(srfi 111)))) => 3)

(define (complaint thunk)
  (guard (condition (#t (error-object-message condition))) (thunk)))
(check (complaint (lambda () (unbox 5))) => "unbox: expected a record of type box, got")
(check (complaint (lambda () (apply for-each set-box! '((1) (2)))))
       => "set-box!: expected a record of type box, got")

(check-report)
