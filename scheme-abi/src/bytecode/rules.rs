//! The rules of valid bytecode.
//!
//! The interpreter tests none of this as it runs, and its safety notes cite the rules by number.
//! [`verify`](super::verify) checks B1 to B10, in builds with debug assertions.
//!
//! **B11** is the one rule that is taken on trust, because bytecode doesn't say what type a value
//! has. It has these parts:
//!
//! - The object of a `Load` or a `Store` has a word at that index, which holds a value.
//! - A `Procedure` or a `Closure` gives its code just the captures that the code loads.
//! - The frames, slots and bindings that `SlotRef` and `LinkedRef` name exist.
//! - The index of a `Symbol` is that of one of the unit's symbols, and an `Instance` has been made.
//! - Each link leads to what the verifier was told it does.

use std::fmt;

/// A rule that [`verify`](super::verify) checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// **B1.** Bytecode is whole units. It has a header, then a pool of whole literals that ends at
    /// the offset of the first instruction.
    Layout = 1,
    /// **B2.** The rest is whole instructions: each a known opcode with all its operands.
    Instructions,
    /// **B3.** Each register that is named, or that an argument arrives in, is below the header's
    /// number of registers.
    Registers,
    /// **B4.** A literal operand names the start of an entry of the pool. No entry is a pointer or
    /// a header, until `eval` puts a live object in its place.
    Literals,
    /// **B5.** Each link exists, and leads to the sort of thing that its instruction uses.
    Links,
    /// **B6.** A jump leads forward, to the start of an instruction. Control never runs off the
    /// end.
    Jumps,
    /// **B7.** A procedure starts with a `Clause`, and each `Clause` names the next, if there is
    /// one. Nothing else leads to a `Clause`. A direct function has none.
    Clauses,
    /// **B8.** A call's site holds the count of its values. A direct function gets as many as it
    /// takes, and so does a primitive that has an opcode of its own.
    Counts,
    /// **B9.** A point lists no more than [`MOST_SAVED`](super::MOST_SAVED) registers.
    Points,
    /// **B10.** On every path, a register is set before it is read or saved. After a point, only
    /// the registers that it lists and the one for its value count as set.
    SetBeforeUse,
}

/// A rule that is broken, and the offset of the instruction that breaks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    pub rule: Rule,
    pub offset: usize,
}

impl fmt::Display for Violation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rule, offset } = *self;
        write!(formatter, "bytecode breaks rule B{} ({rule:?}) at offset {offset}", rule as u8)
    }
}
