;;; (inline-scheme interop): reading the forms that Rust's structs and enums take.

(import (scheme base) (inline-scheme interop))
(include "../check.scm")

(define order '((item . "tea") (delivery courier (distance-km . 4))))

(check (field-ref order 'item) => "tea")
(check (field-ref order 'delivery 'distance-km) => 4)
(check (map variant-name (list 'pickup (field-ref order 'delivery))) => '(pickup courier))

(check-error (field-ref order 'price))
(check-error (field-ref order "item"))
(check-error (field-ref order 'item 'length))
(check-error (variant-name order))

(define headers '(("Content-Type" . 1) ("user_id" . 2) ("user_id" . 3) ("a_b" . 4) ("a-b" . 5)))

(check (field-ref headers "Content-Type") => 1)
(check (field-ref headers 'user_id) => 2)
(check (field-ref headers 'user-id) => 2)
(check (field-ref headers 'a-b) => 5)
(check (field-ref '(("a" . 1) (a . 2)) 'a) => 2)
(check (field-ref '(move (("by_x" . 1))) 'by-x) => 1)

(check-error (field-ref headers "user-id"))
(check-error (field-ref '(("a_b" . 1) ("aB" . 2)) 'a-b))

(check-report)
