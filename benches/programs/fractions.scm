;;; Small exact ratios: invoices with a discount and a tax, each rounded to the cent.
(import (scheme base) (scheme read) (scheme write))

(define (to-cents amount) (/ (round (* amount 100)) 100))
(define (discount amount) (if (> amount 499/2) (* amount 7/8) amount))
(define (line price quantity) (to-cents (* (discount (* price quantity)) (+ 1 19/100))))

(define count (read))
(write (do ((i 0 (+ i 1))
            (total 0 (+ total (line (/ (remainder (* i 37) 9973) 100) (+ 1 (remainder i 6))))))
           ((= i count) total)))
(newline)
