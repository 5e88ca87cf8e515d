;;; The tables are those of SRFI 69. Where this SRFI widens one of its procedures, `basic:` names
;;; the narrow one.
(define-library (srfi 125)
  (import (scheme base) (scheme case-lambda) (scheme char)
          (except (srfi 69)
                  make-hash-table alist->hash-table hash-table-ref hash-table-set!
                  hash-table-delete! hash-table-update! hash-table-walk hash-table-fold
                  hash-table-merge!)
          (prefix (srfi 69) basic:)
          (only (srfi 128)
                comparator? comparator-hashable? comparator-equality-predicate
                comparator-hash-function)
          (inline-scheme internal))
  (export
   make-hash-table hash-table hash-table-unfold alist->hash-table hash-table? hash-table-contains?
   hash-table-exists? hash-table-empty? hash-table=? hash-table-mutable? hash-table-ref
   hash-table-ref/default hash-table-set! hash-table-delete! hash-table-intern! hash-table-update!
   hash-table-update!/default hash-table-pop! hash-table-clear! hash-table-size hash-table-keys
   hash-table-values hash-table-entries hash-table-find hash-table-count hash-table-map
   hash-table-for-each hash-table-walk hash-table-map! hash-table-map->list hash-table-fold
   hash-table-prune! hash-table-copy hash-table-empty-copy hash-table->alist hash-table-union!
   hash-table-merge! hash-table-intersection! hash-table-difference! hash-table-xor! hash
   string-hash string-ci-hash hash-by-identity hash-table-equivalence-function
   hash-table-hash-function)
  (begin
    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    (define (require-table value)
      (unless (hash-table? value) (%wrong-type "a hash table" value)))

    (define (fold-entries combine seed table)
      (require-table table)
      (basic:hash-table-fold table combine seed))

    ;;; Constructors

    (define (has-own-hash? same?)
      (memq same? (list equal? eqv? eq? string=? string-ci=? char=? char-ci=? = symbol=?
                        boolean=?)))

    (define (make-hash-table . arguments)
      (if (null? arguments) (basic:make-hash-table) (new-table (car arguments) (cdr arguments))))

    (define (new-table kind options)
      (cond ((comparator? kind)
             (let ((same? (comparator-equality-predicate kind)))
               (cond ((memq same? (list equal? eqv? eq? string=?)) (basic:make-hash-table same?))
                     ((comparator-hashable? kind)
                      (basic:make-hash-table same? (comparator-hash-function kind)))
                     (else (%wrong-type "a comparator that has a hash function" kind)))))
            ((not (procedure? kind)) (%wrong-type "a comparator or an equality predicate" kind))
            ((and (pair? options) (procedure? (car options)))
             (basic:make-hash-table kind (car options)))
            ((has-own-hash? kind) (basic:make-hash-table kind))
            (else (%fail "expected a hash function to go with" kind))))

    (define (hash-table comparator . keys-and-values)
      (let ((table (make-hash-table comparator)))
        (set-all! table keys-and-values)
        (unless (= (* (hash-table-size table) 2) (length keys-and-values))
          (%wrong-type "keys that differ" keys-and-values))
        table))

    (define (hash-table-unfold stop? mapper successor seed comparator . options)
      (for-each require-procedure (list stop? mapper successor))
      (let ((table (new-table comparator options)))
        (do ((seed seed (successor seed))) ((stop? seed) table)
          (let-values (((key value) (mapper seed)))
            (basic:hash-table-set! table key value)))))

    (define (alist->hash-table entries . options)
      (unless (list? entries) (%wrong-type "a list" entries))
      (let ((table (apply make-hash-table options)))
        (for-each (lambda (entry) (add-if-absent! table (car entry) (cdr entry))) entries)
        table))

    (define (hash-table-empty-copy table)
      (require-table table)
      (basic:make-hash-table (hash-table-equivalence-function table)
                             (hash-table-hash-function table)))

    ;;; Predicates

    (define (hash-table-contains? table key) (require-table table) (hash-table-exists? table key))
    (define (hash-table-empty? table) (= (hash-table-size table) 0))
    (define (hash-table-mutable? table) (require-table table) #t)

    (define (hash-table=? comparator table other)
      (let ((same? (comparator-equality-predicate comparator)))
        (define (differs? key value)
          (hash-table-ref other key (lambda () #t) (lambda (found) (not (same? value found)))))
        (and (= (hash-table-size table) (hash-table-size other))
             (not (hash-table-find differs? table (lambda () #f))))))

    ;;; One key

    (define hash-table-ref
      (case-lambda
        ((table key) (basic:hash-table-ref table key))
        ((table key failure) (basic:hash-table-ref table key failure))
        ((table key failure success)
         (require-table table)
         (let* ((absent (list 'absent)) (value (hash-table-ref/default table key absent)))
           (if (eq? value absent) (failure) (success value))))))

    (define (set-all! table keys-and-values)
      (require-table table)
      (when (odd? (length keys-and-values)) (%wrong-type "a value for each key" keys-and-values))
      (do ((rest keys-and-values (cddr rest))) ((null? rest))
        (basic:hash-table-set! table (car rest) (cadr rest))))

    (define hash-table-set!
      (case-lambda
        ((table key value) (basic:hash-table-set! table key value))
        ((table . keys-and-values) (set-all! table keys-and-values))))

    (define (add-if-absent! table key value)
      (unless (hash-table-exists? table key) (basic:hash-table-set! table key value)))

    (define (hash-table-delete! table . keys)
      (let ((size (hash-table-size table)))
        (for-each (lambda (key) (basic:hash-table-delete! table key)) keys)
        (- size (hash-table-size table))))

    (define (hash-table-intern! table key failure)
      (require-procedure failure)
      (basic:hash-table-ref table key
                            (lambda ()
                              (let ((value (failure)))
                                (basic:hash-table-set! table key value)
                                value))))

    (define hash-table-update!
      (case-lambda
        ((table key update) (basic:hash-table-update! table key update))
        ((table key update failure) (basic:hash-table-update! table key update failure))
        ((table key update failure success)
         (basic:hash-table-set! table key (update (hash-table-ref table key failure success))))))

    (define (hash-table-pop! table)
      (let ((entry (hash-table-find cons table
                                    (lambda () (%wrong-type "a table with an entry" table)))))
        (basic:hash-table-delete! table (car entry))
        (values (car entry) (cdr entry))))

    ;;; All keys

    (define (hash-table-fold first second third)
      (let-values (((combine seed table)
                    (if (hash-table? first)
                        (values second third first)
                        (values first second third))))
        (require-procedure combine)
        (fold-entries combine seed table)))

    (define (hash-table-for-each first second)
      (let-values (((procedure table)
                    (if (hash-table? first) (values second first) (values first second))))
        (require-procedure procedure)
        (require-table table)
        (basic:hash-table-walk table procedure)))

    (define (hash-table-walk first second)
      (hash-table-for-each first second))

    (define (hash-table-entries table)
      (require-table table)
      (values (hash-table-keys table) (hash-table-values table)))

    (define (hash-table-find test table failure)
      (require-procedure test)
      (require-procedure failure)
      (or (call/cc (lambda (return)
                     (define (try key value none) (cond ((test key value) => return) (else #f)))
                     (fold-entries try #f table)))
          (failure)))

    (define (hash-table-count wanted? table)
      (require-procedure wanted?)
      (fold-entries (lambda (key value count) (if (wanted? key value) (+ count 1) count)) 0 table))

    (define (map-into! result procedure table)
      (require-procedure procedure)
      (hash-table-for-each (lambda (key value) (basic:hash-table-set! result key (procedure value)))
                           table)
      result)

    (define hash-table-map
      (case-lambda
        ((procedure table) (map-into! (hash-table-empty-copy table) procedure table))
        ((procedure comparator table) (map-into! (make-hash-table comparator) procedure table))))

    (define (hash-table-map! procedure table)
      (require-procedure procedure)
      (hash-table-for-each (lambda (key value)
                             (basic:hash-table-set! table key (procedure key value)))
                           table))

    (define (hash-table-map->list procedure table)
      (require-procedure procedure)
      (reverse (fold-entries (lambda (key value rest) (cons (procedure key value) rest)) '()
                             table)))

    (define (hash-table-prune! unwanted? table)
      (require-procedure unwanted?)
      (hash-table-for-each (lambda (key value)
                             (when (unwanted? key value) (basic:hash-table-delete! table key)))
                           table))

    (define (hash-table-clear! table)
      (hash-table-prune! (lambda (key value) #t) table))

    ;;; Tables as sets

    (define (hash-table-union! table other)
      (require-table table)
      (hash-table-for-each (lambda (key value) (add-if-absent! table key value)) other)
      table)

    (define (hash-table-merge! table other)
      (hash-table-union! table other))

    (define (hash-table-intersection! table other)
      (require-table other)
      (hash-table-prune! (lambda (key value) (not (hash-table-exists? other key))) table)
      table)

    (define (hash-table-difference! table other)
      (require-table other)
      (hash-table-prune! (lambda (key value) (hash-table-exists? other key)) table)
      table)

    (define (hash-table-xor! table other)
      (require-table table)
      (hash-table-for-each (lambda (key value)
                             (when (= (hash-table-delete! table key) 0)
                               (basic:hash-table-set! table key value)))
                           other)
      table)))
