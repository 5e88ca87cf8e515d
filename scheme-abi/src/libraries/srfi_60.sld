(define-library (srfi 60)
  (export bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if bit-count integer-length
          first-set-bit bit-set? copy-bit bit-field arithmetic-shift
          (rename bitwise-and logand) (rename bitwise-ior logior) (rename bitwise-xor logxor)
          (rename bitwise-not lognot) (rename bitwise-if bitwise-merge) (rename bit-count logcount)
          (rename any-bit-set? logtest) (rename any-bit-set? any-bits-set?)
          (rename first-set-bit log2-binary-factors) (rename bit-set? logbit?)
          (rename bit-field-replace copy-bit-field) (rename arithmetic-shift ash)
          (rename bit-field-rotate rotate-bit-field) (rename bit-field-reverse reverse-bit-field)
          integer->list list->integer booleans->integer)
  (import (scheme base) (scheme case-lambda) (srfi 151))
  (begin
    ;; These have the highest bit first.
    (define integer->list
      (case-lambda
        ((integer) (reverse (bits->list integer)))
        ((integer count) (reverse (bits->list integer count)))))

    (define (list->integer booleans) (list->bits (reverse booleans)))
    (define (booleans->integer . booleans) (list->integer booleans))))
