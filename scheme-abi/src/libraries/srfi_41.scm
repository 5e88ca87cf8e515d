;;; The syntax of SRFI 41, and the textbook's cons-stream.

(define-syntax stream-cons
  (syntax-rules ()
    ((_ first rest) (%stream-cons (delay first) (%stream-lazy (%lambda () rest))))))

(define-syntax cons-stream
  (syntax-rules ()
    ((_ first rest) (%stream-cons (%make-forced first) (%stream-lazy (%lambda () rest))))))

(define-syntax stream-lambda
  (syntax-rules ()
    ((_ formals first more ...) (lambda formals (%stream-lazy (%lambda () first more ...))))))

(define-syntax define-stream
  (syntax-rules ()
    ((_ (name . formals) first more ...) (define name (stream-lambda formals first more ...)))))

(define-syntax stream-let
  (syntax-rules ()
    ((_ loop ((name value) ...) first more ...)
     (let loop ((name value) ...) (%stream-lazy (%lambda () first more ...))))))

(define-syntax stream
  (syntax-rules ()
    ((_) (%stream-null))
    ((_ item more ...) (stream-cons item (stream more ...)))))

(define-syntax stream-match
  (syntax-rules ()
    ((_ expression clause ...)
     (let ((subject expression))
       (if (stream? subject)
           (%stream-clause subject clause ...)
           (error "stream-match: expected a stream, got" subject))))))

(define-syntax %stream-clause
  (syntax-rules ()
    ((_ subject) (error "stream-match: no pattern matches" subject))
    ((_ subject (pattern result) clause ...)
     (%stream-clause subject (pattern #t result) clause ...))
    ((_ subject (pattern fender result) clause ...)
     (let ((next (%lambda () (%stream-clause subject clause ...))))
       (%stream-pattern subject pattern (if fender result (next)) (next))))
    ((_ subject other clause ...)
     (syntax-error "expected `(pattern result)` or `(pattern fender result)`, found" other))))

(define-syntax %stream-pattern
  (syntax-rules (_)
    ((match subject () success failure) (if (stream-null? subject) success failure))
    ((match subject _ success failure) success)
    ((match subject (_ . pattern) success failure)
     (if (stream-pair? subject)
         (let ((rest (stream-cdr subject))) (%stream-pattern rest pattern success failure))
         failure))
    ((match subject (name . pattern) success failure)
     (if (stream-pair? subject)
         (let ((name (stream-car subject)))
           (%stream-pattern subject (_ . pattern) success failure))
         failure))
    ((match subject name success failure) (let ((name subject)) success))))

(define-syntax stream-of
  (syntax-rules ()
    ((_ item clause ...) (%stream-of (clause ...) item (stream)))))

;; The items that the clauses give, followed by the stream `after`.
(define-syntax %stream-of
  (syntax-rules (in is)
    ((_ () item after) (stream-cons item after))
    ((_ ((name in source) . clauses) item after)
     (stream-let walk ((left source))
       (if (stream-pair? left)
           (let ((name (stream-car left))) (%stream-of clauses item (walk (stream-cdr left))))
           after)))
    ((_ ((name is value) . clauses) item after)
     (let ((name value)) (%stream-of clauses item after)))
    ((_ (test . clauses) item after) (if test (%stream-of clauses item after) after))))
