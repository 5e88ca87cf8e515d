//! The code of the `inline-scheme` command, which the `repl` example shares.
//!
//! This library is internal to the command and has no stable interface.
#![doc(hidden)]
#![deny(unsafe_code)]

mod arguments;
mod check;
mod evaluator;
mod hints;
mod program;
mod prompt;
mod report;
mod signals;

use arguments::{Action, Arguments, Options};
use report::Detail;
use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

/// The status to end with, or a failure of the command itself.
type Status = Result<u8, Box<dyn Error>>;

const FAILURE: u8 = 1;
const MISUSE: u8 = 2;

pub fn command() -> ExitCode {
    signals::end_on_closed_pipe();
    finish(match Arguments::parse(lexopt::Parser::from_env()) {
        Ok(arguments) => carry_out(arguments),
        Err(error) => {
            report::print(format_args!("{error}\nTry `inline-scheme --help`."));
            Ok(MISUSE)
        }
    })
}

/// As the command with no arguments, but with piped input each error takes one line.
pub fn example_prompt() -> ExitCode {
    signals::end_on_closed_pipe();
    let detail = if io::stdin().is_terminal() { Detail::Full } else { Detail::Line };
    finish(prompt::run(&Options::default(), detail))
}

fn carry_out(Arguments { action, options }: Arguments) -> Status {
    let say = |text: &str| Ok(io::stdout().write_all(text.as_bytes()).map(|()| 0)?);
    match action {
        Action::Help => say(include_str!("help.txt")),
        Action::Version => say(concat!("inline-scheme ", env!("CARGO_PKG_VERSION"), "\n")),
        Action::Prompt => prompt::run(&options, Detail::Full),
        Action::Run(program, arguments) => program::run(&program, arguments, &options),
        Action::Check(files) => Ok(check::files(&files, &options)),
        Action::Diagram { file, output } => program::draw(file, output.as_deref(), &options),
    }
}

fn finish(status: Status) -> ExitCode {
    ExitCode::from(status.unwrap_or_else(|error| {
        report::print(error);
        FAILURE
    }))
}
