(define-library (srfi 133)
  (import (scheme base) (scheme case-lambda) (inline-scheme internal))
  (export
   make-vector vector vector-unfold vector-unfold-right vector-copy vector-reverse-copy
   vector-append vector-concatenate vector-append-subvectors vector? vector-empty? vector=
   vector-ref vector-length vector-fold vector-fold-right vector-map vector-map! vector-for-each
   vector-count vector-cumulate vector-index vector-index-right vector-skip vector-skip-right
   vector-binary-search vector-any vector-every vector-partition vector-set! vector-swap!
   vector-fill! vector-reverse! vector-copy! vector-reverse-copy! vector-unfold!
   vector-unfold-right! vector->list reverse-vector->list list->vector reverse-list->vector
   vector->string string->vector)
  (begin
    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    (define (require-range items start end)
      (unless (and (exact-integer? start) (exact-integer? end))
        (%wrong-type "an exact integer" (if (exact-integer? start) end start)))
      (unless (<= 0 start end (vector-length items))
        (%fail "the start and end do not fit the length" start end (vector-length items))))

    (define (shortest-length items others)
      (if (null? others)
          (vector-length items)
          (min (vector-length items) (shortest-length (car others) (cdr others)))))

    (define (common-length items others)
      (for-each (lambda (other)
                  (unless (= (vector-length other) (vector-length items))
                    (%wrong-type "vectors of one length" (cons items others))))
                others)
      (vector-length items))

    (define (column vectors index)
      (map (lambda (items) (vector-ref items index)) vectors))

    ;; A procedure that applies `procedure` to the elements at an index.
    (define (at-index procedure items others)
      (require-procedure procedure)
      (if (null? others)
          (lambda (index) (procedure (vector-ref items index)))
          (lambda (index) (apply procedure (column (cons items others) index)))))

    ;;; Constructors

    (define (unfold-between! make items from to step seeds)
      (require-procedure make)
      (let loop ((index from) (seeds seeds))
        (unless (= index to)
          (let-values (((item . seeds) (apply make index seeds)))
            (vector-set! items index item)
            (loop (+ index step) seeds)))))

    (define (vector-unfold! make items start end . seeds)
      (require-range items start end)
      (unfold-between! make items start end 1 seeds))

    (define (vector-unfold-right! make items start end . seeds)
      (require-range items start end)
      (unfold-between! make items (- end 1) (- start 1) -1 seeds))

    (define (vector-unfold make size . seeds)
      (let ((items (make-vector size)))
        (unfold-between! make items 0 size 1 seeds)
        items))

    (define (vector-unfold-right make size . seeds)
      (let ((items (make-vector size)))
        (unfold-between! make items (- size 1) -1 -1 seeds)
        items))

    (define (vector-concatenate vectors)
      (unless (list? vectors) (%wrong-type "a list" vectors))
      (apply vector-append vectors))

    (define (vector-append-subvectors . ranges)
      (let loop ((rest ranges) (pieces '()))
        (cond ((null? rest) (apply vector-append (reverse pieces)))
              ((and (pair? (cdr rest)) (pair? (cddr rest)))
               (loop (list-tail rest 3)
                     (cons (vector-copy (car rest) (cadr rest) (list-ref rest 2)) pieces)))
              (else (%wrong-type "a vector, a start and an end" rest)))))

    ;;; Reversal

    (define (vector-swap! items left right)
      (let ((item (vector-ref items left)))
        (vector-set! items left (vector-ref items right))
        (vector-set! items right item)))

    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name argument ...) (items start end) body ...)
         (define name
           (case-lambda
             ((argument ...) (name argument ... 0))
             ((argument ... start) (name argument ... start (vector-length items)))
             ((argument ... start end) (require-range items start end) body ...))))))

    (define-ranged (vector-reverse! items) (items start end)
      (do ((left start (+ left 1)) (right (- end 1) (- right 1))) ((>= left right))
        (vector-swap! items left right)))

    (define-ranged (vector-reverse-copy items) (items start end)
      (let ((copy (vector-copy items start end)))
        (vector-reverse! copy)
        copy))

    (define-ranged (vector-reverse-copy! target at items) (items start end)
      (vector-copy! target at items start end)
      (vector-reverse! target at (+ at (- end start))))

    (define-ranged (reverse-vector->list items) (items start end)
      (reverse (vector->list items start end)))

    (define (reverse-list->vector items)
      (list->vector (reverse items)))

    ;;; Iteration

    (define (fold-between combine state items others from to step)
      (require-procedure combine)
      (do ((index from (+ index step))
           (state state (if (null? others)
                            (combine state (vector-ref items index))
                            (apply combine state (column (cons items others) index)))))
          ((= index to) state)))

    (define (vector-fold combine state items . others)
      (fold-between combine state items others 0 (shortest-length items others) 1))

    (define (vector-fold-right combine state items . others)
      (fold-between combine state items others (- (shortest-length items others) 1) -1 -1))

    (define (vector-map! procedure items . others)
      (let ((result (at-index procedure items others)) (end (shortest-length items others)))
        (do ((index 0 (+ index 1))) ((= index end))
          (vector-set! items index (result index)))))

    (define (vector-count wanted? items . others)
      (let ((holds? (at-index wanted? items others)) (end (shortest-length items others)))
        (do ((index 0 (+ index 1)) (count 0 (if (holds? index) (+ count 1) count)))
            ((= index end) count))))

    (define (vector-cumulate combine state items)
      (require-procedure combine)
      (let ((states (make-vector (vector-length items))))
        (let loop ((index 0) (state state))
          (if (= index (vector-length items))
              states
              (let ((state (combine state (vector-ref items index))))
                (vector-set! states index state)
                (loop (+ index 1) state))))))

    ;;; Searching

    (define (search test sought from to step)
      (let loop ((index from))
        (cond ((= index to) #f)
              ((if (test index) sought (not sought)) index)
              (else (loop (+ index step))))))

    (define (vector-index wanted? items . others)
      (search (at-index wanted? items others) #t 0 (shortest-length items others) 1))

    (define (vector-skip skipped? items . others)
      (search (at-index skipped? items others) #f 0 (shortest-length items others) 1))

    (define (vector-index-right wanted? items . others)
      (search (at-index wanted? items others) #t (- (common-length items others) 1) -1 -1))

    (define (vector-skip-right skipped? items . others)
      (search (at-index skipped? items others) #f (- (common-length items others) 1) -1 -1))

    (define (vector-binary-search items value compare)
      (require-procedure compare)
      (let loop ((low 0) (high (vector-length items)))
        (and (< low high)
             (let* ((middle (quotient (+ low high) 2))
                    (order (compare (vector-ref items middle) value)))
               (cond ((not (real? order)) (%wrong-type "a number from the comparison" order))
                     ((zero? order) middle)
                     ((negative? order) (loop (+ middle 1) high))
                     (else (loop low middle)))))))

    (define (vector-any wanted? items . others)
      (let ((test (at-index wanted? items others)) (last (- (shortest-length items others) 1)))
        (and (>= last 0)
             (let loop ((index 0))
               (if (= index last) (test index) (or (test index) (loop (+ index 1))))))))

    (define (vector-every wanted? items . others)
      (let ((test (at-index wanted? items others)) (last (- (shortest-length items others) 1)))
        (or (< last 0)
            (let loop ((index 0))
              (if (= index last) (test index) (and (test index) (loop (+ index 1))))))))

    (define (vector-partition wanted? items)
      (require-procedure wanted?)
      (let* ((size (vector-length items)) (parted (make-vector size)))
        (let loop ((index 0) (count 0))
          (if (= index size)
              (begin (vector-reverse! parted count) (values parted count))
              (let* ((item (vector-ref items index)) (keep? (wanted? item)))
                (vector-set! parted (if keep? count (- size (- index count) 1)) item)
                (loop (+ index 1) (if keep? (+ count 1) count)))))))

    (define (vector-empty? items)
      (= (vector-length items) 0))

    (define (vector= same? . vectors)
      (require-procedure same?)
      (for-each (lambda (items) (unless (vector? items) (%wrong-type "a vector" items))) vectors)
      (let loop ((rest vectors))
        (or (null? rest)
            (null? (cdr rest))
            (and (= (vector-length (car rest)) (vector-length (cadr rest)))
                 (vector-every same? (car rest) (cadr rest))
                 (loop (cdr rest))))))))
