;;; How a hash table keeps its entries.
;;;
;;; Entries lie in one vector in the order of insertion, four slots each: hash, key, value, and the
;;; next entry of the same bucket or #f. An entry is named by the index of its first slot. So an
;;; insertion allocates nothing, growing calls no hash function, and the order of a walk does not
;;; depend on hashes. A deleted entry has #f for its hash until the vector is rebuilt, and for its
;;; key a later entry, with only deleted ones between.

(define-syntax define-table-field
  (syntax-rules ()
    ((_ index getter) (define (getter table) (%record-ref table 'hash-table index 'hash-table)))
    ((_ index getter setter)
     (begin
       (define-table-field index getter)
       (define (setter table value) (%record-set! table 'hash-table index value 'hash-table))))))

(define-table-field 0 table-buckets set-table-buckets!)
(define-table-field 1 table-entries set-table-entries!)
(define-table-field 2 table-end set-table-end!)
(define-table-field 3 hash-table-size set-table-size!)
;; One of `eq`, `eqv`, `equal` and `string`, which call no procedure, or `custom`, or `bounded`
;; if the hash function needs a bound.
(define-table-field 4 table-kind)
(define-table-field 5 hash-table-equivalence-function)
(define-table-field 6 hash-table-hash-function)

(define (new-table kind same? hasher)
  (%record 'hash-table (make-vector 4 #f) (make-vector 16 #f) 0 0 kind same? hasher))

(define (hash-table? value)
  (%record? value 'hash-table))

(define (hash-table-copy table . ignored)
  (%record 'hash-table
           (vector-copy (table-buckets table))
           (vector-copy (table-entries table))
           (table-end table)
           (hash-table-size table)
           (table-kind table)
           (hash-table-equivalence-function table)
           (hash-table-hash-function table)))

(define (entry-hash entries entry) (vector-ref entries entry))
(define (entry-key entries entry) (vector-ref entries (+ entry 1)))
(define (entry-value entries entry) (vector-ref entries (+ entry 2)))
(define (entry-next entries entry) (vector-ref entries (+ entry 3)))
(define (set-entry-value! entries entry value) (vector-set! entries (+ entry 2) value))
(define (set-entry-next! entries entry next) (vector-set! entries (+ entry 3) next))

(define (fill-entry! entries entry code key value next)
  (vector-set! entries entry code)
  (vector-set! entries (+ entry 1) key)
  (set-entry-value! entries entry value)
  (set-entry-next! entries entry next))

(define (bucket-of buckets code)
  (bitwise-and code (- (vector-length buckets) 1)))

(define (key-hash table key)
  (case (table-kind table)
    ((equal) (%equal-hash key))
    ((eqv) (%eqv-hash key))
    ((eq) (%identity-hash key))
    ((string) (%string-hash key))
    (else
     (let* ((hasher (hash-table-hash-function table))
            (code (if (eq? (table-kind table) 'bounded) (hasher key 536870909) (hasher key))))
       (unless (exact-integer? code) (%wrong-type "an exact integer from the hash function" code))
       ;; Only the low bits choose the bucket, and the user's may be poor.
       (%eqv-hash code)))))

(define (same-key? table left right)
  (case (table-kind table)
    ((equal) (equal? left right))
    ((eqv) (eqv? left right))
    ((eq) #f)
    ((string) (string=? left right))
    (else ((hash-table-equivalence-function table) left right))))

;; The entry of `key`, whose hash is `code`, or #f.
(define (find-entry table key code)
  (let ((buckets (table-buckets table))
        (entries (table-entries table)))
    (let loop ((entry (vector-ref buckets (bucket-of buckets code))))
      (cond ((not entry) #f)
            ((not (eq? (entry-hash entries entry) code)) (loop (entry-next entries entry)))
            ((eq? (entry-key entries entry) key) entry)
            (else
             (let ((same? (same-key? table key (entry-key entries entry))))
               (cond ((not (eq? entries (table-entries table))) (changed-by-comparison))
                     (same? entry)
                     (else (loop (entry-next entries entry))))))))))

(define (changed-by-comparison)
  (%fail "the equivalence function changed the table"))

;; Adds an entry for a key that has none.
(define (add-entry! table key code value)
  (when (= (table-end table) (vector-length (table-entries table)))
    (rebuild-table! table))
  (let ((entry (table-end table)))
    (link-entry! (table-buckets table) (table-entries table) entry code key value)
    (set-table-end! table (+ entry 4))
    (set-table-size! table (+ (hash-table-size table) 1))))

(define (link-entry! buckets entries entry code key value)
  (let ((bucket (bucket-of buckets code)))
    (fill-entry! entries entry code key value (vector-ref buckets bucket))
    (vector-set! buckets bucket entry)))

(define (remove-entry! table entry)
  (let* ((buckets (table-buckets table))
         (entries (table-entries table))
         (bucket (bucket-of buckets (entry-hash entries entry)))
         (next (entry-next entries entry)))
    (let loop ((before #f) (here (vector-ref buckets bucket)))
      (cond ((not (eq? here entry)) (loop here (entry-next entries here)))
            (before (set-entry-next! entries before next))
            (else (vector-set! buckets bucket next))))
    (fill-entry! entries entry #f (+ entry 4) #f #f)
    (set-table-size! table (- (hash-table-size table) 1))))

;; Moves the live entries to vectors with room for at least as many more.
(define (rebuild-table! table)
  (let* ((size (hash-table-size table))
         (room (do ((room 4 (* room 2))) ((>= room (* size 2)) room)))
         (old (table-entries table))
         (end (table-end table))
         (buckets (make-vector room #f))
         (entries (make-vector (* room 4) #f)))
    (let loop ((from 0) (to 0))
      (cond ((= from end) (set-table-end! table to))
            ((entry-hash old from)
             => (lambda (code)
                  (link-entry! buckets entries to code (entry-key old from) (entry-value old from))
                  (loop (+ from 4) (+ to 4))))
            (else (loop (+ from 4) to))))
    (set-table-buckets! table buckets)
    (set-table-entries! table entries)))

;; The first entry from `deleted` on that is live, or at or past `end`. The way there is remembered,
;; so that walks which stop early don't go over the same deleted entries again and again.
(define (skip-deleted! entries deleted end)
  (let loop ((entry (entry-key entries deleted)))
    (cond ((and (< entry end) (not (entry-hash entries entry))) (loop (entry-key entries entry)))
          (else (vector-set! entries (+ deleted 1) entry)
                entry))))

;; Visits the entries that were there at the start, oldest first. `combine` may delete any.
(define (hash-table-fold table combine seed)
  (when (> (table-end table) (* 16 (+ (hash-table-size table) 4)))
    (rebuild-table! table))
  (let ((entries (table-entries table))
        (end (table-end table)))
    (let loop ((entry 0) (result seed))
      (cond ((>= entry end) result)
            ((entry-hash entries entry)
             (loop (+ entry 4)
                   (combine (entry-key entries entry) (entry-value entries entry) result)))
            (else (loop (skip-deleted! entries entry end) result))))))
