//! Tells a runaway from a big program. Two counts each have [`WORK_LIMIT`]:
//!
//! - A form's *path* is the steps of the macro uses that led to it. A macro that never stops makes
//!   one endless path.
//! - Each macro use and library that the user wrote has an *account*, of all that comes of it. A
//!   macro that doubles its output has short paths, but fills its account. The account grows with the
//!   source, and matching and substitution count an eighth there, since they leave nothing behind.
//!
//! The budget also tells the meter of the time and the memory that are spent.

use super::limits::WORK_LIMIT;
use super::memory;
use super::shape::Fallible;
use super::syntax::Syntax;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::Span;
use std::cell::{Cell, OnceCell, RefCell};

/// An account is kept in steps of macros. Any other step is worth so many of those.
const MACRO_STEPS_PER_STEP: usize = 8;
/// The steps that each item of the source adds to what an account may hold.
const STEPS_PER_SOURCE_ITEM: usize = 64;
/// About the memory of the core forms that one step builds.
const STEP_BYTES: usize = 16;

/// Where a form came from.
#[derive(Clone, Copy, Default)]
pub struct Trail {
    path: usize,
    account: usize,
}

pub struct Budget<'a> {
    pub meter: &'a Meter<'a>,
    /// That of the form being expanded.
    pub trail: Cell<Trail>,
    accounts: RefCell<Vec<usize>>,
    allowance: Cell<usize>,
    /// The memory that syntax took before this expansion.
    older_syntax: usize,
    /// What stopped the expansion.
    halted: OnceCell<Diagnostic>,
}

impl<'a> Budget<'a> {
    pub fn new(meter: &'a Meter<'a>) -> Self {
        Self {
            meter,
            trail: Cell::default(),
            accounts: RefCell::new(vec![0]),
            allowance: Cell::new(WORK_LIMIT),
            older_syntax: memory::syntax_bytes(),
            halted: OnceCell::new(),
        }
    }

    pub fn halted(&self) -> Option<&Diagnostic> {
        self.halted.get()
    }

    pub fn is_halted(&self) -> bool {
        self.halted.get().is_some()
    }

    /// Ends the expansion: from here on all work fails, and nothing more is reported.
    pub fn halt<T>(&self, error: Diagnostic) -> Fallible<T> {
        Err(Box::new(self.halted.get_or_init(|| error).clone()))
    }

    pub fn halt_at_limit<T>(&self, span: Span, message: String) -> Fallible<T> {
        let help = "if a macro uses itself here, check that it reaches a rule that stops";
        self.halt(Diagnostic::new(span, message).with_help(help))
    }

    /// Allows for one item that the user wrote, which is spelt in so many bytes.
    pub fn allow_for_item(&self, bytes: usize) {
        let steps = STEPS_PER_SOURCE_ITEM + bytes / STEP_BYTES;
        self.allowance.set(self.allowance.get().saturating_add(steps));
    }

    /// Starts a trail at `form` if the user wrote it, unless a macro has copied it and it has had one.
    pub fn begin(&self, form: &Syntax) {
        if form.sequence().is_some_and(|list| list.may_open_account.replace(false)) {
            let accounts = &mut *self.accounts.borrow_mut();
            self.trail.set(Trail { path: 0, account: accounts.len() });
            accounts.push(0);
        }
    }

    /// Counts steps whose results stay.
    pub fn spend(&self, steps: usize, span: Span) -> Fallible<()> {
        self.charge(steps.saturating_mul(MACRO_STEPS_PER_STEP), span)?;
        self.take(steps.saturating_mul(STEP_BYTES), span)
    }

    /// Macros share a literal or a name however long it is, but the compiled code has a copy of it
    /// for each use. Past the limit, the next step fails.
    pub fn spend_on_copy(&self, bytes: usize, span: Span) {
        let _ = self.spend(bytes / STEP_BYTES, span);
    }

    /// Counts steps of defining or applying a macro. That must run inside [`Meter::briefly`]: what it
    /// leaves behind is counted by [`memory`].
    pub fn spend_on_macro(&self, steps: usize, span: Span) -> Fallible<()> {
        let Trail { path, account } = self.trail.get();
        let path = path.saturating_add(steps);
        if path > WORK_LIMIT {
            return self.run_out(span);
        }
        self.trail.set(Trail { path, account });
        self.charge(steps, span)?;
        self.take(steps.saturating_mul(size_of::<Syntax>()), span)
    }

    /// Counts memory that is about to be taken, but no step.
    pub fn take(&self, bytes: usize, span: Span) -> Fallible<()> {
        self.meter.set_borrowed(memory::syntax_bytes().saturating_sub(self.older_syntax));
        self.meter.take(bytes);
        self.check(span)
    }

    /// Fails if the expansion is to end.
    pub fn check(&self, span: Span) -> Fallible<()> {
        match (self.halted.get(), self.meter.outcome()) {
            (None, Ok(())) => Ok(()),
            (Some(error), _) => Err(Box::new(error.clone())),
            (None, Err(stop)) => self.halt(Diagnostic::new(span, stop.message())),
        }
    }

    fn charge(&self, macro_steps: usize, span: Span) -> Fallible<()> {
        let account = &mut self.accounts.borrow_mut()[self.trail.get().account];
        *account = account.saturating_add(macro_steps);
        if *account / MACRO_STEPS_PER_STEP > self.allowance.get() {
            self.run_out(span)
        } else {
            Ok(())
        }
    }

    fn run_out(&self, span: Span) -> Fallible<()> {
        let message = format!("expansion did not end within its limit of {WORK_LIMIT} steps");
        self.halt_at_limit(span, message)
    }
}
