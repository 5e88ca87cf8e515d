use inline_scheme::{Error, scheme, scheme_functions};

struct Plain;

scheme_functions! {
    fn touch(plain: &mut Plain) -> Result<(), Error>;
    (define (touch plain) plain)
}

fn main() {
    let _ = scheme! { (list {&mut Plain}) };
    let _ = scheme! { (list {&mut vec![1]}) };
    let _ = scheme! { list }.unwrap().call((&mut Plain,));
}
