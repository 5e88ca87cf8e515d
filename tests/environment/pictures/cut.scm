(define (sum term a next b) (if (> a b) 0 (+ (term a) (sum term (next a) next b))))
(define (walk items) (if (pair? items) (cons (car items) (walk (cdr items))) '()))
(walk (iota 18))
(sum (lambda (x) x) 1 (lambda (x) (+ x 1)) 100)
