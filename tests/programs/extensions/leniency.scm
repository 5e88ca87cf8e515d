;;; What other Schemes accept.

(import (scheme base) (srfi 69))
(include "../check.scm")

(define plain (make-parameter 1))
(plain 2)
(check (plain) => 2)
(check (let ((inner (parameterize ((plain 3)) (plain 4) (plain)))) (list inner (plain))) => '(4 2))
(check-error (plain 1 2))

(define doubled (make-parameter 1 (lambda (value) (* 2 value))))
(doubled 5)
(check (doubled) => 10)
(check-error (doubled 'five))
(check (doubled) => 10)

(let ((old (current-output-port)) (port (open-output-string)))
  (current-output-port port)
  (write-string "here")
  (current-output-port old)
  (check (get-output-string port) => "here"))
(check-error (current-output-port (open-input-string "")))

(let ((table (make-hash-table = (lambda (key bound) (modulo key bound)))))
  (do ((key 0 (+ key 1))) ((= key 50)) (hash-table-set! table key (* key key)))
  (check (hash-table-ref (hash-table-copy table) 7) => 49))

(check-report)
