;;; The SRFIs that are a few lines over others.

(import (scheme base) (srfi 31) (srfi 38) (srfi 60) (srfi 95) (srfi 145))
(include "../check.scm")

(check ((rec (count n) (if (= n 0) 0 (+ 1 (count (- n 1))))) 3) => 3)

(let ((port (open-output-string)))
  (write/ss (read/ss (open-input-string "(#5=(a) #5#)")) port)
  (write-with-shared-structure (read-with-shared-structure (open-input-string "b")) port)
  (check (get-output-string port) => "(#0=(a) #0#)b"))

(check (list (logand 12 10) (logior 12 10) (logxor 12 10) (lognot 0) (ash 1 3)) => '(8 14 6 -1 8))
(check (list (bitwise-merge 12 10 5) (logcount -2) (log2-binary-factors 40)) => '(9 1 3))
(check (list (logtest 4 11) (any-bits-set? 4 7) (logbit? 2 13)) => '(#f #t #t))
(check (list (copy-bit-field 15 0 1 3) (rotate-bit-field 4 3 0 4) (reverse-bit-field #xa7 0 8))
       => '(9 2 #xe5))
(check (list (integer->list 6) (integer->list 1 2)) => '((#t #t #f) (#f #t)))
(check (list (list->integer '(#t #f)) (booleans->integer #t #f #f)) => '(2 4))

(check (list (sort '(2 -3 1) <) (sort #(2 -3 1) < abs) (sort "ba" char<?)) => '((-3 1 2) #(1 2 -3) "ab"))
(check (list (sorted? '(1 -2) <) (sorted? #(1 -2) < abs)) => '(#f #t))
(check (list (merge '(1 3) '(2) <) (merge! (list 1 -2) (list -1) < abs)) => '((1 2 3) (1 -1 -2)))
(let ((all (list (list 2 1) (vector 2 1))))
  (for-each (lambda (sequence) (sort! sequence <)) all)
  (check all => '((1 2) #(1 2))))
(check (guard (e (#t (error-object-message e))) (sort! 5 <))
       => "sort!: expected a list, a vector or a string, got")

(check (assume 5 (car '())) => 5)
(check-error (assume (> 1 2) "why"))

(check-report)
