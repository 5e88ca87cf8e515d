(define-library (srfi 158)
  (import (scheme base) (scheme case-lambda) (inline-scheme internal))
  (export
   generator circular-generator make-iota-generator make-range-generator make-coroutine-generator
   list->generator vector->generator reverse-vector->generator string->generator
   bytevector->generator make-for-each-generator make-unfold-generator gcons* gappend gflatten
   ggroup gmerge gmap gcombine gfilter gremove gstate-filter gtake gdrop gtake-while gdrop-while
   gdelete gdelete-neighbor-dups gindex gselect generator->list generator->reverse-list
   generator->vector generator->vector! generator->string generator-fold generator-for-each
   generator-map->list generator-find generator-count generator-any generator-every
   generator-unfold make-accumulator count-accumulator list-accumulator reverse-list-accumulator
   vector-accumulator reverse-vector-accumulator vector-accumulator! string-accumulator
   bytevector-accumulator bytevector-accumulator! sum-accumulator product-accumulator)
  (begin
    ;; Arguments are checked when a generator is made, as its first use may be far away.
    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    (define (require-generator value)
      (unless (procedure? value) (%wrong-type "a generator" value)))

    (define (require-count value)
      (unless (and (exact-integer? value) (>= value 0))
        (%wrong-type "a non-negative exact integer" value)))

    (define (require-range start end size)
      (require-count start)
      (require-count end)
      (unless (<= start end size) (%fail "the start and end do not fit the length" start end size)))

    ;; Gives the end-of-file object if `source` has no more.
    (define-syntax with-next
      (syntax-rules ()
        ((_ (item source) body ...)
         (let ((item (source))) (if (eof-object? item) item (begin body ...))))))

    ;;; Constructors

    (define (list->generator items)
      (unless (or (pair? items) (null? items)) (%wrong-type "a list" items))
      (lambda ()
        (cond ((pair? items) (let ((item (car items))) (set! items (cdr items)) item))
              ((null? items) (eof-object))
              (else (%wrong-type "a list that ends in ()" items)))))

    (define (generator . items)
      (list->generator items))

    (define (circular-generator first . others)
      (let ((items (cons first (list-copy others))))
        (set-cdr! (list-tail items (length others)) items)
        (list->generator items)))

    ;; Multiplying keeps rounding errors from adding up.
    (define (progression start step continues?)
      (unless (number? start) (%wrong-type "a number" start))
      (unless (number? step) (%wrong-type "a number" step))
      (let ((index 0))
        (lambda ()
          (let ((number (+ start (* index step))))
            (cond ((continues? index number) (set! index (+ index 1)) number)
                  (else (eof-object)))))))

    (define make-iota-generator
      (case-lambda
        ((count) (make-iota-generator count 0 1))
        ((count start) (make-iota-generator count start 1))
        ((count start step)
         (unless (and (integer? count) (>= count 0)) (%wrong-type "a non-negative integer" count))
         (progression start step (lambda (index number) (< index count))))))

    (define make-range-generator
      (case-lambda
        ((start) (progression start 1 (lambda (index number) #t)))
        ((start end) (make-range-generator start end 1))
        ((start end step)
         (unless (real? end) (%wrong-type "a real number" end))
         (progression start step (lambda (index number) (< number end))))))

    (define (make-coroutine-generator procedure)
      (define return #f)
      (define (resume ignored)
        (procedure yield)
        (set! next #f)
        (return (eof-object)))
      (define next resume)
      (define (yield item)
        (call/cc (lambda (rest) (set! next rest) (return item))))
      (require-procedure procedure)
      (lambda ()
        (if next
            (call/cc (lambda (caller) (set! return caller) (next (if #f #f))))
            (eof-object))))

    (define (make-for-each-generator for-each collection)
      (require-procedure for-each)
      (make-coroutine-generator (lambda (yield) (for-each yield collection))))

    (define (make-unfold-generator stop? mapper successor seed)
      (for-each require-procedure (list stop? mapper successor))
      (let ((done? #f))
        (lambda ()
          (cond ((or done? (stop? seed)) (set! done? #t) (eof-object))
                (else (let ((item (mapper seed))) (set! seed (successor seed)) item))))))

    (define (indexing items ref from to step)
      (lambda ()
        (if (= from to)
            (eof-object)
            (let ((item (ref items from))) (set! from (+ from step)) item))))

    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name items start end) size body)
         (define name
           (case-lambda
             ((items) (name items 0))
             ((items start) (name items start (size items)))
             ((items start end) (require-range start end (size items)) body))))))

    (define-ranged (vector->generator items start end) vector-length
      (indexing items vector-ref start end 1))

    (define-ranged (string->generator items start end) string-length
      (indexing items string-ref start end 1))

    (define-ranged (bytevector->generator items start end) bytevector-length
      (indexing items bytevector-u8-ref start end 1))

    (define-ranged (reverse-vector->generator items start end) vector-length
      (indexing items vector-ref (- end 1) (- start 1) -1))

    ;;; Operations

    (define (gcons* first . others)
      (let ((items (cons first others)))
        (require-generator (list-ref items (length others)))
        (lambda ()
          (let ((item (car items)))
            (cond ((null? (cdr items)) (item))
                  (else (set! items (cdr items)) item))))))

    (define (gappend . sources)
      (define (next)
        (if (null? sources)
            (eof-object)
            (let ((item ((car sources))))
              (cond ((eof-object? item) (set! sources (cdr sources)) (next))
                    (else item)))))
      (for-each require-generator sources)
      next)

    (define (gflatten source)
      (define items '())
      (define (next)
        (cond ((pair? items) (let ((item (car items))) (set! items (cdr items)) item))
              ((null? items) (with-next (more source) (set! items more) (next)))
              (else (%wrong-type "a list from the generator" items))))
      (require-generator source)
      next)

    (define ggroup
      (case-lambda
        ((source size)
         (require-generator source)
         (unless (and (exact-integer? size) (> size 0))
           (%wrong-type "a positive exact integer" size))
         (lambda ()
           (let ((group (generator->list source size)))
             (if (null? group) (eof-object) group))))
        ((source size padding)
         (gmap (lambda (group) (append group (make-list (- size (length group)) padding)))
               (ggroup source size)))))

    (define (merge-two less? left right)
      (let ((left-item #f) (right-item #f) (read-left? #t) (read-right? #t))
        (lambda ()
          (when read-left? (set! left-item (left)))
          (when read-right? (set! right-item (right)))
          (set! read-right? (and (not (eof-object? right-item))
                                 (or (eof-object? left-item) (less? right-item left-item))))
          (set! read-left? (not (or read-right? (eof-object? left-item))))
          (if read-right? right-item left-item))))

    (define (gmerge less? source . others)
      (require-procedure less?)
      (for-each require-generator (cons source others))
      (let halve ((sources (cons source others)) (count (+ (length others) 1)))
        (if (= count 1)
            (car sources)
            (let ((half (quotient count 2)))
              (merge-two less?
                         (halve sources half)
                         (halve (list-tail sources half) (- count half)))))))

    ;; A generator of lists that have an item of each source.
    (define (zip sources)
      (for-each require-generator sources)
      (lambda ()
        (let loop ((sources sources) (items '()))
          (if (null? sources)
              (reverse items)
              (with-next (item (car sources)) (loop (cdr sources) (cons item items)))))))

    (define (gmap procedure source . others)
      (require-procedure procedure)
      (require-generator source)
      (if (null? others)
          (lambda () (with-next (item source) (procedure item)))
          (gmap (lambda (items) (apply procedure items)) (zip (cons source others)))))

    (define (gcombine procedure seed source . others)
      (require-procedure procedure)
      (gmap (lambda (items)
              (let-values (((item next) (apply procedure (append items (list seed)))))
                (set! seed next)
                item))
            (zip (cons source others))))

    (define (gfilter wanted? source)
      (define (next)
        (with-next (item source) (if (wanted? item) item (next))))
      (require-procedure wanted?)
      (require-generator source)
      next)

    (define (gremove unwanted? source)
      (require-procedure unwanted?)
      (gfilter (lambda (item) (not (unwanted? item))) source))

    (define (gstate-filter procedure seed source)
      (require-procedure procedure)
      (gfilter (lambda (item)
                 (let-values (((wanted? next) (procedure item seed)))
                   (set! seed next)
                   wanted?))
               source))

    (define gtake
      (case-lambda
        ((source count)
         (require-generator source)
         (require-count count)
         (lambda ()
           (cond ((= count 0) (eof-object))
                 (else (set! count (- count 1)) (source)))))
        ((source count padding) (gtake (gappend source (lambda () padding)) count))))

    (define (gdrop source count)
      (require-count count)
      (gdrop-while (lambda (item) (set! count (- count 1)) (>= count 0)) source))

    (define (gtake-while wanted? source)
      (require-procedure wanted?)
      (require-generator source)
      (lambda ()
        (with-next (item source)
          (cond ((wanted? item) item)
                (else (set! source eof-object) (eof-object))))))

    (define (gdrop-while unwanted? source)
      (require-procedure unwanted?)
      (let ((dropping? #t))
        (gremove (lambda (item) (set! dropping? (and dropping? (unwanted? item))) dropping?)
                 source)))

    (define gdelete
      (case-lambda
        ((unwanted source) (gdelete unwanted source equal?))
        ((unwanted source same?)
         (require-procedure same?)
         (gremove (lambda (item) (same? unwanted item)) source))))

    (define gdelete-neighbor-dups
      (case-lambda
        ((source) (gdelete-neighbor-dups source equal?))
        ((source same?)
         (require-procedure same?)
         (gstate-filter (lambda (item last)
                          (if (and (not (eof-object? last)) (same? last item))
                              (values #f last)
                              (values #t item)))
                        (eof-object)
                        source))))

    (define (gindex source indices)
      (require-generator source)
      (let ((position 0))
        (gmap (lambda (index)
                (unless (and (exact-integer? index) (>= index position))
                  (%wrong-type "indices that rise strictly, from 0 or more" index))
                (let skip ()
                  (with-next (item source)
                    (set! position (+ position 1))
                    (if (> position index) item (skip)))))
              indices)))

    (define (gselect source truths)
      (gmap car (gfilter cadr (zip (list source truths)))))

    ;;; Consumers

    (define (generator-fold combine seed source . others)
      (require-procedure combine)
      (require-generator source)
      (if (null? others)
          (let loop ((seed seed))
            (let ((item (source)))
              (if (eof-object? item) seed (loop (combine item seed)))))
          (generator-fold (lambda (items seed) (apply combine (append items (list seed))))
                          seed
                          (zip (cons source others)))))

    (define-syntax define-collector
      (syntax-rules ()
        ((_ (name source) body)
         (define name
           (case-lambda
             ((source) body)
             ((source count) (name (gtake source count))))))))

    (define-collector (generator->reverse-list source) (generator-fold cons '() source))
    (define-collector (generator->list source) (reverse (generator->reverse-list source)))
    (define-collector (generator->vector source) (list->vector (generator->list source)))
    (define-collector (generator->string source) (list->string (generator->list source)))

    (define (generator->vector! items at source)
      (require-range at (vector-length items) (vector-length items))
      (generator-fold (lambda (item count) (vector-set! items (+ at count) item) (+ count 1))
                      0
                      (gtake source (- (vector-length items) at))))

    (define (generator-for-each procedure source . others)
      (require-procedure procedure)
      (generator-fold (lambda (items nothing) (apply procedure items) nothing)
                      (if #f #f)
                      (zip (cons source others))))

    (define (generator-map->list procedure source . others)
      (require-procedure procedure)
      (reverse (generator-fold (lambda (items results) (cons (apply procedure items) results))
                               '()
                               (zip (cons source others)))))

    (define (generator-find wanted? source)
      (let ((item ((gfilter wanted? source))))
        (and (not (eof-object? item)) item)))

    (define (generator-count wanted? source)
      (generator-fold (lambda (item count) (+ count 1)) 0 (gfilter wanted? source)))

    (define (generator-any test source)
      (require-procedure test)
      (require-generator source)
      (let loop ()
        (let ((item (source)))
          (and (not (eof-object? item)) (or (test item) (loop))))))

    (define (generator-every test source)
      (require-procedure test)
      (require-generator source)
      (let loop ((result #t))
        (let ((item (if result (source) (eof-object))))
          (if (eof-object? item) result (loop (test item))))))

    (define (generator-unfold source unfold . arguments)
      (require-generator source)
      (require-procedure unfold)
      (apply unfold eof-object? values (lambda (item) (source)) (source) arguments))

    ;;; Accumulators

    (define (make-accumulator combine state finish)
      (require-procedure combine)
      (require-procedure finish)
      (lambda (item)
        (if (eof-object? item) (finish state) (set! state (combine item state)))))

    (define (collecting finish)
      (make-accumulator cons '() (lambda (items) (finish (reverse items)))))

    (define (filling items at size store!)
      (require-range at size size)
      (make-accumulator (lambda (item index) (store! items index item) (+ index 1))
                        at
                        (lambda (index) items)))

    (define (count-accumulator) (make-accumulator (lambda (item count) (+ count 1)) 0 values))
    (define (sum-accumulator) (make-accumulator + 0 values))
    (define (product-accumulator) (make-accumulator * 1 values))
    (define (list-accumulator) (collecting values))
    (define (vector-accumulator) (collecting list->vector))
    (define (string-accumulator) (collecting list->string))
    (define (bytevector-accumulator) (collecting (lambda (bytes) (apply bytevector bytes))))
    (define (reverse-list-accumulator) (make-accumulator cons '() values))
    (define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))
    (define (vector-accumulator! items at) (filling items at (vector-length items) vector-set!))

    (define (bytevector-accumulator! bytes at)
      (filling bytes at (bytevector-length bytes) bytevector-u8-set!))))
