//! The prompt. With piped input it prints only values, and its status says whether all went well.

mod editor;
mod indentation;
mod session;

use crate::arguments::Options;
use crate::evaluator::Evaluator;
use crate::report::Detail;
use crate::{FAILURE, Status, signals};
use inline_scheme::__command;
use rustyline::error::ReadlineError;
use session::{Next, Session};
use std::io::{self, IsTerminal, Write};

const PROMPT: &str = "scm> ";

pub fn run(options: &Options, detail: Detail) -> Status {
    __command::COMMAND_LINE.get_or_init(|| vec!["inline-scheme".into()]);
    let session = Session::new(Evaluator::new(options, detail)?);
    if io::stdin().is_terminal() { converse(session) } else { follow_pipe(session) }
}

fn converse(mut session: Session) -> Status {
    let interrupt = session.evaluator.interrupt.clone();
    signals::interrupt_on_control_c(interrupt.clone())?;
    let mut editor = editor::new(session.evaluator.frame.clone())?;
    let history = std::env::home_dir().map(|home| home.join(".inline-scheme-history"));
    // There is no history at first, and a prompt that can't keep one is still of use.
    let _ = history.as_ref().map(|path| editor.load_history(path));
    writeln!(io::stdout(), "Type Scheme, or ,help for the commands.")?;
    let mut entry = String::new();
    loop {
        // The editor gives whole entries, but on a dumb terminal it gives each line by itself.
        match editor.readline(if entry.is_empty() { PROMPT } else { "" }) {
            Ok(line) => entry = entry + &line + "\n",
            Err(ReadlineError::Interrupted) => entry.clear(),
            Err(ReadlineError::Eof) => return Ok(0),
            Err(error) => return Err(error.into()),
        }
        if session::is_complete(&entry) {
            let _ = history.as_ref().map(|path| editor.append_history(path));
            interrupt.reset();
            if let Next::Quit(status) = session.enter(&std::mem::take(&mut entry)) {
                return Ok(status);
            }
        }
    }
}

fn follow_pipe(mut session: Session) -> Status {
    let interrupt = session.evaluator.interrupt.clone();
    signals::end_on_control_c(interrupt.clone())?;
    let (mut entry, mut status) = (String::new(), 0);
    loop {
        let read = io::stdin().read_line(&mut entry);
        let is_at_end = read.map_err(|error| format!("can't read the input: {error}"))? == 0;
        if is_at_end || session::is_complete(&entry) {
            match session.enter(&std::mem::take(&mut entry)) {
                Next::Quit(status) => return Ok(status),
                Next::Recover => status = FAILURE,
                Next::Continue => {}
            }
        }
        if interrupt.is_triggered() {
            return Ok(signals::INTERRUPTED);
        }
        if is_at_end {
            return Ok(status);
        }
    }
}
