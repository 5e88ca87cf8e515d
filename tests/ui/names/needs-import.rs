fn main() {
    let _ = inline_scheme::scheme! {
        (define counter (box 1))
        (list-sort < (list 2 1))
    };
}
