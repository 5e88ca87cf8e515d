//! Type inference over the core forms, by abstract interpretation. It needs no annotations.
//!
//! Each expression is walked once. A procedure is walked where it stands or where it is first needed,
//! and its calls then use its [`Signature`]. A test, or a call that returns, narrows the type of a
//! variable for the code that follows. Every type holds all the values that can occur, so one that
//! has nothing in common with what a call needs proves that the call fails.

mod builtins;
mod calls;
mod flow;
mod format;
mod lattice;
mod procedures;
mod survey;
mod walk;

pub use flow::{Origin, Value};
pub use lattice::{Signature, Type};

use crate::core::{Program, Var};
use crate::interface::Interface;
use crate::lints::Authorship;
use scheme_abi::builtins::Arity;
use scheme_syntax::datum::Name;
use scheme_syntax::source::Span;
use std::fmt;

pub struct Analysis<'a> {
    pub program: &'a Program,
    pub authorship: &'a Authorship<'a>,
    /// It has frames whose variables can be reached by name.
    pub shows_frames: bool,
    /// By [`Var`]: what each holds once it is defined, wherever it is read.
    pub variables: Vec<Type>,
    /// By [`Var`]: one for each clause, if it always holds one known procedure.
    pub signatures: Vec<Vec<Signature>>,
    pub findings: Vec<Finding<'a>>,
    /// The variable in each cell of a library's instance.
    cells: Vec<(u32, Var)>,
}

/// A mistake in a call or a reference that the user wrote.
pub struct Finding<'a> {
    pub span: Span,
    /// Which part of the call is at fault: 0 is its operator.
    pub part: usize,
    pub fault: Fault<'a>,
}

pub enum Fault<'a> {
    /// `needed_at` is the call in the procedure that needs the type.
    Argument {
        expected: Type,
        found: Value<'a>,
        needed_at: Option<Span>,
    },
    NotProcedure {
        found: Value<'a>,
        slip: Slip,
    },
    /// The part is a procedure that is called with a count of arguments that it doesn't take.
    Count {
        passed: usize,
        takes: Vec<Arity>,
        found: Value<'a>,
    },
    /// The variable is read before it is defined: here, or at `read_at` during this call.
    TooEarly {
        name: Name,
        read_at: Option<Span>,
    },
    Format(String),
    /// The part is compared by identity.
    Identity {
        found: Value<'a>,
    },
    ChangedLiteral {
        found: Value<'a>,
    },
}

/// What a call of something that is not a procedure looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slip {
    /// `(1 + 2)`
    Infix,
    /// `((f x))`
    DoubledBrackets,
    Other,
}

/// If frames are `traced`, their variables can be assigned from outside.
#[inline]
pub fn infer<'a>(
    program: &'a Program,
    authorship: &'a Authorship<'a>,
    traced: bool,
) -> Analysis<'a> {
    walk::Walker::new(program, authorship, traced).run()
}

impl Analysis<'_> {
    /// Tells the interface of the library that was analysed what is known of its variables.
    #[inline]
    pub fn publish(&self, interface: &mut Interface) {
        for &(cell, Var(index)) in &self.cells {
            let variable = &mut interface.variables[cell as usize];
            variable.kind = self.variables[index as usize].clone();
            variable.signatures = self.signatures[index as usize].clone();
        }
    }
}

/// A line for each variable of which something is known.
impl fmt::Display for Analysis<'_> {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, variable) in self.program.variables.iter().enumerate() {
            let (name, kind) = (&variable.name, &self.variables[index]);
            for Signature { needs, result, .. } in &self.signatures[index] {
                let needs: Vec<String> = needs.iter().map(ToString::to_string).collect();
                writeln!(out, "{name}: ({}) -> {result}", needs.join("; "))?;
            }
            if self.signatures[index].is_empty() && *kind != Type::ANY {
                writeln!(out, "{name}: {kind}")?;
            }
        }
        Ok(())
    }
}
