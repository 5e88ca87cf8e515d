//! The frames of the environment model, as Rust sees them.
//!
//! What calls `scheme_eval` or the expander is generic or `#[inline]`, so that this crate's object
//! code doesn't refer to theirs. Otherwise every binary would keep their unwinding tables.

mod libraries;
mod text;

pub use text::{split_forms, unbound_name};

use crate::value::{typed_value, with_machine};
use crate::{Error, ErrorKind, Function, IntoScheme, Procedure, Value};
use scheme_abi::libraries::reaches_host;
use scheme_compiler::expand;
use scheme_runtime::environment::{Environment, Location, Root};
use scheme_runtime::machine::Role;
use scheme_runtime::{Machine, Word};
use std::collections::BTreeSet;
use std::rc::Rc;

/// A Scheme environment: a table of bindings, and a parent frame in which other names are sought.
///
/// Its variables are shared by Rust, by [`eval`](Self::eval), and by snippets that start with
/// `in frame =>`. A clone is the same frame, and a frame is collected once nothing can reach it. In
/// Scheme it is what `the-environment` gives and `eval` takes. The manual has
/// [a page on frames](crate::manual::environments).
///
/// ```
/// # use inline_scheme::{Frame, scheme};
/// let global = Frame::global();
/// global.define("rate", 3)?;
/// scheme! { in global => (define (scale x) (* rate x)) }?;
///
/// let local = global.child();
/// local.define("x", 14)?;
/// assert_eq!(local.eval("(scale x)")?.to::<i32>()?, 42);
/// assert!(global.lookup("x").is_err());
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone)]
pub struct Frame {
    value: Value,
}

typed_value!(Frame, "a frame", Word::as_environment);

/// Frames are equal if they are the same frame.
impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        self.value.is_same(&other.value)
    }
}

impl Eq for Frame {}

impl Frame {
    /// A new global frame, with the standard procedures. It has no parent.
    #[inline]
    pub fn global() -> Self {
        Self::make(|machine| scheme_eval::global_frame(machine, Root::Global))
    }

    /// A new global frame for text from outside, which can reach no file, process or environment
    /// variable.
    ///
    /// It lacks what `(scheme file)`, `(scheme load)` and `(scheme process-context)` export. Code
    /// evaluated in it can't import those or `include` anything, and every environment that it can
    /// make is a sandbox too. It still has the current ports, the clock and whatever you define in
    /// it, and may take any time and memory unless it runs under [`Limits`](crate::Limits).
    ///
    /// ```
    /// # use inline_scheme::Frame;
    /// let sandbox = Frame::sandbox();
    /// assert_eq!(sandbox.eval("(* 6 7)")?.to::<i32>()?, 42);
    /// assert!(sandbox.eval("(import (scheme file))").is_err());
    /// # Ok::<(), inline_scheme::Error>(())
    /// ```
    #[inline]
    pub fn sandbox() -> Self {
        Self::make(|machine| scheme_eval::global_frame(machine, Root::Sandbox))
    }

    /// A new empty frame below this one.
    #[must_use]
    pub fn child(&self) -> Self {
        Self::make(|machine| machine.environment(Some(self.environment(machine)), Root::Empty))
    }

    /// A new frame below this one that binds `names` to `values`, as a call does. The values are a
    /// tuple, or anything else that becomes a list.
    ///
    /// ```
    /// # use inline_scheme::Frame;
    /// let call = Frame::global().extend(["count", "item"], (2, 'x'))?;
    /// assert_eq!(call.eval("(make-string count item)")?.to::<String>()?, "xx");
    /// # Ok::<(), inline_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the counts differ, or a name is repeated.
    pub fn extend(
        &self,
        names: impl IntoIterator<Item: AsRef<str>>,
        values: impl IntoScheme,
    ) -> Result<Self, Error> {
        let (names, values): (Vec<_>, _) = (names.into_iter().collect(), values.into_scheme()?);
        let values: Vec<Value> = if values.is_unspecified() { Vec::new() } else { values.to()? };
        if names.len() != values.len() {
            let (names, values) = (names.len(), values.len());
            let message =
                format!("extend: expected as many values as names ({names}), got {values}");
            return Err(Error::of(ErrorKind::Arity, message));
        }
        let (frame, mut seen) = (self.child(), BTreeSet::new());
        for (name, value) in names.iter().map(AsRef::as_ref).zip(values) {
            if !seen.insert(name) {
                return Err(Error::of(
                    ErrorKind::Runtime,
                    format!("extend: duplicate name: {name}"),
                ));
            }
            frame.define(name, value)?;
        }
        Ok(frame)
    }

    /// The enclosing frame.
    pub fn parent(&self) -> Option<Self> {
        with_machine(|machine| {
            let parent = self.environment(machine).parent()?;
            Some(Self { value: Value::new(machine, parent.word()) })
        })
    }

