(define-library (srfi 128)
  (import (scheme base) (scheme char) (scheme complex) (scheme inexact)
          (only (srfi 69) hash hash-by-identity string-hash string-ci-hash)
          (inline-scheme internal))
  (export
   comparator? comparator-ordered? comparator-hashable? make-comparator make-pair-comparator
   make-list-comparator make-vector-comparator make-eq-comparator make-eqv-comparator
   make-equal-comparator boolean-hash char-hash char-ci-hash string-hash string-ci-hash symbol-hash
   number-hash hash-bound hash-salt make-default-comparator default-hash
   comparator-register-default! comparator-type-test-predicate comparator-equality-predicate
   comparator-ordering-predicate comparator-hash-function comparator-test-type
   comparator-check-type comparator-hash =? <? >? <=? >=? comparator-if<=>)
  (begin
    (define-record-type comparator
      (new-comparator type-test equality ordering hasher ordered? hashable?)
      comparator?
      (type-test comparator-type-test-predicate)
      (equality comparator-equality-predicate)
      (ordering comparator-ordering-predicate)
      (hasher comparator-hash-function)
      (ordered? comparator-ordered?)
      (hashable? comparator-hashable?))

    (define (checked-procedure value)
      (if (procedure? value) value (%wrong-type "a procedure" value)))

    (define (require-comparator value)
      (unless (comparator? value) (%wrong-type "a comparator" value)))

    ;; SRFI 114 let #t stand for a type test or an equality, and programs still write it.
    (define (make-comparator type-test same? less? hasher)
      (new-comparator (if (eq? type-test #t) anything? (checked-procedure type-test))
                      (if (and (eq? same? #t) less?)
                          (lambda (left right) (not (or (less? left right) (less? right left))))
                          (checked-procedure same?))
                      (if less? (checked-procedure less?) no-ordering)
                      (if hasher (checked-procedure hasher) no-hash)
                      (and less? #t)
                      (and hasher #t)))

    (define (anything? value) #t)
    (define (no-ordering left right) (%fail "expected a comparator that has an ordering"))
    (define (no-hash value) (%fail "expected a comparator that has a hash function"))

    (define (comparator-test-type comparator value)
      ((comparator-type-test-predicate comparator) value))

    (define (comparator-check-type comparator value)
      (if (comparator-test-type comparator value)
          #t
          (%wrong-type "a value of the comparator's type" value)))

    (define (comparator-hash comparator value)
      ((comparator-hash-function comparator) value))

    ;;; Comparisons

    (define-syntax define-comparison
      (syntax-rules ()
        ((_ (name same? less? left right) test)
         (define (name comparator left right . others)
           (let ((same? (comparator-equality-predicate comparator))
                 (less? (comparator-ordering-predicate comparator)))
             (let loop ((left left) (right right) (others others))
               (and test (or (null? others) (loop right (car others) (cdr others))))))))))

    (define-comparison (=? same? less? left right) (same? left right))
    (define-comparison (<? same? less? left right) (less? left right))
    (define-comparison (>? same? less? left right) (less? right left))
    (define-comparison (<=? same? less? left right) (or (same? left right) (less? left right)))
    (define-comparison (>=? same? less? left right) (or (same? left right) (less? right left)))

    ;; -1, 0 or 1.
    (define (compare comparator left right)
      (cond ((=? comparator left right) 0) ((<? comparator left right) -1) (else 1)))

    (define-syntax comparator-if<=>
      (syntax-rules ()
        ((_ left right less same greater)
         (comparator-if<=> (make-default-comparator) left right less same greater))
        ((_ comparator left right less same greater)
         (case (compare comparator left right) ((-1) less) ((0) same) (else greater)))))

    ;;; Hash functions

    (define-syntax hash-bound (syntax-rules () ((_) 4294967296)))
    (define-syntax hash-salt (syntax-rules () ((_) 2654435769)))

    (define (mix code other)
      (modulo (+ (* code 1000003) other) 4294967291))

    (define (boolean-hash value)
      (if (boolean? value) (if value 1 0) (%wrong-type "a boolean" value)))

    (define (char-hash character) (char->integer character))
    (define (char-ci-hash character) (char->integer (char-foldcase character)))

    (define (symbol-hash value)
      (if (symbol? value) (hash value) (%wrong-type "a symbol" value)))

    ;; Numbers that are `=` hash alike, whatever their exactness.
    (define (number-hash number)
      (define (real-hash real) (hash (if (finite? real) (exact real) real)))
      (cond ((exact-integer? number) (hash number))
            ((zero? (imag-part number)) (real-hash (real-part number)))
            (else (mix (real-hash (real-part number)) (real-hash (imag-part number))))))

    ;;; Comparators of compounds

    (define (compound parts type-test same? less? hasher)
      (for-each require-comparator parts)
      (let ((ordered (map comparator-ordered? parts)) (hashable (map comparator-hashable? parts)))
        (make-comparator type-test
                         same?
                         (and (not (memq #f ordered)) less?)
                         (and (not (memq #f hashable)) hasher))))

    (define (make-pair-comparator cars cdrs)
      (compound (list cars cdrs)
                (lambda (value)
                  (and (pair? value)
                       (comparator-test-type cars (car value))
                       (comparator-test-type cdrs (cdr value))))
                (lambda (left right)
                  (and (=? cars (car left) (car right)) (=? cdrs (cdr left) (cdr right))))
                (lambda (left right)
                  (if (=? cars (car left) (car right))
                      (<? cdrs (cdr left) (cdr right))
                      (<? cars (car left) (car right))))
                (lambda (pair)
                  (mix (comparator-hash cars (car pair)) (comparator-hash cdrs (cdr pair))))))

    (define (make-list-comparator elements type-test empty? head tail)
      ;; Calls `decide` with the tails from the first difference on.
      (define (at-difference decide)
        (lambda (left right)
          (let loop ((left left) (right right))
            (if (and (not (empty? left)) (not (empty? right))
                     (=? elements (head left) (head right)))
                (loop (tail left) (tail right))
                (decide left right)))))
      (for-each checked-procedure (list type-test empty? head tail))
      (compound (list elements)
                (lambda (value)
                  (and (type-test value)
                       (let loop ((rest value))
                         (or (empty? rest)
                             (and (comparator-test-type elements (head rest))
                                  (loop (tail rest)))))))
                (at-difference (lambda (left right) (and (empty? left) (empty? right))))
                (at-difference (lambda (left right)
                                 (and (not (empty? right))
                                      (or (empty? left) (<? elements (head left) (head right))))))
                (lambda (items)
                  (do ((rest items (tail rest))
                       (code 1 (mix code (comparator-hash elements (head rest)))))
                      ((empty? rest) code)))))

    (define (first-index size found?)
      (let loop ((index 0))
        (and (< index size) (if (found? index) index (loop (+ index 1))))))

    (define (make-vector-comparator elements type-test size ref)
      (define (difference left right)
        (first-index (size left)
                     (lambda (index) (not (=? elements (ref left index) (ref right index))))))
      (for-each checked-procedure (list type-test size ref))
      (compound (list elements)
                (lambda (value)
                  (define (stranger? index) (not (comparator-test-type elements (ref value index))))
                  (and (type-test value) (not (first-index (size value) stranger?))))
                (lambda (left right)
                  (and (= (size left) (size right)) (not (difference left right))))
                (lambda (left right)
                  (if (= (size left) (size right))
                      (let ((index (difference left right)))
                        (and index (<? elements (ref left index) (ref right index))))
                      (< (size left) (size right))))
                (lambda (items)
                  (do ((index 0 (+ index 1))
                       (code 1 (mix code (comparator-hash elements (ref items index)))))
                      ((= index (size items)) code)))))

    ;;; The default comparator

    ;; Its cdr lists the registered comparators, oldest first.
    (define-shared registry (list 'registered))

    (define (comparator-register-default! comparator)
      (require-comparator comparator)
      (set-cdr! registry (append (cdr registry) (list comparator))))

    (define first-registered-rank 10)

    ;; The place of a value's type in the order.
    (define (rank value)
      (cond ((null? value) 0) ((pair? value) 1) ((boolean? value) 2) ((char? value) 3)
            ((string? value) 4) ((symbol? value) 5) ((number? value) 6) ((vector? value) 7)
            ((bytevector? value) 8)
            (else (let loop ((rest (cdr registry)) (rank first-registered-rank))
                    (cond ((null? rest) 9)
                          ((comparator-test-type (car rest) value) rank)
                          (else (loop (cdr rest) (+ rank 1))))))))

    (define (registered rank)
      (list-ref (cdr registry) (- rank first-registered-rank)))

    ;; -1, 0 or 1. Unless `ordering?`, only whether it is 0 counts.
    (define (default-compare left right ordering?)
      (define (by less? left right)
        (cond ((less? left right) -1) ((less? right left) 1) (else 0)))
      (define (by-real left right)
        (if (or (nan? left) (nan? right))
            (- (if (nan? left) 1 0) (if (nan? right) 1 0))
            (by < left right)))
      (define (by-elements size ref)
        (let loop ((index 0) (order (by < (size left) (size right))))
          (if (and (= order 0) (< index (size left)))
              (loop (+ index 1) (default-compare (ref left index) (ref right index) ordering?))
              order)))
      (if (eq? left right)
          0
          (let ((type (rank left)) (other-type (rank right)))
            (case (and (= type other-type) type)
              ((#f) (by < type other-type))
              ((1) (let ((order (default-compare (car left) (car right) ordering?)))
                     (if (= order 0) (default-compare (cdr left) (cdr right) ordering?) order)))
              ((2) (if left 1 -1))
              ((3) (by char<? left right))
              ((4) (by string<? left right))
              ((5) (by string<? (symbol->string left) (symbol->string right)))
              ((6) (let ((order (by-real (real-part left) (real-part right))))
                     (if (= order 0) (by-real (imag-part left) (imag-part right)) order)))
              ((7) (by-elements vector-length vector-ref))
              ((8) (by-elements bytevector-length bytevector-u8-ref))
              ((9) (cond ((eqv? left right) 0)
                         (ordering? (%wrong-type "a type that has a registered comparator" left))
                         (else 1)))
              (else (cond (ordering? (compare (registered type) left right))
                          ((=? (registered type) left right) 0)
                          (else 1)))))))

    (define (default=? left right) (= (default-compare left right #f) 0))
    (define (default<? left right) (< (default-compare left right #t) 0))

    ;; It looks at only so many parts, so that it ends on circular data.
    (define (default-hash value)
      (define parts-left 1000)
      (let visit ((value value))
        (set! parts-left (- parts-left 1))
        (let ((type (rank value)))
          (case (if (< parts-left 0) 0 type)
            ((0) 2)
            ((1) (let ((code (visit (car value)))) (mix code (visit (cdr value)))))
            ((2) (boolean-hash value))
            ((3) (char-hash value))
            ((4) (string-hash value))
            ((5 8) (hash value))
            ((6) (number-hash value))
            ((7) (do ((index 0 (+ index 1)) (code 1 (mix code (visit (vector-ref value index)))))
                     ((or (= index (vector-length value)) (<= parts-left 0)) code)))
            ((9) (hash-by-identity value))
            (else (comparator-hash (registered type) value))))))

    (define (make-default-comparator) (make-comparator anything? default=? default<? default-hash))
    (define (make-eq-comparator) (make-comparator anything? eq? default<? default-hash))
    (define (make-eqv-comparator) (make-comparator anything? eqv? default<? default-hash))
    (define (make-equal-comparator) (make-comparator anything? equal? default<? default-hash))))
