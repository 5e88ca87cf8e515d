//! Failure to get memory is an error.

use crate::{MIB, SHORTAGES, alone, alone_for_each, leave};
use inline_scheme::{Error, ErrorKind, Frame, Opaque, Value, scheme};

#[track_caller]
fn assert_stopped<T>(kind: ErrorKind, result: Result<T, Error>) {
    assert_eq!(result.map(drop).unwrap_err().kind(), kind);
}

fn grow() -> Result<Value, Error> {
    scheme! { (let grow ((all nil)) (grow (cons (make-vector 100 0) all))) }
}

#[test]
fn growth_of_every_sort_ends_in_an_error() {
    alone_for_each(&SHORTAGES, |&(resource, mebibytes)| {
        leave(resource, mebibytes);
        let growths: [fn() -> Result<Value, Error>; 8] = [
            grow,
            || scheme! { (let grow ((all nil)) (grow (cons (open-output-string) all))) },
            || scheme! { (let grow ((all nil) (n (expt 7 300))) (grow (cons n all) (+ n 1))) },
            || scheme! { (let grow ((all nil)) (grow (cons ({|| Opaque::new(Box::new(1))}) all))) },
            || scheme! { (let grow ((all nil)) (grow (cons (make-vector 100000 0) all))) },
            || scheme! { (let dive () (+ 1 (dive))) },
            || scheme! { (make-list 1000000000 0) },
            || scheme! { (let double ((text "x")) (double (string-append text text))) },
        ];
        for growth in growths {
            assert_stopped(ErrorKind::OutOfMemory, growth());
        }
        let texts = scheme! { (make-list 10000 (make-string 100000)) };
        assert_stopped(ErrorKind::OutOfMemory, texts.and_then(|texts| texts.to::<Vec<String>>()));
        if mebibytes > 20 {
            assert_eq!(
                scheme! { (length (iota {100_000})) }.unwrap().to::<i32>().unwrap(),
                100_000
            );
        }
    });
}

#[test]
fn memory_that_the_host_has_taken_is_noticed() {
    alone(|| {
        leave(libc::RLIMIT_DATA, 1000);
        scheme! { (length (iota {500_000})) }.unwrap();
        let hoard = std::hint::black_box(Vec::<u8>::with_capacity(840 * MIB));
        assert_stopped(ErrorKind::OutOfMemory, grow());
        drop(hoard);
        assert!(scheme! { (vector-length (make-vector {10_000_000})) }.is_ok());
    });
}

#[test]
fn many_threads_share_what_there_is() {
    alone(|| {
        leave(libc::RLIMIT_DATA, 1000);
        let barrier = std::sync::Barrier::new(40);
        let work = || {
            let sum = Frame::global().eval("(apply + (iota 100))").and_then(|sum| sum.to::<i32>());
            barrier.wait();
            assert_eq!(sum.unwrap(), 4950);
        };
        std::thread::scope(|scope| (0..40).for_each(|_| drop(scope.spawn(work))));
    });
}
