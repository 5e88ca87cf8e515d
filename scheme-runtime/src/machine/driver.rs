//! The driver: the loop at the bottom of the native stack.
//!
//! Whatever needs exact roots or the whole continuation unwinds to here with a [`Request`]:
//! a collection, `call/cc`, a throw, an error, a call to Rust. The driver serves it, then resumes
//! the stack frames one at a time.
#![allow(unsafe_code)]

mod continuations;
mod endings;
mod escapes;
mod hosts;
mod runs;
mod tasks;

pub use endings::{Ending, Failure};
pub use hosts::{HostCall, HostFunction};
pub use runs::Run;
pub(crate) use runs::RunId;
pub(super) use runs::Runs;
pub use tasks::{Stretch, Suspension, TaskId, Turn};

use super::suspension::StackFrame;
use super::{Limit, Machine, interpreter};
use crate::{Site, Word, stack};

#[derive(Clone, Copy, Default)]
pub(crate) enum Request {
    /// Only the limit was tripped.
    #[default]
    Resume,
    /// Call this with so many words of the buffer.
    Call(Word, usize, Site),
    /// Call this with the continuation.
    Capture(Word, Site),
    /// Give this continuation this value.
    Throw(Word, Word, Site),
    /// The registers are set already, as by a throw, and this is the value for the stack frames.
    Deliver(Word),
    /// Return this value from the call that made this open escape. The registers are set already.
    Escape(Word, Word),
    /// The machine holds a pending fault that nobody has been blamed for yet.
    Fault,
    Raise(Word, Site),
    /// Call this Rust procedure with so many words of the buffer.
    Host(HostFunction, Word, usize, Site),
    /// End the run, after the wind thunks.
    Leave(Ending, Word, Site),
    /// End the run now. The words are the ending's value and the stack frames for a backtrace.
    End(Ending, Word, Word, Site),
    Stop(Limit),
}

impl Machine {
    /// Calls `procedure` from Rust. This may collect.
    #[inline]
    pub fn run(&self, run: Run, procedure: Word, arguments: &[Word]) -> Result<Word, Failure> {
        if self.busy.get() {
            return Err(Failure::bare(Ending::Busy));
        }
        self.outcome(stack::enter(|| self.drive(run, procedure, arguments)))
    }

    /// Of a run that gave `value`, or that had no stack to start on.
    #[inline(always)]
    fn outcome(&self, value: Option<Word>) -> Result<Word, Failure> {
        value.filter(|&value| value != Word::UNWIND).ok_or_else(|| {
            let failure = value.and_then(|_| self.runs.failure.take());
            failure.unwrap_or(Failure::bare(Ending::Limit(Limit::Nesting)))
        })
    }

    /// Calls `body` on Scheme's native stack; `None` if too little of that is left.
    #[inline]
    pub fn on_own_stack<R>(&self, body: impl FnOnce() -> R) -> Option<R> {
        // A conversion's small stack frames say too little about what it takes of the engine's stack.
        #[cfg(target_family = "wasm")]
        crate::system::take_stack::<{ if cfg!(debug_assertions) { 2048 } else { 512 } }>();
        stack::enter(body)
    }

    /// Gives the unwinding word for a failure, which it leaves in the machine: a bare word is
    /// much cheaper to hand across the switch of stacks.
    #[inline(always)]
    fn drive(&self, run: Run, procedure: Word, arguments: &[Word]) -> Word {
        // Rust may loop over runs that never poll.
        self.note_work(1);
        let _activation = self.activate(run);
        self.put_arguments(0, arguments.len(), arguments.iter().copied());
        let value = self.start(Site::HOST, procedure, arguments.len());
        self.settled(if value == Word::UNWIND { self.go_on(value) } else { value })
    }

    /// What a run that gave `value` ends with, once its ports are up to date.
    #[inline(always)]
    fn settled(&self, value: Word) -> Word {
        if self.before_host.get().is_some() { self.settle_at_end(value) } else { value }
    }

    /// Takes a run to its end, from a request or from a value for its stack frames.
    #[inline(never)]
    fn go_on(&self, mut value: Word) -> Word {
        let number = self.runs.innermost();
        loop {
            if value == Word::UNWIND {
                match self.serve() {
                    Ok(next) => value = next,
                    Err(failure) => {
                        self.runs.failure.set(Some(failure));
                        return Word::UNWIND;
                    }
                }
            } else if let Some(stack_frame) = StackFrame::of(self.registers.stack_frames.get()) {
                self.hasten_checkpoint(1);
                value = if self.is_tripped() {
                    self.pause(value)
                } else {
                    self.resume(stack_frame, value)
                };
            } else if self.registers.run.get() == number {
                return value;
            } else {
                self.registers.run.set(number);
                value = self.refuse_reentry(Site::HOST);
            }
        }
    }

