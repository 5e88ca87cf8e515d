(import (scheme base) (scheme read) (scheme write) (kernels))

(do ((turns (read) (- turns 1))) ((= turns 0))
  (tally! (if (odd? total) 1 3)))
(write total)
(newline)
