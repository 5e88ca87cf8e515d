//! Timeouts work in the child of a `fork`.

use crate::alone;
use inline_scheme::{Error, ErrorKind, Limits, Value, scheme};
use std::time::Duration;

fn limits() -> Limits {
    Limits::new().timeout(Duration::from_millis(200))
}

fn spin() -> Result<Value, Error> {
    scheme! { (let forever () (forever)) }
}

/// The child's number, or 0 in the child, which is killed if it hangs.
fn fork() -> i32 {
    // SAFETY: the process runs one test, and no other thread but the timer is at work.
    unsafe {
        let child = libc::fork();
        libc::alarm(if child == 0 { 60 } else { 0 });
        child
    }
}

/// Ends the child, which must have timed out, and has the parent check that.
fn finish(child: i32, result: Result<Value, Error>) {
    let has_timed_out = result.is_err_and(|error| error.kind() == ErrorKind::Timeout);
    let mut status = -1;
    // SAFETY: `status` is valid for writing.
    unsafe {
        if child == 0 {
            libc::_exit((!has_timed_out).into());
        }
        libc::waitpid(child, &raw mut status, 0);
    }
    assert_eq!((has_timed_out, status), (true, 0));
}

#[test]
fn a_child_starts_its_own_timer() {
    alone(|| {
        limits().run(|| Ok(())).unwrap();
        finish(fork(), limits().run(spin));
    });
}

#[test]
fn a_deadline_from_before_the_fork_holds_in_the_child() {
    alone(|| {
        let mut child = -1;
        let result = limits().run(|| {
            child = fork();
            spin()
        });
        finish(child, result);
        let result = limits().run(|| scheme! { ({|| child = fork()}) (let forever () (forever)) });
        finish(child, result);
    });
}
