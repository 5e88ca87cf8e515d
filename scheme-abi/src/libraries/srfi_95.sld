(define-library (srfi 95)
  (export sorted? merge merge! sort sort!)
  (import (scheme base) (scheme case-lambda) (only (srfi 132) list-sorted? list-sort list-merge)
          (except (inline-scheme internal) sort))
  (begin
    (define (items-of sequence)
      (cond ((list? sequence) sequence)
            ((vector? sequence) (vector->list sequence))
            ((string? sequence) (string->list sequence))
            (else (%wrong-type "a list, a vector or a string" sequence))))

    ;; A key is found once for each item, and is paired with it.
    (define (keyed key items) (map (lambda (item) (cons (key item) item)) items))
    (define (by-key less?) (lambda (left right) (less? (car left) (car right))))

    (define sorted?
      (case-lambda
        ((sequence less?) (list-sorted? less? (items-of sequence)))
        ((sequence less? key) (list-sorted? less? (map key (items-of sequence))))))

    (define merge
      (case-lambda
        ((left right less?) (list-merge less? left right))
        ((left right less? key)
         (map cdr (list-merge (by-key less?) (keyed key left) (keyed key right))))))

    (define (merge! left right less? . key) (apply merge left right less? key))

    (define (like sequence items)
      (cond ((vector? sequence) (list->vector items))
            ((string? sequence) (list->string items))
            (else items)))

    (define sort
      (case-lambda
        ((sequence less?) (like sequence (list-sort less? (items-of sequence))))
        ((sequence less? key)
         (like sequence (map cdr (list-sort (by-key less?) (keyed key (items-of sequence))))))))

    (define (sort! sequence less? . key)
      (let ((sorted (apply sort sequence less? key)))
        (cond ((vector? sequence) (vector-copy! sequence 0 sorted))
              ((string? sequence) (string-copy! sequence 0 sorted))
              (else (do ((to sequence (cdr to)) (from sorted (cdr from))) ((null? to))
                      (set-car! to (car from)))))
        sequence))))
