;; This countdown steps over zero, so
;; it never ends. Press Stop, look at
;; n in the frames, and mend the test.

(define (count-down n)
  (if (= n 0)
      'lift-off
      (count-down (- n 2))))

(display "Counting down...")
(newline)
(count-down 5)
