(define-library (srfi 115)
  (export regexp rx regexp? valid-sre? regexp->sre char-set->sre regexp-matches regexp-matches?
          regexp-search regexp-fold regexp-extract regexp-split regexp-partition regexp-replace
          regexp-replace-all regexp-match? regexp-match-count regexp-match-submatch
          regexp-match-submatch-start regexp-match-submatch-end regexp-match->list)
  (import (scheme base) (only (srfi 1) take list-tabulate) (only (srfi 132) list-sort)
          (only (srfi 14) char-set? char-set->list) (inline-scheme internal))
  (begin
    ;; `searcher` is an automaton followed by the submatches' names. `matcher` is one for the whole
    ;; of a string, once that is needed.
    (define-record-type <regexp> (make-regexp sre searcher matcher) regexp?
      (sre stored-sre)
      (searcher searcher)
      (matcher stored-matcher store-matcher!))

    (define-record-type <regexp-match> (make-match text names ends) regexp-match?
      (text match-text)
      (names match-names)
      (ends match-ends))

    ;;; Compiling

    ;; Programs often give the same SRE again and again.
    (define-shared recent (list '()))

    (define (regexp sre . flags)
      (if (regexp? sre)
          sre
          (let ((sre (plain sre 0)))
            (cond ((assoc sre (car recent)) => cdr)
                  (else
                   (let ((made (make-regexp sre (%compile-regexp sre) #f))
                         (kept (take (car recent) (min 7 (length (car recent))))))
                     (set-car! recent (cons (cons sre made) kept))
                     made))))))

    (define-syntax rx
      (syntax-rules ()
        ((_ sre ...) (regexp `(: sre ...)))))

    ;; A copy that holds no character set and no regexp.
    (define (plain sre depth)
      (cond ((string? sre) (string-copy sre))
            ((char-set? sre) (char-set->sre sre))
            ((regexp? sre) (stored-sre sre))
            ((not (pair? sre)) sre)
            ((not (list? sre)) (%wrong-type "an SRE" sre))
            ((> depth 200) (%fail "the regular expression nests more than 200 deep"))
            (else (map (lambda (part) (plain part (+ depth 1))) sre))))

    (define (regexp->sre re)
      (plain (stored-sre (regexp re)) 0))

    (define (valid-sre? sre)
      (guard (condition (#t #f)) (regexp? (regexp sre))))

    (define (char-set->sre set)
      (let loop ((codes (list-sort > (map char->integer (char-set->list set)))) (ends '()))
        (cond ((null? codes) (list '/ (list->string (map integer->char ends))))
              ((and (pair? ends) (= (car codes) (- (car ends) 1)))
               (loop (cdr codes) (cons (car codes) (cdr ends))))
              (else (loop (cdr codes) (cons (car codes) (cons (car codes) ends)))))))

    ;;; Matching

    ;; Calls `receiver` with the start and the end that `range` chooses, and at most `more` others.
    (define (with-range text range more receiver)
      (when (> (length range) (+ 2 more)) (%fail "too many arguments" range))
      (let ((start (optional range 0 0)))
        (receiver start (%string-end text start (or (optional range 1 #f) (string-length text))))))

    (define (optional arguments position default)
      (if (< position (length arguments)) (list-ref arguments position) default))

    (define (run automaton text start end from)
      (let ((ends (%run-regexp (car automaton) text start end from)))
        (and ends (make-match text (cdr automaton) ends))))

    (define (regexp-matches re text . range)
      (let ((re (regexp re)))
        (unless (stored-matcher re) (store-matcher! re (%compile-regexp `(: ,(stored-sre re) eos))))
        (with-range text range 0 (lambda (start end) (run (stored-matcher re) text start end #f)))))

    (define (regexp-matches? re text . range)
      (and (apply regexp-matches re text range) #t))

    (define (regexp-search re text . range)
      (with-range text range 0
                  (lambda (start end) (run (searcher (regexp re)) text start end start))))

    (define (match-start match) (vector-ref (match-ends match) 0))
    (define (match-end match) (vector-ref (match-ends match) 1))
    (define (empty-match? match) (= (match-start match) (match-end match)))

    ;; The match that follows `last`, or the first.
    (define (next-match re text start end last)
      (run (searcher re) text start end
           (cond ((not last) start)
                 ((empty-match? last) (+ (match-end last) 1))
                 (else (match-end last)))))

    (define (fold-matches re text start end combine seed finish)
      (let ((re (regexp re)))
        (let loop ((last #f) (result seed))
          (let ((match (next-match re text start end last))
                (index (if last (match-end last) start)))
            (if match
                (loop match (combine index match text result))
                (finish index #f text result))))))

    (define (regexp-fold re combine seed text . rest)
      (let ((finish (optional rest 0 (lambda (index match text result) result))))
        (with-range text (if (null? rest) rest (cdr rest)) 0
                    (lambda (start end) (fold-matches re text start end combine seed finish)))))

    ;; The parts of the text that are wanted: those between the non-empty matches, and the matches.
    (define (pieces re text range gaps? matches?)
      (define (add wanted? from to parts)
        (if wanted? (cons (substring text from to) parts) parts))
      (with-range
       text range 0
       (lambda (start end)
         (fold-matches re text start end
                       (lambda (index match text state)
                         (let ((from (match-start match)) (to (match-end match)))
                           (if (= from to)
                               state
                               (cons to (add matches? from to
                                             (add gaps? (car state) from (cdr state)))))))
                       (list start)
                       (lambda (index match text state)
                         (let ((ends-in-match? (and matches? (< start (car state)) (= (car state) end))))
                           (reverse (add (and gaps? (not ends-in-match?)) (car state) end (cdr state)))))))))

    (define (regexp-extract re text . range) (pieces re text range #f #t))
    (define (regexp-split re text . range) (pieces re text range #t #f))
    (define (regexp-partition re text . range) (pieces re text range #t #t))

    ;;; Replacing

    (define (substitute replacement match start end)
      (cond ((string? replacement) replacement)
            ((eq? replacement 'pre) (substring (match-text match) start (match-start match)))
            ((eq? replacement 'post) (substring (match-text match) (match-end match) end))
            ((procedure? replacement) (replacement match))
            ((list? replacement)
             (string-join (map (lambda (part) (substitute part match start end)) replacement) ""))
            (else (or (regexp-match-submatch match replacement) ""))))

    (define (regexp-replace re text replacement . rest)
      (let ((re (regexp re)) (count (optional rest 2 0)))
        (unless (and (exact-integer? count) (>= count 0))
          (%wrong-type "a non-negative exact integer" count))
        (with-range
         text rest 1
         (lambda (start end)
           (let loop ((match (next-match re text start end #f)) (count count))
             (cond ((not match) (substring text start end))
                   ((> count 0) (loop (next-match re text start end match) (- count 1)))
                   (else (substitute (list 'pre replacement 'post) match start end))))))))

    (define (regexp-replace-all re text replacement . range)
      (with-range
       text range 0
       (lambda (start end)
         (fold-matches re text start end
                       (lambda (index match text parts)
                         (cons (substitute replacement match start end)
                               (cons (substring text index (match-start match)) parts)))
                       '()
                       (lambda (index match text parts)
                         (string-join (reverse (cons (substring text index end) parts)) ""))))))

    ;;; Submatches

    (define (regexp-match-count match)
      (length (match-names match)))

    ;; Where the ends of a submatch are. Of several with one name, the first that matched counts.
    (define (position match field)
      (let ((ends (match-ends match)))
        (or (if (symbol? field)
                (let loop ((names (match-names match)) (at 2) (found #f))
                  (cond ((null? names) found)
                        ((not (eq? (car names) field)) (loop (cdr names) (+ at 2) found))
                        ((vector-ref ends at) at)
                        (else (loop (cdr names) (+ at 2) at))))
                (and (exact-integer? field) (< -1 (* 2 field) (vector-length ends)) (* 2 field)))
            (%fail "there is no such submatch:" field))))

    (define (regexp-match-submatch-start match field)
      (vector-ref (match-ends match) (position match field)))

    (define (regexp-match-submatch-end match field)
      (vector-ref (match-ends match) (+ (position match field) 1)))

    (define (regexp-match-submatch match field)
      (let* ((ends (match-ends match)) (at (position match field)))
        (and (vector-ref ends at)
             (substring (match-text match) (vector-ref ends at) (vector-ref ends (+ at 1))))))

    (define (regexp-match->list match)
      (list-tabulate (+ (regexp-match-count match) 1)
                     (lambda (field) (regexp-match-submatch match field))))))
