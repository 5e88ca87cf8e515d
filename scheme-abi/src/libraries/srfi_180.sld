(define-library (srfi 180)
  (import (scheme base) (scheme write)
          (only (srfi 69) make-hash-table hash-table-exists? hash-table-set!)
          (inline-scheme internal))
  (export
   json-error? json-error-reason json-null? json-nesting-depth-limit json-number-of-character-limit
   json-generator json-fold json-read json-lines-read json-sequence-read json-accumulator
   json-write)
  (begin
    (define (checked-limit limit)
      (if (and (real? limit) (>= limit 0)) limit (%wrong-type "a non-negative number" limit)))

    (define-shared json-nesting-depth-limit (make-parameter +inf.0 checked-limit))
    (define-shared json-number-of-character-limit (make-parameter +inf.0 checked-limit))

    (define (json-null? value)
      (eq? value 'null))

    ;;; Errors. They are ordinary error objects, so that any handler and Rust can show them.

    (define error-prefix "invalid JSON: ")

    (define (json-error? value)
      (and (error-object? value)
           (let ((message (error-object-message value)) (size (string-length error-prefix)))
             (and (string? message)
                  (> (string-length message) size)
                  (string=? (substring message 0 size) error-prefix)))))

    (define (json-error-reason failure)
      (unless (json-error? failure) (%wrong-type "a JSON error" failure))
      (let ((reason (open-output-string)))
        (write-string (error-object-message failure) reason (string-length error-prefix))
        (for-each (lambda (irritant) (write-char #\space reason) (write irritant reason))
                  (error-object-irritants failure))
        (get-output-string reason)))

    (define (refuse expected value)
      (error (string-append error-prefix "expected " expected ", got") value))

    ;;; Reading

    (define (checked-source source)
      (if (or (procedure? source) (and (input-port? source) (textual-port? source)))
          source
          (%wrong-type "a textual input port or a generator of characters" source)))

    (define (optional rest default)
      (cond ((null? rest) (default))
            ((null? (cdr rest)) (car rest))
            (else (%wrong-type "at most one optional argument" rest))))

    (define (source-in rest)
      (checked-source (optional rest current-input-port)))

    (define (digit? character)
      (and (char? character) (char<=? #\0 character #\9)))

    (define (space? character)
      (case character ((#\space #\newline #\return #\tab) #t) (else #f)))

    ;; A generator of events, which gives an end-of-file object after each JSON text.
    (define (make-reader source)
      (define depth-limit (json-nesting-depth-limit))
      (define size-limit (json-number-of-character-limit))
      (define is-limited? (< size-limit +inf.0))
      (define is-port? (port? source))
      (define ahead #f)
      (define position 0)
      (define text-start 0)
      (define line 1)
      (define line-start 0)
      (define buffer (make-string 32))
      ;; The bracket that closes each open structure, innermost first.
      (define closers '())
      (define depth 0)
      (define next #f)

      (define (fail . parts)
        (set! next (lambda () (apply fail parts)))
        (error (string-append error-prefix (apply string-append parts)
                              " at line " (number->string line)
                              ", column " (number->string (- position line-start)))))

      (define (unexpected character expected)
        (fail "expected " expected ", got "
              (cond ((eof-object? character) "the end of the input")
                    ((char<? #\space character #\delete) (string #\` character #\`))
                    (else (string-append "#\\x" (number->string (char->integer character) 16))))))

      (define (peek)
        (cond (is-port? (peek-char source))
              (ahead)
              (else (let ((item (source)))
                      (unless (or (char? item) (eof-object? item))
                        (refuse "a character from the generator" item))
                      (set! ahead item)
                      item))))

      (define (take)
        (let ((character (if is-port? (read-char source) (peek))))
          (set! ahead #f)
          (set! position (+ position 1))
          (when (and is-limited? (> (- position text-start) size-limit) (char? character))
            (fail "the text has more than " (number->string size-limit) " characters"))
          character))

      (define (take-visible)
        (let ((character (take)))
          (when (eqv? character #\newline)
            (set! line (+ line 1))
            (set! line-start position))
          (if (space? character) (take-visible) character)))

      ;; Gives the new size.
      (define (store size character)
        (when (= size (string-length buffer)) (set! buffer (string-append buffer buffer)))
        (string-set! buffer size character)
        (+ size 1))

      (define (read-code-unit)
        (do ((count 0 (+ count 1))
             (code 0 (let ((character (take)))
                       (+ (* code 16)
                          (or (and (char? character) (string->number (string character) 16))
                              (unexpected character "a hexadecimal digit"))))))
            ((= count 4) code)))

      (define (read-escape)
        (let ((character (take)))
          (case character
            ((#\" #\\ #\/) character)
            ((#\b) #\backspace) ((#\f) #\xc) ((#\n) #\newline) ((#\r) #\return) ((#\t) #\tab)
            ((#\u) (let ((high (read-code-unit)))
                     (if (<= #xd800 high #xdfff)
                         (let ((low (and (< high #xdc00) (eqv? (take) #\\) (eqv? (take) #\u)
                                         (read-code-unit))))
                           (unless (and low (<= #xdc00 low #xdfff))
                             (fail "expected a pair of surrogates, got a lone \\u"
                                   (number->string high 16)))
                           (integer->char (+ #x10000 (* (- high #xd800) #x400) (- low #xdc00))))
                         (integer->char high))))
            (else (unexpected character "one of \"\\/bfnrtu after a backslash")))))

      (define (read-text size)
        (let ((character (take)))
          (cond ((eqv? character #\") (substring buffer 0 size))
                ((eqv? character #\\) (read-text (store size (read-escape))))
                ((eof-object? character) (unexpected character "a closing quotation mark"))
                ((char<? character #\space)
                 (unexpected character "an escape for a control character"))
                (else (read-text (store size character))))))

      (define (more-digits size)
        (if (digit? (peek)) (more-digits (store size (take))) size))

      (define (digits size)
        (if (digit? (peek)) (more-digits size) (unexpected (take) "a digit")))

      (define (read-number first)
        (let* ((size (store 0 first))
               (lead (if (eqv? first #\-) (take) first))
               (size (cond ((not (digit? lead)) (unexpected lead "a digit"))
                           ((eqv? first #\-) (store size lead))
                           (else size)))
               (size (if (eqv? lead #\0) size (more-digits size)))
               (size (if (eqv? (peek) #\.) (digits (store size (take))) size))
               (size (if (memv (peek) '(#\e #\E))
                         (let ((size (store size (take))))
                           (digits (if (memv (peek) '(#\+ #\-)) (store size (take)) size)))
                         size))
               (number (string->number (substring buffer 0 size))))
          (unless (rational? number) (fail "expected a number in the range of floats"))
          (delimited number)))

      (define (read-word word value)
        (do ((index 1 (+ index 1))) ((= index (string-length word)) (delimited value))
          (let ((character (take)))
            (unless (eqv? character (string-ref word index))
              (unexpected character (string-append "`" word "`"))))))

      ;; Nothing else would notice the end of `01` or `nullx` at the top level.
      (define (delimited value)
        (when (and (null? closers) (char? (peek)) (not (space? (peek))))
          (unexpected (take) "the end of the value"))
        value)

      (define (open closer state event)
        (set! depth (+ depth 1))
        (when (> depth depth-limit)
          (fail "the nesting is deeper than " (number->string depth-limit)))
        (set! closers (cons closer closers))
        (set! next state)
        event)

      (define (close)
        (let ((event (if (eqv? (car closers) #\]) 'array-end 'object-end)))
          (set! depth (- depth 1))
          (set! closers (cdr closers))
          (set! next after-value)
          event))

      (define (read-value first)
        (set! next after-value)
        (case first
          ((#\") (read-text 0))
          ((#\[) (open #\] first-element 'array-start))
          ((#\{) (open #\} first-member 'object-start))
          ((#\t) (read-word "true" #t))
          ((#\f) (read-word "false" #f))
          ((#\n) (read-word "null" 'null))
          (else (if (or (digit? first) (eqv? first #\-))
                    (read-number first)
                    (unexpected first "a value")))))

      (define (read-key first)
        (set! next after-key)
        (if (eqv? first #\") (read-text 0) (unexpected first "a string for a key")))

      ;;; The states, each of which gives the next event.

      (define (start)
        (set! text-start position)
        (let ((first (take-visible)))
          (if (eof-object? first) first (read-value first))))

      (define (first-element)
        (let ((first (take-visible)))
          (if (eqv? first #\]) (close) (read-value first))))

      (define (first-member)
        (let ((first (take-visible)))
          (if (eqv? first #\}) (close) (read-key first))))

      (define (after-key)
        (let ((colon (take-visible)))
          (if (eqv? colon #\:) (read-value (take-visible)) (unexpected colon "`:`"))))

      (define (after-value)
        (if (null? closers)
            (begin (set! next start) (eof-object))
            (let ((character (take-visible)) (closer (car closers)))
              (cond ((eqv? character closer) (close))
                    ((not (eqv? character #\,))
                     (unexpected character (string-append "`,` or `" (string closer) "`")))
                    ((eqv? closer #\]) (read-value (take-visible)))
                    (else (read-key (take-visible)))))))

      (set! next start)
      (lambda () (next)))

    (define (json-generator . source)
      (let ((reader (make-reader (source-in source))))
        (lambda ()
          (let ((event (reader)))
            (when (eof-object? event) (set! reader eof-object))
            event))))

    (define (fold-events combine array-start array-end object-start object-end seed reader)
      (let loop ((seed seed) (outer '()))
        (let ((event (reader)))
          (case event
            ((array-start) (loop (array-start seed) (cons seed outer)))
            ((object-start) (loop (object-start seed) (cons seed outer)))
            ((array-end) (loop (combine (array-end seed) (car outer)) (cdr outer)))
            ((object-end) (loop (combine (object-end seed) (car outer)) (cdr outer)))
            (else (if (eof-object? event) seed (loop (combine event seed) outer)))))))

    (define (json-fold combine array-start array-end object-start object-end seed . source)
      (for-each (lambda (value) (unless (procedure? value) (%wrong-type "a procedure" value)))
                (list combine array-start array-end object-start object-end))
      (fold-events combine array-start array-end object-start object-end seed
                   (make-reader (source-in source))))

    (define (read-datum reader)
      (define (empty seed) '())
      (define (array items) (list->vector (reverse items)))
      (define (object items)
        (do ((rest items (cddr rest))
             (members '() (cons (cons (string->symbol (cadr rest)) (car rest)) members)))
            ((null? rest) members)))
      (let ((data (fold-events cons empty array empty object '() reader)))
        (if (null? data) (eof-object) (car data))))

    (define (json-read . source)
      (read-datum (make-reader (source-in source))))

    (define (json-lines-read . source)
      (let ((reader (make-reader (source-in source))))
        (lambda () (read-datum reader))))

    ;; Each record has a reader of its own, so that a call after an error goes on with the next.
    (define (json-sequence-read . optional-source)
      (define source (source-in optional-source))
      (define ending #f)
      (define is-started? #f)
      (define (next-in-record)
        (let ((item (or ending (if (port? source) (read-char source) (source)))))
          (cond ((or (eof-object? item) (eqv? item #\x1e)) (set! ending item) (eof-object))
                (else item))))
      (define (finish-record)
        (let ((item (next-in-record)))
          (cond ((space? item) (finish-record))
                ((not (eof-object? item)) (refuse "a record separator" item)))))
      (lambda ()
        (unless is-started? (set! is-started? #t) (finish-record))
        (let next-record ()
          (do () (ending) (next-in-record))
          (if (eof-object? ending)
              ending
              (let ((last #f))
                (define (next) (set! last (next-in-record)) last)
                (set! ending #f)
                (let ((datum (read-datum (make-reader next))))
                  (when (and (number? datum) (eof-object? last))
                    (refuse "a line ending after a number that may be cut short" datum))
                  (finish-record)
                  (if (eof-object? datum) (next-record) datum)))))))

    ;;; Writing

    (define (write-text text port)
      (write-char #\" port)
      (let loop ((start 0) (index 0))
        (if (= index (string-length text))
            (write-string text port start index)
            (let ((character (string-ref text index)))
              (cond ((or (char<? character #\space) (eqv? character #\") (eqv? character #\\))
                     (write-string text port start index)
                     (write-string (escape character) port)
                     (loop (+ index 1) (+ index 1)))
                    (else (loop start (+ index 1)))))))
      (write-char #\" port))

    (define (escape character)
      (case character
        ((#\") "\\\"") ((#\\) "\\\\") ((#\newline) "\\n") ((#\return) "\\r") ((#\tab) "\\t")
        ((#\backspace) "\\b") ((#\xc) "\\f")
        (else (string-append (if (char<? character #\x10) "\\u000" "\\u00")
                             (number->string (char->integer character) 16)))))

    (define (write-scalar value port expected)
      (cond ((string? value) (write-text value port))
            ((or (exact-integer? value) (and (rational? value) (inexact? value)))
             (write-string (number->string value) port))
            ((number? value) (refuse "an exact integer or a finite float" value))
            ((boolean? value) (write-string (if value "true" "false") port))
            ((eq? value 'null) (write-string "null" port))
            (else (refuse expected value))))

    ;; Of a repeated key only the first counts, as with `assq`. Most parsers would take the last.
    (define (for-each-member procedure members)
      (let ((seen (and (> (length members) 16) (make-hash-table eq?))))
        (do ((rest members (cdr rest))) ((null? rest))
          (let ((member (car rest)))
            (unless (and (pair? member) (symbol? (car member)))
              (refuse "a pair of a symbol and a value" member))
            (when (if seen
                      (not (hash-table-exists? seen (car member)))
                      (let first? ((earlier members))
                        (or (eq? earlier rest)
                            (and (not (eq? (caar earlier) (car member))) (first? (cdr earlier))))))
              (when seen (hash-table-set! seen (car member) #t))
              (procedure (car member) (cdr member) (eq? rest members)))))))

    ;; `landmark` is the ancestor at the last depth that was a power of two. A cycle leads to it.
    (define (write-datum value port)
      (let visit ((value value) (depth 1) (landmark #f) (next-landmark 1))
        (define (visit-part part)
          (if (= depth next-landmark)
              (visit part (+ depth 1) value (* depth 2))
              (visit part (+ depth 1) landmark next-landmark)))
        (cond ((and landmark (eq? value landmark)) (refuse "data with no cycle" value))
              ((vector? value)
               (write-char #\[ port)
               (do ((index 0 (+ index 1))) ((= index (vector-length value)))
                 (when (> index 0) (write-char #\, port))
                 (visit-part (vector-ref value index)))
               (write-char #\] port))
              ((list? value)
               (write-char #\{ port)
               (for-each-member (lambda (key part is-first?)
                                  (unless is-first? (write-char #\, port))
                                  (write-text (symbol->string key) port)
                                  (write-char #\: port)
                                  (visit-part part))
                                value)
               (write-char #\} port))
              (else (write-scalar value port data-model)))))

    (define data-model "null, a boolean, a number, a string, a vector or an association list")

    (define (checked-sink sink)
      (if (or (procedure? sink) (and (output-port? sink) (textual-port? sink)))
          sink
          (%wrong-type "a textual output port or an accumulator" sink)))

    ;; The sink gets nothing if `write-to` fails. SRFI 158's string accumulator takes no strings.
    (define (deliver sink write-to)
      (let ((port (open-output-string)))
        (write-to port)
        (if (port? sink)
            (write-string (get-output-string port) sink)
            (string-for-each sink (get-output-string port)))))

    (define (json-write value . sink)
      (deliver (checked-sink (optional sink current-output-port))
               (lambda (port) (write-datum value port))))

    (define (json-accumulator sink)
      ;; The event that ends each open structure, innermost first.
      (define ends '())
      (define state 'first)
      (define (write-event event port)
        (let ((wants-key? (and (pair? ends) (eq? (car ends) 'object-end) (not (eq? state 'key)))))
          (cond ((and (pair? ends) (eq? event (car ends)) (not (eq? state 'key)))
                 (write-char (if wants-key? #\} #\]) port)
                 (set! ends (cdr ends))
                 (set! state 'value))
                ((and (null? ends) (eq? state 'value)) (refuse "an end-of-file object" event))
                (else
                 (unless (eq? state 'first) (write-char (if (eq? state 'key) #\: #\,) port))
                 (cond (wants-key?
                        (unless (string? event) (refuse "a string for a key, or object-end" event))
                        (write-text event port)
                        (set! state 'key))
                       ((memq event '(array-start object-start))
                        (write-char (if (eq? event 'array-start) #\[ #\{) port)
                        (set! ends (cons (if (eq? event 'array-start) 'array-end 'object-end) ends))
                        (set! state 'first))
                       (else (write-scalar event port "a value, array-start or object-start")
                             (set! state 'value)))))))
      (checked-sink sink)
      (lambda (event)
        (cond ((not (eof-object? event)) (deliver sink (lambda (port) (write-event event port))))
              ((pair? ends) (refuse (symbol->string (car ends)) event))
              ((procedure? sink) (sink event)))))))
