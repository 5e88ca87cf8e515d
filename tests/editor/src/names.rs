use inline_scheme::{Error, Frame, Value, scheme};

pub fn closed() -> Result<Value, Error> {
    scheme! {
        ; A comment, then some code.
        (define-syntax swap-args (syntax-rules () ((_ f a b) (f b a))))
        (define-record-type point (make-point x) point? (x point-x))
        (define (sum-of-squares? a b)
            (let ((a (* a a)) (c (- b 1)))
                (+ a c)))
        (define *limit* 10)
        (set! *limit* 5)
        (let next ((i 0))
            (when (< i *limit*) (next (+ i 1))))
        (let loop ((j 0))
            (when (< j 3) (loop (+ j 1))))
        (define (keep-while x) x)
        (list (keep-while 1) 'done (point? 1) (swap-args sum-of-squares? 1 (point-x (make-point 2))))
    }
}

pub fn open(frame: &Frame) -> Result<Value, Error> {
    scheme! { in frame => (define (half-of n) (/ n 2)) (half-of 8) }
}
