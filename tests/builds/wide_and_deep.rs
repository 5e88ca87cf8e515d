//! Wide and deep programs give the right value when they are compiled.
//!
//! `INLINE_SCHEME_TEST_SEED` chooses the shapes and their sizes, and `INLINE_SCHEME_TEST_COUNT` says
//! how many there are.

use crate::random::{Random, seed, setting};
use crate::scratch::Scratch;
use crate::shapes::{self, DEEP, SMALL_LIMITS, WIDE, checksum, size_near};

#[test]
fn compiled_shapes_give_their_checksums() {
    let random = &mut Random::new(seed());
    let (all, first) = ([WIDE, DEEP].concat(), random.below(WIDE.len()));
    // A stride that is prime to the number of shapes comes to each in turn.
    let drawn = (0..setting("INLINE_SCHEME_TEST_COUNT", 8) as usize)
        .map(|index| (all[(first + 7 * index) % all.len()], size_near(SMALL_LIMITS, random)));
    let mut programs: Vec<_> = drawn.collect();
    programs.push((*WIDE.iter().find(|(name, _)| *name == "let").unwrap(), 6_300));

    let (mut main, mut expected) = (String::new(), String::new());
    for (index, ((name, _), size)) in programs.iter().enumerate() {
        let frame = random.pick(&["", "", "in inline_scheme::Frame::global() =>"]);
        main += &format!(
            "println!(\"{name} of {size}: {{}}\", inline_scheme::scheme!({frame} \
             (include \"{index}.scm\")).unwrap());\n"
        );
        expected += &format!("{name} of {size}: {}\n", checksum(*size));
    }
    let scratch = Scratch::new("wide-and-deep", &format!("fn main() {{\n{main}}}"));
    for (index, ((_, shape), size)) in programs.iter().enumerate() {
        scratch.write(&format!("src/{index}.scm"), &shapes::program(shape, *size, random));
    }
    assert_eq!(scratch.run(), expected);
}
