(import (scheme base) (scheme read) (scheme write) (kernels))

(let loop ((turns (read)) (speed 1.0))
  (if (= turns 0)
      (write (round speed))
      (loop (- turns 1) (blend (damp speed) 10.0 0.25))))
(newline)
