use inline_scheme::scheme;

mod plain {}

fn main() {
    let _ = scheme! { #![use] 1 };
    let _ = scheme! { #![use()] 1 };
    let _ = scheme! { #![use("cart")] 1 };
    let _ = scheme! { #![use(shop cart)] 1 };
    let _ = scheme! { #![use(plain)] 1 };
    let _ = scheme! { #![use(crate::absent)] 1 };
}
