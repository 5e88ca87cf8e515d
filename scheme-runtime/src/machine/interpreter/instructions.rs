//! What each instruction of bytecode does.

use super::cursor::{Cursor, unit_at};
use super::{STACK_REGISTERS, Start, begin, call_direct, wrong_count};
use crate::machine::mu;
use crate::machine::{Code, Constant, Direct, Names};
use crate::objects::frames;
use crate::{Machine, ObjectKind, Site, Word};
use scheme_abi::bytecode::{DIRECT_REGISTERS, Opcode};

/// # Safety
/// The buffer must hold as many arguments as the site says, and the caller must keep rule C1.
#[inline(always)]
unsafe fn call_code(machine: &Machine, code: &Code, site: Site, this: Word) -> Word {
    // SAFETY: the buffer has three words (rule C3), and holds all the arguments (rule C2).
    unsafe {
        let [a, b, c] = *machine.argument_slot(0).cast();
        (code.entry)(machine, site, this, a, b, c)
    }
}

/// # Safety
/// `code` must be a direct function's, with its `count` arguments in the buffer, and the caller
/// must keep rule C1.
#[inline(always)]
unsafe fn call_function(machine: &Machine, code: &Code, count: usize) -> Word {
    // SAFETY: the buffer has five words (rule C3). The function takes `count` arguments, and reads
    // those past its registers from there.
    unsafe {
        let [a, b, c, d, e] = *machine.argument_slot(0).cast::<[Word; DIRECT_REGISTERS]>();
        match code.direct {
            Direct::Of0(function) => function(machine),
            Direct::Of1(function) => function(machine, a),
            Direct::Of2(function) => function(machine, a, b),
            Direct::Of3(function) => function(machine, a, b, c),
            Direct::Of4(function) => function(machine, a, b, c, d),
            Direct::Of5(function) => function(machine, a, b, c, d, e),
            Direct::None => call_direct(machine, code, count),
        }
    }
}

