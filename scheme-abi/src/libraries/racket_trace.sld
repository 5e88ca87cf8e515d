(define-library (racket trace)
  (export trace untrace)
  (import (inline-scheme default))
  (begin
    (define-syntax trace
      (syntax-rules ()
        ((_ name ...) (begin (set! name (traced 'name name)) ...))))

    (define-syntax untrace
      (syntax-rules ()
        ((_ name ...) (begin (set! name (untraced name)) ...))))

    (define depth (make-parameter 0))

    ;; Each traced procedure, with the one that it calls.
    (define originals '())

    (define (show mark value)
      (display (make-string (+ (depth) 1) mark))
      (write value)
      (newline))

    (define (traced name procedure)
      (define (showing . arguments)
        (show #\> (cons name arguments))
        (let ((result (parameterize ((depth (+ (depth) 1))) (apply procedure arguments))))
          (show #\< result)
          result))
      (set! originals (alist-cons showing procedure originals))
      showing)

    (define (untraced procedure)
      (cond ((assq procedure originals) => cdr)
            (else procedure)))))