    #[inline(always)]
    fn resume(&self, stack_frame: StackFrame, value: Word) -> Word {
        self.registers.stack_frames.set(stack_frame.next());
        self.start_native_stack();
        // SAFETY: this is the driver (rule C1). A stack frame with a point holds the values that
        // the point lists (rule N3). One with none was saved by `rewind_then`, with three values.
        unsafe {
            if let Some(resume) = stack_frame.code().resume {
                return resume(self, stack_frame, value);
            }
            if stack_frame.point() != 0 {
                return interpreter::resume(self, stack_frame, value);
            }
            (stack_frame.code().entry)(
                self,
                Site::LIBRARY,
                value,
                stack_frame.value(0),
                stack_frame.value(1),
                stack_frame.value(2),
            )
        }
    }

    /// Calls `procedure` with `count` words of the buffer, on an empty native stack.
    #[inline(always)]
    fn start(&self, site: Site, procedure: Word, count: usize) -> Word {
        self.start_native_stack();
        // SAFETY: this is the driver (rule C1), and each request for a call comes with its
        // arguments in the buffer.
        unsafe {
            if self.is_tripped() {
                return self.start_after_pause(site, procedure, count);
            }
            self.invoke_buffered(site, procedure, count)
        }
    }

    /// # Safety
    /// The caller must be the driver, with `count` arguments in the buffer.
    #[cold]
    unsafe fn start_after_pause(&self, site: Site, procedure: Word, count: usize) -> Word {
        let base = self.root_call(procedure, count);
        let going_on = self.handle_trip();
        let rooted = self.root_stack.borrow_mut().split_off(base);
        if !going_on {
            return Word::UNWIND;
        }
        self.trip_if_turn_is_over();
        self.put_arguments(0, count, rooted[1..].iter().copied());
        self.start_native_stack();
        // SAFETY: the `count` arguments were just put back, and the driver gets the result (rule
        // C1).
        unsafe { self.invoke_buffered(site, rooted[0], count) }
    }

    /// Roots a procedure and the buffer's arguments, and gives their place on the root stack.
    #[inline]
    fn root_call(&self, procedure: Word, count: usize) -> usize {
        let mut root_stack = self.root_stack.borrow_mut();
        let base = root_stack.len();
        // SAFETY: the buffer holds that many arguments, and never fewer than three words.
        let word = |index| unsafe { *self.argument_slot(index) };
        // Copying a fixed number is quicker than a loop.
        root_stack.extend_from_slice(&[procedure, word(0), word(1), word(2)]);
        if count > 3 {
            root_stack.extend((3..count).map(word));
        } else {
            root_stack.truncate(base + 1 + count);
        }
        base
    }

    /// Handles the trip while `value` is on its way to a stack frame, then resumes that.
    #[cold]
    fn pause(&self, value: Word) -> Word {
        self.root_stack.borrow_mut().push(value);
        let going_on = self.handle_trip();
        let value = self.root_stack.borrow_mut().pop().unwrap_or(Word::UNSPECIFIED);
        match StackFrame::of(self.registers.stack_frames.get()) {
            Some(stack_frame) if going_on && !self.ends_turn(value) => {
                self.resume(stack_frame, value)
            }
            _ => Word::UNWIND,
        }
    }

    /// Does what the limit was tripped for. False if it leaves a request to stop.
    fn handle_trip(&self) -> bool {
        let was_over = self.heap.is_over.get();
        // SAFETY: the native stack is empty, and the callers have rooted their words.
        let collect = || unsafe { self.collect_and_drop(was_over) };
        let exceeded = (was_over || self.heap.is_collection_due()).then(collect).flatten();
        if exceeded.is_some() {
            self.heap.expect_garbage();
        }
        self.reset_limit();
        let Some(limit) = exceeded.or_else(|| self.watched()) else { return true };
        let _ = self.stop(limit);
        false
    }

