use inline_scheme::{SchemeObject, scheme};

#[derive(SchemeObject)]
struct Player;

fn main() {
    let mut hero = Player;
    let _ = scheme! { (list {&mut hero} {&mut hero}) };
    let _ = scheme! { (list {&mut hero} {&hero}) };
    let _ = scheme! { list }.unwrap().call((&mut hero, &mut hero));
}
