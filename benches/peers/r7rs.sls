;;; As much of R7RS-small and SRFI 69 as benchmarks use, on Chez Scheme 10's own features.
;;; A name that Chez already has with the same meaning is passed through.

(library (r7rs)
  (export arithmetic-shift assoc bytevector-append bytevector-copy bytevector-copy! current-jiffy current-second
          define-record-type error error-object? error-object-irritants error-object-message
          exact-integer? floor/ floor-quotient floor-remainder
          jiffies-per-second list-set! member open-binary-input-file open-binary-output-file
          read-error? read-line read-string square string->list string->vector string-copy
          string-copy! string-map truncate-quotient truncate-remainder vector->list vector->string
          vector-copy vector-copy! vector-fill! write-shared write-simple
          write-string make-hash-table hash-table? hash-table-delete! hash-table-exists?
          hash-table-fold hash-table-ref/default hash-table-set! hash-table-size
          hash-table-update!/default hash-table-walk)
  (import (except (chezscheme) assoc bytevector-copy bytevector-copy! define-record-type error
                  hash-table? make-hash-table member string->list string-copy string-copy!
                  vector->list vector-copy vector-fill!)
          (prefix (chezscheme) chez:))
  (export (import (except (chezscheme) assoc bytevector-copy bytevector-copy! define-record-type
                          error hash-table? make-hash-table member string->list string-copy
                          string-copy! vector->list vector-copy vector-fill!)))

  ;; Sealed native records, whose checks are a single comparison.
  (define-syntax (define-record-type form)
    (syntax-case form ()
      ((_ type (make argument ...) is? (field . accessors) ...)
       (with-syntax (((clause ...)
                      (map (lambda (spec)
                             (syntax-case spec ()
                               ((field get) #'(immutable field get))
                               ((field get set) #'(mutable field get set))))
                           #'((field . accessors) ...))))
         #'(chez:define-record-type (type make is?)
             (nongenerative)
             (sealed #t)
             (fields clause ...)
             (protocol (lambda (new) (let ((field #f) ...) (lambda (argument ...) (new field ...))))))))))

  (define arithmetic-shift ash)
  (define (floor/ dividend divisor)
    (values (floor-quotient dividend divisor) (floor-remainder dividend divisor)))

  (define (error message . irritants)
    (raise (condition (make-error)
                      (make-message-condition message)
                      (make-irritants-condition irritants))))
  (define error-object? condition?)
  (define error-object-message condition-message)
  (define error-object-irritants condition-irritants)
  (define read-error? lexical-violation?)

  (define (exact-integer? value) (or (fixnum? value) (bignum? value)))
  (define (square number) (* number number))
  (define (floor-quotient left right) (quotient (- left (modulo left right)) right))
  (define (floor-remainder left right) (modulo left right))
  (define (truncate-quotient left right) (quotient left right))
  (define (truncate-remainder left right) (remainder left right))

  (define (list-set! items index value) (set-car! (list-tail items index) value))
  (define member
    (case-lambda
      ((wanted items) (chez:member wanted items))
      ((wanted items same?) (memp (lambda (item) (same? wanted item)) items))))
  (define assoc
    (case-lambda
      ((key entries) (chez:assoc key entries))
      ((key entries same?) (assp (lambda (other) (same? key other)) entries))))

  ;; Defines a procedure with an optional range of `items`, which is `whole` when none is given.
  (define-syntax define-ranged
    (syntax-rules ()
      ((_ (name argument ...) (size items start end) whole body ...)
       (define name
         (case-lambda
           ((argument ...) whole)
           ((argument ... start) (name argument ... start (size items)))
           ((argument ... start end) body ...))))))

  (define-ranged (string-copy text) (string-length text start end)
    (chez:string-copy text)
    (substring text start end))
  (define-ranged (string-copy! to at from) (string-length from start end)
    (string-copy! to at from 0)
    (chez:string-copy! from start to at (- end start)))
  (define-ranged (string->list text) (string-length text start end)
    (chez:string->list text)
    (chez:string->list (substring text start end)))
  (define (string-map procedure text) (list->string (map procedure (string->list text))))
  (define (string->vector text) (list->vector (string->list text)))
  (define (vector->string items) (list->string (vector->list items)))

  (define-ranged (vector-copy! to at from) (vector-length from start end)
    (vector-copy! to at from 0)
    (let ((shift (fx- at start)))
      (define (move! index) (vector-set! to (fx+ index shift) (vector-ref from index)))
      (if (fx> shift 0)
          (do ((index (fx- end 1) (fx- index 1))) ((fx< index start)) (move! index))
          (do ((index start (fx+ index 1))) ((fx= index end)) (move! index)))))
  (define-ranged (vector-copy items) (vector-length items start end)
    (chez:vector-copy items)
    (let ((copy (make-vector (- end start))))
      (vector-copy! copy 0 items start end)
      copy))
  (define-ranged (vector->list items) (vector-length items start end)
    (chez:vector->list items)
    (chez:vector->list (vector-copy items start end)))
  (define-ranged (vector-fill! items value) (vector-length items start end)
    (chez:vector-fill! items value)
    (do ((index start (fx+ index 1))) ((fx= index end)) (vector-set! items index value)))

  (define-ranged (bytevector-copy! to at from) (bytevector-length from start end)
    (bytevector-copy! to at from 0)
    (chez:bytevector-copy! from start to at (- end start)))
  (define-ranged (bytevector-copy bytes) (bytevector-length bytes start end)
    (chez:bytevector-copy bytes)
    (let ((copy (make-bytevector (- end start))))
      (bytevector-copy! copy 0 bytes start end)
      copy))

  (define (bytevector-append . parts)
    (let ((whole (make-bytevector (apply + (map bytevector-length parts)))))
      (fold-left (lambda (at part) (bytevector-copy! whole at part) (+ at (bytevector-length part)))
                 0
                 parts)
      whole))

  (define-syntax define-with-port
    (syntax-rules ()
      ((_ (name argument ...) (port default) body)
       (define name
         (case-lambda
           ((argument ...) (name argument ... (default)))
           ((argument ... port) body))))))

  (define-with-port (read-line) (port current-input-port) (get-line port))
  (define-with-port (read-string size) (port current-input-port) (get-string-n port size))
  (define-with-port (write-string text) (port current-output-port) (put-string port text))
  (define-with-port (write-simple datum) (port current-output-port) (write datum port))
  (define-with-port (write-shared datum) (port current-output-port)
    (parameterize ((print-graph #t)) (write datum port)))
  (define (open-binary-input-file path) (open-file-input-port path))
  (define (open-binary-output-file path) (open-file-output-port path (file-options no-fail)))

  (define (nanoseconds clock)
    (let ((now (current-time clock)))
      (+ (* (time-second now) 1000000000) (time-nanosecond now))))
  (define (current-jiffy) (nanoseconds 'time-monotonic))
  (define (jiffies-per-second) 1000000000)
  (define (current-second) (/ (nanoseconds 'time-utc) 1e9))

  ;; Chez's own `string-hash` gives many short strings one code, which would flatter us.
  (define (spread-string-hash text)
    (do ((index 0 (fx+ index 1))
         (code 0 (fxand (fx+ (fx* code 131) (char->integer (string-ref text index))) #xfffffffffff)))
        ((fx= index (string-length text)) code)))

  (define make-hash-table
    (case-lambda
      (() (make-hashtable equal-hash equal?))
      ((same?) (cond ((eq? same? eq?) (make-eq-hashtable))
                     ((eq? same? eqv?) (make-eqv-hashtable))
                     ((eq? same? string=?) (make-hashtable spread-string-hash string=?))
                     (else (make-hashtable equal-hash same?))))))
  (define hash-table? hashtable?)
  (define hash-table-delete! hashtable-delete!)
  (define hash-table-exists? hashtable-contains?)
  (define hash-table-ref/default hashtable-ref)
  (define hash-table-set! hashtable-set!)
  (define hash-table-size hashtable-size)
  (define hash-table-update!/default hashtable-update!)
  (define (hash-table-walk table procedure)
    (let-values (((keys items) (hashtable-entries table)))
      (vector-for-each procedure keys items)))
  (define (hash-table-fold table combine result)
    (hash-table-walk table (lambda (key value) (set! result (combine key value result))))
    result))
