;; Procedures are values: they can be
;; passed in and handed back. A call's
;; parent frame is where its procedure
;; was made, not where it is called.

(define (scale-by factor)
  (lambda (x) (* factor x)))

(define (then first second)
  (lambda (x) (second (first x))))

(define hours->seconds
  (then (scale-by 60) (scale-by 60)))

(hours->seconds 2)
