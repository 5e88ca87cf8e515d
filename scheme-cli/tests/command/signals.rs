//! Ctrl-C, and closed pipes.

use crate::Folder;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};

/// Gives the command once it is running `text`.
fn started(text: &str) -> Child {
    let text = format!("(display 1) (flush-output-port) {text}");
    let mut child = Folder::new().command(&["-e", &text]).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

fn interrupt(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn control_c_stops_a_loop() {
    let child = started("(let forever () (forever))");
    interrupt(&child);
    let done = child.wait_with_output().unwrap();
    assert_eq!(done.status.code(), Some(130));
    assert!(done.stderr.starts_with(b"error: interrupted"), "{done:?}");
}

#[test]
fn control_c_stops_a_wait_for_input() {
    let mut child = started("(read)");
    let _open_input = child.stdin.take();
    interrupt(&child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = started("(let forever () (guard (e (#t #f)) (display 2)) (forever))");
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.signal(), &*done.stderr), (Some(libc::SIGPIPE), &b""[..]));
}
