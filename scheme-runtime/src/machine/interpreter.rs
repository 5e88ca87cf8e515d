//! Runs functions from their bytecode (see `scheme_abi::bytecode`).
//!
//! Compiled code comes here only to finish a call that was suspended: the next call, or the next
//! turn of a loop, is native again. The code of `eval` has nothing but bytecode.
//!
//! Nothing here tests the bytecode. The safety notes cite the [rules](scheme_abi::bytecode::rules)
//! that it keeps, B1 to B11.
#![allow(unsafe_code)]

mod cursor;
mod instructions;

use super::suspension::StackFrame;
use super::{Code, Limit, Machine};
use crate::{Site, Word, stack};
use cursor::{copy_words, unit_at};
use instructions::execute;
use scheme_abi::builtins::Arity;
use std::mem::MaybeUninit;

/// Functions with more registers keep them in the heap.
const STACK_REGISTERS: usize = 128;

/// How a run of bytecode begins.
enum Start {
    /// With this procedure, and its arguments in the buffer.
    Procedure(Word, Site),
    /// With so many arguments in the buffer.
    Direct(usize),
    Resume(StackFrame, Word),
}

/// The entry of a procedure that has no native code.
///
/// # Safety
/// The call must keep rules C1 and C2.
pub(super) unsafe fn enter(
    machine: &Machine,
    site: Site,
    this: Word,
    a: Word,
    b: Word,
    c: Word,
) -> Word {
    // SAFETY: `this` is a procedure with this entry, so it has bytecode, and the rest are its
    // arguments (rule C2). Gathering them leaves all in the buffer.
    unsafe {
        machine.gather(site, a, b, c);
        run(machine, this.as_procedure().unwrap_unchecked().code(), Start::Procedure(this, site))
    }
}

/// # Safety
/// `code` must be a direct function's, with its `count` arguments in the buffer.
pub(crate) unsafe fn call_direct(machine: &Machine, code: &Code, count: usize) -> Word {
    // SAFETY: a direct function starts with its arguments, which are in the buffer.
    unsafe { run(machine, code, Start::Direct(count)) }
}

/// # Safety
/// The stack frame must have a point, and the caller be under the driver.
#[inline(always)]
pub(crate) unsafe fn resume(machine: &Machine, stack_frame: StackFrame, value: Word) -> Word {
    // SAFETY: the stack frame was saved at a point of this code, with the values that the point
    // lists.
    unsafe { run(machine, stack_frame.code(), Start::Resume(stack_frame, value)) }
}

/// The site of the call that a stack frame with a point waits for.
pub(super) fn site_of(stack_frame: StackFrame) -> Site {
    let (bytecode, point) = (stack_frame.code().bytecode, stack_frame.point());
    // SAFETY: a point is whole (rule B2), and has its site in its second and third units.
    unsafe {
        Site(unit_at(bytecode, point + 1) as u64 | (unit_at(bytecode, point + 2) as u64) << 32)
    }
}

/// # Safety
/// `start` must suit `code`, and the caller must keep rule C1.
#[inline(always)]
unsafe fn run(machine: &Machine, code: &Code, start: Start) -> Word {
    // SAFETY: the first unit is the number of registers (rule B1), for which the array has room.
    // `begin` leaves them as the instruction that it gives expects.
    unsafe {
        if unit_at(code.bytecode, 0) > STACK_REGISTERS {
            return run_large(machine, code, start);
        }
        let mut registers = [MaybeUninit::<Word>::uninit(); STACK_REGISTERS];
        let next = begin(machine, code, start, registers.as_mut_ptr().cast());
        execute(machine, code, next, registers.as_mut_ptr().cast())
    }
}

