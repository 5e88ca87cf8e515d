//! The command, run as its users run it.

mod checking;
mod drawing;
mod errors;
mod prompt;
mod running;
#[cfg(unix)]
mod signals;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A test's own working directory.
struct Folder(PathBuf);

#[derive(Debug, PartialEq)]
struct Outcome {
    status: Option<i32>,
    output: String,
    errors: String,
}

impl Folder {
    fn new() -> Self {
        let test = std::thread::current().name().unwrap().replace("::", "-");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(test);
        // There is none at first.
        let _ = std::fs::remove_dir_all(&path);
        std::fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_inline-scheme"));
        command.args(arguments).current_dir(&self.0).env_remove("INLINE_SCHEME_PATH");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &[&str]) -> Outcome {
        self.run_with_input(arguments, "")
    }

    fn run_with_input(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { status: done.status.code(), output: text(done.stdout), errors: text(done.stderr) }
    }
}

impl Outcome {
    #[track_caller]
    fn assert_prints(&self, output: &str) {
        assert_eq!((self.status, &*self.output, &*self.errors), (Some(0), output, ""));
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, parts: &[&str]) {
        assert_eq!(self.status, Some(status), "{}", self.errors);
        for part in parts {
            assert!(self.errors.contains(part), "`{part}` is not in:\n{}", self.errors);
        }
    }
}