    /// Binds or rebinds `name` in this frame.
    ///
    /// # Errors
    /// If the value doesn't convert.
    pub fn define(&self, name: &str, value: impl IntoScheme) -> Result<(), Error> {
        let value = value.into_scheme()?;
        with_machine(|machine| {
            let frame = self.environment(machine);
            frame.define(machine, machine.symbol(name), value.word(machine));
            scheme_eval::forget_macro(machine, frame, name);
            machine.collect_now(false);
        });
        Ok(())
    }

    /// Binds `name` to a Rust closure or function, as [`Procedure::new`] makes it. It prints with
    /// that name, and errors call it so.
    ///
    /// ```
    /// # use inline_scheme::Frame;
    /// let frame = Frame::sandbox();
    /// frame.define_fn("shout", |text: &str| text.to_uppercase())?;
    /// let error = frame.eval("(shout 5)").unwrap_err();
    /// assert_eq!(error.message(), "shout: argument 1: expected a string, got 5");
    /// # Ok::<(), inline_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the heap is over its limit.
    pub fn define_fn<F: Function<S> + 'static, S: 'static>(
        &self,
        name: &str,
        function: F,
    ) -> Result<(), Error> {
        self.define(name, Procedure::named(Some(name.to_owned().into()), function))
    }

    /// Assigns to `name` in the first frame that binds it.
    ///
    /// # Errors
    /// If no frame does, or the value doesn't convert.
    pub fn set(&self, name: &str, value: impl IntoScheme) -> Result<(), Error> {
        let value = value.into_scheme()?;
        with_machine(|machine| {
            let location = self.find(machine, name);
            location.ok_or_else(|| unbound(name))?.set(machine, value.word(machine));
            Ok(())
        })
    }

    /// The value of `name` in the first frame that binds it.
    ///
    /// # Errors
    /// If no frame does.
    pub fn lookup(&self, name: &str) -> Result<Value, Error> {
        with_machine(|machine| {
            let location = self.find(machine, name);
            let word = location.map(|location| location.get());
            let word =
                word.filter(|word| *word != Word::UNASSIGNED).ok_or_else(|| unbound(name))?;
            Ok(Value::new(machine, word))
        })
    }

    /// This frame's own bindings, in the order that they were made. The standard names of a global
    /// frame are left out until they are changed.
    #[inline]
    pub fn bindings(&self) -> Vec<(String, Value)> {
        with_machine(|machine| {
            let bindings = shown_bindings(machine, self.environment(machine)).into_iter();
            bindings.map(|(name, word)| (name.to_string(), Value::new(machine, word))).collect()
        })
    }

    /// Every variable, macro and keyword that can be named from here, sorted.
    #[inline]
    pub fn visible_names(&self) -> Vec<String> {
        with_machine(|machine| {
            let (own, mut names) = (self.environment(machine), BTreeSet::<Rc<str>>::new());
            for frame in own.chain() {
                names.extend(frame.bindings().into_iter().map(|(name, _)| name.name(machine)));
                names.extend(scheme_eval::macro_names(machine, frame));
            }
            let root = own.outermost().root();
            let is_there =
                |name: &&str| root == Root::Global || root == Root::Sandbox && !reaches_host(name);
            names.extend(expand::default_names().into_iter().filter(is_there).map(Rc::from));
            names.into_iter().map(|name| name.to_string()).collect()
        })
    }

    pub(crate) fn environment(&self, machine: &Machine) -> Environment {
        self.value.word(machine).as_environment().expect("a `Frame` holds a frame")
    }

    /// Each name that is asked for becomes a symbol, so this collects first if that is due.
    fn find(&self, machine: &Machine, name: &str) -> Option<Location> {
        machine.collect_now(false);
        self.environment(machine).find(machine, machine.symbol(name))
    }

    /// Rust may make any number of frames between runs, so this collects first if that is due.
    fn make(make: impl FnOnce(&Machine) -> Environment) -> Self {
        with_machine(|machine| {
            machine.collect_now(false);
            Self { value: Value::new(machine, make(machine).word()) }
        })
    }
}

/// The frame of `in frame =>`.
pub fn frame_value(frame: &Frame) -> Value {
    frame.value.clone()
}

/// Without those that only repeat what a global frame starts with, or what `#lang sicp` gave it.
#[inline]
pub(crate) fn shown_bindings(machine: &Machine, frame: Environment) -> Vec<(Rc<str>, Word)> {
    let is_global = matches!(frame.root(), Root::Global | Root::Sandbox);
    let named = frame.bindings().into_iter().map(|(name, value)| (name.name(machine), value));
    let dialect = scheme_eval::untouched_dialect_names(machine, frame);
    let named = named.filter(|(name, _)| !dialect.contains(&&**name));
    named.filter(|(name, value)| !(is_global && is_standard(name, *value))).collect()
}

/// Whether `value` is the built-in called `name`, as an import of a shipped library binds it.
fn is_standard(name: &str, value: Word) -> bool {
    value.as_procedure().is_some_and(|procedure| {
        procedure.code().role == Role::Builtin && procedure.code().name() == name
    })
}

fn unbound(name: &str) -> Error {
    Error::of(ErrorKind::Unbound, format!("unbound variable: {name}"))
}
