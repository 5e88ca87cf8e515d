;;; Random numbers of any size.

(define random
  (case-lambda
    (() (%random-real (%random-state)))
    ((bound)
     (cond ((exact-integer? bound) (%random-integer (%random-state) bound))
           ((and (rational? bound) (inexact? bound) (> bound 0))
            (* bound (%random-real (%random-state))))
           (else (%wrong-type "a positive exact integer or inexact real" bound))))))

(define (%random-integer state bound)
  (cond ((not (and (exact-integer? bound) (> bound 0)))
         (%wrong-type "a positive exact integer" bound))
        ((<= (integer-length bound) 59) (%random-index state bound))
        (else
         (let ((candidate (random-bits state (integer-length (- bound 1)))))
           (if (< candidate bound) candidate (%random-integer state bound))))))

;; By halves, so that the shifts cost little more than linear time.
(define (random-bits state count)
  (if (<= count 58)
      (%random-index state (arithmetic-shift 1 count))
      (let ((half (quotient count 2)))
        (+ (arithmetic-shift (random-bits state (- count half)) half) (random-bits state half)))))
