//! What names mean, and the scopes that say so.

use super::identifier::{Identifier, IdentifierMap};
use super::keyword::Keyword;
use super::rules::Macro;
use super::top_scope::TopScope;
use crate::core::{Free, Var};
use crate::interface::Linked;
use scheme_abi::builtins::Builtin;
use scheme_abi::libraries::Constant;
use scheme_syntax::datum::Name;
use scheme_syntax::source::Span;
use std::collections::hash_map::Entry;
use std::rc::{Rc, Weak};

#[derive(Clone)]
pub enum Binding {
    Variable(Var),
    Free(Free),
    Linked(Linked),
    Builtin(Builtin),
    Constant(Constant),
    Keyword(Keyword),
    Macro(Rc<Macro>),
    /// One of our own macros, which is read when first used.
    Shipped(&'static str),
    /// Its definition was malformed. That has been reported, so its uses are passed over.
    Broken,
    Unbound(Name),
}

impl Binding {
    pub fn is_syntax(&self) -> bool {
        matches!(self, Self::Keyword(_) | Self::Macro(_) | Self::Shipped(_) | Self::Broken)
    }

    /// Whether `other` holds if both are imported under one name. Portable libraries count on their
    /// own version of a standard procedure doing so, as it does in other Schemes.
    pub fn gives_way_to(&self, other: &Self) -> bool {
        matches!(self, Self::Builtin(_))
            && matches!(other, Self::Variable(_) | Self::Free(_) | Self::Linked(_))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Variable(this), Self::Variable(that)) => this == that,
            (Self::Constant(this), Self::Constant(that)) => this == that,
            (Self::Linked(this), Self::Linked(that)) => this == that,
            // A frame may have imported it.
            (Self::Linked(linked), Self::Free(free)) | (Self::Free(free), Self::Linked(linked)) => {
                free.hidden.is_none() && free.name == linked.variable().name
            }
            (Self::Broken, Self::Broken) => true,
            (Self::Keyword(this), Self::Keyword(that)) => this == that,
            (Self::Macro(this), Self::Macro(that)) => Rc::ptr_eq(this, that),
            (Self::Shipped(this), Self::Shipped(that)) => this == that,
            (Self::Free(this), Self::Free(that))
                if this.hidden.is_some() && that.hidden.is_some() =>
            {
                this == that
            }
            _ => self.global_name().is_some() && self.global_name() == other.global_name(),
        }
    }

    /// What a frame holds isn't known until run time, so such bindings compare by name.
    fn global_name(&self) -> Option<&str> {
        match self {
            Self::Free(Free { name, .. }) | Self::Unbound(name) => Some(name),
            Self::Builtin(builtin) => Some(builtin.name),
            _ => None,
        }
    }
}

/// A place in the scopes. It owns nothing, so a macro may hold one without making a cycle.
#[derive(Clone)]
pub struct Environment {
    pub top: Top,
    /// How many of the open local scopes it sees.
    pub level: usize,
}

#[derive(Clone)]
pub enum Top {
    /// Where shipped macros are defined.
    Standard,
    /// The program. In `eval` that is one form, and the frame this far below the global one.
    Program(Weak<TopScope>, usize),
    Library(Weak<TopScope>),
}

impl Top {
    pub fn scope(&self) -> Option<Rc<TopScope>> {
        match self {
            Self::Standard => None,
            Self::Program(scope, _) | Self::Library(scope) => scope.upgrade(),
        }
    }
}

/// The open local scopes. Expansion is depth first and no macro leaves its scope, so they form a
/// stack, and a name is found without walking it.
#[derive(Default)]
pub struct Locals {
    bindings: IdentifierMap<Vec<Local>>,
    scopes: Vec<Vec<Identifier>>,
}

pub struct Local {
    pub level: usize,
    pub binding: Binding,
    span: Span,
}

impl Locals {
    pub fn level(&self) -> usize {
        self.scopes.len()
    }

    pub fn open(&mut self) {
        self.scopes.push(Vec::new());
    }

    pub fn close_to(&mut self, level: usize) {
        while self.scopes.len() > level {
            for identifier in self.scopes.pop().unwrap_or_default() {
                // An empty stack would keep a macro's alias alive to the end.
                if let Entry::Occupied(mut stack) = self.bindings.entry(identifier)
                    && stack.get_mut().pop().is_some()
                    && stack.get().is_empty()
                {
                    stack.remove();
                }
            }
        }
    }

    /// Binds in the innermost scope, and gives the place of a binding that it already had.
    pub fn bind(&mut self, identifier: &Identifier, binding: Binding, span: Span) -> Option<Span> {
        let level = self.level();
        self.scopes.last_mut()?.push(identifier.clone());
        let stack = self.bindings.entry(identifier.clone()).or_default();
        let earlier = stack.last().filter(|local| local.level == level).map(|local| local.span);
        stack.push(Local { level, binding, span });
        earlier
    }

    pub fn find(&self, identifier: &Identifier, level: usize) -> Option<&Local> {
        if level == 0 {
            return None;
        }
        let stack = self.bindings.get(identifier)?;
        match stack.last()? {
            local if local.level <= level => Some(local),
            _ => stack[..stack.partition_point(|local| local.level <= level)].last(),
        }
    }

    pub fn identifiers(&self) -> impl Iterator<Item = &Identifier> {
        self.scopes.iter().rev().flatten()
    }
}
