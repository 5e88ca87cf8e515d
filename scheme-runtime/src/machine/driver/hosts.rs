//! Procedures that run users' Rust code.
//!
//! That code may run Scheme again, and so collect. The driver therefore calls it, with the native
//! stack unwound and the arguments rooted.
#![allow(unsafe_code)]

use super::Request;
use crate::machine::{Code, Role};
use crate::{Machine, Outcome, Site, Word};

/// Does the work of a Rust procedure. It may collect.
pub type HostFunction = fn(&Machine, &HostCall) -> Outcome;

/// A call of a Rust procedure. Its words are rooted until the [`HostFunction`] returns.
#[derive(Debug)]
pub struct HostCall {
    base: usize,
    pub count: usize,
    pub site: Site,
}

impl HostCall {
    /// What the procedure was made with.
    #[inline]
    pub fn payload(&self, machine: &Machine) -> Word {
        rooted(machine, self.base)
    }

    #[inline]
    pub fn argument(&self, machine: &Machine, index: usize) -> Word {
        assert!(index < self.count);
        rooted(machine, self.base + 1 + index)
    }
}

#[inline(always)]
fn rooted(machine: &Machine, index: usize) -> Word {
    // SAFETY: a `HostCall` is lent only while its words are on the root stack, and that is never
    // borrowed while a `HostFunction` runs.
    unsafe { *(*machine.root_stack.as_ptr()).as_ptr().add(index) }
}

static HOST: Code = Code::native(enter, Role::Host, "rust", 0);

unsafe fn enter(machine: &Machine, site: Site, this: Word, a: Word, b: Word, c: Word) -> Word {
    // SAFETY: these are the arguments of this call, and `host_procedure` made the captures.
    let (count, payload, function) = unsafe {
        let [payload, function] = *this.captures().cast::<[Word; 2]>();
        let address = function.as_fixnum().unwrap_unchecked() as usize;
        let function = *std::ptr::with_exposed_provenance::<HostFunction>(address);
        (machine.gather(site, a, b, c).len(), payload, function)
    };
    let _ = machine.request(Request::Host(function, payload, count, site));
    Word::UNWIND
}

impl Machine {
    /// A procedure that has the driver call `function`. `payload` is its first capture.
    pub fn host_procedure(&self, function: &'static HostFunction, payload: Word) -> Word {
        // As a number, since on a 32-bit target the bare address may look like a header.
        let address = Word::fixnum(std::ptr::from_ref(function).expose_provenance() as i64);
        // SAFETY: the code is static, and `enter` reads just these two captures.
        unsafe { self.closure(&HOST, &[payload, address]) }.word()
    }

    #[inline(always)]
    pub(super) fn call_host(
        &self,
        function: HostFunction,
        payload: Word,
        count: usize,
        site: Site,
    ) -> Word {
        let base = self.root_call(payload, count);
        let (site, origin) = (self.resolve(site), self.origin.get());
        self.yield_to_host();
        self.busy.set(false);
        let outcome = function(self, &HostCall { base, count, site });
        self.busy.set(true);
        // It may have taken any time.
        self.hasten_checkpoint(u32::MAX);
        self.origin.set(origin);
        self.root_stack.borrow_mut().truncate(base);
        outcome.unwrap_or_else(|fault| {
            if let Request::Fault = self.request.get() {
                let _ = self.blame(fault, "", site);
            }
            Word::UNWIND
        })
    }
}
