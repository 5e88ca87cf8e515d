//! What other code knows of a *linked* library: one that was compiled by itself, or written in Rust.
//!
//! Each thread has one *instance* of such a library, whose cells hold the variables that other code
//! can reach. The interface travels as text, from macro to macro and into the binary for `eval`.

mod small;
mod text;

pub(crate) use small::{Outside, small_value};

use crate::flat::FunctionId;
use scheme_abi::builtins::Arity;
use scheme_syntax::datum::Name;
use std::fmt;
use std::rc::Rc;

#[derive(Default)]
pub struct Interface {
    /// Tells it from the other libraries of one compilation. It is no part of the text.
    pub key: u64,
    /// The libraries of its `#![use]`, in order. They are no part of the text either.
    pub uses: Vec<Rc<Interface>>,
    pub name: Vec<Name>,
    /// By their cells in the instance.
    pub variables: Vec<Variable>,
    pub macros: Vec<Macro>,
    pub exports: Vec<(Name, Meaning)>,
}

pub struct Variable {
    pub name: Name,
    pub is_assigned: bool,
    /// Those of each clause, if it is known to be a procedure.
    pub formals: Vec<Formals>,
    /// One for each clause, or none.
    pub entries: Vec<Entry>,
    /// Its value, if that is small enough for other code to have a copy.
    pub small: Option<Small>,
}

#[derive(Clone)]
pub struct Formals {
    pub required: Vec<Name>,
    pub rest: Option<Name>,
}

/// How a clause is called by name.
#[derive(Clone, Copy)]
pub struct Entry {
    pub required: usize,
    pub rest: bool,
    /// Its direct function, unless that needs more than the arguments.
    pub function: Option<FunctionId>,
}

pub struct Macro {
    /// Its `syntax-rules` form, in which each identifier is spelt as its position among the next.
    pub rules: String,
    pub identifiers: Vec<(Name, Meaning)>,
}

/// What a name is bound to.
pub enum Meaning {
    Variable(Reference),
    Macro(Reference),
    /// What this name means as it ships with the crate.
    Standard(Name),
    /// A library that ships as source, and a name at its top level.
    Source(Name, Name),
    Unbound,
}

/// A variable or a macro of this library, or of one that it uses.
pub struct Reference {
    /// A position among the `uses` of each library on the way to the owner.
    pub route: Vec<usize>,
    pub index: usize,
}

pub enum Small {
    Constant(Term),
    Procedure { is_record: bool, parameters: usize, body: Term },
}

/// The forms that a small procedure may have. Its variables are numbered as they are bound.
pub enum Term {
    Immediate(u64),
    Symbol(Name),
    Builtin(Name),
    Local(usize),
    Get(Reference),
    Set(Reference, Box<Term>),
    If(Vec<Term>),
    Sequence(Vec<Term>),
    /// The values, and then the body.
    Let(Vec<Term>),
    /// The file, line and column of the call; then the operator and the operands.
    Call(Name, u32, u32, Vec<Term>),
}

/// A variable of a linked library.
#[derive(Clone)]
pub struct Linked {
    pub library: Rc<Interface>,
    pub cell: usize,
}

impl Interface {
    /// As `import` spells it.
    pub fn spelt_name(&self) -> String {
        format!("({})", self.name.join(" "))
    }

    pub fn follow(self: &Rc<Self>, route: &[usize]) -> Rc<Self> {
        route.iter().fold(self, |library, &position| &library.uses[position]).clone()
    }

    pub fn variable(self: &Rc<Self>, reference: &Reference) -> Linked {
        Linked { library: self.follow(&reference.route), cell: reference.index }
    }
}

/// The shortest route to the library with this key, from code that has `uses`.
pub fn route_to(uses: &[Rc<Interface>], key: u64) -> Option<Vec<usize>> {
    let (mut routes, mut seen, mut next) = (vec![(Vec::new(), uses)], Vec::new(), 0);
    while let Some((route, uses)) = routes.get(next).cloned() {
        for (position, library) in uses.iter().enumerate() {
            let mut route = route.clone();
            route.push(position);
            if library.key == key {
                return Some(route);
            }
            if !seen.contains(&library.key) {
                seen.push(library.key);
                routes.push((route, &library.uses));
            }
        }
        next += 1;
    }
    None
}

impl Variable {
    /// One of which nothing is known yet.
    pub fn named(name: Name) -> Self {
        Self { name, is_assigned: false, formals: Vec::new(), entries: Vec::new(), small: None }
    }
}

impl Formals {
    pub fn arity(&self) -> Arity {
        let least = self.required.len();
        Arity { least, most: self.rest.is_none().then_some(least) }
    }
}

impl Linked {
    pub fn variable(&self) -> &Variable {
        &self.library.variables[self.cell]
    }
}

impl PartialEq for Linked {
    fn eq(&self, other: &Self) -> bool {
        (self.library.key, self.cell) == (other.library.key, other.cell)
    }
}

impl fmt::Debug for Linked {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.library.spelt_name(), self.variable().name)
    }
}

impl fmt::Debug for Interface {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelt_name())
    }
}
