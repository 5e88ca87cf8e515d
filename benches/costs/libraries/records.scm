(import (scheme base) (scheme read) (scheme write) (kernels))

(define points (vector (make-point 0 1) (make-point 0 2)))
(do ((turns (read) (- turns 1))) ((= turns 0))
  (let ((point (vector-ref points (remainder turns 2))))
    (set-point-x! point (+ (point-x point) (point-y point)))))
(write (vector-map point-x points))
(newline)
