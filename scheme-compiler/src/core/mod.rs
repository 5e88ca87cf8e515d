//! The core forms: all that is left of a program after expansion.

pub mod exports;
mod print;
mod split_calls;
mod unused;

pub(crate) use split_calls::split_wide_calls;
pub(crate) use unused::{drop_unused, visit_reached};

use crate::hidden::Hidden;
use crate::interface::Linked;
use scheme_abi::builtins::Builtin;
use scheme_syntax::datum::{Datum, Name};
use scheme_syntax::source::Span;

#[derive(Debug)]
pub struct Program {
    /// Indexed by [`Var`]. Each is bound in exactly one place.
    pub variables: Vec<Variable>,
    /// The bodies of imported libraries in order, then the program's own forms.
    pub top_level: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    /// A macro introduced it or a library owns it, so no frame shows it by name.
    pub hidden: bool,
    /// What the name means until this top-level definition of it has run.
    pub shadows: Option<Builtin>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Unspecified,
    /// Holds no `Host`, and every label that it refers to.
    Constant(Datum),
    Host(u32),
    Builtin(Builtin),
    Get(Place, Span),
    Set(Place, Box<Expr>, Span),
    /// A top-level definition of an open snippet or of `eval`.
    DefineFree(Free, Box<Expr>),
    /// In `eval`, makes a name of the frame stand for a library's variable.
    Import(Free, Box<Free>),
    /// Likewise, for one of a linked library that is assigned.
    Share(Free, Linked),
    /// At the end of a library's body, puts a variable into this cell of its instance. One that is
    /// assigned has been there all along.
    Publish {
        cell: u32,
        variable: Var,
        is_assigned: bool,
    },
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Lambda(Box<Lambda>),
    /// The operator is evaluated first, then the operands from left to right.
    Call(Box<Expr>, Vec<Expr>, Span),
    /// Never empty.
    Sequence(Vec<Expr>),
    /// `let`: a scope of its own.
    Let(Vec<(Var, Expr)>, Box<Body>),
    TheEnvironment,
}

/// What a variable's name refers to.
#[derive(Clone, Debug)]
pub enum Place {
    Local(Var),
    /// A binding of the frame that an open snippet or `eval` runs in.
    Free(Free),
    Linked(Linked),
    /// A name that is free in a `mu`, looked up from the call's frame. The built-in of that name
    /// serves when no frame binds it.
    Dynamic(Name, Option<Builtin>),
    /// Bound nowhere, under `#![allow(unbound)]`.
    Unbound(Name),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Free {
    pub name: Name,
    /// How many frames above the code's own the search starts; it stops at the global frame.
    /// Not zero only in `eval`, for what a macro of an outer frame names.
    pub frames_up: usize,
    /// If so, there is no search, and the name is only for messages.
    pub hidden: Option<Hidden>,
}

impl Free {
    pub fn named(name: Name, frames_up: usize) -> Self {
        Self { name, frames_up, hidden: None }
    }
}

/// The inside of a scope, with the meaning of `letrec*`. Its definitions belong to the frame of
/// the enclosing `lambda` or `let`. Its value is that of its last item, or unspecified.
#[derive(Clone, Debug, Default)]
pub struct Body {
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub enum Item {
    /// Once for each variable: a repeated top-level definition is a `Set`.
    Define(Var, Expr),
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub struct Lambda {
    /// The name that `define`, `let` or their kin give it.
    pub name: Option<Name>,
    pub kind: LambdaKind,
    /// Exactly one, except for `case-lambda`.
    pub clauses: Vec<Clause>,
    /// The start of the body as the user wrote it, for diagrams.
    pub outline: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LambdaKind {
    /// Written by the user, as `lambda`, `case-lambda`, `define` or named `let`.
    Lexical,
    Mu,
    /// Stands for part of a derived form, such as a `do` loop or the body of a `guard`.
    /// Traces and backtraces leave its calls out.
    Derived,
    /// A record's constructor, predicate, accessor or modifier. Faults are the caller's.
    Record,
    /// A way into a library that ships as source. Faults there are its own, at its caller's site.
    Shipped,
}

impl LambdaKind {
    /// Whether it reads its caller's site, which a direct function is not given.
    pub fn needs_site(self) -> bool {
        matches!(self, Self::Record | Self::Shipped)
    }
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub parameters: Vec<Var>,
    pub rest: Option<Var>,
    pub body: Body,
}
