use inline_scheme::scheme;

fn main() {
    let _ = scheme! { (let ((x 1) (_y 2)) 3) };
    let _ = scheme! { (case (read) (("yes") 1) (((quote no)) 2)) };
    let _ = scheme! { (eq? (read) 1.5) };
    let _ = scheme! { (vector-set! #(1 2) 0 3) };
    let _ = scheme! { (define x 1) (define x 2) x };
    let _ = scheme! {
        (display "two
                  lines")
        (display "one \
                  line")
    };
    compile_error!("so that the warnings are shown");
}
