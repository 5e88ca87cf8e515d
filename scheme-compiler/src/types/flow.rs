//! What is known of values at one point of a program.

use super::Type;
use crate::core::Var;
use crate::interface::Linked;
use scheme_abi::builtins::Builtin;
use scheme_syntax::datum::Datum;
use scheme_syntax::source::Span;

#[derive(Clone)]
pub struct Value<'a> {
    pub kind: Type,
    pub origin: Origin,
    /// The constant that it is, if it is one.
    pub literal: Option<&'a Datum>,
    pub(super) callee: Option<Callee<'a>>,
    /// A test that we can't follow has looked at it, and may keep it from the code at hand.
    pub(super) is_guarded: bool,
}

/// How a value's type is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Unknown,
    Made(Span),
    Tested(Span),
    /// This call has returned, and needed the type.
    Used(Span),
}

#[derive(Clone, Copy)]
pub(super) enum Callee<'a> {
    Builtin(Builtin),
    /// By its position among the walker's procedures.
    Own(usize),
    Linked(&'a Linked),
}

impl<'a> Value<'a> {
    #[inline]
    pub(super) fn of(kind: Type) -> Self {
        Self { kind, origin: Origin::Unknown, literal: None, callee: None, is_guarded: false }
    }

    #[inline]
    pub(super) fn made(kind: Type, span: Span) -> Self {
        Self { origin: Origin::Made(span), ..Self::of(kind) }
    }

    #[inline]
    pub(super) fn join(&self, other: &Self) -> Self {
        match (self.kind.is_never(), other.kind.is_never()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => {
                let is_same = self.origin == other.origin;
                Self {
                    kind: self.kind.join(&other.kind),
                    origin: if is_same { self.origin } else { Origin::Unknown },
                    literal: None,
                    callee: None,
                    is_guarded: self.is_guarded || other.is_guarded,
                }
            }
        }
    }

    /// What is known if it also has this type.
    #[inline]
    pub(super) fn narrowed(&self, kind: &Type, origin: Origin) -> Self {
        let kind = self.kind.meet(kind);
        let origin = if kind == self.kind { self.origin } else { origin };
        Self { kind, origin, ..self.clone() }
    }
}

/// What is known of some variables, beyond what is known everywhere.
#[derive(Clone, Default)]
pub(super) struct Facts<'a>(pub Vec<(Var, Value<'a>)>);

/// Older facts are forgotten, which keeps the work at each test constant.
const MOST_FACTS: usize = 16;

impl<'a> Facts<'a> {
    #[inline]
    pub fn add(&mut self, variable: Var, value: Value<'a>) {
        if let Some((_, known)) = self.0.iter_mut().find(|(other, _)| *other == variable) {
            *known = known.narrowed(&value.kind, value.origin);
            known.is_guarded |= value.is_guarded;
            return;
        }
        if self.0.len() == MOST_FACTS {
            self.0.remove(0);
        }
        self.0.push((variable, value));
    }

    #[inline]
    pub fn and(&self, other: &Self) -> Self {
        let mut both = self.clone();
        for (variable, value) in &other.0 {
            both.add(*variable, value.clone());
        }
        both
    }

    /// What holds after either of two paths. `None` stands for one that is never taken.
    #[inline]
    pub fn either(one: Option<Self>, other: Option<Self>) -> Self {
        let (Some(one), Some(other)) = (&one, &other) else {
            return one.or(other).unwrap_or_default();
        };
        let mut common = Vec::new();
        for (variable, value) in &one.0 {
            if let Some((_, another)) = other.0.iter().find(|(it, _)| it == variable) {
                common.push((*variable, value.join(another)));
            }
        }
        Self(common)
    }
}

/// What an expression gives, and what follows from that being true or false.
#[derive(Clone)]
pub(super) struct Outcome<'a> {
    pub value: Value<'a>,
    pub if_true: Facts<'a>,
    pub if_false: Facts<'a>,
}

impl<'a> Outcome<'a> {
    #[inline]
    pub fn new(value: Value<'a>) -> Self {
        Self { value, if_true: Facts::default(), if_false: Facts::default() }
    }

    #[inline]
    pub fn of(kind: Type) -> Self {
        Self::new(Value::of(kind))
    }

    /// What follows from this truth of the value, unless it can't have it.
    #[inline]
    pub fn given(&self, truth: bool) -> Option<&Facts<'a>> {
        match truth {
            true => (!self.value.kind.without(&Type::FALSE).is_never()).then_some(&self.if_true),
            false => self.value.kind.overlaps(&Type::FALSE).then_some(&self.if_false),
        }
    }
}

/// The facts that hold on the path that is being walked.
pub(super) struct Path<'a> {
    /// By variable, each with the `epoch` that it was learnt in.
    facts: Vec<Option<(usize, Value<'a>)>>,
    /// What each new fact replaced.
    trail: Vec<(Var, Option<(usize, Value<'a>)>)>,
    /// A procedure that is walked out of turn has one of its own, and so sees no older fact.
    pub epoch: usize,
}

impl<'a> Path<'a> {
    #[inline]
    pub fn new(variables: usize) -> Self {
        Self { facts: vec![None; variables], trail: Vec::new(), epoch: 0 }
    }

    #[inline]
    pub fn get(&self, variable: Var) -> Option<&Value<'a>> {
        let (epoch, value) = self.facts[variable.0 as usize].as_ref()?;
        (*epoch == self.epoch).then_some(value)
    }

    #[inline]
    pub fn set(&mut self, variable: Var, value: Value<'a>) {
        let earlier = self.facts[variable.0 as usize].replace((self.epoch, value));
        self.trail.push((variable, earlier));
    }

    #[inline]
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Forgets what was learnt since `mark`, and gives the latest of it.
    #[inline]
    pub fn rewind(&mut self, mark: usize) -> Facts<'a> {
        let mut learnt = Facts::default();
        while self.trail.len() > mark
            && let Some((variable, earlier)) = self.trail.pop()
        {
            let latest = std::mem::replace(&mut self.facts[variable.0 as usize], earlier);
            if let Some((_, value)) = latest.filter(|_| learnt.0.len() < MOST_FACTS) {
                learnt.add(variable, value);
            }
        }
        learnt.0.reverse();
        learnt
    }
}
