;;; Continuations that look like early returns. Some are, and some outlive their receiver.

(import (scheme base) (srfi 1))
(include "../check.scm")

(define (find-first good? items)
  (call/cc (lambda (return) (for-each (lambda (item) (when (good? item) (return item))) items) #f)))

(check (find-first even? '(1 4 6)) => 4)
(check (find-first even? '(1 3)) => #f)

;; From the bottom of a recursion that has moved to the heap, and from one that has not.
(define (product items give-up)
  (cond ((null? items) 1)
        ((zero? (car items)) (give-up 'zero))
        (else (* (car items) (product (cdr items) give-up)))))
(define (product-of items) (list (call/cc (lambda (k) (product items k)))))

(check (product-of '(2 3 4)) => '(24))
(check (product-of '(2 0 4)) => '(zero))
(check (product-of (append (make-list (check-size 2000000) 1) '(0))) => '(zero))

;; Past another escape, with several values, and with none.
(check (call/cc (lambda (outer) (+ 1 (call/cc (lambda (inner) (+ 1 (outer 5))))))) => 5)
(check (call/cc (lambda (outer) (+ 1 (call/cc (lambda (inner) (+ (inner 1) (outer 5))))))) => 2)
(check (call-with-values (lambda () (call/cc (lambda (k) (list (k 1 2))))) list) => '(1 2))
(check (call-with-values (lambda () (call/cc (lambda (k) (list (k))))) list) => '())
(check (call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) list) => '(1 2))

;; The dynamic state is that of the receiver's call again.
(define level (make-parameter 'outside))
(check (let ((inside (call/cc (lambda (k) (parameterize ((level 'inside)) (list (k (level))))))))
         (list inside (level)))
       => '(inside outside))
(check (guard (raised (#t (list 'outer raised)))
         (call/cc (lambda (k) (with-exception-handler (lambda (_) 'inner) (lambda () (list (k 0))))))
         (raise-continuable 1))
       => '(outer 1))
(check (let ((trail '()))
         (call/cc (lambda (k)
                    (dynamic-wind (lambda () (set! trail (cons 'in trail)))
                                  (lambda () (k 0) (set! trail '()))
                                  (lambda () (set! trail (cons 'out trail))))))
         trail)
       => '(out in))

;; A wind thunk may leave by an escape, or by a guard, that the throw was passing.
(check (call/cc (lambda (outer)
                  (list (call/cc (lambda (inner)
                                   (dynamic-wind list (lambda () (outer 1)) (lambda () (inner 2))))))))
       => '(2))
(check (call/cc (lambda (outer)
                  (list (guard (raised (#t raised))
                          (dynamic-wind list (lambda () (outer 1)) (lambda () (raise 2)))))))
       => '(2))

;; A receiver that is entered again can still escape, after it has returned once.
(check (let ((again #f) (results '()))
         (let ((result (call/cc (lambda (k)
                                  (when (call/cc (lambda (here) (set! again here) #f)) (k 'escaped))
                                  'returned))))
           (set! results (cons result results))
           (if (< (length results) 3) (again #t) results)))
       => '(escaped escaped returned))

;; Each of these keeps its continuation in another way.
(define (count-entries capture)
  (let* ((entries 0) (resume (capture)))
    (set! entries (+ entries 1))
    (if (procedure? resume) (resume #f) entries)))
(define (hand-back k) k)
(define (wrap k) (lambda (value) (k value)))

(check (count-entries (lambda () (call/cc (lambda (k) k)))) => 2)
(check (count-entries (lambda () (call/cc (lambda (k) (k k))))) => 2)
(check (count-entries (lambda () (call/cc (lambda (k) (hand-back k))))) => 2)
(check (count-entries (lambda () (call/cc (lambda (k) (wrap k))))) => 2)
(check (count-entries (lambda () (call/cc (lambda (k) (apply wrap k '()))))) => 2)
(check (count-entries (lambda () (call/cc (lambda (k) (fold (lambda (_ kept) kept) k '(1)))))) => 2)
(check (count-entries
        (lambda () (call/cc (lambda (k) (define (leave value) (k value)) (leave leave)))))
       => 2)
(check (count-entries
        (lambda () (car (call/cc (lambda (k) (map (lambda (_) (lambda (x) (k (list x)))) '(1)))))))
       => 2)

;; The receiver is called in tail position, so this loop takes no room.
(define (spin n)
  (call/cc (lambda (k) (when (= n 0) (k 'done)) (spin (- n 1)))))
(check (spin (check-size 3000000)) => 'done)

(check-report)
