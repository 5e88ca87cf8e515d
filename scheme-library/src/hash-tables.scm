;;; SRFI 69: hash tables. `hash-storage.scm` has their representation.

(define make-hash-table
  (case-lambda
    (() (new-table 'equal equal? hash))
    ((same?) (make-hash-table same? (hash-function-for same?)))
    ((same? hasher . ignored)
     (require-procedure same?)
     (require-procedure hasher)
     (new-table (kind-of-table same? hasher) same? hasher))))

(define (hash-function-for same?)
  (cond ((eq? same? eq?) hash-by-identity)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        ((eq? same? char-ci=?) (lambda (character) (char->integer (char-foldcase character))))
        ;; Adding zero makes -0.0 and 0.0 alike.
        ((eq? same? =) (lambda (number) (hash (+ (inexact (real-part number)) 0.0))))
        (else hash)))

(define (kind-of-table same? hasher)
  (cond ((not (or (eq? hasher hash) (eq? hasher hash-by-identity) (eq? hasher string-hash)))
         (if (%needs-two? hasher) 'bounded 'custom))
        ((eq? same? equal?) 'equal)
        ((eq? same? eqv?) 'eqv)
        ((eq? same? eq?) 'eq)
        ((eq? same? string=?) 'string)
        (else 'custom)))

(define (alist->hash-table entries . options)
  (require-list entries)
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry) (add-if-absent! table (car entry) (cdr entry))) entries)
    table))

(define (add-if-absent! table key value)
  (let ((code (key-hash table key)))
    (unless (find-entry table key code) (add-entry! table key code value))))

;;; One key

(define (entry-of table key)
  (find-entry table key (key-hash table key)))

(define (missing-key key)
  (%fail "the table has no such key" key))

(define hash-table-ref
  (case-lambda
    ((table key)
     (let ((entry (entry-of table key)))
       (if entry (entry-value (table-entries table) entry) (missing-key key))))
    ((table key absent)
     (let ((entry (entry-of table key)))
       (if entry (entry-value (table-entries table) entry) (absent))))))

(define (hash-table-ref/default table key default)
  (let ((entry (entry-of table key)))
    (if entry (entry-value (table-entries table) entry) default)))

(define (hash-table-exists? table key)
  (and (entry-of table key) #t))

(define (hash-table-set! table key value)
  (store-value! table key (key-hash table key) value))

(define (store-value! table key code value)
  (let ((entry (find-entry table key code)))
    (if entry
        (set-entry-value! (table-entries table) entry value)
        (add-entry! table key code value))))

(define (hash-table-delete! table key)
  (let ((entry (entry-of table key)))
    (when entry (remove-entry! table entry))))

(define-syntax update-value!
  (syntax-rules ()
    ((_ table key update default)
     (let* ((code (key-hash table key))
            (entry (find-entry table key code))
            (entries (table-entries table))
            (value (update (if entry (entry-value entries entry) default))))
       ;; `update` may have deleted the entry or moved it.
       (if (and entry (eq? entries (table-entries table)) (entry-hash entries entry))
           (set-entry-value! entries entry value)
           (store-value! table key code value))))))

(define hash-table-update!
  (case-lambda
    ((table key update) (update-value! table key update (missing-key key)))
    ((table key update absent) (update-value! table key update (absent)))))

(define (hash-table-update!/default table key update default)
  (update-value! table key update default))

;;; All keys

(define (hash-table-walk table procedure)
  (hash-table-fold table (lambda (key value nothing) (procedure key value) nothing) (if #f #f)))

(define (map-table procedure table)
  (reverse (hash-table-fold table (lambda (key value rest) (cons (procedure key value) rest)) '())))

(define (hash-table-keys table) (map-table (lambda (key value) key) table))
(define (hash-table-values table) (map-table (lambda (key value) value) table))
(define (hash-table->alist table) (map-table (lambda (key value) (cons key value)) table))

(define (hash-table-merge! table other)
  (unless (hash-table? table) (%wrong-type "a hash table" table))
  (hash-table-walk other (lambda (key value) (hash-table-set! table key value)))
  table)
