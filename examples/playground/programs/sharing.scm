;; Two routes share their last stops, so
;; a change to one shows in the other. A
;; copy is safe.

(define downtown (list 'park 'pier))
(define red (cons 'mill downtown))
(define blue (cons 'zoo downtown))
(define old-red (list-copy red))

(define (rename-stop! stops name)
  (set-car! stops name))

(rename-stop! (cdr red) 'arena)

red
blue
old-red