/// # Safety
/// `next` and the registers must be as [`begin`] left them for `code`, and there must be room for
/// [`STACK_REGISTERS`] at least. The caller must keep rule C1.
#[inline(never)]
pub(super) unsafe fn execute(
    machine: &Machine,
    code: &Code,
    next: *const u8,
    registers: *mut Word,
) -> Word {
    let mut at = Cursor { code, bytecode: code.bytecode, next, registers };
    // Does a primitive in place if `$quick` gives its value, and by its entry otherwise.
    macro_rules! primitive {
        ($quick:expr) => {{
            // SAFETY: a primitive's first operand is the register for its result (rule B3).
            let result = unsafe { at.register() };
            let operands = at.next;
            let value = match $quick {
                Some(value) => value,
                // SAFETY: the operands are read again from the link, which leads to a built-in
                // (rule B5). The site has their count (rule B8), and unwinding is handed on.
                None => unsafe {
                    at.next = operands;
                    let (code, site) = (at.link(), at.site());
                    at.arguments(machine);
                    match call_code(machine, code, site, Word::ZERO) {
                        Word::UNWIND => return Word::UNWIND,
                        value => value,
                    }
                },
            };
            // SAFETY: the register exists (rule B3).
            unsafe { *result = value };
            continue;
        }};
        ($pattern:pat => $quick:expr) => {
            primitive!({
                // SAFETY: the pattern has as many operands as the opcode does (rule B8).
                let $pattern = unsafe { at.operands() };
                $quick
            })
        };
    }
    loop {
        // SAFETY: a function starts at an instruction, and each leads only to another (rule B6),
        // which begins with a known opcode (rule B2).
        let opcode = unsafe { std::mem::transmute::<u32, Opcode>(at.unit() as u32) };
        let result = match opcode {
            // SAFETY: only a procedure has clauses, and reaches them as its call starts (rule B7).
            // Register 1 then holds the call's site.
            Opcode::Clause => unsafe {
                if at.clause(machine) {
                    continue;
                }
                let site = (*registers.add(1)).to_site();
                return wrong_count(machine, &*at.code, site, machine.argument_count.get());
            },
            Opcode::Move
            | Opcode::Constant
            | Opcode::Symbol
            | Opcode::Instance
            | Opcode::Procedure
            | Opcode::Closure
            | Opcode::Cells => {
                // SAFETY: each has a register (rule B3), then the operands that `make` reads.
                unsafe {
                    let result = at.register();
                    *result = make(machine, &mut at, opcode);
                    continue;
                }
            }
            // SAFETY: the object has a value at that index (rule B11).
            Opcode::Load => unsafe {
                let (result, object) = (at.register(), at.value());
                *result = *object.untagged().add(at.unit());
                continue;
            },
            // SAFETY: the object has a slot at that index (rule B11), and gets the barrier.
            Opcode::Store => unsafe {
                let slot = at.value().untagged().add(at.unit());
                machine.store(slot, at.value());
                continue;
            },
            Opcode::Primitive => primitive!(None),
            Opcode::SlotRef => primitive!([frame, hops, slot] => {
                // SAFETY: the frames and the slot exist (rule B11).
                unsafe { frames::quick_slot(frame, hops, slot) }
            }),
            Opcode::LinkedRef => primitive!([frame, hops, binding] => {
                // SAFETY: the frames and the binding exist (rule B11).
                unsafe { frames::quick_link(frame, hops, binding) }
            }),
            Opcode::Frame => primitive!({
                // SAFETY: after the link and the site comes a list of two values or more (rule B8).
                unsafe {
                    at.next = at.next.add(3 * 4);
                    let count = at.unit() - 2;
                    let (parent, shape) = (at.value(), at.value());
                    Some(frames::quick_frame(machine, parent, shape, count, || at.value()))
                }
            }),
            Opcode::Add => primitive!([a, b] => a.fixnum_add(b)),
            Opcode::Subtract => primitive!([a, b] => a.fixnum_subtract(b)),
            Opcode::Cons => primitive!([car, cdr] => Some(machine.cons(car, cdr))),
            Opcode::Car => primitive!([pair] => pair.as_pair().map(crate::Pair::car)),
            Opcode::Cdr => primitive!([pair] => pair.as_pair().map(crate::Pair::cdr)),
            Opcode::IsEq => primitive!([a, b] => Some(Word::boolean(a == b))),
            Opcode::IsNull => primitive!([value] => Some(Word::boolean(value == Word::NIL))),
            Opcode::IsPair => {
                primitive!([value] => Some(Word::boolean(value.as_pair().is_some())))
            }
            Opcode::Call | Opcode::CallInFrame | Opcode::TailCall | Opcode::TailCallInFrame => {
                let in_frame = matches!(opcode, Opcode::CallInFrame | Opcode::TailCallInFrame);
                let tail = matches!(opcode, Opcode::TailCall | Opcode::TailCallInFrame);
                // SAFETY: these are the operands of such a call, in their order (rule B2).
                let (frame, callee, site, count) = unsafe {
                    let frame = if in_frame { at.value() } else { Word::FALSE };
                    (frame, at.value(), at.site(), at.arguments(machine))
                };
                let result = match callee.as_procedure() {
                    Some(procedure) if in_frame && mu::wants_frame(procedure) => {
                        // SAFETY: the buffer holds the arguments, and the result is returned or
                        // goes to a point (rule C1).
                        unsafe { mu::call_in_frame(machine, frame, procedure, site, count) }
                    }
                    // This function's registers are in the way of a native tail call.
                    Some(procedure) if tail && can_take_over(procedure.code()) => {
                        let (code, start) = (procedure.code(), Start::Procedure(callee, site));
                        // SAFETY: the buffer holds the arguments, and the site their count (rule
                        // B8). The callee fits in our registers, which are no longer needed.
                        let next = unsafe { begin(machine, code, start, registers) };
                        at = Cursor { code, bytecode: code.bytecode, next, registers };
                        continue;
                    }
                    // SAFETY: the buffer holds the arguments, and the result is returned or goes
                    // to a point (rule C1).
                    _ => unsafe { machine.invoke_buffered(site, callee, count) },
                };
                if tail {
                    return result;
                }
                result
            }
            Opcode::CallBuiltin
            | Opcode::TailCallBuiltin
            | Opcode::CallDirect
            | Opcode::TailCallDirect => {
                // SAFETY: the link leads to a built-in or a direct function, as the opcode says
                // (rule B5), and the counts agree (rule B8). The result is returned or goes to a
                // point (rule C1).
                unsafe {
                    let (code, site, count) = (at.link(), at.site(), at.arguments(machine));
                    match opcode {
                        Opcode::CallBuiltin => call_code(machine, code, site, Word::ZERO),
                        Opcode::TailCallBuiltin => {
                            return call_code(machine, code, site, Word::ZERO);
                        }
                        Opcode::CallDirect => call_function(machine, code, count),
                        _ => return call_function(machine, code, count),
                    }
                }
            }
            Opcode::Poll if machine.must_suspend() => Word::UNWIND,
            Opcode::Poll | Opcode::Point => Word::UNSPECIFIED,
            // SAFETY: all but `Jump` have a value, and then comes an offset (rule B2).
            Opcode::Jump | Opcode::JumpIfFalse | Opcode::JumpIfTrue => unsafe {
                let taken = opcode == Opcode::Jump
                    || at.value().is_true() == (opcode == Opcode::JumpIfTrue);
                at.jump_if(taken);
                continue;
            },
            Opcode::Return => {
                // SAFETY: its one operand is a value (rule B2).
                return unsafe { at.value() };
            }
        };
        // SAFETY: only the instructions that end with a point come here, with the rest read.
        if !unsafe { at.arrive(machine, result) } {
            return Word::UNWIND;
        }
    }
}

/// Whether a tail call of `code` can go on in the caller's registers.
#[inline(always)]
fn can_take_over(code: &Code) -> bool {
    // SAFETY: interpreted code has bytecode, whose first unit is its number of registers (rule B1).
    code.is_interpreted && unsafe { unit_at(code.bytecode, 0) } <= STACK_REGISTERS
}

/// The value of an instruction that makes one.
///
/// # Safety
/// The cursor must be just after the register of an instruction with this opcode.
#[inline(always)]
unsafe fn make(machine: &Machine, at: &mut Cursor, opcode: Opcode) -> Word {
    // SAFETY: each arm reads its opcode's operands (rule B2), whose link is of the sort that the
    // arm takes it for (rule B5). The symbol or the instance exists, and the code gets its
    // captures (rule B11).
    unsafe {
        match opcode {
            Opcode::Constant => machine.constant(at.link::<Constant>()),
            Opcode::Symbol => at.link::<Names>().symbol(machine, at.unit()),
            Opcode::Instance => at.link::<Names>().instance(machine),
            Opcode::Procedure => match at.link::<Code>() {
                code if code.owner.is_null() => machine.procedure(code),
                code => machine.closure(code, &[]).word(),
            },
            Opcode::Closure => {
                let (code, count) = (at.link(), at.unit());
                machine.closure_with(code, count, || at.value())
            }
            Opcode::Cells => {
                let count = at.unit();
                machine.object_with(ObjectKind::Cells, &[], count, || at.value())
            }
            _ => at.value(),
        }
    }
}
