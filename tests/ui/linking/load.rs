fn main() {
    let _ = inline_scheme::scheme! { (load "rules.scm") (with-tax 100) };
}
