;;; SRFI 152's searches for a character, and its trimming. A character stands for the test for it.

;; The first index from `from` on, by `step` and short of `to`, where `test` is `wanted`, or #f.
(define (scan-string text test wanted from to step)
  (unless (char? test) (require-procedure test))
  (let loop ((index from))
    (cond ((eq? index to) #f)
          ((let ((character (string-ref text index)))
             (if (if (char? test) (eq? test character) (test character)) wanted (not wanted)))
           index)
          (else (loop (+ index step))))))

(define (first-where text test wanted start end)
  (scan-string text test wanted start (%string-end text start end) 1))

(define (last-where text test wanted start end)
  (let ((end (%string-end text start end)))
    (scan-string text test wanted (- end 1) (- start 1) -1)))

(define (trim-string text test sides start end)
  (let ((start (if (eq? sides 'right) start (or (first-where text test #f start end) end))))
    (substring text
               start
               (if (eq? sides 'left) end (+ (or (last-where text test #f start end) (- start 1)) 1)))))

(define-syntax define-scan
  (syntax-rules ()
    ((_ name scan how clause ...)
     (define name
       (case-lambda
         clause ...
         ((text test) (scan text test how 0 (string-length text)))
         ((text test start) (scan text test how start (string-length text)))
         ((text test start end) (scan text test how start end)))))))

(define-scan string-index first-where #t)
(define-scan string-skip first-where #f)
(define-scan string-index-right last-where #t)
(define-scan string-skip-right last-where #f)

(define-scan string-trim trim-string 'left ((text) (string-trim text char-whitespace?)))
(define-scan string-trim-right trim-string 'right ((text) (string-trim-right text char-whitespace?)))
(define-scan string-trim-both trim-string 'both ((text) (string-trim-both text char-whitespace?)))
