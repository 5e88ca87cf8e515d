;; Each call of make-counter makes a
;; frame, which its add! remembers.
;; Drag the slider to watch the counts.

(define (make-counter count)
  (define (add! n)
    (set! count (+ count n))
    count)
  add!)

(define laps (make-counter 0))
(define points (make-counter 100))

(laps 1)
(laps 1)
(points 25)
