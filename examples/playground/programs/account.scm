;; Two procedures share one frame, and
;; nothing else can reach the balance in
;; it.

(define (open-account balance)
  (define (pay-in! sum)
    (set! balance (+ balance sum))
    balance)
  (define (spend! sum)
    (if (> sum balance)
        'declined
        (pay-in! (- sum))))
  (cons pay-in! spend!))

(define savings (open-account 50))

((car savings) 25)
((cdr savings) 60)
((cdr savings) 60)
