//! Continuations: capturing the registers, and throwing to them.
#![allow(unsafe_code)]

use super::escapes::OPEN;
use super::{Ending, Request};
use crate::machine::{Code, Fault, Registers, Role};
use crate::{Machine, Site, Word};
use std::cell::Cell;

static CONTINUATION: Code = Code::native(enter, Role::Continuation, "continuation", 0);
/// The stack frame that takes a throw up again once the wind thunks have run.
static AFTER_WINDS: Code = Code::native(after_winds, Role::Hidden, "", 0);

unsafe fn enter(machine: &Machine, site: Site, this: Word, a: Word, b: Word, c: Word) -> Word {
    // A loop may be made of nothing but such jumps.
    machine.note_work(1);
    // SAFETY: only a continuation has this entry.
    let (target, registers) = (unsafe { State::of(this) }, &machine.registers);
    if site.count() == 1
        && target.run == registers.run.get()
        && target.winds == registers.winds.get()
    {
        machine.discard_native_stack();
        machine.registers.handler.set(target.handler);
        machine.registers.parameters.set(target.parameters);
        if target.stack_frames == OPEN {
            let _ = machine.request(Request::Escape(this, a));
        } else {
            machine.registers.stack_frames.set(target.stack_frames);
            let _ = machine.request(Request::Deliver(a));
        }
        return Word::UNWIND;
    }
    // SAFETY: these are the arguments of this call.
    unsafe { enter_slowly(machine, site, this, a, b, c) }
}

#[inline(never)]
unsafe fn enter_slowly(
    machine: &Machine,
    site: Site,
    this: Word,
    a: Word,
    b: Word,
    c: Word,
) -> Word {
    // The stack is saved: open escapes need it, and so does the handler of a throw that is refused.
    // SAFETY: these are the arguments of the call under way (rule C2).
    let values = unsafe { machine.gather(site, a, b, c) };
    let _ = machine.throw(this, machine.values(values), site);
    Word::UNWIND
}

fn after_winds(machine: &Machine, _: Site, _: Word, target: Word, value: Word, site: Word) -> Word {
    let _ = machine.throw(target, value, site.to_site());
    Word::UNWIND
}

/// What a continuation captures.
#[derive(Clone, Copy)]
#[repr(C)]
struct State {
    stack_frames: Word,
    winds: Word,
    handler: Word,
    parameters: Word,
    run: Word,
}

impl State {
    /// # Safety
    /// `continuation` must be one.
    #[inline(always)]
    unsafe fn of(continuation: Word) -> Self {
        // SAFETY: its captures are these fields, in this order.
        unsafe { *continuation.captures().cast() }
    }
}

impl Machine {
    /// One with these stack frames, and the present state of the other registers.
    #[inline(always)]
    pub(super) fn continuation(&self, stack_frames: Word) -> Word {
        let Registers { winds, handler, parameters, run, .. } = &self.registers;
        let [winds, handler, parameters, run] = [winds, handler, parameters, run].map(Cell::get);
        // SAFETY: the code is static, and these are the fields of a `State`, in its order.
        unsafe { self.closure(&CONTINUATION, &[stack_frames, winds, handler, parameters, run]) }
            .word()
    }

    /// Calls `receiver` with the present continuation.
    #[inline(always)]
    pub(super) fn capture_now(&self, receiver: Word, site: Site) -> Word {
        let continuation = self.continuation(self.registers.stack_frames.get());
        if self.is_tripped() {
            return self.start_with(site, receiver, [continuation]);
        }
        self.start_native_stack();
        // SAFETY: this is the driver (rule C1), and the call has just the one argument.
        unsafe { self.invoke(site.with_count(1), receiver, continuation, Word::ZERO, Word::ZERO) }
    }

    /// Gives `value` to `continuation`, as a Rust procedure does to carry an escape on.
    #[inline]
    pub fn throw(&self, continuation: Word, value: Word, site: Site) -> Fault {
        self.request(Request::Throw(continuation, value, site))
    }

    #[inline(never)]
    pub(super) fn throw_now(&self, continuation: Word, value: Word, site: Site) -> Word {
        if continuation.as_fixnum().is_some() {
            return self.leave_unhandled(continuation, value, site);
        }
        if !continuation.as_procedure().is_some_and(|target| target.has_code(&CONTINUATION)) {
            return self.refuse_reentry(site);
        }
        // SAFETY: it was just tested.
        let target = unsafe { State::of(continuation) };
        if target.run != self.registers.run.get()
            && let Some(word) = self.cross_runs(continuation, target.run, value, site)
        {
            return word;
        }
        if target.winds != self.registers.winds.get() {
            let saved = [continuation, value, Word::from_site(site)];
            return self.rewind_then(target.winds, &AFTER_WINDS, saved);
        }
        self.registers.stack_frames.set(target.stack_frames);
        self.registers.handler.set(target.handler);
        self.registers.parameters.set(target.parameters);
        self.registers.run.set(target.run);
        value
    }

    /// Escapes to an outer run, or refuses to re-enter a nested one. `None` if the throw can go
    /// ahead here: to this run, or into a finished outermost one, whose end is refused instead.
    #[cold]
    fn cross_runs(&self, continuation: Word, run: Word, value: Word, site: Site) -> Option<Word> {
        if run == self.runs.innermost() {
            None
        } else if self.runs.is_outer(run) {
            Some(self.leave(Ending::Escape, self.cons(continuation, value), site))
        } else {
            (run.as_fixnum()? % 2 == 1).then(|| self.refuse_reentry(site))
        }
    }

    #[cold]
    pub(super) fn refuse_reentry(&self, site: Site) -> Word {
        let message = "can't re-enter a continuation whose call from Rust has already returned";
        let _ = self.blame(self.fail(message, &[]), "", site);
        Word::UNWIND
    }

    /// Runs the wind thunks up to `winds`, then the entry of `then` with the three words.
    #[cold]
    pub(super) fn rewind_then(&self, winds: Word, then: &'static Code, saved: [Word; 3]) -> Word {
        self.start_native_stack();
        // SAFETY: the driver resumes a stack frame with point zero through its code's entry.
        unsafe { self.save(then, 0, saved.len(), |index| saved[index]) };
        self.start_with(Site::LIBRARY, self.registers.rewinder.get(), [winds])
    }
}
