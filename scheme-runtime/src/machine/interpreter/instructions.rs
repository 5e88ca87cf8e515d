//! What each instruction of bytecode does.

use super::cursor::{Cursor, unit_at};
use super::{STACK_REGISTERS, Start, begin, call_direct, wrong_count};
use crate::machine::mu;
use crate::machine::{Code, Constant, Direct, Names};
use crate::objects::frames;
use crate::{Machine, ObjectKind, Site, Word};
use scheme_abi::bytecode::{DIRECT_REGISTERS, Opcode};

#[inline(always)]
unsafe fn call_code(machine: &Machine, code: &Code, site: Site, this: Word) -> Word {
    // SAFETY: the arguments are in the buffer, which always has three words.
    unsafe {
        let [a, b, c] = *machine.argument_slot(0).cast();
        (code.entry)(machine, site, this, a, b, c)
    }
}

#[inline(always)]
unsafe fn call_function(machine: &Machine, code: &Code, count: usize) -> Word {
    // SAFETY: likewise, and the function reads those past its registers from there.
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
            let result = at.register();
            let operands = at.next;
            *result = match $quick {
                Some(value) => value,
                None => {
                    at.next = operands;
                    let (code, site) = (at.link(), at.site());
                    at.arguments(machine);
                    match call_code(machine, code, site, Word::ZERO) {
                        Word::UNWIND => return Word::UNWIND,
                        value => value,
                    }
                }
            };
            continue;
        }};
        ($pattern:pat => $quick:expr) => {
            primitive!({
                let $pattern = at.operands();
                $quick
            })
        };
    }
    loop {
        // SAFETY: see the note in `interpreter`.
        unsafe {
            let opcode = std::mem::transmute::<u32, Opcode>(at.unit() as u32);
            let result = match opcode {
                Opcode::Clause if at.clause(machine) => continue,
                Opcode::Clause => {
                    return wrong_count(
                        machine,
                        &*at.code,
                        (*registers.add(1)).to_site(),
                        machine.argument_count.get(),
                    );
                }
                Opcode::Move
                | Opcode::Constant
                | Opcode::Symbol
                | Opcode::Procedure
                | Opcode::Closure
                | Opcode::Cells => {
                    let result = at.register();
                    *result = make(machine, &mut at, opcode);
                    continue;
                }
                Opcode::Load => {
                    let (result, object) = (at.register(), at.value());
                    *result = *object.untagged().add(at.unit());
                    continue;
                }
                Opcode::Store => {
                    let slot = at.value().untagged().add(at.unit());
                    machine.store(slot, at.value());
                    continue;
                }
                Opcode::Primitive => primitive!(None),
                Opcode::SlotRef => {
                    primitive!([frame, hops, slot] => frames::quick_slot(frame, hops, slot))
                }
                Opcode::LinkedRef => {
                    primitive!([frame, hops, link] => frames::quick_link(frame, hops, link))
                }
                Opcode::Frame => primitive!({
                    at.next = at.next.add(3 * 4);
                    let count = at.unit() - 2;
                    Some(frames::quick_frame(machine, at.value(), at.value(), count, || at.value()))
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
                    let frame = if in_frame { at.value() } else { Word::FALSE };
                    let (callee, site, count) = (at.value(), at.site(), at.arguments(machine));
                    let result = match callee.as_procedure() {
                        Some(procedure) if in_frame && mu::wants_frame(procedure) => {
                            mu::call_in_frame(machine, frame, procedure, site, count)
                        }
                        // This function's registers are in the way of a native tail call.
                        Some(procedure)
                            if tail
                                && procedure.code().is_interpreted
                                && unit_at(procedure.code().bytecode, 0) <= STACK_REGISTERS =>
                        {
                            let next = begin(
                                machine,
                                procedure.code(),
                                Start::Procedure(callee, site),
                                registers,
                            );
                            at = Cursor {
                                code: procedure.code(),
                                bytecode: procedure.code().bytecode,
                                next,
                                registers,
                            };
                            continue;
                        }
                        _ => machine.invoke_buffered(site, callee, count),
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
                Opcode::Poll if machine.must_suspend() => Word::UNWIND,
                Opcode::Poll | Opcode::Point => Word::UNSPECIFIED,
                Opcode::Jump | Opcode::JumpIfFalse | Opcode::JumpIfTrue => {
                    let taken = opcode == Opcode::Jump
                        || at.value().is_true() == (opcode == Opcode::JumpIfTrue);
                    at.jump_if(taken);
                    continue;
                }
                Opcode::Return => return at.value(),
            };
            if !at.arrive(machine, result) {
                return Word::UNWIND;
            }
        }
    }
}

/// The value of an instruction that makes one.
#[inline(always)]
unsafe fn make(machine: &Machine, at: &mut Cursor, opcode: Opcode) -> Word {
    // SAFETY: see the note in `interpreter`.
    unsafe {
        match opcode {
            Opcode::Constant => machine.constant(at.link::<Constant>()),
            Opcode::Symbol => at.link::<Names>().symbol(machine, at.unit()),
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
