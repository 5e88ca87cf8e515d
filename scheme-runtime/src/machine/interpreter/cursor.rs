//! Decoding the bytecode's operands.

use crate::machine::{Code, Link, Request};
use crate::{Machine, Site, Word};

/// A function being run.
///
/// Each method reads operands from `next` on. Its caller must know, from the opcode, that operands
/// of that sort come next.
pub(super) struct Cursor {
    pub(super) code: *const Code,
    pub(super) bytecode: *const u8,
    pub(super) next: *const u8,
    pub(super) registers: *mut Word,
}

/// # Safety
/// The bytecode must have a unit at `offset`.
#[inline(always)]
pub(super) unsafe fn unit_at(bytecode: *const u8, offset: usize) -> usize {
    // SAFETY: the unit lies within the bytecode, which need not be aligned.
    u32::from_le(unsafe { bytecode.cast::<u32>().add(offset).read_unaligned() }) as usize
}

/// Volatile, so that a few words cost a short loop and not a call.
///
/// # Safety
/// Both ranges must have `count` words.
#[inline(always)]
pub(super) unsafe fn copy_words(from: *const Word, to: *mut Word, count: usize) {
    // SAFETY: the index is below `count`, so it lies within both ranges.
    (0..count).for_each(|index| unsafe { to.add(index).write_volatile(*from.add(index)) });
}

impl Cursor {
    #[inline(always)]
    pub(super) unsafe fn unit(&mut self) -> usize {
        let unit = self.next;
        self.next = unit.wrapping_add(4);
        // SAFETY: the cursor is at a unit of an instruction, all of which are there (rule B2).
        unsafe { unit_at(unit, 0) }
    }

    #[inline(always)]
    pub(super) unsafe fn site(&mut self) -> Site {
        // SAFETY: a site is two units (rule B2).
        unsafe { Site(self.unit() as u64 | (self.unit() as u64) << 32) }
    }

    #[inline(always)]
    pub(super) unsafe fn register(&mut self) -> *mut Word {
        // SAFETY: the operand is there (rule B2), and names a register that exists (rule B3).
        unsafe { self.registers.add(self.unit()) }
    }

    #[inline(always)]
    pub(super) unsafe fn value(&mut self) -> Word {
        // SAFETY: the operand names a register that exists and is set (rules B3 and B10), or an
        // entry of the pool (rule B4). Both hold valid words.
        unsafe {
            let operand = self.unit();
            let is_literal = operand & 1 == 1;
            let base = if is_literal { self.bytecode } else { self.registers.cast_const().cast() };
            let bits = base
                .add(if is_literal { (operand - 1) * 2 } else { operand * 4 })
                .cast::<u64>()
                .read_unaligned();
            // Only static pools are little-endian everywhere: those of `eval` hold live words.
            let swap = cfg!(target_endian = "big") && is_literal && (*self.code).owner.is_null();
            Word::from_bits(if swap { bits.swap_bytes() } else { bits })
        }
    }

    #[inline(always)]
    pub(super) unsafe fn link<T>(&mut self) -> &'static T {
        // SAFETY: the link exists and leads to a `T` (rule B5), which is static or part of the
        // running unit. No unit is dropped before the driver collects (rule H1).
        unsafe {
            let link: Link = *(*self.code).links.add(self.unit());
            &*link.0.cast()
        }
    }

    /// Puts a list of values into the buffer, and gives their count.
    #[inline(always)]
    pub(super) unsafe fn arguments(&mut self, machine: &Machine) -> usize {
        // SAFETY: the list has `count` values (rule B2), and the buffer has room once it is
        // reserved (rule C3).
        unsafe {
            let count = self.unit();
            machine.reserve_arguments(count);
            let buffer = machine.argument_slot(0);
            (0..count).for_each(|index| *buffer.add(index) = self.value());
            count
        }
    }

    /// The values of a `Primitive` that has just `N`, leaving the cursor after them.
    #[inline(always)]
    pub(super) unsafe fn operands<const N: usize>(&mut self) -> [Word; N] {
        self.next = self.next.wrapping_add(4 * 4);
        // SAFETY: the link, the site and the count were skipped, and `N` values follow (rule B8).
        [(); N].map(|()| unsafe { self.value() })
    }

    #[inline(always)]
    pub(super) unsafe fn jump_if(&mut self, condition: bool) {
        // SAFETY: the offset is there (rule B2).
        let offset = unsafe { self.unit() };
        if condition {
            self.next = self.bytecode.wrapping_add(4 * offset);
        }
    }

    /// Takes a call's result at a point; false if the stack frame had to be saved instead.
    #[inline(always)]
    pub(super) unsafe fn arrive(&mut self, machine: &Machine, result: Word) -> bool {
        let (point, registers) = (self.next, self.registers);
        // SAFETY: the point is whole (rule B2). Its registers exist (rule B3), those that it lists
        // are set (rule B10), and they fit in a stack frame (rule B9).
        unsafe {
            let count = unit_at(point, 3);
            // A long chain of returns may do any amount of work, and passes no other test.
            if result == Word::UNWIND || machine.is_tripped() {
                if result != Word::UNWIND {
                    let _ = machine.request(Request::Deliver(result));
                }
                let offset = (point.addr() - self.bytecode.addr()) / 4;
                machine.save(&*self.code, offset as u32, count, |index| {
                    *registers.add(unit_at(point, 4 + index))
                });
                return false;
            }
            *registers.add(unit_at(point, 0)) = result;
            self.next = point.add(4 * (4 + count));
        }
        true
    }

    /// Enters the clause if the call's count fits it.
    #[inline(always)]
    pub(super) unsafe fn clause(&mut self, machine: &Machine) -> bool {
        // SAFETY: a clause is reached only as a call starts (rule B7), so the arguments are still
        // in the buffer. Their registers exist (rule B3), and `next` is a clause or zero (rule B7).
        unsafe {
            let (required, rest, next) = (self.unit(), self.unit() != 0, self.unit());
            let count = machine.argument_count.get();
            if count == required || rest && count > required {
                copy_words(machine.argument_slot(0), self.registers.add(2), required);
                if rest {
                    *self.registers.add(2 + required) =
                        machine.list((required..count).map(|index| *machine.argument_slot(index)));
                }
                return true;
            }
            self.next = self.bytecode.add(4 * next);
            next != 0
        }
    }
}
