;;; Opening files, and lending a port to a procedure.

;; Ports that are garbage may hold the files that the process is allowed.
(define (open-file path output? binary?)
  (or (%open-file path output? binary? #f)
      (begin (%collect-garbage) (%open-file path output? binary? #t))))

(define (open-input-file path) (open-file path #f #f))
(define (open-binary-input-file path) (open-file path #f #t))
(define (open-output-file path) (open-file path #t #f))
(define (open-binary-output-file path) (open-file path #t #t))

;;; These close the port when the procedure returns.

(define (call-with-port port procedure)
  (unless (port? port) (%wrong-type "a port" port))
  (let ((result (procedure port)))
    (close-port port)
    result))

;; Each of these checks its procedure first, so that a faulty call opens and empties no file.

(define (call-with-input-file path procedure)
  (require-procedure procedure)
  (call-with-port (open-input-file path) procedure))

(define (call-with-output-file path procedure)
  (require-procedure procedure)
  (call-with-port (open-output-file path) procedure))

(define (with-input-from-file path thunk)
  (require-procedure thunk)
  (with-current-port current-input-port (open-input-file path) thunk))

(define (with-output-to-file path thunk)
  (require-procedure thunk)
  (with-current-port current-output-port (open-output-file path) thunk))

(define (with-current-port parameter port thunk)
  (call-with-port port (lambda (port) (%parameterize (list parameter) (list port) thunk))))
