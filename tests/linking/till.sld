(define-library (shop till)
  (import (scheme base) (shop cart))
  (export ring-up with-receipt (rename cart-total total) add!)
  (begin
    (define (ring-up . prices)
      (let ((cart (make-cart)))
        (for-each (lambda (price) (add! cart price)) prices)
        (cart-total cart)))

    (define (receipt cart) (list 'receipt (cart-total cart)))

    (define-syntax with-receipt
      (syntax-rules ()
        ((_ price ...) (receipt (cart-of price ...)))))))
