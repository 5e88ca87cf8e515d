;;; SRFI 132: sorting and merging. Every sort is a stable merge sort.

(define (list-sorted? less? items)
  (require-list items)
  (or (null? items) (not (any less? (cdr items) items))))

(define-ranged (vector-sorted? less? items) (items start end)
  (let loop ((index (+ start 1)))
    (or (>= index end)
        (and (not (less? (vector-ref items index) (vector-ref items (- index 1))))
             (loop (+ index 1))))))

;;; Sorting that changes nothing, and so may be re-entered

;; Merges two lists, both ascending or both descending, into one of the opposite direction. That
;; takes no recursion.
(define-syntax merge-reversing
  (syntax-rules ()
    ((_ less? lefts rights ascending?)
     (let loop ((left lefts) (right rights) (result '()))
       (cond ((null? left) (reverse-onto right result))
             ((null? right) (reverse-onto left result))
             ((if (less? (car right) (car left)) ascending? (not ascending?))
              (loop left (cdr right) (cons (car right) result)))
             (else (loop (cdr left) right (cons (car left) result))))))))

;; The items of a range as a sorted list, or as the reverse of that.
(define (sorted-range less? items start end ascending?)
  (case (- end start)
    ((0) '())
    ((1) (list (vector-ref items start)))
    ((2) (let ((left (vector-ref items start))
               (right (vector-ref items (+ start 1))))
           (if (eq? (not (less? right left)) ascending?) (list left right) (list right left))))
    (else
     (let* ((middle (quotient (+ start end) 2))
            (lefts (sorted-range less? items start middle (not ascending?)))
            (rights (sorted-range less? items middle end (not ascending?))))
       (if ascending?
           (merge-reversing less? lefts rights #f)
           (merge-reversing less? lefts rights #t))))))

(define (list-sort less? items)
  (require-procedure less?)
  (let ((items (list->vector items)))
    (sorted-range less? items 0 (vector-length items) #t)))

(define (sort items less?)
  (cond ((vector? items) (vector-sort less? items))
        ((list? items) (list-sort less? items))
        (else (%wrong-type "a list or a vector" items))))

(define (list-stable-sort less? items) (list-sort less? items))
(define (list-sort! less? items) (overwrite-items! items (list-sort less? items)))
(define (list-stable-sort! less? items) (list-sort! less? items))

(define-ranged (vector-sort less? items) (items start end)
  (require-procedure less?)
  (list->vector (sorted-range less? items start end #t)))

(define-ranged (vector-stable-sort less? items) (items start end)
  (vector-sort less? items start end))

;;; Sorting in place

;; `to` has room from `at` on, and does not overlap the two ranges.
(define (merge-ranges! less? to at lefts left left-end rights right right-end)
  (let loop ((at at) (left left) (right right))
    (cond ((= left left-end) (copy-range! to at rights right right-end))
          ((= right right-end) (copy-range! to at lefts left left-end))
          (else
           (let ((left-item (vector-ref lefts left))
                 (right-item (vector-ref rights right)))
             (cond ((less? right-item left-item)
                    (vector-set! to at right-item)
                    (loop (+ at 1) left (+ right 1)))
                   (else
                    (vector-set! to at left-item)
                    (loop (+ at 1) (+ left 1) right))))))))

;; Most of a merge's leftovers are one or two items: too few for `vector-copy!`.
(define (copy-range! to at from start end)
  (do ((at at (+ at 1))
       (index start (+ index 1)))
      ((= index end))
    (vector-set! to at (vector-ref from index))))

;; Works on copies, so the vector keeps its items if `less?` fails.
(define-ranged (vector-sort! less? items) (items start end)
  (require-procedure less?)
  (let ((sorted (vector-copy items start end)))
    (let sort! ((to sorted) (from (vector-copy sorted)) (start 0) (end (vector-length sorted)))
      (when (> (- end start) 1)
        (let ((middle (quotient (+ start end) 2)))
          (sort! from to start middle)
          (sort! from to middle end)
          (merge-ranges! less? to start from start middle from middle end))))
    (vector-copy! items start sorted)))

(define-ranged (vector-stable-sort! less? items) (items start end)
  (vector-sort! less? items start end))

;;; Merging

(define (list-merge less? lefts rights)
  (require-list lefts)
  (require-list rights)
  (reverse (merge-reversing less? lefts rights #t)))

(define (list-merge! less? lefts rights)
  (require-list lefts)
  (require-list rights)
  (let ((before (list #f)))
    (let loop ((tail before) (left lefts) (right rights))
      (cond ((null? left) (set-cdr! tail right))
            ((null? right) (set-cdr! tail left))
            ((less? (car right) (car left))
             (set-cdr! tail right)
             (loop right left (cdr right)))
            (else
             (set-cdr! tail left)
             (loop left (cdr left) right))))
    (cdr before)))

;; Calls `receive` with the start and end in each vector, from up to four optional `bounds`.
(define (call-with-two-ranges lefts rights bounds receive)
  (let ((defaults (list 0 (vector-length lefts) 0 (vector-length rights))))
    (when (> (length bounds) 4) (%fail "too many starts and ends" bounds))
    (apply (lambda (left left-end right right-end)
             (require-range lefts left left-end)
             (require-range rights right right-end)
             (receive left left-end right right-end))
           (append bounds (drop defaults (length bounds))))))

(define (vector-merge less? lefts rights . bounds)
  (call-with-two-ranges
   lefts rights bounds
   (lambda (left left-end right right-end)
     (list->vector (list-merge less?
                               (vector->list lefts left left-end)
                               (vector->list rights right right-end))))))

(define vector-merge!
  (case-lambda
    ((less? to lefts rights) (vector-merge! less? to lefts rights 0))
    ((less? to lefts rights at . bounds)
     (call-with-two-ranges
      lefts rights bounds
      (lambda (left left-end right right-end)
        (let ((end (+ at (- left-end left) (- right-end right))))
          (define (overlaps? from start from-end)
            (and (eq? from to) (< (max start at) (min from-end end))))
          (require-range to at end)
          (when (or (overlaps? lefts left left-end) (overlaps? rights right right-end))
            (%fail "the target range overlaps a source range" at end))
          (merge-ranges! less? to at lefts left left-end rights right right-end)))))))
