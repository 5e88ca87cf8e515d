(define-library (srfi 152)
  (import (except (scheme base) string-map) (scheme case-lambda) (scheme char)
          (inline-scheme internal))
  (export
   string? string-null? string-every string-any make-string string string-tabulate string-unfold
   string-unfold-right string->vector string->list vector->string list->string reverse-list->string
   string-length string-ref substring string-copy string-take string-drop string-take-right
   string-drop-right string-pad string-pad-right string-trim string-trim-right string-trim-both
   string-replace string=? string<? string>? string<=? string>=? string-ci=? string-ci<? string-ci>?
   string-ci<=? string-ci>=? string-prefix-length string-suffix-length string-prefix? string-suffix?
   string-index string-index-right string-skip string-skip-right string-contains
   string-contains-right string-take-while string-take-while-right string-drop-while
   string-drop-while-right string-span string-break string-append string-concatenate
   string-concatenate-reverse string-join string-fold string-fold-right string-map string-for-each
   string-count string-filter string-remove string-replicate string-segment string-split read-string
   write-string string-set! string-fill! string-copy!)
  (begin
    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    ;; A character stands for the test for it, as it does in the built-in searches.
    (define (predicate test)
      (cond ((char? test) (lambda (character) (eqv? character test)))
            (else (require-procedure test) test)))

    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name argument ...) (text start end) body ...)
         (define name
           (case-lambda
             ((argument ...) (name argument ... 0 (string-length text)))
             ((argument ... start) (name argument ... start (string-length text)))
             ((argument ... start end) (%string-end text start end) body ...))))))

    ;;; Predicates

    (define (string-null? text)
      (= (string-length text) 0))

    (define-ranged (string-every test text) (text start end)
      (let ((test (predicate test)))
        (or (= start end)
            (and (not (string-skip text test start (- end 1)))
                 (test (string-ref text (- end 1)))))))

    (define-ranged (string-any test text) (text start end)
      (let ((test (predicate test)))
        (and (< start end)
             (let loop ((index start))
               (if (= index (- end 1))
                   (test (string-ref text index))
                   (or (test (string-ref text index)) (loop (+ index 1))))))))

    ;;; Constructors

    ;; `produce` gets a procedure that adds a character or a string to the result.
    (define (built produce)
      (let ((port (open-output-string)))
        (produce (lambda (piece)
                   (cond ((char? piece) (write-char piece port))
                         ((string? piece) (write-string piece port))
                         (else (%wrong-type "a character or a string" piece)))))
        (get-output-string port)))

    (define (string-tabulate make size)
      (require-procedure make)
      (let ((text (make-string size)))
        (do ((index 0 (+ index 1))) ((= index size) text)
          (string-set! text index (make index)))))

    (define-syntax define-unfold
      (syntax-rules ()
        ((_ name build)
         (define name
           (case-lambda
             ((stop? mapper successor seed) (name stop? mapper successor seed ""))
             ((stop? mapper successor seed base)
              (name stop? mapper successor seed base (lambda (seed) "")))
             ((stop? mapper successor seed base make-final)
              (for-each require-procedure (list stop? mapper successor make-final))
              (build (lambda (add)
                       (add base)
                       (do ((seed seed (successor seed))) ((stop? seed) (add (make-final seed)))
                         (add (mapper seed)))))))))))

    (define (built-backwards produce)
      (let ((pieces '()))
        (produce (lambda (piece) (set! pieces (cons piece pieces))))
        (built (lambda (add) (for-each add pieces)))))

    (define-unfold string-unfold built)
    (define-unfold string-unfold-right built-backwards)

    (define (reverse-list->string characters)
      (list->string (reverse characters)))

    (define (string-concatenate texts)
      (string-join texts ""))

    (define string-concatenate-reverse
      (case-lambda
        ((texts) (string-concatenate (reverse texts)))
        ((texts last) (string-concatenate-reverse texts last (string-length last)))
        ((texts last end)
         (string-concatenate (append (reverse texts) (list (substring last 0 end)))))))

    (define-ranged (string-replace text insert from to) (insert start end)
      (%string-end text from to)
      (string-append (substring text 0 from) (substring insert start end) (string-copy text to)))

    (define-ranged (string-replicate text from to) (text start end)
      (unless (and (exact-integer? from) (exact-integer? to) (<= from to))
        (%wrong-type "two exact integers in order" (list from to)))
      (when (and (= start end) (< from to)) (%wrong-type "some characters to replicate" ""))
      (string-tabulate (lambda (index)
                         (string-ref text (+ start (modulo (+ from index) (- end start)))))
                       (- to from)))

    ;;; Selection

    ;; How many characters are left after `count`.
    (define (beyond text count)
      (if (and (exact-integer? count) (<= 0 count (string-length text)))
          (- (string-length text) count)
          (%wrong-type (string-append "a count from 0 to " (number->string (string-length text)))
                       count)))

    (define (string-take text count) (beyond text count) (substring text 0 count))
    (define (string-drop text count) (beyond text count) (string-copy text count))
    (define (string-take-right text count) (string-copy text (beyond text count)))
    (define (string-drop-right text count) (substring text 0 (beyond text count)))

    (define-ranged (string-take-while text test) (text start end)
      (substring text start (or (string-skip text test start end) end)))

    (define-ranged (string-take-while-right text test) (text start end)
      (substring text (+ (or (string-skip-right text test start end) (- start 1)) 1) end))

    (define-ranged (string-drop-while text test) (text start end)
      (string-trim text test start end))

    (define-ranged (string-drop-while-right text test) (text start end)
      (string-trim-right text test start end))

    (define (halves text start middle end)
      (values (substring text start (or middle end)) (substring text (or middle end) end)))

    (define-ranged (string-span text test) (text start end)
      (halves text start (string-skip text test start end) end))

    (define-ranged (string-break text test) (text start end)
      (halves text start (string-index text test start end) end))

    (define (string-segment text size)
      (unless (and (exact-integer? size) (> size 0)) (%wrong-type "a positive exact integer" size))
      (do ((start 0 (+ start size))
           (pieces '() (cons (substring text start (min (+ start size) (string-length text)))
                             pieces)))
          ((>= start (string-length text)) (reverse pieces))))

    ;;; Folding and mapping

    (define-ranged (string-fold combine seed text) (text start end)
      (require-procedure combine)
      (do ((index start (+ index 1)) (seed seed (combine (string-ref text index) seed)))
          ((= index end) seed)))

    (define-ranged (string-fold-right combine seed text) (text start end)
      (require-procedure combine)
      (do ((index (- end 1) (- index 1)) (seed seed (combine (string-ref text index) seed)))
          ((< index start) seed)))

    (define (string-map procedure text . others)
      (require-procedure procedure)
      (built (lambda (add)
               (if (null? others)
                   (string-for-each (lambda (character) (add (procedure character))) text)
                   (apply string-for-each
                          (lambda characters (add (apply procedure characters)))
                          text
                          others)))))

    (define-ranged (string-count text test) (text start end)
      (let ((counts? (predicate test)))
        (define (add character count) (if (counts? character) (+ count 1) count))
        (string-fold add 0 text start end)))

    (define-ranged (string-filter test text) (text start end)
      (let ((wanted? (predicate test)) (kept (make-string (- end start))))
        (define (keep character size)
          (cond ((wanted? character) (string-set! kept size character) (+ size 1))
                (else size)))
        (substring kept 0 (string-fold keep 0 text start end))))

    (define-ranged (string-remove test text) (text start end)
      (let ((unwanted? (predicate test)))
        (string-filter (lambda (character) (not (unwanted? character))) text start end)))))