/// # Safety
/// `start` must suit `code`, and the caller must keep rule C1. `code` must have more than
/// `STACK_REGISTERS` registers.
#[inline(never)]
unsafe fn run_large(machine: &Machine, code: &Code, start: Start) -> Word {
    struct Restore<'a>(&'a Machine, usize);
    impl Drop for Restore<'_> {
        fn drop(&mut self) {
            self.0.register_bytes.set(self.1);
        }
    }
    // SAFETY: the first unit is the number of registers (rule B1).
    let (count, mut registers) = (unsafe { unit_at(code.bytecode, 0) }, Vec::<Word>::new());
    if registers.try_reserve_exact(count).is_err() {
        let _ = machine.stop(Limit::Memory);
        return Word::UNWIND;
    }
    let outer = Restore(machine, machine.register_bytes.get());
    machine.register_bytes.set(outer.1 + count * size_of::<Word>());
    // They have a budget as the stack does. Unwinding moves the live ones to the heap.
    if outer.1 > stack::budget(machine.heap_cap()) / 2 {
        machine.trip();
    }
    // SAFETY: there is room for all the registers, and for `STACK_REGISTERS`. `begin` leaves them
    // as the instruction that it gives expects.
    unsafe {
        let next = begin(machine, code, start, registers.as_mut_ptr());
        execute(machine, code, next, registers.as_mut_ptr())
    }
}

/// Fills the first registers, and gives the first instruction.
///
/// # Safety
/// `start` must suit `code`, and there must be room for all its registers.
#[inline(always)]
unsafe fn begin(machine: &Machine, code: &Code, start: Start, registers: *mut Word) -> *const u8 {
    let bytecode = code.bytecode;
    // SAFETY: the header names the first instruction (rule B1), and a point is whole (rule B2). The
    // registers for a call's start and those that a point names exist (rule B3).
    unsafe {
        let offset = match start {
            Start::Procedure(this, site) => {
                *registers = this;
                *registers.add(1) = Word::from_site(site);
                machine.argument_count.set(machine.count_of(site));
                unit_at(bytecode, 1)
            }
            Start::Direct(count) => {
                copy_words(machine.argument_slot(0), registers, count);
                unit_at(bytecode, 1)
            }
            Start::Resume(stack_frame, value) => {
                let point = stack_frame.point();
                let count = unit_at(bytecode, point + 3);
                *registers.add(unit_at(bytecode, point)) = value;
                for index in 0..count {
                    *registers.add(unit_at(bytecode, point + 4 + index)) = stack_frame.value(index);
                }
                point + 4 + count
            }
        };
        bytecode.add(4 * offset)
    }
}

/// Reports a call that fits no clause of a compiled procedure.
///
/// # Safety
/// `code` must be such a procedure's.
#[cold]
pub(crate) unsafe fn wrong_count(machine: &Machine, code: &Code, site: Site, count: usize) -> Word {
    // SAFETY: the caller vouches for the code.
    let arities = unsafe { arities(code) };
    machine.unwind_from(machine.wrong_count(&arities, count), code, site)
}

impl crate::Procedure {
    /// Those of its clauses, or none if it is not compiled.
    pub(crate) fn arities(self) -> Vec<Arity> {
        // SAFETY: the code of a procedure is no direct function's, and with bytecode it is compiled.
        if self.code().bytecode.is_null() { Vec::new() } else { unsafe { arities(self.code()) } }
    }
}

/// # Safety
/// `code` must be a compiled procedure's.
unsafe fn arities(code: &Code) -> Vec<Arity> {
    let mut arities = Vec::new();
    // SAFETY: a procedure starts with a chain of clauses (rule B7), each of four units (rule B2).
    unsafe {
        let mut clause = unit_at(code.bytecode, 1);
        while clause != 0 && unit_at(code.bytecode, clause + 1) != u32::MAX as usize {
            let least = unit_at(code.bytecode, clause + 1);
            arities.push(Arity {
                least,
                most: (unit_at(code.bytecode, clause + 2) == 0).then_some(least),
            });
            clause = unit_at(code.bytecode, clause + 3);
        }
    }
    arities
}
