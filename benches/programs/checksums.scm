;;; 64-bit arithmetic: a generator that mixes its state, and a checksum of the bytes that it gives.
(import (scheme base) (scheme read) (scheme write) (srfi 151))

(define (wrap n) (bitwise-and n #xffffffffffffffff))
(define (stir n shift factor) (wrap (* (bitwise-xor n (arithmetic-shift n (- shift))) factor)))
(define (mix state) (stir (stir state 30 #xbf58476d1ce4e5b9) 27 #x94d049bb133111eb))
(define (rotate n) (bitwise-ior (wrap (arithmetic-shift n 5)) (arithmetic-shift n -59)))

(define count (read))
(write (do ((i 0 (+ i 1))
            (state 0 (modulo (+ state #x9e3779b97f4a7c15) #x10000000000000000))
            (sum 0 (bitwise-xor (rotate sum) (mix state))))
           ((= i count) sum)))
(newline)
