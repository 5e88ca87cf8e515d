//! The global frame in which the command runs Scheme.

use crate::arguments::Options;
use crate::report::{self, Detail};
use crate::{FAILURE, signals};
use inline_scheme::{__command, Error, ErrorKind, Frame, Interrupt, Limits, Value};
use scheme_syntax::decoding::tidy;
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::collections::HashMap;
use std::path::Path;

/// What `--lang sicp` stands for.
pub const SICP_LINE: &str = "#lang sicp";

pub struct Evaluator {
    pub frame: Frame,
    pub interrupt: Interrupt,
    detail: Detail,
    /// By name, those that are in no file. An error may quote one long after it has run.
    texts: HashMap<String, String>,
}

impl Evaluator {
    pub fn new(options: &Options, detail: Detail) -> Result<Self, Error> {
        let (settings, frame) = (__command::settings(), Frame::global());
        settings.wants_reports.set(true);
        settings.folders.replace(options.folders.clone());
        if options.is_sicp {
            frame.eval(SICP_LINE)?;
        }
        Ok(Self { frame, interrupt: Interrupt::new(), detail, texts: HashMap::new() })
    }

    pub fn eval(&mut self, name: &str, text: &str) -> Result<Value, Error> {
        self.texts.insert(name.to_owned(), tidy(text.to_owned()));
        Limits::new().interrupt(&self.interrupt).run(|| self.frame.eval_named(name, text))
    }

    pub fn load(&self, path: &Path) -> Result<Value, Error> {
        Limits::new().interrupt(&self.interrupt).run(|| self.frame.load(path))
    }

    /// Adds the text or the file that locations call `name`.
    pub fn source(&self, name: &str, sources: &mut SourceMap) -> Option<SourceId> {
        match self.texts.get(name) {
            Some(text) => Some(sources.add(name, text.clone())),
            None => sources.load(Path::new(name), Span::default()).ok(),
        }
    }

    /// Reports `error` unless it is an exit, and gives the status that it calls for.
    pub fn conclude(&self, error: &Error) -> u8 {
        if let ErrorKind::Exit(status) = error.kind() {
            // The system would keep the low byte, and so take 256 for success.
            return u8::try_from(status).unwrap_or(FAILURE);
        }
        match self.detail {
            Detail::Line => report::print(error),
            Detail::Full => report::describe(error, self).iter().for_each(report::print),
        }
        if error.kind() == ErrorKind::Interrupted { signals::INTERRUPTED } else { FAILURE }
    }
}
