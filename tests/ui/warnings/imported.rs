use inline_scheme::scheme;

fn main() {
    let _ = scheme! { (import (corner)) (good) };
    let _ = scheme! { (import (corner)) (bad) };
}
