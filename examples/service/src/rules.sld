;;; What an order costs. Orders and quotes are JSON: objects are association lists, and arrays are
;;; vectors.

(define-library (shop rules)
  (import (scheme base) (inline-scheme interop) (warehouse))
  (export quote-order)
  (begin
    ;; `unit-price` is async Rust. Other requests are served while it waits.
    (define (line-price line)
      (* (field-ref line 'count) (unit-price (field-ref line 'item))))

    ;; An order of no items has no last box, so this never ends for one. It shows that a faulty rule
    ;; costs one request, and not the service.
    (define (boxes count)
      (let fill ((left count) (boxes 1))
        (if (<= 1 left 12) boxes (fill (- left 12) (+ boxes 1)))))

    (define (quote-order order)
      (let* ((lines (vector->list (field-ref order 'lines)))
             (count (apply + (map (lambda (line) (field-ref line 'count)) lines)))
             (goods (apply + (map line-price lines)))
             (shipping (if (>= goods 5000) 0 (* 490 (boxes count)))))
        `((goods . ,goods) (shipping . ,shipping) (total . ,(+ goods shipping)))))))
