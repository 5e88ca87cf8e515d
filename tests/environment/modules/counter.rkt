#lang sicp
(#%provide next! inc (rename private public))

(define count 0)
(define (inc n) (+ n 10))
(define (private) 'counter)
(define (next!) (set! count (inc count)) count)
