#lang sicp
(#%provide (all-defined-except hidden) (all-from-except "counter.rkt" next!))

(define hidden 'again)
(define (twice!) (next!) (inc (next!)))

(#%require "../modules/counter.rkt")
