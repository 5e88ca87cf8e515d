#[derive(inline_scheme::SchemeObject)]
struct Player;

fn main() {
    let _ = inline_scheme::scheme! { list }.unwrap().call((&Player,));
}
