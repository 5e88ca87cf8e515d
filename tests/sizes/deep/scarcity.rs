//! With little memory, a thread gets a smaller stack.

use crate::process::{SHORTAGES, alone_for_each, leave};
use crate::random::Random;
use crate::shapes::{self, DEEP, checksum};
use inline_scheme::{ErrorKind, Frame, FromScheme, Value, scheme};

#[test]
fn deep_forms_are_refused_where_the_stack_is_small() {
    alone_for_each(&[24, 60], |&mebibytes| {
        leave(libc::RLIMIT_DATA, mebibytes);
        for (name, shape) in DEEP {
            for size in [10, 30, 100, 300, 900, 1_900, 4_900, 9_900] {
                let text = shapes::program(shape, size, &mut Random::new(1));
                match Frame::sandbox().eval(&text) {
                    Ok(value) => assert_eq!(value.to::<i64>().unwrap(), checksum(size)),
                    Err(error) => {
                        let is_clear = error.kind() == ErrorKind::OutOfMemory
                            || error.to_string().contains(" deep");
                        assert!(is_clear && size > 10, "{name} of {size}: {error}");
                    }
                }
            }
        }
    });
}

#[derive(FromScheme)]
struct Tree(#[expect(dead_code)] Vec<Tree>);

#[test]
fn deep_nesting_is_an_error_without_the_large_stack() {
    alone_for_each(&SHORTAGES[1..], |&(resource, mebibytes)| {
        let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
            leave(resource, mebibytes);
            let call = |thunk: Value| thunk.call(());
            let error = scheme! { (let dive () (+ 1 ({call} dive))) }.unwrap_err();
            assert_eq!(error.kind(), ErrorKind::NestingLimit);

            let deep = scheme! { (do ((n 0 (+ n 1)) (tree nil (list tree))) ((= n 5000) tree)) };
            let deep = deep.unwrap();
            assert!(deep.to::<Tree>().is_err());
            assert_eq!(deep.to_string().len(), 10_002);
            let frame = Frame::global();
            frame.define("deep", deep).unwrap();
            assert!(frame.diagram().to_svg().ends_with("</svg>\n"));
        });
        thread.unwrap().join().unwrap();
    });
}
