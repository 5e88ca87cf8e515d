(define-library (inline-scheme sicp)
  (export
   ;; The book, and Racket's `#lang sicp`
   runtime inc dec identity null void false? amb put get put-coercion get-coercion
   parallel-execute make-serializer user-initial-environment (rename textbook-error error)
   ;; Streams
   cons-stream the-empty-stream stream-nil stream-null? empty-stream? stream-pair? stream-car
   stream-cdr stream-first stream-rest stream list->stream stream->list stream-head stream-tail
   stream-ref stream-length stream-map stream-for-each stream-filter stream-append
   ;; MIT Scheme
   fluid-let named-lambda define-integrable 1+ -1+ cube real-time current-time
   system-global-environment exact-nonnegative-integer? exact-rational? floor->exact
   ceiling->exact round->exact truncate->exact list-head sublist except-last-pair fold-left
   reduce-left make-initialized-list make-initialized-vector subvector del-assq del-assv del-assoc
   string-head string-tail symbol-append symbol<? generate-uninterned-symbol write-line pp
   call-with-output-string with-output-to-string call-with-escape-continuation
   condition/report-string make-equal-hash-table make-strong-eqv-hash-table make-eqv-hash-table
   make-eq-hash-table make-string-hash-table hash-table/get hash-table/put! hash-table/remove!
   hash-table/count hash-table/key-list hash-table/datum-list 2d-put! 2d-get)
  (import (except (inline-scheme default)
                  cons-stream the-empty-stream stream-null? stream-pair? stream-car stream-cdr)
          (inline-scheme internal))
  (begin
    (define null '())
    (define (inc n) (+ n 1))
    (define (dec n) (- n 1))
    (define (1+ n) (+ n 1))
    (define (-1+ n) (- n 1))
    (define (cube n) (* n n n))
    (define (identity value) value)
    (define (void . ignored) (if #f #f))
    (define (false? value) (eq? value #f))

    ;; In microseconds, as the book suggests and Racket has it.
    (define (runtime) (quotient (* (current-jiffy) 1000000) (jiffies-per-second)))
    (define (real-time) (/ (runtime) 1000.0))
    (define (current-time) (floor->exact (current-second)))

    (define user-initial-environment (interaction-environment))
    (define system-global-environment user-initial-environment)

    ;; One after another is among the orders that the book allows.
    (define (parallel-execute . thunks)
      (for-each (lambda (thunk) (thunk)) thunks))

    ;; So nothing is left for a serializer to keep apart.
    (define (make-serializer) identity)

    ;;; Errors

    ;; Both systems take the name of a procedure before the message. Racket then formats the message.
    (define (textbook-error message . irritants)
      (if (and (symbol? message) (pair? irritants) (string? (car irritants)))
          (let* ((who (symbol->string message))
                 (who (if (memv #\: (string->list who)) who (string-append who ":")))
                 (text (car irritants))
                 (irritants (cdr irritants)))
            (if (and (pair? irritants) (eqv? (count-directives text) (length irritants)))
                (error (string-append who " " (apply format #f text irritants)))
                (apply error (string-append who " " text) irritants)))
          (apply error message irritants)))

    ;; Of the `~a` and `~s` in `text`; #f if it has any other.
    (define (count-directives text)
      (let loop ((characters (string->list text)) (found 0))
        (let ((tilde (memv #\~ characters)))
          (cond ((not tilde) found)
                ((and (pair? (cdr tilde)) (memv (cadr tilde) '(#\a #\s #\A #\S)))
                 (loop (cddr tilde) (+ found 1)))
                (else #f)))))

    (define (condition/report-string condition)
      (call-with-output-string
       (lambda (port)
         (display (error-object-message condition) port)
         (for-each (lambda (irritant) (write-char #\space port) (write irritant port))
                   (error-object-irritants condition)))))

    ;;; Syntax

    (define-syntax named-lambda
      (syntax-rules ()
        ((_ (name . parameters) body ...) (let ((name (lambda parameters body ...))) name))))

    (define-syntax define-integrable
      (syntax-rules ()
        ((_ target body ...) (define target body ...))))

    (define-syntax fluid-let
      (syntax-rules ()
        ((_ ((name value) ...) body ...) (swapping ((name value) ...) () body ...))))

    ;; Gives each variable a name for its other value, and then swaps them on the way in and out.
    (define-syntax swapping
      (syntax-rules ()
        ((_ (binding more ...) (named ...) body ...)
         (swapping (more ...) (named ... (other . binding)) body ...))
        ((_ () ((other name value) ...) body ...)
         (let ((other value) ...)
           (define (swap!) (let ((kept name)) (set! name other) (set! other kept)) ... #f)
           (dynamic-wind swap! (lambda () body ...) swap!)))))

    (define-syntax amb
      (syntax-rules ()
        ((_ choice ...) (choose (list (lambda () choice) ...)))))

    ;; The continuations of the choices that are still open, latest first.
    (define open-choices '())

    (define (choose choices)
      (cond ((pair? choices)
             (let ((earlier open-choices))
               (if (call/cc (lambda (retry) (set! open-choices (cons retry earlier)) #t))
                   ((car choices))
                   (begin (set! open-choices earlier) (choose (cdr choices))))))
            ((pair? open-choices) ((car open-choices) #f))
            (else (%fail "amb: there are no more choices"))))

    ;;; Streams

    (define-syntax cons-stream
      (syntax-rules ()
        ((_ first rest) (cons first (delay rest)))))

    (define the-empty-stream '())
    (define stream-nil '())
    (define (stream-null? value) (null? value))
    (define (empty-stream? value) (null? value))
    (define (stream-pair? value) (and (pair? value) (promise? (cdr value))))

    (define (first-pair items)
      (if (stream-pair? items) items (%wrong-type "a stream that is not empty" items)))

    (define (stream-car items) (car (first-pair items)))
    (define (stream-cdr items) (force (cdr (first-pair items))))
    (define (stream-first items) (stream-car items))
    (define (stream-rest items) (stream-cdr items))

    (define (stream . items) (list->stream items))

    (define (list->stream items)
      (if (null? items) '() (cons-stream (car items) (list->stream (cdr items)))))

    (define (require-count count)
      (unless (exact-nonnegative-integer? count)
        (%wrong-type "a non-negative exact integer" count)))

    (define stream->list
      (case-lambda
        ((items) (leading-items items -1))
        ((items most) (require-count most) (leading-items items most))))

    ;; Forces no more than it gives.
    (define (leading-items items most)
      (let loop ((items items) (most most) (found '()))
        (cond ((or (null? items) (= most 0)) (reverse found))
              ((= most 1) (reverse (cons (stream-car items) found)))
              (else (loop (stream-cdr items) (- most 1) (cons (stream-car items) found))))))

    (define (stream-head items count)
      (require-count count)
      (let ((found (leading-items items count)))
        (unless (= (length found) count) (%fail "the stream has fewer items than" count))
        ;; Forced throughout, as in MIT Scheme.
        (fold-right (lambda (item rest) (cons item (make-promise rest))) '() found)))

    (define (stream-tail items count)
      (require-count count)
      (do ((items items (stream-cdr items)) (count count (- count 1))) ((= count 0) items)))

    (define (stream-ref items index) (stream-car (stream-tail items index)))

    (define (stream-length items)
      (do ((items items (stream-cdr items)) (count 0 (+ count 1))) ((null? items) count)))

    (define (stream-map procedure items . others)
      (let loop ((all (cons items others)))
        (if (any null? all)
            '()
            (cons-stream (apply procedure (map stream-car all)) (loop (map stream-cdr all))))))

    (define (stream-for-each procedure items . others)
      (do ((all (cons items others) (map stream-cdr all))) ((any null? all))
        (apply procedure (map stream-car all))))

    (define (stream-filter keep? items)
      (cond ((null? items) '())
            ((keep? (stream-car items))
             (cons-stream (car items) (stream-filter keep? (stream-cdr items))))
            (else (stream-filter keep? (stream-cdr items)))))

    (define (stream-append . all)
      (let loop ((items '()) (later all))
        (cond ((not (null? items)) (cons-stream (stream-car items) (loop (stream-cdr items) later)))
              ((null? later) '())
              (else (loop (car later) (cdr later))))))

    ;;; Tables

    (define (make-equal-hash-table . size) (make-hash-table equal?))
    (define (make-strong-eqv-hash-table . size) (make-hash-table eqv?))
    (define (make-eqv-hash-table . size) (make-hash-table eqv?))
    (define (make-eq-hash-table . size) (make-hash-table eq?))
    (define (make-string-hash-table . size) (make-hash-table string=? string-hash))
    (define (hash-table/get table key default) (hash-table-ref/default table key default))
    (define (hash-table/put! table key value) (hash-table-set! table key value))
    (define (hash-table/remove! table key) (hash-table-delete! table key))
    (define (hash-table/count table) (hash-table-size table))
    (define (hash-table/key-list table) (hash-table-keys table))
    (define (hash-table/datum-list table) (hash-table-values table))

    ;; The entries of the tables with two keys, each under the name of its table. A program's
    ;; entries are its own, so this is not shared with others on the thread.
    (define entries #f)

    (define (put-entry! table first second value)
      (unless entries (set! entries (make-hash-table equal?)))
      (hash-table-set! entries (list table first second) value))

    (define (entry table first second)
      (and entries (hash-table-ref/default entries (list table first second) #f)))

    (define (put operation type item) (put-entry! 'operations operation type item))
    (define (get operation type) (entry 'operations operation type))
    (define (put-coercion from to procedure) (put-entry! 'coercions from to procedure))
    (define (get-coercion from to) (entry 'coercions from to))
    (define (2d-put! first second value) (put-entry! 'associations first second value))
    (define (2d-get first second) (entry 'associations first second))

    ;;; Numbers, sequences and symbols

    (define (exact-nonnegative-integer? value) (and (exact-integer? value) (>= value 0)))
    (define (exact-rational? value) (and (rational? value) (exact? value)))
    (define (floor->exact number) (exact (floor number)))
    (define (ceiling->exact number) (exact (ceiling number)))
    (define (round->exact number) (exact (round number)))
    (define (truncate->exact number) (exact (truncate number)))

    (define (list-head items count) (take items count))
    (define (sublist items start end) (drop (take items end) start))
    (define (except-last-pair items) (drop-right items 1))
    (define (make-initialized-list count make) (list-tabulate count make))
    (define (make-initialized-vector count make) (list->vector (list-tabulate count make)))
    (define (subvector items start end) (vector-copy items start end))
    (define (del-assq key entries) (alist-delete key entries eq?))
    (define (del-assv key entries) (alist-delete key entries eqv?))
    (define (del-assoc key entries) (alist-delete key entries equal?))

    (define (fold-left combine initial items . others)
      (fold (lambda (row result) (apply combine result row)) initial (apply map list items others)))

    (define (reduce-left combine initial items)
      (if (null? items) initial (fold-left combine (car items) (cdr items))))

    (define (string-head text end) (string-copy text 0 end))
    (define (string-tail text start) (string-copy text start))
    (define (symbol-append . names) (string->symbol (apply string-append (map symbol->string names))))
    (define (symbol<? this that) (string<? (symbol->string this) (symbol->string that)))

    (define symbols-made 0)

    ;; Every symbol is interned here, so it gets a name that nobody would write.
    (define (generate-uninterned-symbol . ignored)
      (set! symbols-made (+ symbols-made 1))
      (string->symbol (string-append "#%g" (number->string symbols-made))))

    ;;; Output and control

    (define (write-line value . port)
      (apply write value port)
      (apply newline port))

    (define (pp value . port)
      (format (if (pair? port) (car port) #t) "~y~&" value))

    (define (call-with-output-string receive)
      (let ((port (open-output-string)))
        (receive port)
        (get-output-string port)))

    (define (with-output-to-string thunk)
      (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

    (define (call-with-escape-continuation receive) (call/cc receive))))
