use inline_scheme::{SchemeObject, scheme};

#[derive(SchemeObject)]
struct World(u8);

fn used_while_lent() {
    let mut world = World(0);
    let task = scheme! { #![async] {&mut world} };
    world.0 += 1;
    drop(task);
}

fn outlived() -> impl Future {
    let mut world = World(0);
    scheme! { #![async] {&mut world} }
}

fn main() {}
