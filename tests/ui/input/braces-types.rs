use inline_scheme::{Procedure, scheme};

struct Socket;

fn main() {
    let _ = scheme! { (list {Socket}) };
    let _ = scheme! { ({|_: Socket| 1} 2) };
    Procedure::new(|| Socket);
}
