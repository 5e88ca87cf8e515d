;;; Exact arguments that no float can stand for. The expected values are mpmath's.

(import (scheme base) (scheme complex) (scheme inexact))
(include "../check.scm")

(define huge (expt 10 400))
(define tiny (/ huge))

;; To thirteen digits, however small the value is.
(define-syntax check-digits
  (syntax-rules ()
    ((_ expression expected)
     (check-value 'expression (lambda () expression) has-digits? expected))))

(define (has-digits? got expected)
  (<= (magnitude (- got expected)) (* 1e-13 (magnitude expected))))

(check-digits (sqrt (* 2 huge)) 1.414213562373095e200)
(check-digits (sqrt (* -2 tiny)) 0.0+1.414213562373095e-200i)
(check-digits (sqrt (* huge 1+i)) 1.09868411346781e200+4.550898605622273e199i)
(check-digits (log huge) 921.0340371976183)
(check-digits (log (- tiny)) -921.0340371976183+3.141592653589793i)
(check-digits (log (* huge 3+4i)) 922.6434751100523+0.9272952180016122i)
(check-digits (log 7 huge) 0.002112745100035642)
(check-digits (log (+ 1 (* 3 tiny)) (+ 1 tiny)) 3.0)
(check-digits (expt huge 0.5) 1e200)
(check-digits (expt tiny -1/3) 2.1544346900318837e133)
(check-digits (expt (- huge) 1/7) 1.251892182520878e57+6.028795005856169e56i)
(check-digits (expt huge +i) -0.8538859887580494-0.5204601024119796i)
(check-digits (expt (+ 1 tiny) (+ huge 1/2)) 2.718281828459045)
(check-digits (exp (* huge +i)) -0.054049970102390585-0.9985382319830978i)
(check-digits (make-polar 2 huge) -0.10809994020478117-1.9970764639661955i)
(check-digits (sin huge) -0.9985382319830978)
(check-digits (cos (/ huge -3)) 0.8568724823941659)
(check-digits (tan huge) 18.474353086440157)
(check-digits (sin (+ huge +i)) -1.5408250088957696-0.06351958938074119i)
(check-digits (asin huge) 1.5707963267948966-921.7271843781782i)
(check-digits (acos (- huge)) 3.141592653589793-921.7271843781782i)
(check-digits (acos (- 1 tiny)) 1.414213562373095e-200)
(check-digits (atan (* huge 1+i)) 1.5707963267948966)
(check-digits (atan (+ tiny +i)) 0.7853981633974483+460.8635921890891i)
(check-digits (atan huge (* 2 huge)) 0.4636476090008061)
(check-digits (atan (- tiny) (* -3 tiny)) -2.819842099193151)
(check-digits (atan 1e308 huge) 1e-92)
(check-digits (angle (* huge 1+2i)) 1.1071487177940904)
(check-digits (magnitude (* (sqrt tiny) 1+i)) 1.414213562373095e-200)
(check-digits (* huge 1e-300+2e-300i) 1e100+2e100i)

(check (list (log huge 10) (log (expt 2 -5000) 2)) => '(400.0 -5000.0))
(check (list (exp huge) (exp (- huge)) (exp tiny)) => '(+inf.0 0.0 1.0))
(check (list (expt -1.0 (+ huge 1)) (expt 0.5 huge) (expt 0.0 tiny)) => '(-1.0 0.0 0.0))
(check (list (sqrt huge) (expt tiny 1/400)) => (list (expt 10 200) 1/10))

(check-report)
