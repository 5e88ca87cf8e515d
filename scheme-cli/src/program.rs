//! Runs a whole program, and perhaps draws what it leaves.

use crate::arguments::Options;
use crate::evaluator::Evaluator;
use crate::report::Detail;
use crate::{Status, signals};
use inline_scheme::{__command, Error, Frame};
use scheme_syntax::source::{SourceMap, Span};
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub enum Program {
    File(PathBuf),
    Text(String),
}

pub fn run(program: &Program, arguments: Vec<OsString>, options: &Options) -> Status {
    run_in(&mut Evaluator::new(options, Detail::Full)?, program, arguments)
}

fn run_in(evaluator: &mut Evaluator, program: &Program, mut arguments: Vec<OsString>) -> Status {
    let name = if let Program::File(path) = program { path.into() } else { "inline-scheme".into() };
    arguments.insert(0, name);
    __command::COMMAND_LINE.get_or_init(|| arguments);
    signals::end_on_control_c(evaluator.interrupt.clone())?;
    let outcome = match program {
        Program::File(path) => evaluator.load(path),
        Program::Text(text) => evaluator.eval("<-e>", text),
    };
    Ok(outcome.map_or_else(|error| evaluator.conclude(&error), |_| 0))
}

/// Draws after an error too, since the frames may show its cause.
pub fn draw(file: PathBuf, output: Option<&Path>, options: &Options) -> Status {
    let mut sources = SourceMap::default();
    sources.load(&file, Span::default()).map_err(|error| error.render(&sources))?;
    if output.is_some_and(|output| output.canonicalize().ok() == file.canonicalize().ok()) {
        return Err(format!("the diagram would replace the program `{}`", file.display()).into());
    }
    let mut evaluator = Evaluator::new(options, Detail::Full)?;
    __command::settings().traces_all.set(true);
    let status = run_in(&mut evaluator, &Program::File(file), Vec::new())?;
    match output {
        Some(path) => save_diagram(&evaluator.frame, path)?,
        None => write!(io::stdout(), "{}", evaluator.frame.diagram())?,
    }
    Ok(status)
}

pub fn save_diagram(frame: &Frame, path: &Path) -> Result<(), Error> {
    std::fs::write(path, frame.diagram().to_svg())
        .map_err(|error| Error::new(format!("can't write `{}`: {error}", path.display())))
}
