;; The balance lives in a frame that
;; only the account can reach. A sum
;; below zero takes money out.

(define (open-account balance)
  (define (account sum)
    (cond
      ((< (+ balance sum) 0) 'declined)
      (else
       (set! balance (+ balance sum))
       balance)))
  account)

(define savings (open-account 50))

(savings 25)
(savings -60)
(savings -60)
