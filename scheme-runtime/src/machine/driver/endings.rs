//! The ways in which a run ends without a value.
#![forbid(unsafe_code)]

use super::Request;
use crate::machine::suspension::StackFrame;
use crate::machine::{Code, Fault, Limit, Occasion, Role, interpreter};
use crate::{Machine, Site, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Nothing handled the raised value.
    Raised,
    /// The value is the argument of `exit`.
    Exit,
    /// As `Exit`, with no wind thunk run.
    EmergencyExit,
    /// The value is a pair of an outer run's continuation and what it is to get, or of an outer
    /// run's number and what it is to end with, as if raised.
    Escape,
    Limit(Limit),
    /// Rust code that a primitive called, such as a port's writer, tried to run Scheme.
    Busy,
}

/// Its words are valid until the next collection.
#[derive(Debug)]
pub struct Failure {
    pub ending: Ending,
    pub value: Word,
    pub site: Site,
    stack_frames: Word,
}

impl Failure {
    pub(super) fn new(ending: Ending, value: Word, stack_frames: Word, site: Site) -> Self {
        Self { ending, value, site, stack_frames }
    }

    pub(super) fn bare(ending: Ending) -> Self {
        Self::new(ending, Word::FALSE, Word::NIL, Site::HOST)
    }

    /// The unfinished calls in users' code, innermost first: the name of the calling procedure,
    /// which may be empty, and the site of the call.
    pub fn backtrace<'a>(
        &self,
        _machine: &'a Machine,
    ) -> impl Iterator<Item = (String, Site)> + 'a {
        std::iter::successors(StackFrame::of(self.stack_frames), |stack_frame| {
            StackFrame::of(stack_frame.next())
        })
        .filter(|stack_frame| stack_frame.point() != 0)
        .map(|stack_frame| (stack_frame, interpreter::site_of(stack_frame)))
        .filter(|(_, site)| site.is_users())
        .map(|(stack_frame, site)| (stack_frame.code().name().to_owned(), site))
    }
}

/// The stack frame that ends the run once the wind thunks have run.
static AFTER_WINDS: Code = Code::native(after_winds, Role::Hidden, "", 0);
const WOUND: [Ending; 3] = [Ending::Raised, Ending::Exit, Ending::Escape];

fn after_winds(machine: &Machine, _: Site, _: Word, ending: Word, value: Word, site: Word) -> Word {
    let ending = WOUND[ending.as_fixnum().unwrap_or(0) as usize];
    machine.leave(ending, value, site.to_site())
}

impl Machine {
    /// Ends the run as `exit` does, or as `emergency-exit` if not `wind`.
    pub fn exit(&self, status: Word, wind: bool, site: Site) -> Fault {
        let site = self.resolve(site);
        self.request(match wind {
            true => Request::Leave(Ending::Exit, status, site),
            false => Request::End(Ending::EmergencyExit, status, Word::NIL, site),
        })
    }

    /// Ends `run`, none of whose handlers took `object`. It is an outer run if `raise-continuable`
    /// has called one of its handlers from here, and the runs between must not see what that raised.
    #[cold]
    pub(super) fn leave_unhandled(&self, run: Word, object: Word, site: Site) -> Word {
        if self.runs.is_outer(run) {
            return self.leave(Ending::Escape, self.cons(run, object), site);
        }
        self.leave(Ending::Raised, object, site)
    }

    /// Brings the ports' streams up to date as the run ends with `value`. If output was lost or a
    /// check failed, an ending that would pass for success becomes an error.
    #[inline(never)]
    pub(super) fn settle_at_end(&self, value: Word) -> Word {
        let failure = self.runs.failure.take();
        let occasion = match failure.as_ref().map(|failure| failure.ending) {
            None => Occasion::Success,
            Some(_) if self.is_nested() => Occasion::Pause,
            Some(Ending::Exit | Ending::EmergencyExit) => Occasion::Success,
            Some(_) => Occasion::Failure,
        };
        let report = self.before_host.take().and_then(|settle| settle(self, occasion));
        let Some((category, message)) = report else {
            self.runs.failure.set(failure);
            return value;
        };
        self.runs.failure.set(Some(match self.text(&message) {
            Ok(text) => {
                let (site, none) = (Site::HOST, Word::FALSE);
                let condition = self.condition(category, text.word(), Word::NIL, site, none);
                Failure::new(Ending::Raised, condition.word(), Word::NIL, site)
            }
            Err(fault) => {
                Failure::bare(Ending::Limit(self.dismiss(fault).unwrap_or(Limit::Memory)))
            }
        }));
        Word::UNWIND
    }

    #[cold]
    pub(super) fn leave(&self, ending: Ending, value: Word, site: Site) -> Word {
        let position = WOUND.iter().position(|&wound| wound == ending);
        if let Some(position) = position
            && self.registers.winds.get() != Word::NIL
        {
            let saved = [Word::fixnum(position as i64), value, Word::from_site(site)];
            return self.rewind_then(Word::NIL, &AFTER_WINDS, saved);
        }
        let _ = self.request(Request::End(ending, value, self.registers.stack_frames.get(), site));
        Word::UNWIND
    }
}
