;;; JSON: a document of orders is written, and read back. No peer ships SRFI 180.
(import (scheme base) (scheme read) (scheme write) (srfi 180))

(define (order number)
  `((id . ,number)
    (customer . ,(string-append "Customer \"" (number->string (modulo number 97)) "\""))
    (total . ,(* number 0.25))
    (paid . ,(even? number))
    (coupon . null)
    (lines . #(((item . "tea") (count . 2)) ((item . "cake") (count . ,(modulo number 5)))))))

(define (orders size)
  (do ((number 0 (+ number 1)) (all '() (cons (order number) all)))
      ((= number size) (list->vector all))))

(define (round-trip document)
  (let ((port (open-output-string)))
    (json-write document port)
    (let ((text (get-output-string port)))
      (if (equal? (json-read (open-input-string text)) document) (string-length text) 0))))

(define rounds (read))
(define document (orders (read)))
(write (do ((done 0 (+ done 1)) (total 0 (+ total (round-trip document))))
           ((= done rounds) total)))
(newline)
