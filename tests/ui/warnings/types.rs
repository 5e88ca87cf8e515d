use inline_scheme::scheme;

fn main() {
    let _ = scheme! { (car 5) };
    let _ = scheme! {
        (define name "Ada")
        (+ name 1)
    };
    let _ = scheme! {
        (define (area r) (* r r))
        (area "wide")
    };
    let _ = scheme! {
        (define-record-type point (make-point x) point? (x point-x))
        (point-x (list 1))
    };
    let _ = scheme! { (1 + 2) };
    let _ = scheme! { (define (f x) x) f(3) };
    let _ = scheme! { ((+ 1 2)) };
    let _ = scheme! { (map cons (list 1 2)) };
    let _ = scheme! { (define a b) (define b 1) a };
    let _ = scheme! { (format "~a and ~a" 1) };
    let _ = scheme!(r#"(lambda (x) (if (null? x) (car x) x))"#);
    compile_error!("so that the warnings are shown");
}
