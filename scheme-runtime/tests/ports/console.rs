//! The real console: each test runs itself again, as a child whose streams it holds.

use crate::{call, machine, message, printed, text};
use scheme_runtime::primitives::{entries, ports};
use scheme_runtime::printer::Style;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

const CHILD: &str = "INLINE_SCHEME_TEST_CHILD";

/// The command that runs this test in a child, or `None` in the child.
fn child(test: &str) -> Option<Command> {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", &format!("console::{test}")]).env(CHILD, "1");
    std::env::var_os(CHILD).is_none().then_some(command)
}

#[test]
fn the_console_is_shared_with_the_host() {
    let Some(mut command) = child("the_console_is_shared_with_the_host") else {
        let machine = &machine();
        let datum = call(machine, &entries::read::CODE, &[]).unwrap();
        print!("<{}", printed(machine, datum, Style::Write));
        ports::display(machine, text(machine, "a"), None).unwrap();
        ports::write_char(machine, 'b', Some(ports::current_error_port(machine, None).unwrap()))
            .unwrap();
        call(machine, &entries::display::CODE, &[text(machine, "c")]).unwrap();
        return println!("{}>", io::read_to_string(io::stdin()).unwrap());
    };
    let (mut output, writer) = io::pipe().unwrap();
    command.arg("--nocapture").stdin(Stdio::piped());
    let mut child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop(command);
    child.stdin.take().unwrap().write_all(b"(1 2) rest").unwrap();
    let mut all = String::new();
    output.read_to_string(&mut all).unwrap();
    assert!(child.wait().unwrap().success() && all.contains("<(1 2)abc rest>"), "{all}");
}

#[test]
fn the_test_harness_captures_output() {
    let Some(mut command) = child("the_test_harness_captures_output") else {
        let machine = &machine();
        call(machine, &entries::display::CODE, &[text(machine, "from Scheme")]).unwrap();
        return;
    };
    command.env_remove("RUST_TEST_NOCAPTURE");
    let shows = |command: &mut Command| {
        String::from_utf8(command.output().unwrap().stdout).unwrap().contains("from Scheme")
    };
    assert!(!shows(&mut command));
    assert!(shows(command.arg("--show-output")));
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_is_an_error() {
    let Some(mut command) = child("a_closed_pipe_is_an_error") else {
        let machine = &machine();
        let display = || call(machine, &entries::display::CODE, &[text(machine, "yes\n")]).err();
        let failure = std::iter::repeat_with(display).flatten().next().unwrap();
        return eprintln!("{}", message(machine, failure));
    };
    command.arg("--nocapture").stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    lines.map(Result::unwrap).find(|line| line == "yes").unwrap();
    let errors = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(errors.starts_with("can't write to stdout: Broken pipe"), "{errors}");
}
