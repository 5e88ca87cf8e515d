(define-library (srfi 14)
  (import (scheme base) (scheme case-lambda) (scheme char) (only (srfi 132) list-sort)
          (inline-scheme internal))
  (export
   char-set? char-set= char-set<= char-set-hash char-set-cursor char-set-ref char-set-cursor-next
   end-of-char-set? char-set-fold char-set-unfold char-set-unfold! char-set-for-each char-set-map
   char-set-copy char-set list->char-set string->char-set list->char-set! string->char-set!
   char-set-filter ucs-range->char-set char-set-filter! ucs-range->char-set! ->char-set
   char-set->list char-set->string char-set-size char-set-count char-set-contains? char-set-every
   char-set-any char-set-adjoin char-set-delete char-set-adjoin! char-set-delete!
   char-set-complement char-set-union char-set-intersection char-set-complement! char-set-union!
   char-set-intersection! char-set-difference char-set-xor char-set-diff+intersection
   char-set-difference! char-set-xor! char-set-diff+intersection! char-set:lower-case
   char-set:upper-case char-set:title-case char-set:letter char-set:digit char-set:letter+digit
   char-set:graphic char-set:printing char-set:whitespace char-set:iso-control char-set:punctuation
   char-set:symbol char-set:hex-digit char-set:blank char-set:ascii char-set:empty char-set:full)
  (begin
    ;; `edges` is a vector of the code points at which membership changes, in rising order. A large
    ;; standard set starts with a thunk there, and may have a `test` that answers without it.
    (define-record-type <char-set> (make-set edges test) char-set?
      (edges stored-edges store-edges!)
      (test set-test))

    (define (with-edges edges)
      (make-set edges #f))

    (define (edges-of set)
      (let ((edges (stored-edges (checked set))))
        (cond ((vector? edges) edges)
              (else (store-edges! set (edges)) (stored-edges set)))))

    (define (checked set)
      (if (char-set? set) set (%wrong-type "a character set" set)))

    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    (define (require-count value)
      (unless (and (exact-integer? value) (>= value 0))
        (%wrong-type "a non-negative exact integer" value)))

    ;; How many edges are at or below `code`: odd for a member.
    (define (edges-up-to edges code)
      (let loop ((low 0) (high (vector-length edges)))
        (if (= low high)
            low
            (let ((middle (quotient (+ low high) 2)))
              (if (<= (vector-ref edges middle) code)
                  (loop (+ middle 1) high)
                  (loop low middle))))))

    (define (char-set-contains? set character)
      (let ((test (set-test (checked set))))
        (if test
            (test character)
            (odd? (edges-up-to (edges-of set) (char->integer character))))))

    ;;; Algebra. No set ever changes, which the procedures with a `!` are free to do too.

    (define (combine keep? set other)
      (let ((left (edges-of set)) (right (edges-of other)))
        (define (edge edges index)
          (if (< index (vector-length edges)) (vector-ref edges index) #x110001))
        (let loop ((i 0) (j 0) (inside? #f) (edges '()))
          (let* ((code (min (edge left i) (edge right j)))
                 (i (if (= code (edge left i)) (+ i 1) i))
                 (j (if (= code (edge right j)) (+ j 1) j)))
            (cond ((= code #x110001) (with-edges (list->vector (reverse edges))))
                  ((eq? inside? (keep? (odd? i) (odd? j))) (loop i j inside? edges))
                  (else (loop i j (not inside?) (cons code edges))))))))

    (define (combine-all keep? set others)
      (if (null? others)
          (checked set)
          (combine-all keep? (combine keep? set (car others)) (cdr others))))

    (define (char-set-union . sets) (combine-all (lambda (a b) (or a b)) char-set:empty sets))
    (define (char-set-intersection . sets)
      (combine-all (lambda (a b) (and a b)) char-set:full sets))
    (define (char-set-xor . sets) (combine-all (lambda (a b) (not (eq? a b))) char-set:empty sets))
    (define (char-set-difference set . sets) (combine-all (lambda (a b) (and a (not b))) set sets))
    (define (char-set-complement set) (char-set-difference char-set:full set))
    (define (char-set-adjoin set . characters) (list->char-set characters set))
    (define (char-set-delete set . characters)
      (char-set-difference set (list->char-set characters)))

    (define (char-set-diff+intersection set . sets)
      (let ((others (apply char-set-union sets)))
        (values (char-set-difference set others) (char-set-intersection set others))))

    (define (char-set-union! set . sets) (apply char-set-union set sets))
    (define (char-set-intersection! set . sets) (apply char-set-intersection set sets))
    (define (char-set-xor! set . sets) (apply char-set-xor set sets))
    (define (char-set-difference! set . sets) (apply char-set-difference set sets))
    (define (char-set-complement! set) (char-set-complement set))
    (define (char-set-adjoin! set . characters) (apply char-set-adjoin set characters))
    (define (char-set-delete! set . characters) (apply char-set-delete set characters))

    (define (char-set-diff+intersection! set other . sets)
      (apply char-set-diff+intersection set other sets))

    (define (chained? related? sets)
      (for-each checked sets)
      (let loop ((sets sets))
        (or (null? sets)
            (null? (cdr sets))
            (and (related? (car sets) (cadr sets)) (loop (cdr sets))))))

    (define (char-set= . sets)
      (chained? (lambda (left right) (equal? (edges-of left) (edges-of right))) sets))

    (define (char-set<= . sets)
      (chained? (lambda (left right) (equal? (edges-of (char-set-difference left right)) #()))
                sets))

    (define char-set-hash
      (case-lambda
        ((set) (char-set-hash set 0))
        ((set bound)
         (require-count bound)
         (do ((edges (vector->list (edges-of set)) (cdr edges))
              (code 0 (modulo (+ (* code 1000003) (car edges)) 4294967291)))
             ((null? edges) (if (= bound 0) code (modulo code bound)))))))

    ;;; Constructors

    (define (code-of value)
      (if (char? value) (char->integer value) (%wrong-type "a character" value)))

    ;; `edges` is a falling list, and `code` is not below the last one that was added.
    (define (add-code code edges)
      (if (and (pair? edges) (<= code (car edges)))
          (cons (+ code 1) (cdr edges))
          (cons (+ code 1) (cons code edges))))

    ;; Defines a constructor that may take a set to add to, and its twin that must.
    (define-syntax define-constructor
      (syntax-rules ()
        ((_ (name argument ...) name! body ...)
         (begin
           (define name
             (case-lambda
               ((argument ...) body ...)
               ((argument ... base) (char-set-union base (name argument ...)))))
           (define (name! argument ... base) (name argument ... base))))))

    (define-constructor (list->char-set characters) list->char-set!
      (unless (list? characters) (%wrong-type "a list" characters))
      (do ((codes (list-sort < (map code-of characters)) (cdr codes))
           (edges '() (add-code (car codes) edges)))
          ((null? codes) (with-edges (list->vector (reverse edges))))))

    (define-constructor (string->char-set text) string->char-set!
      (list->char-set (string->list text)))

    (define-constructor (char-set-unfold stop? mapper successor seed) char-set-unfold!
      (for-each require-procedure (list stop? mapper successor))
      (do ((seed seed (successor seed)) (characters '() (cons (mapper seed) characters)))
          ((stop? seed) (list->char-set characters))))

    (define (filter-edges wanted? set)
      (define (add character edges)
        (if (wanted? character) (add-code (char->integer character) edges) edges))
      (list->vector (reverse (char-set-fold add '() set))))

    (define-constructor (char-set-filter wanted? set) char-set-filter!
      (require-procedure wanted?)
      (with-edges (filter-edges wanted? set)))

    ;; Every assigned code point is a character here, so there is nothing to be strict about.
    (define ucs-range->char-set
      (case-lambda
        ((low high) (ucs-range->char-set low high #f char-set:empty))
        ((low high strict?) (ucs-range->char-set low high strict? char-set:empty))
        ((low high strict? base)
         (require-count low)
         (require-count high)
         (unless (<= low high) (%wrong-type "a lower bound of at most the upper" (list low high)))
         (let ((range (if (< low (min high #x110000)) (vector low (min high #x110000)) #())))
           (char-set-union base (char-set-intersection (with-edges range)))))))

    (define (ucs-range->char-set! low high strict? base)
      (ucs-range->char-set low high strict? base))
    (define (char-set . characters) (list->char-set characters))
    (define (char-set-copy set) (make-set (stored-edges (checked set)) (set-test set)))

    (define (->char-set value)
      (cond ((char-set? value) value)
            ((string? value) (string->char-set value))
            ((char? value) (char-set value))
            (else (%wrong-type "a character set, a string or a character" value))))

    ;;; Iteration. A cursor is a member's code point, or #f at the end.

    (define (member-from set code)
      (let* ((edges (edges-of set)) (count (edges-up-to edges code)))
        (cond ((odd? count) code)
              ((< count (vector-length edges)) (vector-ref edges count))
              (else #f))))

    (define (checked-cursor set cursor)
      (if (and (exact-integer? cursor) (eqv? cursor (member-from set cursor)))
          cursor
          (%wrong-type "a cursor at a member of the set" cursor)))

    (define (char-set-cursor set) (member-from set 0))
    (define (char-set-ref set cursor) (integer->char (checked-cursor set cursor)))
    (define (char-set-cursor-next set cursor) (member-from set (+ (checked-cursor set cursor) 1)))

    (define (end-of-char-set? cursor)
      (if (or (not cursor) (exact-integer? cursor)) (not cursor) (%wrong-type "a cursor" cursor)))

    (define (fold-ranges combine seed set)
      (let ((edges (edges-of set)))
        (do ((index 0 (+ index 2))
             (seed seed (combine (vector-ref edges index) (vector-ref edges (+ index 1)) seed)))
            ((= index (vector-length edges)) seed))))

    (define (char-set-fold combine seed set)
      (require-procedure combine)
      (fold-ranges (lambda (low high seed)
                     (do ((code low (+ code 1)) (seed seed (combine (integer->char code) seed)))
                         ((= code high) seed)))
                   seed
                   set))

    (define (char-set-size set) (fold-ranges (lambda (low high size) (+ size (- high low))) 0 set))
    (define (char-set-count wanted? set) (char-set-size (char-set-filter wanted? set)))
    (define (char-set->list set) (reverse (char-set-fold cons '() set)))
    (define (char-set->string set) (list->string (char-set->list set)))

    (define (char-set-for-each procedure set)
      (require-procedure procedure)
      (char-set-fold (lambda (character nothing) (procedure character) nothing) (if #f #f) set))

    (define (char-set-map procedure set)
      (require-procedure procedure)
      (list->char-set (map procedure (char-set->list set))))

    ;; Stops at the first result that is not as true as `usual`.
    (define (test-members test set usual)
      (require-procedure test)
      (let loop ((code (member-from set 0)))
        (let ((next (and code (member-from set (+ code 1)))))
          (cond (next (let ((result (test (integer->char code))))
                        (if (eq? (not result) usual) result (loop next))))
                (code (test (integer->char code)))
                (else usual)))))

    (define (char-set-every test set) (test-members test set #t))
    (define (char-set-any test set) (test-members test set #f))

    ;;; Standard sets

    (define char-set:empty (with-edges #()))
    (define char-set:full (with-edges #(0 #xd800 #xe000 #x110000)))
    (define char-set:ascii (with-edges #(0 #x80)))
    (define char-set:iso-control (with-edges #(0 #x20 #x7f #xa0)))
    (define char-set:hex-digit (with-edges #(#x30 #x3a #x41 #x47 #x61 #x67)))

    (define char-set:blank
      (with-edges #(9 10 #x20 #x21 #xa0 #xa1 #x1680 #x1681 #x2000 #x200b #x202f #x2030 #x205f #x2060
                    #x3000 #x3001)))

    (define char-set:whitespace
      (with-edges #(9 14 #x20 #x21 #x85 #x86 #xa0 #xa1 #x1680 #x1681 #x2000 #x200b #x2028 #x202a
                    #x202f #x2030 #x205f #x2060 #x3000 #x3001)))

    ;; Unicode has no letters or digits beyond its fourth plane.
    (define (satisfying test)
      (make-set (lambda () (filter-edges test (with-edges #(0 #xd800 #xe000 #x40000)))) test))

    (define-shared char-set:lower-case (satisfying char-lower-case?))
    (define-shared char-set:upper-case (satisfying char-upper-case?))
    (define-shared char-set:letter (satisfying char-alphabetic?))
    (define-shared char-set:digit (satisfying char-numeric?))

    (define-shared char-set:letter+digit
      (satisfying (lambda (character) (or (char-alphabetic? character) (char-numeric? character)))))

    ;; The tables come from the general categories in UnicodeData.txt of Unicode 17.0.0. Each has
    ;; the distances between its set's edges, in a string, which compiles faster than a vector.
    (define (tabulated distances)
      (define (edges)
        (let loop ((characters (string->list distances)) (distance #f) (edges '(0)))
          (cond ((and (pair? characters) (digit-value (car characters)))
                 => (lambda (digit) (loop (cdr characters) (+ (* (or distance 0) 10) digit) edges)))
                (distance (loop characters #f (cons (+ (car edges) distance) edges)))
                ((pair? characters) (loop (cdr characters) #f edges))
                (else (list->vector (cdr (reverse edges)))))))
      (with-edges edges))

    ;; Lt.
    (define-shared char-set:title-case
      (tabulated
       "453 1 2 1 2 1 38 1 7573 8 8 8 8 8 12 1 15 1 47 1"))

    ;; P.
    (define-shared char-set:punctuation
      (tabulated
       "33 3 1 6 1 4 10 2 3 2 26 3 1 1 27 1 1 1 35 1 5 1 3 1 10 2 3 1 3 1 702 1 8 1 466 6 41 2 51 1
        1 1 2 1 2 1 44 2 20 2 1 2 13 1 1 3 74 4 102 1 43 14 233 3 54 15 31 1 261 2 10 1 140 1 120 1
        121 1 390 1 12 1 367 1 90 1 10 2 168 15 1 1 37 4 71 1 74 5 4 2 111 6 171 1 612 9 151 1 621
        1 44 2 78 3 71 2 157 3 1 3 37 11 313 2 216 2 128 7 1 6 160 2 10 7 28 3 124 4 59 5 62 2 64 8
        11 1 828 24 8 20 1 13 1 12 30 2 14 2 633 4 29 2 1085 14 79 2 31 10 403 22 63 4 32 2 763 4 1
        2 112 1 143 47 1 32 2 12 419 3 4 10 2 12 16 1 12 1 98 1 90 1 29698 2 269 3 99 1 10 1 115 6
        380 4 86 2 40 3 1 1 49 2 47 1 97 13 16 2 124 4 126 2 16 2 249 1 20818 2 208 10 22 35 1 14 1
        1 4 1 1 2 149 3 1 6 1 4 10 2 3 2 26 3 1 1 27 1 1 1 1 7 410 3 668 1 48 1 414 1 743 1 199 1
        31 1 272 9 38 1 112 7 66 7 89 4 465 1 318 1 34 1 132 5 44 4 189 7 109 2 1 4 126 4 48 2 79 4
        4 1 13 1 1 3 88 6 107 1 298 2 1 2 114 5 10 2 1 1 104 1 250 23 105 3 28 13 76 1 130 3 252 1
        264 3 155 1 92 8 83 3 1 5 93 10 215 1 95 5 42 2 645 2 74 13 175 1 1136 5 2940 2 14971 2 133
        1 65 5 8 1 552 3 295 4 327 1 19644 1 7655 5 2931 1 862 2"))

    ;; S.
    (define-shared char-set:symbol
      (tabulated
       "36 1 6 1 16 3 31 1 1 1 27 1 1 1 35 5 1 2 2 1 1 4 2 1 3 1 30 1 31 1 458 4 12 14 5 7 1 1 1 17
        117 1 14 2 112 1 139 1 266 3 118 3 2 1 2 2 206 1 10 1 19 2 247 1 7 2 136 1 361 2 6 2 245 1
        126 1 130 8 132 1 207 1 41 1 197 1 193 3 15 1 1 3 2 6 20 1 1 1 1 1 133 8 1 6 1 2 5 4 197 2
        752 10 723 1 365 1 356 1 157 34 353 10 9 9 1088 1 1 3 11 3 13 3 13 3 13 2 69 1 13 1 39 3 13
        3 19 34 62 2 1 4 1 2 10 1 1 3 5 6 1 1 1 1 1 1 4 1 11 2 4 5 5 4 1 1 58 2 4 376 4 29 2 255 22
        11 81 78 22 616 44 49 2 31 10 403 22 63 4 32 2 374 2 138 229 6 357 2 46 26 1 89 12 214 26
        16 4 1 13 2 12 1 21 2 6 2 91 2 243 2 4 10 32 38 9 1 16 31 11 30 8 1 15 32 10 39 15 320 6592
        64 22160 55 569 23 9 2 103 2 157 4 10 4 573 3 225 1 14 2 20413 1 136 33 365 16 64 2 54 8 44
        4 98 1 1 3 2 1 154 1 6 1 16 3 31 1 1 1 27 1 1 1 129 7 1 7 13 2 313 9 57 17 2 3 1 13 3 1 47
        45 1658 2 591 1 709 2 321 8 2150 1 2197 29 19274 4 5 1 20822 1 3939 240 10 3 3 436 6 23 15
        17 95 116 60 246 10 39 2 60 5 3 22 2 7 30 4 61 21 66 3 1 186 87 874 1 25 1 31 1 25 1 31 1
        25 1 31 1 25 1 31 1 25 1 60 512 55 4 50 8 1 14 1 2 1736 1 431 1 2476 1 3 1 125 1 449 2 270
        44 4 100 12 15 2 15 1 15 1 37 23 161 56 29 13 44 4 9 7 2 14 6 154 985 3 17 3 13 3 218 6 12
        4 1 15 12 4 56 8 10 6 40 8 30 2 12 4 2 14 9 39 344 8 14 2 13 3 11 3 57 1 1 4 16 2 12 4 10 7
        147 1 92 10 1"))

    ;; L, M, N, P and S.
    (define-shared char-set:graphic
      (tabulated
       "33 94 34 12 1 714 2 6 4 7 1 1 1 20 1 397 1 38 2 50 2 3 1 55 8 27 4 6 17 22 1 192 1 48 2 59
        2 101 14 59 2 49 2 15 1 28 2 1 1 11 5 32 7 75 1 161 1 8 2 2 2 22 1 7 1 1 3 4 2 9 2 2 2 4 8
        1 4 2 1 5 2 25 2 3 1 6 4 2 2 22 1 7 1 2 1 2 1 2 2 1 1 5 4 2 2 3 3 1 7 4 1 1 7 17 10 3 1 9 1
        3 1 22 1 7 1 2 1 5 2 10 1 3 1 3 2 1 15 4 2 12 7 7 1 3 1 8 2 2 2 22 1 7 1 2 1 5 2 9 2 2 2 3
        7 3 4 2 1 5 2 18 10 2 1 6 3 3 1 4 3 2 1 1 1 2 3 2 3 3 3 12 4 5 3 3 1 4 2 1 6 1 14 21 5 13 1
        3 1 23 1 16 2 9 1 3 1 4 7 2 1 3 1 2 2 4 2 10 7 22 1 3 1 23 1 10 1 5 2 9 1 3 1 4 7 2 5 3 1 4
        2 10 1 3 12 13 1 3 1 51 1 3 1 6 4 16 2 26 1 3 1 18 3 24 1 9 1 1 2 7 3 1 4 6 1 1 1 8 6 10 2
        3 12 58 4 29 37 2 1 1 1 5 1 24 1 1 1 23 2 5 1 1 1 7 1 10 2 4 32 72 1 36 4 39 1 36 1 15 1 13
        37 198 1 1 5 1 2 377 1 4 2 7 1 1 1 4 2 41 1 4 2 33 1 4 2 7 1 1 1 4 2 15 1 57 1 4 2 67 2 32
        3 26 6 86 2 6 2 640 1 28 3 89 7 22 9 24 9 20 12 13 1 3 1 2 12 94 2 10 6 10 6 14 1 11 6 89 7
        43 5 70 10 31 1 12 4 12 4 1 3 42 2 5 11 44 4 26 6 11 3 62 2 65 1 29 2 11 6 10 6 14 2 46 2
        12 20 77 1 166 8 60 3 15 3 62 5 43 2 11 8 43 5 534 2 6 2 38 2 6 2 8 1 1 1 1 1 1 1 31 2 53 1
        15 1 14 2 6 1 19 2 3 1 9 17 24 8 47 17 2 2 27 1 13 3 34 14 33 15 140 4 666 22 11 21 1812 2
        382 5 45 1 1 5 1 2 56 7 2 14 24 9 7 1 7 1 7 1 7 1 7 1 7 1 7 1 7 1 126 34 26 1 89 12 214 26
        16 1 63 1 86 2 103 5 43 1 94 1 86 9 48 1 29293 3 55 9 348 20 184 8 221 20 60 3 10 6 56 8 70
        8 12 6 116 11 30 3 78 1 11 4 33 1 55 9 14 2 10 2 103 24 28 10 6 2 6 2 6 9 7 1 7 1 60 4 126
        2 10 6 11172 12 23 4 49 8452 366 2 106 38 7 12 5 5 26 1 5 1 1 1 2 1 2 1 650 32 42 6 51 1 19
        1 4 4 5 1 135 4 190 3 6 2 6 2 6 2 3 3 7 1 7 13 2 2 12 1 26 1 19 1 2 1 15 2 14 34 123 5 3 4
        45 3 88 1 13 3 1 47 46 130 29 3 49 15 28 4 36 9 30 5 43 5 30 1 37 4 14 42 158 2 10 6 36 4
        36 4 40 8 52 11 12 1 15 1 7 1 2 1 11 1 15 1 7 1 2 3 52 12 311 9 22 10 8 24 6 1 42 1 9 69 6
        2 1 1 44 1 2 3 1 2 23 1 72 8 9 48 19 1 2 5 33 3 27 5 27 38 56 4 20 2 50 1 2 5 8 1 3 1 29 2
        3 4 10 7 9 7 64 32 39 4 12 9 54 3 29 2 27 5 26 7 4 12 7 80 73 55 51 13 51 7 46 8 10 6 38 3
        29 8 2 208 31 1 42 1 3 2 2 16 6 8 9 33 46 8 42 22 26 38 28 20 23 9 78 4 36 9 62 1 5 13 25 7
        10 6 53 1 18 8 39 9 96 1 20 11 18 1 47 62 7 1 1 1 4 1 15 1 11 6 59 5 10 6 4 1 8 2 2 2 22 1
        7 1 2 1 5 1 10 2 2 2 3 2 1 6 1 5 7 2 7 3 5 11 10 1 1 2 1 1 38 1 10 1 1 2 1 1 4 1 10 1 2 8 2
        29 92 1 5 30 72 8 10 166 54 2 38 34 69 11 10 6 13 19 58 6 10 6 20 28 27 2 15 4 23 185 60
        100 83 12 8 2 1 2 8 1 2 1 30 1 2 2 12 9 10 70 8 2 46 2 11 27 72 8 83 13 73 7 10 86 8 88 34
        14 10 6 9 1 45 1 14 10 29 3 32 2 22 1 14 73 7 1 2 1 44 3 1 1 2 1 9 8 10 6 6 1 2 1 37 1 2 1
        6 7 10 6 44 4 10 246 25 7 17 1 41 3 29 85 1 15 50 13 923 102 111 1 5 11 196 2636 99 13 1072
        16 22 10 3995 5 583 6841 58 1734 569 7 31 1 10 4 81 1 10 6 30 2 6 10 70 10 10 1 7 1 21 5 19
        432 58 198 91 5 25 2 25 44 75 4 57 7 17 64 5 11 7 9 7382 41 32 97 115 8701 4 1 7 1 2 1 291
        15 1 29 3 2 1 14 4 8 396 2308 107 5 13 3 9 7 10 2 4 3936 253 3 436 6 23 15 17 15 46 2 23 9
        116 60 246 10 39 2 74 8 112 21 70 122 20 12 20 12 87 9 25 135 85 1 71 1 2 2 1 2 2 2 4 1 12
        1 1 1 7 1 65 1 4 2 8 1 7 1 28 1 4 1 5 1 1 3 7 1 340 2 292 2 702 15 5 1 15 1104 31 6 6 213 7
        1 17 2 7 1 2 1 5 5 62 33 1 112 45 3 14 2 10 4 2 320 31 17 58 5 1 464 42 214 43 4 1 192 31 1
        22 8 2 224 7 1 4 1 2 1 15 1 197 2 16 41 76 4 10 4 2 785 68 76 61 194 4 1 27 1 2 1 1 2 1 1
        10 1 4 1 1 1 1 6 1 4 1 1 1 1 1 1 3 1 2 1 1 2 1 1 1 1 1 1 1 1 1 1 2 1 1 2 4 1 7 1 4 1 4 1 1
        1 10 1 17 5 3 1 5 1 17 52 2 270 44 4 100 12 15 2 15 1 15 1 37 10 174 56 29 13 44 4 9 7 2 14
        6 154 985 3 17 3 13 3 218 6 12 4 1 15 12 4 56 8 10 6 40 8 30 2 12 4 2 14 9 39 344 8 14 2 13
        3 11 3 57 1 1 4 16 2 12 4 10 7 147 1 103 1029 42720 32 4382 2 5774 2 7473 15 622 2466 542
        1506 4939 5 8490 707718 240"))

    (define-shared char-set:printing
      (with-edges (lambda () (edges-of (char-set-union char-set:graphic char-set:whitespace)))))))
