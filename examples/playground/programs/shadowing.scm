;; A let makes a frame too. A name
;; means its nearest binding on the
;; way from there to Global.

(define size 1)

(define (measure size)
  (let ((size (* size 10))
        (outer size)) ; the parameter
    (let ((size (+ size 5)))
      (list size outer))))

(measure 2)
size ; never touched
