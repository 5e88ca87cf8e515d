//! Calls, suspension and faults.

use crate::machine::mu;
use crate::machine::{Code, Entry, StackFrame, interpreter};
use crate::objects::frames;
use crate::primitives::control::{self, made_parameter};
use crate::primitives::machine as primitives;
use crate::system::made_in_place;
use crate::{Machine, Procedure, Site, Word};
use scheme_abi::word as bits;
use std::cell::Cell;

pub const UNWIND: Word = Word::UNWIND;
/// In a register that a call doesn't use.
pub const NONE: Word = Word::ZERO;

operations! {
    fn word(bits: u64) -> Word {
        // SAFETY: a literal word is an immediate (rule N1).
        unsafe { Word::from_bits(bits) }
    }
    fn boolean(truth: bool) -> Word { Word::boolean(truth) }
    fn is_true(value: Word) -> bool { value.is_true() }
    fn must_suspend(machine: &Machine) -> bool { machine.must_suspend() }
    fn is_unwinding(result: Word) -> bool { result.bits() == bits::UNWIND }

    fn saved_point(stack_frame: StackFrame) -> usize { stack_frame.point() }
    fn saved_value(stack_frame: StackFrame, index: usize) -> Word {
        // SAFETY: the stack frame holds the values that its point lists (rule N3).
        unsafe { stack_frame.value(index) }
    }

    /// Sets a value aside for `save_staged` or `hand_over_staged`. An array would enlarge the native
    /// stack frame of every call.
    fn stage(machine: &Machine, index: usize, value: Word) { machine.staged[index].set(value) }

    fn has_count(site: Site, count: usize) -> bool { site.count() == count }
    fn count(machine: &Machine, site: Site) -> usize { machine.count_of(site) }
    fn site_word(site: Site) -> Word { Word::from_site(site) }
    fn argument(machine: &Machine, index: usize) -> Word {
        // SAFETY: the call has that argument (rule N2), which is in the buffer (rule C2).
        unsafe { *machine.argument_slot(index) }
    }
    fn put_argument(machine: &Machine, index: usize, value: Word) {
        // SAFETY: the caller has reserved room for its arguments (rules N2 and C3).
        unsafe { *machine.argument_slot(index) = value }
    }
    fn reserve_arguments(machine: &Machine, count: usize) { machine.reserve_arguments(count) }

    fn call(machine: &Machine, site: u64, callee: Word, a: Word, b: Word, c: Word) -> Word {
        // SAFETY: the site's count is true, and the caller hands unwinding on (rule N2).
        unsafe { machine.invoke(Site(site), callee, a, b, c) }
    }

    /// Calls a built-in where that is rare: most often, to have it report its fault.
    fn slowly(machine: &Machine, site: u64, entry: Entry, a: Word, b: Word, c: Word) -> Word {
        // SAFETY: the site's count is true, and the caller hands unwinding on (rule N2).
        unsafe { call_entry(machine, made_in_place(site), entry, a, b, c) }
    }

    fn call_in_frame(frame: Word, machine: &Machine, site: u64, callee: Word, a: Word, b: Word, c: Word) -> Word {
        // SAFETY: the site's count is true, so gathering leaves all the arguments in the buffer.
        // The caller hands unwinding on (rule N2).
        unsafe {
            let site = Site(site);
            match callee.as_procedure() {
                Some(procedure) if mu::wants_frame(procedure) => {
                    mu::call_in_frame(machine, frame, procedure, site, machine.gather(site, a, b, c).len())
                }
                _ => machine.invoke(site, callee, a, b, c),
            }
        }
    }

    /// Notes who was called and where, on entry to a procedure of our library.
    fn enter_library(machine: &Machine, code: &'static Code, site: Site) {
        // What shipped source calls is not to blame, but other tasks must see if it is atomic.
        if site.with_count(0) != Site::LIBRARY || code.is_atomic || machine.origin_name().is_none() {
            machine.origin.set((Word::tagged(code, 0), machine.resolve(site)));
        }
    }

    fn enter_shipped(machine: &Machine, name: Word, site: Word) { primitives::enter_shipped(machine, name, site) }
    fn origin_code(machine: &Machine) -> Word { primitives::origin_code(machine) }
    fn origin_site(machine: &Machine) -> Word { primitives::origin_site(machine) }
    fn set_origin(machine: &Machine, code: Word, site: Word) { primitives::set_origin(machine, code, site) }
    fn note_site(machine: &Machine, site: Word) { primitives::note_site(machine, site) }

    fn winds(machine: &Machine) -> Word { control::winds(machine) }
    fn handler(machine: &Machine) -> Word { control::handler(machine) }
    fn parameters(machine: &Machine) -> Word { control::parameters(machine) }
    fn run_number(machine: &Machine) -> Word { control::run_number(machine) }
    fn set_winds(machine: &Machine, winds: Word) { control::set_winds(machine, winds) }
    fn set_handler(machine: &Machine, handler: Word) { control::set_handler(machine, handler) }
    fn set_parameters(machine: &Machine, bindings: Word) { control::set_parameters(machine, bindings) }
    fn set_rewinder(machine: &Machine, rewinder: Word) { control::set_rewinder(machine, rewinder) }
    fn parameter_key(parameter: Word) -> Option<Word> { made_parameter(parameter).map(Procedure::word) }
    fn parameter_converter(parameter: Word) -> Option<Word> { Some(made_parameter(parameter)?.captured(1)) }

    /// The arguments from number `first` on, as a list.
    fn rest_list(machine: &Machine, site: Site, first: usize, a: Word, b: Word, c: Word) -> Word {
        if first < Site::MANY && site.count() == first {
            return Word::NIL;
        }
        // SAFETY: these are the arguments of the call under way, which has more than `first` (rule N2).
        unsafe { gather_rest(machine, site, first, a, b, c) }
    }

    fn is_intact(machine: &Machine, assumptions: Word) -> bool {
        // SAFETY: these are cells that `%assumptions` made (rule N1).
        let held = unsafe { super::cell(assumptions, 0) };
        held == Word::fixnum(machine.epoch.get()) || recheck(machine, assumptions)
    }

    fn slot_ref(frame: Word, hops: Word, slot: Word) -> Option<Word> {
        // SAFETY: the frames and the slot exist (rule N4).
        unsafe { frames::quick_slot(frame, hops, slot) }
    }
    fn linked_ref(frame: Word, hops: Word, link: Word) -> Option<Word> {
        // SAFETY: the frames and the binding exist (rule N4).
        unsafe { frames::quick_link(frame, hops, link) }
    }
}

