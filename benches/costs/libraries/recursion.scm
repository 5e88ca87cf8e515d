(import (scheme base) (scheme read) (scheme write) (kernels))

(let loop ((turns (read)) (sum 0))
  (if (= turns 0)
      (write sum)
      (loop (- turns 1) (+ sum (fib (remainder turns 8))))))
(newline)
