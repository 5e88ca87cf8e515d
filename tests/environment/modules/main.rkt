#lang sicp
(#%require (file "again.rkt") (prefix c: "counter.rkt") (rename "counter.rkt" step! next!))
(#%require (only racket/base add1 filter))
(#%provide anything)

(define count 'main)
(list (twice!) (c:next!) (step!) (public) (inc 1) count (filter odd? (list (add1 0))))