/// WebAssembly keeps a call's variables on the engine's stack, which no program can measure. So a
/// function that makes calls takes about as many `BYTES` of the stack that we can.
#[cfg(target_family = "wasm")]
#[inline(always)]
pub fn weigh_stack_frame<const BYTES: usize>() {
    crate::system::take_stack::<BYTES>();
}

#[cold]
#[inline(never)]
fn recheck(machine: &Machine, assumptions: Word) -> bool {
    let assumptions = crate::primitives::FromWord::from_word(machine, assumptions);
    assumptions.is_ok_and(|assumptions| primitives::is_intact(machine, assumptions))
}

#[inline(never)]
unsafe fn gather_rest(
    machine: &Machine,
    site: Site,
    first: usize,
    a: Word,
    b: Word,
    c: Word,
) -> Word {
    // SAFETY: these are the arguments of the call under way (rule N2), and making pairs leaves the
    // buffer alone.
    let arguments = unsafe { machine.gather(site, a, b, c) };
    machine.list_of(&arguments[first..])
}

#[cold]
#[inline(never)]
unsafe fn call_entry(
    machine: &Machine,
    site: u64,
    entry: Entry,
    a: Word,
    b: Word,
    c: Word,
) -> Word {
    // SAFETY: the site's count is true, and the caller hands unwinding on (rule N2). A built-in
    // that is called by name doesn't look at its procedure.
    unsafe { entry(machine, Site(site), NONE, a, b, c) }
}

#[cold]
#[inline(never)]
pub unsafe fn wrong_count(machine: &Machine, site: Site, code: &Code) -> Word {
    // SAFETY: only a compiled procedure reports this, with its own code, whose bytecode has its
    // clauses (rule B7).
    unsafe { interpreter::wrong_count(machine, code, site, machine.count_of(site)) }
}

macro_rules! savers {
    ($($name:ident($($value:ident)*);)*) => {$(
        /// Saves a stack frame, with its values in registers so that the call can be a jump.
        #[cold]
        #[inline(never)]
        pub unsafe fn $name(machine: &Machine, code: &Code, point: u32, $($value: Word),*) -> Word {
            let values: &[Word] = &[$($value),*];
            // SAFETY: the point is one of this code, and lists these values (rule N3).
            unsafe { machine.save(code, point, values.len(), |index| values[index]) }
        }
    )*};
}

savers! {
    save0();
    save1(a);
    save2(a b);
    save3(a b c);
}

#[cold]
#[inline(never)]
pub unsafe fn save(machine: &Machine, code: &Code, point: u32, values: &[Word]) -> Word {
    // SAFETY: the point is one of this code, and lists these values (rule N3).
    unsafe { machine.save(code, point, values.len(), |index| values[index]) }
}

#[cold]
#[inline(never)]
pub unsafe fn save_staged(machine: &Machine, code: &Code, point: u32, count: usize) -> Word {
    let values = &machine.staged[..count];
    // SAFETY: the point is one of this code, and lists the values just staged (rule N3).
    unsafe { machine.save(code, point, count, |index| values[index].get()) }
}

#[cold]
#[inline(never)]
pub unsafe fn hand_over_staged(machine: &Machine, code: &Code, point: u32, count: usize) -> Word {
    let values = machine.staged.each_ref().map(Cell::get);
    // SAFETY: the point is one of this code and lists the values just staged (rule N3), and the
    // caller returns the result (rule N2).
    unsafe { machine.resume_now(code, point, &values[..count]) }
}

/// Goes on in the function's bytecode.
#[cold]
#[inline(never)]
pub unsafe fn hand_over(machine: &Machine, code: &Code, point: u32, values: &[Word]) -> Word {
    // SAFETY: the point is one of this code and lists these values (rule N3), and the caller
    // returns the result (rule N2).
    unsafe { machine.resume_now(code, point, values) }
}

#[inline(never)]
pub unsafe fn resume_bytecode(machine: &Machine, stack_frame: StackFrame, value: Word) -> Word {
    // SAFETY: a resumer hands on the stack frame that the driver gave it, which has a point (rule
    // N3).
    unsafe { interpreter::resume(machine, stack_frame, value) }
}

/// Runs a direct function that has only bytecode, with its arguments in the buffer.
#[inline(never)]
pub unsafe fn run_bytecode(machine: &Machine, code: &Code, count: usize) -> Word {
    // SAFETY: the function has put all its arguments into the buffer (rule N4).
    unsafe { interpreter::call_direct(machine, code, count) }
}
