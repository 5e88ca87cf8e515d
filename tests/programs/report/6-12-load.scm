;;; `load`, which needs files.
(import (scheme base) (scheme eval) (scheme file) (scheme load) (scheme repl) (scheme time)
        (scheme write))
(include "../check.scm")

(define path
  (string-append "load " (number->string (current-second))
                 "-" (number->string (current-jiffy)) ".tmp"))
(with-output-to-file path
  (lambda () (for-each write '((define loaded-side 4) (define loaded-area (square loaded-side))))))
(check (begin (load path) (eval 'loaded-area (interaction-environment))) => 16)
(check (begin (eval '(set! loaded-area 0) (interaction-environment))
              (load path (interaction-environment))
              (eval 'loaded-area (interaction-environment)))
       => 16)
(delete-file path)
(check (guard (condition (#t (file-error? condition))) (load path)) => #t)
(check-error (load 'name))

(check-report)
