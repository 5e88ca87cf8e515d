//! Flat functions: steps on numbered registers, each assigned once. Both Rust code and bytecode are
//! made from these.

mod assemble;
mod captures;
mod flatten;
mod liveness;
mod packing;
mod polls;
pub(crate) mod print;

pub use crate::data::{Instance, Literal};
pub use crate::tree::FunctionId;
pub use assemble::{Bytecode, Link, assemble};
pub(crate) use flatten::flatten;
pub(crate) use liveness::find_live_registers;
pub(crate) use polls::insert_polls;

use crate::Target;
use crate::core::LambdaKind;
use crate::data::Data;
use crate::interface::Entry;
use crate::sites::Sites;
use scheme_abi::builtins::Builtin;
use scheme_abi::site::Site;
use scheme_syntax::collecting::CollectVec;

/// About what a step takes, through to its bytecode, in vectors that may be half empty.
const STEP_BYTES: usize = 2 * size_of::<Step>() + 64;

pub(crate) struct Program {
    pub functions: Vec<Function>,
    pub main: FunctionId,
    pub data: Data,
    pub sites: Sites,
    pub target: Target,
    /// Those of a library's instance, and how the procedures in them are called by name.
    pub cells: u32,
    pub entries: Vec<(u32, Entry)>,
}

pub struct Function {
    /// As the runtime's `Code` has it.
    pub description: String,
    pub kind: LambdaKind,
    /// A direct function has one clause, whose parameters are the registers from 0 up. In a
    /// procedure those start at [`FIRST_ARGUMENT`].
    pub direct: bool,
    pub export: Option<Builtin>,
    pub clauses: Vec<Clause>,
    pub registers: u32,
    pub points: u32,
    /// Whether it keeps values in packs. Its registers are then assigned more than once, which
    /// only bytecode can express.
    pub is_packed: bool,
}

