//! What the table says of one built-in.

use super::{Arity, Inline, Signature, Type};

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub name: &'static str,
    /// Its identifier: the Rust function, and the module of its entry point.
    pub rust_name: &'static str,
    pub signature: Signature,
    pub arity: Arity,
    pub effect: Effect,
    pub fold: Option<Fold>,
    pub habit: Option<Habit>,
    /// Each with its count of operands.
    inline_cases: [Option<(usize, Inline)>; 2],
    pub is_associative: bool,
    pub is_chained: bool,
    pub is_copier: bool,
    pub is_assumed: bool,
    pub is_homed: bool,
    pub is_atomic: bool,
    pub is_downward: bool,
}

/// What a call may do besides giving a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing, and it is quick: an unused call may be dropped.
    Total,
    /// It may fail or take long, but it changes nothing.
    Partial,
    /// It may also change an object or the machine, or reach outside.
    Effectful,
    /// It calls a procedure or takes hold of the continuation.
    Control,
    /// Anything: it is written in Scheme, in `scheme-library` or `scheme-eval`.
    Scheme,
}

impl Effect {
    /// Whether the caller's stack frame may have to be saved.
    pub const fn may_suspend(self) -> bool {
        matches!(self, Self::Control | Self::Scheme)
    }

    /// Whether the run's limits are checked after the call.
    pub const fn may_take_long(self) -> bool {
        matches!(self, Self::Partial | Self::Effectful)
    }
}

/// How the compiler finds the result of a call on constants. An *atom* is a constant that is one word.
#[derive(Clone, Copy, Debug)]
pub enum Fold {
    /// Of two fixnums.
    Integers(fn(i64, i64) -> Option<i64>),
    /// Of two fixnums.
    Order(fn(&i64, &i64) -> bool),
    /// Whether the one atom is this word.
    Is(u64),
    /// Whether two atoms are the same.
    Identical,
    /// False of every atom.
    False,
}

/// What the type analysis knows of a built-in, besides its signature.
#[derive(Clone, Copy, Debug)]
pub enum Habit {
    /// It is true of exactly the values of this type.
    Tests(Type),
    /// It is true only of values of this type.
    Implies(Type),
    /// It changes its first argument.
    Mutates,
    /// It calls its first [`Type::Callback`], unless a sequence has too few items.
    Calls(Passes),
}

/// How many arguments a built-in gives to a procedure that it calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passes {
    Exactly(u8),
    /// As many as the built-in has other operands.
    OneForEachOperand,
    Unknown,
}

impl Row {
    pub(super) const fn new(
        name: &'static str,
        rust_name: &'static str,
        signature: Signature,
        effect: Effect,
    ) -> Self {
        Self {
            name,
            rust_name,
            signature,
            arity: signature.arity(),
            effect,
            fold: None,
            habit: None,
            inline_cases: [None; 2],
            is_associative: false,
            is_chained: false,
            is_copier: false,
            is_assumed: false,
            is_homed: false,
            is_atomic: false,
            is_downward: false,
        }
    }

    /// A call with `count` operands is written in line. A row may have two of these.
    pub const fn inline(mut self, count: usize, case: Inline) -> Self {
        assert!(self.arity.accepts(count) && self.inline_cases[1].is_none());
        self.inline_cases[self.inline_cases[0].is_some() as usize] = Some((count, case));
        self
    }

    /// A call on constants is replaced by its result.
    pub const fn folds(self, fold: Fold) -> Self {
        Self { fold: Some(fold), ..self }
    }

    pub const fn habit(self, habit: Habit) -> Self {
        Self { habit: Some(habit), ..self }
    }

    /// `(f a b c)` is `(f (f a b) c)`.
    pub const fn associates(self) -> Self {
        Self { is_associative: true, ..self }
    }

    /// `(f a b c)` is `(and (f a b) (f b c))`.
    pub const fn chains(self) -> Self {
        Self { is_chained: true, ..self }
    }

    /// It makes a whole list, string, vector or bytevector, so a collection should get a chance first.
    pub const fn copies(self) -> Self {
        Self { is_copier: true, ..self }
    }

    /// An open snippet assumes that this name is not redefined. That is for what compiles to a few
    /// instructions, and what programs seldom redefine.
    pub const fn assumed(self) -> Self {
        Self { is_assumed: true, ..self }
    }

    /// Each global frame has a procedure of its own for it.
    pub const fn homed(self) -> Self {
        Self { is_homed: true, ..self }
    }

    /// It is written in Scheme, and works on an object that another task must not see half changed.
    pub const fn atomic(self) -> Self {
        Self { is_atomic: true, ..self }
    }

    /// It only calls each [`Type::Callback`], and never once it has returned.
    pub const fn downward(self) -> Self {
        Self { is_downward: true, ..self }
    }

    /// How a call with `count` operands is written in line, if it is.
    pub fn inline_case(&self, count: usize) -> Option<Inline> {
        let fits = |&(least, case): &(usize, Inline)| match case {
            Inline::Array(_, most) => (least..=most).contains(&count),
            _ => least == count,
        };
        self.inline_cases.into_iter().flatten().find(fits).map(|(_, case)| case)
    }
}
