//! Native code: the flat functions that become Rust, with every choice made, so that the macro only
//! has to print them. They share their points with the bytecode, which takes over when a stack frame
//! that they saved is resumed.

mod choose_functions;
mod choose_resumers;
mod infer_floats;
mod print;
mod remove_checks;
mod remove_guards;
mod remove_unreachable;
mod speculate_arms;
mod version_loops;

pub(crate) use choose_functions::choose_functions;
pub(crate) use choose_resumers::choose_resumers;
pub(crate) use infer_floats::infer_floats;
pub(crate) use print::Listing;
pub(crate) use remove_checks::remove_checks;
pub(crate) use remove_guards::remove_guards;
pub(crate) use remove_unreachable::remove_unreachable;
pub(crate) use speculate_arms::speculate_arms;
pub(crate) use version_loops::version_loops;

use crate::flat::{self, FunctionId, Operation, Point, Register, Value};
use scheme_abi::builtins::{Builtin, Inline, Type};
use scheme_abi::site::Site;

pub type Block = flat::Block<Instruction>;
pub type Step = flat::Step<Instruction>;

pub struct Function {
    pub id: FunctionId,
    /// One for each of the flat function's.
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    /// By register.
    pub representations: Vec<Representation>,
    /// Whether some register is expected to hold a float.
    has_inexact: bool,
    /// Whether it is a loop: a tail call of the function itself is then the next turn.
    pub is_loop: bool,
    /// A copy of the loop that runs first, for as long as each [attempt](Primitive::is_attempt) succeeds.
    pub fast_loop: Option<Block>,
    pub body: Block,
    pub resumers: Vec<Resumer>,
}

/// What is left of a clause once the call at `point` has returned.
pub struct Resumer {
    pub point: Point,
    pub result: Register,
    pub body: Block,
}

/// A register's Rust type. Any choice is correct, since values are converted where they are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Representation {
    Word,
    Bool,
    /// Any value too, but a float in it is unboxed.
    Number,
}

#[derive(Clone)]
pub enum Instruction {
    /// Any but a primitive.
    Plain(Operation),
    Primitive(Primitive),
    /// A test that is known to hold.
    True,
}

#[derive(Clone)]
pub struct Primitive {
    pub builtin: Builtin,
    pub operands: Vec<Value>,
    pub site: Site,
    /// If there is none, its entry is called.
    pub inline: Option<Inline>,
    /// If it is binary arithmetic on `Number`s, what the operands most likely are.
    pub expected: Option<[Expected; 2]>,
    /// It does only the expected case. On any other, the turn begins again in the general loop.
    pub is_attempt: bool,
    /// Its first operand is known to be the pair or the record that it needs.
    pub is_checked: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Any,
    /// An index or a count.
    Count,
    Inexact,
}

impl Function {
    /// The code of its clauses, with their copies.
    #[inline]
    fn bodies(&mut self) -> impl Iterator<Item = &mut Block> {
        self.clauses.iter_mut().flat_map(|clause| {
            let resumers = clause.resumers.iter_mut().map(|resumer| &mut resumer.body);
            clause.fast_loop.iter_mut().chain([&mut clause.body]).chain(resumers)
        })
    }
}

impl Primitive {
    /// Whether the call is sure not to return.
    #[inline]
    pub fn is_fault(&self) -> bool {
        self.builtin.signature.result == Type::Never
    }
}
