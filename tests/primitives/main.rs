//! Primitives at their extremes: huge data, scarce memory and files, and streams that make them wait.

#[cfg(target_os = "linux")]
mod memory;
#[cfg(unix)]
mod streams;
mod time;
mod widths;

use inline_scheme::Frame;

fn frame() -> Frame {
    let frame = Frame::global();
    frame.eval("(import (srfi 1) (srfi 48) (srfi 69) (srfi 151))").unwrap();
    frame
}

/// What a test needs to run again in a process of its own.
#[cfg(unix)]
mod child {
    use std::process::Command;

    const TASK: &str = "INLINE_SCHEME_TEST_CHILD";

    /// What the parent asked for, if this is a child.
    pub fn task() -> Option<String> {
        std::env::var(TASK).ok()
    }

    /// Runs the present test after the shell has run `setup`.
    pub fn command(setup: &str, task: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", &format!("{setup} && exec \"$0\" \"$@\"")]);
        command.arg(std::env::current_exe().unwrap()).env(TASK, task);
        command.args(["--exact", std::thread::current().name().unwrap()]);
        command
    }

    #[track_caller]
    pub fn assert_passes(command: &mut Command) {
        let run = command.output().unwrap();
        let [report, errors] =
            [&run.stdout, &run.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert!(report.contains("1 passed"), "{command:?}: {}\n{report}\n{errors}", run.status);
    }
}
