;;; Regular expressions: the lines of a log are searched, with and without submatches.
(import (scheme base) (scheme read) (scheme write))
(cond-expand
  (guile
   (import (only (guile) make-regexp regexp-exec) (only (ice-9 regex) match:substring))
   (define address (make-regexp "([a-z]+)@([a-z]+)[.]org"))
   (define alarm (make-regexp "(error|fatal) [0-9]*77"))
   (define search regexp-exec)
   (define submatch match:substring))
  (else
   (import (srfi 115))
   (define address (rx ($ (+ (/ "az"))) "@" ($ (+ (/ "az"))) ".org"))
   (define alarm (rx (or "error" "fatal") " " (* (/ "09")) "77"))
   (define search regexp-search)
   (define submatch regexp-match-submatch)))

(define (line index)
  (string-append "the server wrote at some length that it met error " (number->string index)
                 (if (= (remainder index 10) 0) " for someone@example.org" " for nobody")))

(define (score text)
  (let ((found (search address text)))
    (+ (if found (string-length (submatch found 2)) 0) (if (search alarm text) 1 0))))

(define rounds (read))
(define size (read))
(define lines (do ((index 0 (+ index 1)) (lines '() (cons (line index) lines))) ((= index size) lines)))
(write (do ((done 0 (+ done 1))
            (total 0 (do ((rest lines (cdr rest)) (total total (+ total (score (car rest)))))
                         ((null? rest) total))))
           ((= done rounds) total)))
(newline)
