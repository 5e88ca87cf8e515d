(define-library (racket base)
  (export λ module+ time add1 sub1 sqr pi empty empty? rest build-list foldl foldr andmap ormap
          displayln print println printf current-milliseconds current-inexact-milliseconds
          make-hash hash-set! hash-ref hash-has-key? hash-remove!)
  (import (inline-scheme sicp) (inline-scheme internal))
  (begin
    (define-syntax λ
      (syntax-rules ()
        ((_ parameters body ...) (lambda parameters body ...))))

    ;; Racket runs the submodule `main` with its file, and no other.
    (define-syntax module+
      (syntax-rules (main)
        ((_ main form ...) (let () form ... (void)))
        ((_ name form ...) (void))))

    (define-syntax time
      (syntax-rules ()
        ((_ body ...) (timed (lambda () body ...)))))

    (define (timed thunk)
      (let* ((start (runtime)) (result (thunk)))
        (printf "real time: ~a\n" (quotient (- (runtime) start) 1000))
        result))

    (define (current-inexact-milliseconds) (* 1000 (current-second)))
    (define (current-milliseconds) (floor->exact (current-inexact-milliseconds)))

    (define pi 3.141592653589793)
    (define (add1 n) (+ n 1))
    (define (sub1 n) (- n 1))
    (define (sqr n) (* n n))

    (define empty '())
    (define (empty? value) (null? value))
    (define (rest items) (cdr items))
    (define (build-list count make) (list-tabulate count make))
    (define (foldl combine initial . lists) (apply fold combine initial lists))
    (define (foldr combine initial . lists) (apply fold-right combine initial lists))
    (define (andmap test . lists) (apply every test lists))
    (define (ormap test . lists) (apply any test lists))

    (define (displayln value . port) (apply display value port) (apply newline port))
    (define (print value . port) (apply write value port))
    (define (println value . port) (apply write-line value port))

    (define (printf template . arguments)
      (apply format #t (standard-template template) arguments))

    ;; With `~%` for Racket's `~n`, and `~s` for its `~v` and `~e`.
    (define (standard-template template)
      (let loop ((characters (string->list template)) (done '()))
        (cond ((null? characters) (list->string (reverse done)))
              ((and (char=? (car characters) #\~) (pair? (cdr characters)))
               (let ((directive (case (cadr characters)
                                  ((#\n) #\%)
                                  ((#\v #\e) #\s)
                                  (else (cadr characters)))))
                 (loop (cddr characters) (cons* directive #\~ done))))
              (else (loop (cdr characters) (cons (car characters) done))))))

    (define (make-hash) (make-hash-table equal?))
    (define (hash-set! table key value) (hash-table-set! table key value))
    (define (hash-has-key? table key) (hash-table-exists? table key))
    (define (hash-remove! table key) (hash-table-delete! table key))

    (define (hash-ref table key . failure)
      (cond ((hash-table-exists? table key) (hash-table-ref table key))
            ((null? failure) (%fail "no value for the key" key))
            ((procedure? (car failure)) ((car failure)))
            (else (car failure))))))
