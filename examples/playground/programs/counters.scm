;; Each call of make-counter makes a frame, and
;; the procedure that it returns remembers it.
;; Drag the slider to watch the counts change.

(define (make-counter count)
  (lambda ()
    (set! count (+ count 1))
    count))

(define laps (make-counter 0))
(define tickets (make-counter 100))

(laps)
(laps)
(tickets)
