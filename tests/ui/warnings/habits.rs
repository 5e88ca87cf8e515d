use inline_scheme::{Frame, scheme};

fn main() {
    let _ = scheme! { (== 1 2) };
    let _ = scheme! { (list 1, 2, 3) };
    let _ = scheme! { (list "a" , "b") };
    let _ = Frame::global().define("double", |x: i64| x * 2);
}