pub struct Clause {
    pub required: usize,
    pub rest: bool,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Register(pub u32);

/// In a procedure: itself, and its call's site as a fixnum.
pub const THIS: Register = Register(0);
pub const CALLER_SITE: Register = Register(1);
pub const FIRST_ARGUMENT: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Register(Register),
    /// An object only in `eval`: compiled code fetches one with [`Operation::Constant`].
    Literal(Literal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// Native code has the same shape, with instructions of its own for operations.
#[derive(Clone)]
pub struct Block<O = Operation> {
    pub steps: Vec<Step<O>>,
    pub end: End,
}

#[derive(Clone)]
pub enum Step<O = Operation> {
    Let(Register, O),
    Call(Register, Call, Point),
    /// Suspends if the limit is tripped.
    Poll(Point),
    /// Native code hands the rest of the block over to the bytecode.
    Rare(Point),
    /// Runs the block, which doesn't come back, if the value's truth is as given.
    When(Value, bool, Block<O>),
    /// Runs the block. A jump to the label goes on after this step, with a value for the register.
    Label(Label, Option<Register>, Block<O>),
}

#[derive(Clone)]
pub enum End {
    Return(Value),
    TailCall(Call),
    Jump(Label, Option<Value>),
    /// The last step doesn't come back. Only native code is cut short like this.
    Unreachable,
}

/// None of these suspends.
#[derive(Clone)]
pub enum Operation {
    /// An index into the unit's objects.
    Constant(u32),
    /// The one procedure of a function that captures nothing.
    Procedure(FunctionId),
    Builtin(Builtin),
    Instance(Instance),
    Closure(FunctionId, Vec<Value>),
    Cells(Vec<Value>),
    Load(Value, Slot),
    Store(Value, Slot, Value),
    Primitive(Builtin, Vec<Value>, Site),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Cell(u32),
    Capture(u32),
}

#[derive(Clone)]
pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Value>,
    pub site: Site,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Value(Value),
    /// The frame, and the procedure.
    InFrame(Value, Value),
    Builtin(Builtin),
    Direct(FunctionId),
    /// A direct function of the linked library with this index.
    Linked(u32, FunctionId),
}

/// A place where the function can be suspended and later resumed.
#[derive(Clone, Default)]
pub struct Point {
    /// Its number within the function.
    pub number: u32,
    /// The registers that are needed afterwards.
    pub live: Vec<Register>,
}

impl Operation {
    pub fn values(&self) -> Vec<Value> {
        match self {
            Self::Constant(_) | Self::Procedure(_) | Self::Builtin(_) | Self::Instance(_) => {
                Vec::new()
            }
            Self::Closure(_, values) | Self::Cells(values) | Self::Primitive(_, values, _) => {
                values.clone()
            }
            Self::Load(object, _) => vec![*object],
            Self::Store(object, _, value) => vec![*object, *value],
        }
    }
}

impl Call {
    pub fn values(&self) -> impl Iterator<Item = Value> {
        let callee = match self.callee {
            Callee::Value(procedure) => [Some(procedure), None],
            Callee::InFrame(frame, procedure) => [Some(frame), Some(procedure)],
            Callee::Builtin(_) | Callee::Direct(_) | Callee::Linked(..) => [None, None],
        };
        callee.into_iter().flatten().chain(self.arguments.iter().copied())
    }
}

impl Step {
    /// What it uses itself, apart from the block in it.
    pub fn operands(&self) -> Vec<Value> {
        match self {
            Self::Let(_, operation) => operation.values(),
            Self::Call(_, call, _) => call.values().collect_vec(),
            Self::When(test, ..) => vec![*test],
            Self::Poll(_) | Self::Rare(_) | Self::Label(..) => Vec::new(),
        }
    }
}

impl End {
    pub fn operands(&self) -> Vec<Value> {
        match self {
            Self::Return(value) => vec![*value],
            Self::TailCall(call) => call.values().collect_vec(),
            Self::Jump(_, value) => value.iter().copied().collect_vec(),
            Self::Unreachable => Vec::new(),
        }
    }

    /// The arguments, if this is a tail call of that direct function.
    pub fn tail_call_of(&self, function: FunctionId) -> Option<&[Value]> {
        match self {
            Self::TailCall(Call { callee: Callee::Direct(callee), arguments, .. })
                if *callee == function =>
            {
                Some(arguments)
            }
            _ => None,
        }
    }
}

impl<O> Block<O> {
    /// Whether native code hands all of it over to the bytecode.
    pub fn is_rare(&self) -> bool {
        matches!(self.steps.first(), Some(Step::Rare(_)))
    }

    /// Visits the operations in this block and all within it.
    pub fn each_operation(&mut self, visit: &mut dyn FnMut(&mut O)) {
        for step in &mut self.steps {
            match step {
                Step::Let(_, operation) => visit(operation),
                Step::When(_, _, inner) | Step::Label(_, _, inner) => inner.each_operation(visit),
                Step::Call(..) | Step::Poll(_) | Step::Rare(_) => {}
            }
        }
    }

    /// Visits this block and all within it, with how deeply each is nested.
    pub fn walk<'a>(&'a self, depth: usize, visit: &mut dyn FnMut(&'a Self, usize)) {
        visit(self, depth);
        for step in &self.steps {
            if let Step::When(_, _, inner) | Step::Label(_, _, inner) = step {
                inner.walk(depth + 1, visit);
            }
        }
    }
}

impl Function {
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Block, usize)) {
        self.clauses.iter().for_each(|clause| clause.body.walk(0, visit));
    }

    /// Visits the index of each object that it fetches.
    pub fn each_constant(&self, visit: &mut dyn FnMut(u32)) {
        self.walk(&mut |block, _| {
            for step in &block.steps {
                if let Step::Let(_, Operation::Constant(index)) = step {
                    visit(*index);
                }
            }
        });
    }
}
