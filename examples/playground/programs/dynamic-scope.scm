;; A lambda finds its free names where
;; it was made. A mu finds them where it
;; is called. Compare the parents of
;; their frames.

(define unit 'metres)

(define lexical
  (lambda (n) (list n unit)))

(define dynamic
  (mu (n) (list n unit)))

(define (at-sea unit)
  (list (lexical 3) (dynamic 3)))

(at-sea 'fathoms)
