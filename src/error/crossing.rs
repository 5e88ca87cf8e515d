//! Errors at the boundary: a failed run becomes an [`Error`], and an `Error` goes back into Scheme.

use super::backtrace::Backtrace;
use super::{Error, ErrorKind, Kept, Location, excerpt};
use crate::Value;
use scheme_runtime::machine::{Category, Condition, Ending, Failure, Limit};
use scheme_runtime::printer::{self, Style};
use scheme_runtime::{Fault, Foreign, Machine, Site, Word};
use std::borrow::Cow;
use std::cell::Cell;
use std::sync::Arc;

const LONGEST_MESSAGE: usize = 4000;
const MOST_IRRITANTS: usize = 16;

/// What an error object remembers of the Rust error that it was made from.
struct Cause(Cell<Option<Error>>);

impl Foreign for Cause {
    fn describe(&self) -> Cow<'_, str> {
        "Rust error".into()
    }

    fn release(&self) {
        self.0.take();
    }
}

/// The inner calls of the object that Rust last raised again, with that object's identity.
#[derive(Default)]
struct PassedOn(Cell<Option<(i64, Site, Backtrace)>>);

impl Error {
    /// This may collect.
    #[cold]
    pub(crate) fn from_failure(machine: &Machine, failure: &Failure) -> Self {
        let value = failure.value;
        let mut error = match failure.ending {
            Ending::Raised => Self::from_raised(machine, value, failure.site),
            Ending::Exit | Ending::EmergencyExit => {
                let status = exit_status(value);
                Self::of(ErrorKind::Exit(status), format!("exit with status {status}"))
            }
            Ending::Escape => {
                Self::of(ErrorKind::Escape, "a continuation is escaping through a call from Rust")
            }
            Ending::Limit(limit) => Self::from_limit(limit),
            Ending::Busy => Self::of(
                ErrorKind::Runtime,
                "Scheme can't run inside a port's reader or writer, or while the thread ends",
            ),
        };
        let details = &mut *error.0;
        if matches!(failure.ending, Ending::Raised | Ending::Escape) {
            details.object = Kept::new(Value::new(machine, value)).map(Arc::new);
        }
        details.site = failure.site;
        details.skips_winds = failure.ending == Ending::EmergencyExit;
        details.backtrace.extend(machine, failure);
        let innermost = || details.backtrace.calls().first().map(|call| call.location.clone());
        let site = value.as_condition().map_or(failure.site, Condition::site);
        details.location = Location::of(machine, site).or_else(innermost);
        if let Ending::Limit(Limit::Heap | Limit::Memory | Limit::Recursion) = failure.ending {
            // What the run filled the heap with is dead now.
            machine.collect_now(true);
        }
        error
    }

    fn from_raised(machine: &Machine, object: Word, site: Site) -> Self {
        let mut error = match object.as_condition() {
            Some(condition) => Self::from_condition(machine, condition),
            None => {
                let object = excerpt(machine, object);
                Self::of(ErrorKind::Raised, format!("uncaught exception: {object}"))
            }
        };
        if let Some((identity, origin, backtrace)) = machine.extension::<PassedOn>().0.take()
            && (identity, origin) == (machine.identity_hash(object), site)
        {
            error.0.backtrace = backtrace;
        }
        error
    }

    fn from_condition(machine: &Machine, condition: Condition) -> Self {
        let mut message =
            printer::abbreviate(machine, condition.message(), Style::Display, LONGEST_MESSAGE);
        let mut irritants = condition.irritants().items();
        for irritant in irritants.by_ref().take(MOST_IRRITANTS) {
            message.push(' ');
            message.push_str(&excerpt(machine, irritant));
        }
        if irritants.next().is_some() {
            message.push_str(" ...");
        }
        let mut error = Self::of(ErrorKind::of_category(condition.category()), message);
        if let Some(Cause(cause)) = condition.cause().as_foreign(machine)
            && let Some(original) = cause.take()
        {
            error.0.kind = original.kind();
            error.0.mismatch.clone_from(&original.0.mismatch);
            error.0.source.clone_from(&original.0.source);
            cause.set(Some(original));
        }
        error
    }

    #[cold]
    pub(crate) fn from_limit(limit: Limit) -> Self {
        if limit == Limit::Heap {
            crate::limits::note_heap_exceeded();
        }
        let message = match limit {
            Limit::Work => "work limit: the run has done all the work that it was allowed",
            Limit::Timeout => "timeout: the time limit has passed",
            Limit::Interrupt => "interrupted",
            Limit::Heap => "the heap limit is exceeded",
            Limit::Memory => "out of memory",
            Limit::Recursion => "recursion is too deep: unfinished calls exceed their memory limit",
            Limit::Nesting => "calls or conversions between Rust and Scheme are nested too deeply",
        };
        Self::of(ErrorKind::of_limit(limit), message)
    }

    /// For the fault of an allocation that Rust asked for, which only a limit can cause.
    #[cold]
    pub(crate) fn from_fault(machine: &Machine, fault: Fault) -> Self {
        Self::from_limit(machine.dismiss(fault).unwrap_or(Limit::Memory))
    }

    /// Has the running Scheme code fail with this error, from the call at `site`. Only a
    /// `HostFunction` may call this, as its last act: it may run users' destructors.
    #[cold]
    pub(crate) fn raise(mut self, machine: &Machine, site: Site) -> Fault {
        let (kind, origin, wind) = (self.kind(), self.0.site, !self.0.skips_winds);
        let backtrace = std::mem::take(&mut self.0.backtrace);
        let object = self.0.object.as_ref().and_then(|kept| kept.get());
        if object.is_none() && !matches!(kind, ErrorKind::Exit(_)) && !kind.is_limit() {
            return self.raise_new(machine, site);
        }
        drop(self);
        let object = object.map_or(Word::FALSE, |object| object.word(machine));
        match (kind, kind.limit(), object.as_pair()) {
            (_, Some(limit), _) => machine.stop(limit),
            (ErrorKind::Exit(status), ..) => {
                machine.exit(Word::fixnum(status.into()), wind, origin)
            }
            (ErrorKind::Escape, _, Some(jump)) => machine.throw(jump.car(), jump.cdr(), site),
            _ => {
                let passed_on = (machine.identity_hash(object), origin.with_count(0), backtrace);
                machine.extension::<PassedOn>().0.set(Some(passed_on));
                machine.raise(object, origin)
            }
        }
    }

    fn raise_new(mut self, machine: &Machine, site: Site) -> Fault {
        let category = self.kind().category().unwrap_or_else(|| {
            // An escape from another thread has nowhere to go.
            self.0.kind = ErrorKind::Host;
            Category::Host
        });
        let message = self.to_string();
        let cause = machine.foreign(Cause(Cell::new(Some(self))));
        match machine.text(&message) {
            Ok(text) => {
                let condition = machine.condition(category, text.word(), Word::NIL, site, cause);
                machine.raise(condition.word(), site)
            }
            Err(fault) => fault,
        }
    }
}

fn exit_status(value: Word) -> i32 {
    match value.as_fixnum() {
        Some(status) => status.try_into().unwrap_or(1),
        None => (value != Word::TRUE).into(),
    }
}
