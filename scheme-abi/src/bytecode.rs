//! A function's bytecode: its code in compact form, from which a stack frame is resumed.
//!
//! Bytecode is a run of little-endian 32-bit units, and offsets count those units. It holds the
//! number of registers, the offset of the first instruction, a pool of 64-bit literals, and the
//! instructions. In the operands below,
//!
//! - a *value* is twice a register's number, or twice a literal's offset plus one;
//! - a *link* indexes the function's links to code, constants and names;
//! - a *site* takes two units;
//! - a list, `x…`, is its length and then its items;
//! - a *point* is where a stack frame resumes: the register for the awaited value, a site, and
//!   the `registers…` that the stack frame holds. The next instruction follows it.
//!
//! The interpreter relies on the numbered [`rules`], which [`verify`] checks.

mod liveness;
pub mod rules;
#[cfg(test)]
mod tests;
mod verifier;

pub use verifier::{Linked, Outline, verify};

/// The units in front of the pool.
pub const HEADER: usize = 2;
/// How many arguments of a procedure travel in registers.
pub const PROCEDURE_REGISTERS: usize = 3;
/// How many arguments of a direct function do. More would stop LLVM's tail calls.
pub const DIRECT_REGISTERS: usize = 5;
/// Native code hands so many values of a stack frame over through the machine, and more in an array.
pub const MOST_STAGED: usize = 8;

/// The most registers that a point may list: a stack frame's header has 16 bits for its length.
pub const MOST_SAVED: usize = u16::MAX as usize - 2;

/// In a procedure's description, the name of a capture that is its frame, and of one that is an
/// open snippet's record, whose first slot is its frame.
pub const FRAME_CAPTURE: &str = "#frame";
pub const SCOPE_CAPTURE: &str = "#scope";

/// In a procedure's description, the body is an *outline*: the tokens of its first forms, with this
/// after each. A token is an atom, `(`, `#(`, `)`, or a quoting mark such as `'`. An outline that
/// is cut short ends in [`OUTLINE_CUT`], with its lists left open.
pub const OUTLINE_SEPARATOR: char = '\t';
pub const OUTLINE_CUT: &str = "...";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Opcode {
    /// `required has-rest next`: takes the arguments into the registers from 2 up if their count
    /// fits, or else goes to the clause at `next`; zero if none is left. Register 0 holds the
    /// procedure and register 1 the call's site.
    Clause,
    /// `register value`
    Move,
    /// `register link`
    Constant,
    /// `register link index`: one of the interned symbols of a unit's names.
    Symbol,
    /// `register link`: the instance of the linked library that has these names.
    Instance,
    /// `register link`: the one procedure of a code that captures nothing.
    Procedure,
    /// `register link values…`
    Closure,
    /// `register values…`
    Cells,
    /// `register object index`
    Load,
    /// `object index value`
    Store,
    /// `register link site values…`: a built-in that calls nothing.
    Primitive,
    /// These have the operands of `Primitive`, and do its commonest cases in place.
    SlotRef,
    LinkedRef,
    Frame,
    Add,
    Subtract,
    Cons,
    Car,
    Cdr,
    IsEq,
    IsNull,
    IsPair,
    /// `procedure site values… point`
    Call,
    /// `frame procedure site values… point`: a call that a `mu` can answer.
    CallInFrame,
    /// `link site values… point`: a built-in.
    CallBuiltin,
    /// `link site values… point`: a direct function.
    CallDirect,
    /// As the four above, with no point.
    TailCall,
    TailCallInFrame,
    TailCallBuiltin,
    TailCallDirect,
    /// `point`: suspends if the limit is tripped.
    Poll,
    /// `point`: only native code suspends here.
    Point,
    /// `offset`
    Jump,
    /// `value offset`
    JumpIfFalse,
    /// `value offset`
    JumpIfTrue,
    /// `value`
    Return,
}

/// Each opcode, at its own number.
const OPCODES: &[Opcode] = {
    use Opcode::*;
    &[
        Clause,
        Move,
        Constant,
        Symbol,
        Instance,
        Procedure,
        Closure,
        Cells,
        Load,
        Store,
        Primitive,
        SlotRef,
        LinkedRef,
        Frame,
        Add,
        Subtract,
        Cons,
        Car,
        Cdr,
        IsEq,
        IsNull,
        IsPair,
        Call,
        CallInFrame,
        CallBuiltin,
        CallDirect,
        TailCall,
        TailCallInFrame,
        TailCallBuiltin,
        TailCallDirect,
        Poll,
        Point,
        Jump,
        JumpIfFalse,
        JumpIfTrue,
        Return,
    ]
};

const _: () = {
    let mut number = 0;
    while number <= Opcode::Return as usize {
        assert!(OPCODES[number] as usize == number, "`OPCODES` is out of step with `Opcode`");
        number += 1;
    }
};