    /// # Safety
    /// Every word that is still needed must be in a root.
    unsafe fn collect_and_drop(&self, full: bool) -> Option<Limit> {
        // SAFETY: every word that is still needed is in a root, as this function and `collect` both
        // ask.
        let (dead, exceeded) = unsafe { self.heap.collect(self, full) };
        if !dead.is_empty() {
            // Users' destructors may run Scheme, which is safe here.
            self.yield_to_host();
            let (busy, origin) = (self.busy.replace(false), self.origin.get());
            let _interruption = self.runs.interrupt();
            drop(dead);
            self.busy.set(busy);
            self.origin.set(origin);
        }
        exceeded.map(Limit::from)
    }

    /// Collects everything if `full`, or else only if a collection is due. Does nothing inside a
    /// primitive.
    #[inline]
    pub fn collect_now(&self, full: bool) -> Option<Limit> {
        if (full || self.heap.is_collection_due()) && !self.busy.get() {
            return self.collect_for_host(full);
        }
        None
    }

    #[inline(never)]
    fn collect_for_host(&self, full: bool) -> Option<Limit> {
        // SAFETY: the machine isn't busy, so no compiled code or primitive is on the stack. Whoever
        // got the machine from `current` keeps no word across this (rule H1).
        let exceeded = unsafe { self.collect_and_drop(full) };
        if exceeded.is_some() && full {
            self.heap.expect_garbage();
        }
        // The caller may have no way to fail, so Scheme is to look again before it goes on. But
        // the tidying between runs must not stop the next, which may be the one to free the heap.
        if exceeded.is_some() && (!full || self.runs.innermost() != Word::FALSE) {
            self.heap.is_over.set(true);
            self.trip();
        }
        exceeded
    }

    /// Collects everything, and gives back to the system what deep calls and large data have left.
    pub fn release_memory(&self) {
        self.collect_now(true);
        if !self.busy.get() {
            self.shrink_arguments();
            self.root_stack.borrow_mut().shrink_to(Site::MANY);
            self.heap.return_free_pages();
            stack::release_unused();
        }
    }

    /// Serves the request, and gives the word to go on with.
    #[inline(always)]
    fn serve(&self) -> Result<Word, Failure> {
        if !self.closing.borrow().is_empty() {
            self.close_escapes();
        }
        // The commonest three come first: tests predict better than a jump table.
        if let Request::Deliver(value) = self.request.get() {
            self.request.set(Request::Resume);
            return Ok(value);
        }
        if let Request::Capture(receiver, site) = self.request.get() {
            self.request.set(Request::Resume);
            return Ok(self.capture_now(receiver, site));
        }
        if let Request::Host(function, payload, count, site) = self.request.get() {
            self.request.set(Request::Resume);
            return Ok(self.call_host(function, payload, count, site));
        }
        self.trip_at_checkpoint();
        Ok(match self.request.take() {
            Request::Resume => Word::UNSPECIFIED,
            Request::Deliver(value) => value,
            Request::Escape(..) => self.refuse_reentry(Site::HOST),
            Request::Call(procedure, count, site) => self.start(site, procedure, count),
            Request::Capture(receiver, site) => self.capture_now(receiver, site),
            Request::Throw(continuation, value, site) => self.throw_now(continuation, value, site),
            Request::Host(function, procedure, count, site) => {
                self.call_host(function, procedure, count, site)
            }
            Request::Raise(object, site) => {
                let handler = self.registers.handler.get();
                if handler.as_procedure().is_none() {
                    return Ok(self.leave_unhandled(handler, object, site));
                }
                self.origin.set((Word::ZERO, site));
                self.start_with(Site::LIBRARY, handler, [object, Word::FALSE])
            }
            Request::Fault => {
                let _ = self.blame(self.request(Request::Fault), "", Site::HOST);
                Word::UNWIND
            }
            Request::Leave(ending, value, site) => self.leave(ending, value, site),
            Request::End(ending, value, stack_frames, site) => {
                return Err(Failure::new(ending, value, stack_frames, site));
            }
            Request::Stop(limit) => {
                let stack_frames = self.registers.stack_frames.get();
                return Err(Failure::new(
                    Ending::Limit(limit),
                    Word::FALSE,
                    stack_frames,
                    Site::HOST,
                ));
            }
        })
    }

    #[inline(always)]
    fn start_with<const N: usize>(
        &self,
        site: Site,
        procedure: Word,
        arguments: [Word; N],
    ) -> Word {
        self.put_arguments(0, N, arguments.into_iter());
        self.start(site, procedure, N)
    }
}
