;; Each call waits for the next, and
;; the answer grows on the way back.
(define (power base n)
  (if (= n 0)
      1
      (* base (power base (- n 1)))))

;; No call has anything left to do.
;; The answer grows on the way in.
(define (power-loop base n so-far)
  (if (= n 0)
      so-far
      (power-loop base
                  (- n 1)
                  (* base so-far))))

(power 2 3)
(power-loop 2 3 1)
