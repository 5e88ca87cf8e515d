use inline_scheme::{Error, Procedure, scheme, scheme_functions};

async fn lookup(key: u8) -> u8 {
    key
}

async fn unconvertible() -> std::time::Instant {
    std::time::Instant::now()
}

scheme_functions! {
    #![async]
    fn waits() -> Result<u8, Error>;
    (define (waits) 1)
}

async fn mistakes() {
    let _ = scheme! { ({lookup} 1) };
    let _ = scheme! { #![async] ({unconvertible}) }.await;
    let _ = scheme! { #![async] (lokup 1) }.await;
    let _ = scheme! { #![async(now)] 1 }.await;
    let _ = Procedure::new_async(|key: u8| key);
}

fn main() {}
