;;; Where this SRFI widens a procedure of R7RS or of SRFI 152, `basic:` names the narrow one.
(define-library (srfi 13)
  (import (except (scheme base) string-map string-for-each) (scheme case-lambda)
          (except (scheme char) string-upcase string-downcase)
          (prefix (only (scheme base) string-map string-for-each) basic:)
          (prefix (only (scheme char) string-upcase string-downcase) basic:)
          (prefix (only (srfi 69) string-hash) basic:)
          (prefix (except (srfi 152) string-map string-for-each) basic:)
          (only (srfi 152)
                string-null? string-tabulate reverse-list->string string-join string-take
                string-drop string-take-right string-drop-right string-pad string-pad-right
                string-prefix? string-suffix? string-prefix-length string-suffix-length
                string-contains string-concatenate string-concatenate-reverse string-fold
                string-fold-right string-unfold string-unfold-right string-replace)
          (only (srfi 14) char-set? char-set-contains? char-set:graphic)
          (only (inline-scheme internal) %wrong-type %string-end))
  (export
   string? string-null? string-every string-any make-string string string-tabulate string->list
   list->string reverse-list->string string-join string-length string-ref string-copy
   substring/shared string-copy! string-take string-take-right string-drop string-drop-right
   string-pad string-pad-right string-trim string-trim-right string-trim-both string-set!
   string-fill! string-compare string-compare-ci string<> string= string< string> string<= string>=
   string-ci<> string-ci= string-ci< string-ci> string-ci<= string-ci>= string-hash string-hash-ci
   string-prefix-length string-suffix-length string-prefix-length-ci string-suffix-length-ci
   string-prefix? string-suffix? string-prefix-ci? string-suffix-ci? string-index string-index-right
   string-skip string-skip-right string-count string-contains string-contains-ci string-titlecase
   string-upcase string-downcase string-titlecase! string-upcase! string-downcase! string-reverse
   string-reverse! string-append string-concatenate string-concatenate/shared string-append/shared
   string-concatenate-reverse string-concatenate-reverse/shared string-map string-map! string-fold
   string-fold-right string-unfold string-unfold-right string-for-each string-for-each-index
   xsubstring string-xcopy! string-replace string-tokenize string-filter string-delete
   string-parse-start+end string-parse-final-start+end let-string-start+end check-substring-spec
   substring-spec-ok? make-kmp-restart-vector kmp-step string-kmp-partial-search)
  (begin
    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    ;;; Optional arguments

    (define (first-or default rest) (if (null? rest) default (car rest)))
    (define (rest-of rest) (if (null? rest) rest (cdr rest)))

    (define (substring-spec-ok? text start end)
      (and (string? text) (exact-integer? start) (exact-integer? end)
           (<= 0 start end (string-length text))))

    (define (check-substring-spec client text start end)
      (unless (substring-spec-ok? text start end)
        (error "expected a string, and a start and an end that fit it:" client text start end)))

    (define (string-parse-start+end client text arguments)
      (let ((start (first-or 0 arguments))
            (end (first-or (string-length text) (rest-of arguments))))
        (check-substring-spec client text start end)
        (values (rest-of (rest-of arguments)) start end)))

    (define (string-parse-final-start+end client text arguments)
      (let-values (((rest start end) (string-parse-start+end client text arguments)))
        (unless (null? rest) (error "expected at most a start and an end:" client arguments))
        (values start end)))

    (define-syntax let-string-start+end
      (syntax-rules ()
        ((_ (start end) client text arguments body ...)
         (let-values (((start end) (string-parse-final-start+end client text arguments))) body ...))
        ((_ (start end rest) client text arguments body ...)
         (let-values (((rest start end) (string-parse-start+end client text arguments)))
           body ...))))

    (define (end-of text range)
      (unless (null? (rest-of (rest-of range))) (%wrong-type "at most a start and an end" range))
      (%string-end text (first-or 0 range) (first-or (string-length text) (rest-of range))))

    (define-syntax with-range
      (syntax-rules ()
        ((_ (start end) text range body ...)
         (let* ((end (end-of text range)) (start (first-or 0 range))) body ...))))

    ;; Calls `receive` with the start and the end in each string.
    (define (with-ranges left right ranges receive)
      (let ((start (first-or 0 ranges)) (end (first-or (string-length left) (rest-of ranges))))
        (%string-end left start end)
        (with-range (right-start right-end) right (rest-of (rest-of ranges))
          (receive start end right-start right-end))))

    (define (part text range)
      (with-range (start end) text range (substring text start end)))

    ;;; What takes a character, a character set or a predicate

    (define (predicate criterion)
      (cond ((procedure? criterion) criterion)
            ((char? criterion) (lambda (character) (eqv? character criterion)))
            ((char-set? criterion) (lambda (character) (char-set-contains? criterion character)))
            (else (%wrong-type "a character, a character set or a predicate" criterion))))

    (define-syntax define-tests
      (syntax-rules ()
        ((_ (name basic) ...)
         (begin (define (name criterion text . range)
                  (with-range (start end) text range (basic (predicate criterion) text start end)))
                ...))))

    (define-tests (string-every basic:string-every) (string-any basic:string-any)
      (string-filter basic:string-filter) (string-delete basic:string-remove))

    (define (scan basic text criterion range)
      (with-range (start end) text range (basic text (predicate criterion) start end)))

    (define (string-index text criterion . range) (scan basic:string-index text criterion range))
    (define (string-skip text criterion . range) (scan basic:string-skip text criterion range))
    (define (string-count text criterion . range) (scan basic:string-count text criterion range))

    (define (string-index-right text criterion . range)
      (scan basic:string-index-right text criterion range))

    (define (string-skip-right text criterion . range)
      (scan basic:string-skip-right text criterion range))

    (define (trim basic text rest)
      (scan basic text (first-or char-whitespace? rest) (rest-of rest)))

    (define (string-trim text . rest) (trim basic:string-trim text rest))
    (define (string-trim-right text . rest) (trim basic:string-trim-right text rest))
    (define (string-trim-both text . rest) (trim basic:string-trim-both text rest))

    (define (string-tokenize text . rest)
      (let ((in-token? (predicate (first-or char-set:graphic rest))))
        (with-range (start end) text (rest-of rest)
          (let loop ((start start) (tokens '()))
            (let ((from (basic:string-index text in-token? start end)))
              (if from
                  (let ((to (or (basic:string-skip text in-token? (+ from 1) end) end)))
                    (loop to (cons (substring text from to) tokens)))
                  (reverse tokens)))))))

    ;;; Comparison

    ;; How many characters are alike but for case, from these indices on by `step`.
    (define (alike-count left left-index right right-index most step)
      (do ((count 0 (+ count 1)))
          ((or (= count most)
               (not (char-ci=? (string-ref left (+ left-index (* count step)))
                               (string-ref right (+ right-index (* count step))))))
           count)))

    (define (string-prefix-length-ci left right . ranges)
      (with-ranges left right ranges
                   (lambda (start end right-start right-end)
                     (alike-count left start right right-start
                                  (min (- end start) (- right-end right-start)) 1))))

    (define (string-suffix-length-ci left right . ranges)
      (with-ranges left right ranges
                   (lambda (start end right-start right-end)
                     (alike-count left (- end 1) right (- right-end 1)
                                  (min (- end start) (- right-end right-start)) -1))))

    (define (covers? common-length left right ranges)
      (with-ranges left right ranges
                   (lambda (start end right-start right-end)
                     (= (common-length left right start end right-start right-end) (- end start)))))

    (define (string-prefix-ci? left right . ranges)
      (covers? string-prefix-length-ci left right ranges))
    (define (string-suffix-ci? left right . ranges)
      (covers? string-suffix-length-ci left right ranges))

    (define (compare ignores-case? left right less same greater ranges)
      (for-each require-procedure (list less same greater))
      (with-ranges left right ranges
                   (lambda (start end right-start right-end)
                     (let* ((count ((if ignores-case? string-prefix-length-ci string-prefix-length)
                                    left right start end right-start right-end))
                            (index (+ start count))
                            (right-index (+ right-start count)))
                       ((cond ((= index end) (if (= right-index right-end) same less))
                              ((= right-index right-end) greater)
                              (((if ignores-case? char-ci<? char<?)
                                (string-ref left index) (string-ref right right-index))
                               less)
                              (else greater))
                        index)))))

    (define (string-compare left right less same greater . ranges)
      (compare #f left right less same greater ranges))

    (define (string-compare-ci left right less same greater . ranges)
      (compare #t left right less same greater ranges))

    (define (yes index) #t)
    (define (no index) #f)

    (define-syntax define-orders
      (syntax-rules ()
        ((_ (name name-ci less same greater) ...)
         (begin (define (name left right . ranges) (compare #f left right less same greater ranges))
                ...
                (define (name-ci left right . ranges)
                  (compare #t left right less same greater ranges))
                ...))))

    (define-orders
      (string= string-ci= no yes no) (string<> string-ci<> yes no yes)
      (string< string-ci< yes no no) (string<= string-ci<= yes yes no)
      (string> string-ci> no no yes) (string>= string-ci>= no yes yes))

    (define (hash-of text bound)
      (if (eqv? bound 0) (basic:string-hash text) (basic:string-hash text bound)))

    (define (string-hash text . rest)
      (hash-of (part text (rest-of rest)) (first-or 0 rest)))

    (define (string-hash-ci text . rest)
      (hash-of (basic:string-map char-foldcase (part text (rest-of rest))) (first-or 0 rest)))

    ;;; Mapping. More strings in place of a range mean what they do in R7RS.

    (define (string-map procedure text . rest)
      (if (string? (first-or #f rest))
          (apply basic:string-map procedure text rest)
          (basic:string-map procedure (part text rest))))

    (define (string-for-each procedure text . rest)
      (require-procedure procedure)
      (if (string? (first-or #f rest))
          (apply basic:string-for-each procedure text rest)
          (apply string-for-each-index (lambda (index) (procedure (string-ref text index))) text
                 rest)))

    (define (string-for-each-index procedure text . range)
      (require-procedure procedure)
      (with-range (start end) text range
        (do ((index start (+ index 1))) ((= index end))
          (procedure index))))

    (define (string-map! procedure text . range)
      (require-procedure procedure)
      (apply string-for-each-index
             (lambda (index) (string-set! text index (procedure (string-ref text index))))
             text
             range))

    (define (string-upcase text . range) (basic:string-upcase (part text range)))
    (define (string-downcase text . range) (basic:string-downcase (part text range)))
    (define (string-upcase! text . range) (apply string-map! char-upcase text range))
    (define (string-downcase! text . range) (apply string-map! char-downcase text range))

    ;; It is not upper case for the Latin digraphs, Georgian, and Greek with an iota below.
    (define (char-titlecase character)
      (let ((code (char->integer character)))
        (integer->char (cond ((<= #x1c4 code #x1cc) (+ (- code (modulo (- code #x1c4) 3)) 1))
                             ((<= #x1f1 code #x1f3) #x1f2)
                             ((<= #x10d0 code #x10ff) code)
                             ((<= #x1f80 code #x1faf)
                              (+ (- code (modulo code 16)) 8 (modulo code 8)))
                             ((memv code '(#x1fb3 #x1fc3 #x1ff3)) (+ code 9))
                             (else (char->integer (char-upcase character)))))))

    (define (cased? character)
      (or (char-lower-case? character)
          (char-upper-case? character)
          (not (eqv? character (char-downcase character)))))

    (define (string-titlecase! text . range)
      (let ((in-word? #f))
        (apply string-map!
               (lambda (character)
                 (let ((mapped (if in-word? (char-downcase character) (char-titlecase character))))
                   (set! in-word? (cased? character))
                   mapped))
               text
               range)))

    (define (string-reverse! text . range)
      (with-range (start end) text range
        (do ((left start (+ left 1)) (right (- end 1) (- right 1))) ((>= left right))
          (let ((character (string-ref text left)))
            (string-set! text left (string-ref text right))
            (string-set! text right character)))))

    (define (changed change! copy) (change! copy) copy)
    (define (string-titlecase text . range) (changed string-titlecase! (part text range)))
    (define (string-reverse text . range) (changed string-reverse! (part text range)))

    ;;; Copying. Nothing is ever shared.

    (define (substring/shared text start . end) (part text (cons start end)))
    (define (string-append/shared . texts) (string-concatenate texts))
    (define (string-concatenate/shared texts) (string-concatenate texts))

    (define (string-concatenate-reverse/shared texts . rest)
      (apply string-concatenate-reverse texts rest))

    (define (xsubstring text from . rest)
      (with-range (start end) text (rest-of rest)
        (basic:string-replicate text from (first-or (+ from (- end start)) rest) start end)))

    (define (string-xcopy! target at text from . rest)
      (string-copy! target at (apply xsubstring text from rest)))

    ;;; Knuth, Morris and Pratt's search

    (define (make-kmp-restart-vector pattern . rest)
      (let ((same? (first-or char=? rest)))
        (require-procedure same?)
        (with-range (start end) pattern (rest-of rest)
          (let ((restarts (make-vector (- end start) -1)))
            ;; `border` is the length of the longest proper prefix that ends before `index`.
            (do ((index 1 (+ index 1))
                 (border 0 (kmp-step pattern restarts (string-ref pattern (+ start index)) border
                                     same? start)))
                ((>= index (- end start)) restarts)
              (vector-set! restarts index
                           (if (same? (string-ref pattern (+ start index))
                                      (string-ref pattern (+ start border)))
                               (vector-ref restarts border)
                               border)))))))

    (define (kmp-step pattern restarts character matched same? start)
      (cond ((same? character (string-ref pattern (+ start matched))) (+ matched 1))
            ((eqv? (vector-ref restarts matched) -1) 0)
            ((< -1 (vector-ref restarts matched) matched)
             (kmp-step pattern restarts character (vector-ref restarts matched) same? start))
            (else (%wrong-type "a restart vector" restarts))))

    (define (string-kmp-partial-search pattern restarts text matched . rest)
      (let ((same? (first-or char=? rest)) (pattern-start (first-or 0 (rest-of rest))))
        (with-range (start end) text (rest-of (rest-of rest))
          (let loop ((index start) (matched matched))
            (cond ((= matched (vector-length restarts)) (- index))
                  ((= index end) matched)
                  (else (loop (+ index 1)
                              (kmp-step pattern restarts (string-ref text index) matched same?
                                        pattern-start))))))))

    (define (string-contains-ci text pattern . ranges)
      (with-ranges text pattern ranges
                   (lambda (start end from to)
                     (let ((outcome (string-kmp-partial-search
                                     pattern (make-kmp-restart-vector pattern char-ci=? from to)
                                     text 0 char-ci=? from start end)))
                       (cond ((= from to) start)
                             ((< outcome 0) (- (- outcome) (- to from)))
                             (else #f))))))))
