;;; Code that the compiler gives a shortcut, on values for which the shortcut doesn't hold.

(import (scheme base) (scheme char) (srfi 1) (srfi 151))
(include "../check.scm")

(define largest-fixnum (- (expt 2 60) 1))

;; Loops and recursions on integers that meet other numbers.
(define (hailstones n steps)
  (if (= steps 0) n (hailstones (if (even? n) (quotient n 2) (+ (* 3 n) 1)) (- steps 1))))
(check (hailstones 27 3) => 124)
(check (hailstones 27.0 3) => 124.0)
(check (hailstones -5 2) => -7)
(check (hailstones (- largest-fixnum 1) 1) => (- (expt 2 59) 1))
(check (hailstones largest-fixnum 2) => (- (* 3 (expt 2 59)) 1))

(define (fibonacci n) (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))
(check (map fibonacci '(10 10.0 7/2)) => '(55 55.0 7/2))
(check-error (fibonacci 'ten) "<: expected a real number, got")

(define (weigh tree) (if (pair? tree) (+ (weigh (car tree)) (weigh (cdr tree))) (* tree 2)))
(check (weigh (cons (cons largest-fixnum 1) 0)) => (expt 2 61))
(check-error (weigh '(1 2)) "*: expected a number, got")

;; No character is read twice when a turn begins again.
(define (sum-codes text start)
  (let ((port (open-input-string text)))
    (let loop ((total start) (count 0))
      (let ((next (read-char port)))
        (if (eof-object? next)
            (list total count)
            (loop (+ total (char->integer next)) (+ count 1)))))))
(check (sum-codes "aλc" largest-fixnum) => (list (+ largest-fixnum 97 955 99) 3))
(check-error (read-char (open-input-bytevector (bytevector 65))))
(check-error (write-u8 256 (open-output-bytevector)))
(check-error (let ((port (open-output-string))) (write-char #\a port) (close-port port) (write-char #\b port)))
(check (map (lambda (c) (list (char-upcase c) (char-whitespace? c))) '(#\a #\λ #\xb #\xa0))
       => '((#\A #f) (#\Λ #f) (#\xb #t) (#\xa0 #t)))

;; Searches of literal, long, improper and circular lists.
(define (kind value)
  (case value
    ((1 #\a ()) 'small)
    ((a-rather-long-symbol 2.5) 'other)
    ((+nan.0) 'nan)
    ((1152921504606846976) 'big)
    (else #f)))
(check (map kind (list 1 #\a '() (string->symbol "a-rather-long-symbol") 2.5 (/ 0. 0.) (expt 2 60) 1.0))
       => '(small small small other other nan big #f))
(check (if (memq 'b '(a (b) c)) 'found 'absent) => 'absent)
(check (let ((colours '(red green)))
         (set-car! colours 'blue)
         (if (memq (car colours) colours) 'found 'absent))
       => 'found)
(check (length (memv 9000 (iota 10000))) => 1000)
(check (assv (expt 2 70) (list (cons 1 'one) (cons (expt 2 70) 'big))) => (cons (expt 2 70) 'big))
(check-error (length (circular-list 1 2)) "length: expected a list, got")
(check-error (memq 3 (cons 1 2)) "memq: expected a list, got")
(check-error (assq 3 (list (cons 1 2) 3)) "assq: expected a pair as each item of the list, got")

;; A check of one record type says nothing of another type, or of another record.
(define-record-type point (point-at x) point? (x point-x))
(define-record-type circle (circle-of radius) circle? (radius circle-radius))
(define (both shape) (+ (point-x shape) (circle-radius shape)))
(define (after-change shape) (point-x shape) (set! shape (circle-of 1)) (point-x shape))
(check-error (both (point-at 1)))
(check-error (after-change (point-at 1)))
(check-error (let ((shape (circle-of 1))) (if (point? shape) 0 (point-x shape))))

;; A procedure argument that changes on the way down is not fixed.
(define (alternate f g items)
  (if (null? items) '() (cons (f (car items)) (alternate g f (cdr items)))))
(define (each f items) (if (null? items) '() (cons (f (car items)) (each f (cdr items)))))
(check (alternate - list '(1 2 3)) => '(-1 (2) -3))
(check (list (each - '(1 2)) (each (lambda (row) (each - row)) '((1) (2 3)))) => '((-1 -2) ((-1) (-2 -3))))

;; `apply` sees what has happened to its list, and copies it.
(check (let ((items (list 1 2))) (set-car! items 5) (apply + items)) => 7)
(check (let* ((items (list 1 2)) (get (lambda () items))) (set-car! (get) 5) (apply + (get))) => 7)
(check (let ((items (list 1 2))) (eq? items (apply (lambda rest rest) items))) => #f)
(check (map (lambda (count) (length (apply (lambda rest rest) 0 (iota count)))) '(253 254 255 256 600))
       => '(254 255 256 257 601))
(check-error (apply + 1 (circular-list 1)) "apply: expected a list, got")

;; Integers at the ends of 128 bits.
(define most (- (expt 2 128) 1))
(check (- (+ most 1) 1) => most)
(check (eqv? (- (* most most) (* most (- most 1))) most) => #t)
(check (bitwise-and (- most) most) => 1)
(check (arithmetic-shift (- most) -127) => -2)
(check (call-with-values (lambda () (floor/ (- most) (expt 2 64))) list) => (list (- (expt 2 64)) 1))

(check-report)
