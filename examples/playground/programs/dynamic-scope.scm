;; A lambda finds its free names where
;; it was made. A mu finds them where
;; it is called. Compare the parents
;; of their frames.

(define unit 'metres)

(define lexical (lambda () unit))
(define dynamic (mu () unit))

(define (at-sea unit ask)
  (ask))

(at-sea 'fathoms lexical)
(at-sea 'fathoms dynamic)
