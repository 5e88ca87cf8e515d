//! The state of one expansion: its scopes, its variables, its errors and its budget.

use super::Options;
use super::arity::Calls;
use super::binding::{Binding, Environment, Locals, Top};
use super::budget::Budget;
use super::convert::Labels;
use super::frames::TopLevel;
use super::identifier::unique_number;
use super::library::Linking;
use super::limits::{DEPTH_LEVEL, DEPTH_LIMIT, ERROR_LIMIT, RECURSION_LEVEL, RECURSION_LIMIT};
use super::linked::Used;
use super::shape::{self, Fallible, Named, Problem};
use super::top_scope::TopScope;
use super::unbound::Unbound;
use crate::Target;
use crate::core::{Body, Expr, Program, Var, Variable, drop_unused};
use crate::interface::Interface;
use crate::lints::Note;
use scheme_syntax::datum::{Datum, Name};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::sorting::sort_by;
use scheme_syntax::source::{SourceMap, Span};
use std::cell::RefCell;
use std::collections::HashMap;
use std::mem;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// About what a variable takes while it is in scope.
const VARIABLE_BYTES: usize = 384;

pub struct Expander<'a> {
    pub sources: &'a mut SourceMap,
    pub target: Target,
    pub options: &'a Options,
    pub rename_file: Option<fn(&Path) -> Option<PathBuf>>,
    /// Only `eval` has these.
    pub frames: Option<&'a dyn TopLevel>,
    /// Tells the macros of this expansion, whose spans are good, from older ones.
    pub number: u64,

    /// The top level that is being expanded, and its scope.
    pub top: Top,
    pub top_scope: Rc<TopScope>,
    pub program: Rc<TopScope>,
    /// Whether the program sees the standard names without importing them.
    pub sees_defaults: bool,
    pub linking: Linking,
    pub used: Used<'a>,
    pub locals: Locals,
    /// The level of the innermost `mu`'s parameters, or zero.
    pub mu_level: usize,

    pub variables: Vec<Variable>,
    pub calls: Calls,
    pub labels: Labels,
    /// The folders of the strings that macros of earlier expansions gave, by the strings' addresses.
    pub folders: RefCell<HashMap<usize, Rc<Path>>>,

    pub unbound: Unbound,
    pub notes: Vec<Note>,
    /// A macro wrote the special form that is being expanded.
    pub is_in_macros_form: bool,
    errors: Vec<Diagnostic>,
    pub budget: Budget<'a>,
    recursion: usize,
    /// No less than the depth of the core form being built.
    pub depth: usize,
}

impl<'a> Expander<'a> {
    pub fn new(
        sources: &'a mut SourceMap,
        options: &'a crate::Options,
        frames: Option<&'a dyn TopLevel>,
        uses: &'a [Rc<Interface>],
        meter: &'a Meter<'a>,
    ) -> Self {
        let program = Rc::<TopScope>::default();
        Self {
            sources,
            target: options.target,
            options: &options.expansion,
            rename_file: options.rename_file,
            frames,
            number: unique_number(),
            top: Top::Program(Rc::downgrade(&program), frames.map_or(0, TopLevel::depth)),
            top_scope: program.clone(),
            program,
            sees_defaults: frames.is_none_or(TopLevel::sees_default_keywords),
            linking: Linking::default(),
            used: Used::new(uses),
            locals: Locals::default(),
            mu_level: 0,
            variables: Vec::new(),
            calls: Calls::default(),
            labels: Labels::default(),
            folders: RefCell::default(),
            unbound: Unbound::default(),
            notes: Vec::new(),
            is_in_macros_form: false,
            errors: Vec::new(),
            budget: Budget::new(meter),
            recursion: 0,
            depth: 0,
        }
    }

    /// Gives a library's interface too.
    pub fn run(
        &mut self,
        data: Vec<Datum>,
    ) -> Result<(Program, Option<Interface>), Vec<Diagnostic>> {
        let alone = |problem: Problem| vec![*problem];
        let forms = self.labels.convert(&data, &self.budget, true).map_err(alone)?;
        // What is freed early needn't be freed once a timeout has passed.
        drop(data);
        let (mut library, mut own_items) = (None, Vec::new());
        if self.target == Target::Library {
            library = Some(self.lone_library(&forms).map_err(alone)?);
        } else if let Some(name) = &self.options.reload {
            self.reload(name).map_err(alone)?;
        } else {
            let span = forms.first().map(|form| form.span).unwrap_or_default();
            let imports = self.see_used_libraries(span).map_err(alone)?;
            own_items = self.top_level(&forms);
            own_items.extend(imports);
        }
        drop(forms);
        self.expand_unimported_libraries();
        self.check_calls();
        self.outcome()?;

        if let Some(rename) = self.rename_file {
            self.sources.rename_files(rename);
        }
        let mut items = mem::take(&mut self.linking.shipping.items);
        let shipped = items.len();
        items.append(&mut self.linking.items);
        items.extend(own_items);
        let interface = library.map(|(name, exports)| self.publish(name, &exports, &mut items));
        let interface = interface.transpose().map_err(alone)?;
        let variables = mem::take(&mut self.variables);
        let mut program = Program { variables, top_level: Body { items } };
        drop_unused(&mut program, shipped);
        Ok((program, interface))
    }

    /// Fails with the errors so far, if there are any.
    fn outcome(&mut self) -> Result<(), Vec<Diagnostic>> {
        // Loops that the meter has cut short have left no error of their own.
        let _ = self.budget.check(Span::default());
        let mut errors = mem::take(&mut self.errors);
        errors.extend(self.unbound.errors());
        // A file that has to be mended anyway shows all its faults, reached or not.
        let sure = errors.len();
        for note in &self.notes {
            if let Note::Unbound(_, fault) | Note::WrongCount(fault) = note
                && errors[..sure].iter().any(|error| error.span.source == fault.span.source)
            {
                errors.push(Diagnostic::clone(fault));
            }
        }
        errors.extend(self.budget.halted().cloned());
        sort_by(&mut errors, |a, b| a.span.cmp(&b.span));
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    pub fn environment(&self) -> Environment {
        Environment { top: self.top.clone(), level: self.locals.level() }
    }

    /// Whether the program's top-level variables are those of a frame.
    pub fn is_open(&self) -> bool {
        matches!(self.target, Target::Open | Target::Eval)
    }

    pub fn is_sandboxed(&self) -> bool {
        self.frames.is_some_and(TopLevel::is_sandboxed)
    }

    pub fn new_variable(&mut self, variable: Variable) -> Var {
        self.budget.meter.take(VARIABLE_BYTES);
        self.variables.push(variable);
        self.calls.add_variable();
        Var(narrow(self.variables.len() - 1))
    }

    /// A variable that no identifier names.
    pub fn temporary(&mut self, name: impl Into<Name>) -> Var {
        self.new_variable(Variable { name: name.into(), hidden: true, shadows: None })
    }

    /// Binds a new variable in the innermost scope. `what` names it if it is a duplicate.
    pub fn bind_variable(&mut self, name: &Named, what: &str) -> Var {
        let hidden = name.identifier.alias().is_some() || self.is_in_shipped_source();
        let text = name.identifier.name().clone();
        let variable = self.new_variable(Variable { name: text, hidden, shadows: None });
        self.bind_local(name, Binding::Variable(variable), what);
        variable
    }

    pub fn bind_local(&mut self, name: &Named, binding: Binding, what: &str) {
        self.budget.spend_on_copy(name.identifier.name().len(), name.span);
        self.note_binder(name, &binding);
        if let Some(first) = self.locals.bind(&name.identifier, binding, name.span) {
            self.report(shape::duplicate(what, name, first));
        }
    }

    pub fn report(&mut self, error: Diagnostic) {
        // A mistake in a macro's template comes up once for each use.
        let is_same =
            |other: &Diagnostic| other.span == error.span && other.message == error.message;
        if self.budget.is_halted() || self.errors.iter().any(is_same) {
            return;
        }
        if self.errors.len() == ERROR_LIMIT {
            let message = format!("stopped after {ERROR_LIMIT} errors");
            let _ = self.budget.halt::<()>(Diagnostic::new(error.span, message));
        } else {
            self.errors.push(error);
        }
    }

    /// Room for one `T` for each of so many forms, unless the expansion is to end.
    pub fn room_for<T>(&self, count: usize, span: Span) -> Vec<T> {
        let fits = self.budget.take(count.saturating_mul(size_of::<T>()), span).is_ok();
        Vec::with_capacity(if fits { count } else { 0 })
    }

    /// Notes that what follows in this expression lies this many core forms further in.
    pub fn deepen(&mut self, levels: usize, span: Span) -> Fallible<()> {
        let limit = self.budget.meter.levels(DEPTH_LIMIT, DEPTH_LEVEL);
        self.depth += levels;
        if self.depth <= limit {
            return self.budget.check(span);
        }
        let message = format!("this code nests more than {limit} deep once expanded");
        let help = "each clause, operand or binding of `cond`, `case`, `and`, `or` and `let*` \
                    is a level: split the form";
        self.budget.halt(Diagnostic::new(span, message).with_help(help))
    }

    /// Runs `build` as one level of the recursion, though it is no expression.
    pub fn inside<T>(
        &mut self,
        span: Span,
        build: impl FnOnce(&mut Self) -> Fallible<T>,
    ) -> Fallible<T> {
        let (depth, trail) = (self.depth, self.budget.trail.get());
        self.recursion += 1;
        let result = self.check_recursion(span).and_then(|()| build(self));
        self.recursion -= 1;
        self.depth = depth;
        self.budget.trail.set(trail);
        result
    }

    /// Builds one expression. Whether or not that fails, the scopes that it opened are closed.
    pub fn nested(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Fallible<Expr>) -> Expr {
        let saved = (self.locals.level(), self.mu_level, self.depth);
        let trail = self.budget.trail.get();
        self.recursion += 1;
        let result = match self.enter(span) {
            Ok(()) => build(self),
            Err(problem) => Err(problem),
        };
        self.recursion -= 1;
        self.locals.close_to(saved.0);
        (_, self.mu_level, self.depth) = saved;
        self.budget.trail.set(trail);
        result.unwrap_or_else(|problem| {
            self.report(*problem);
            Expr::Unspecified
        })
    }

    fn enter(&mut self, span: Span) -> Fallible<()> {
        self.check_recursion(span)?;
        self.budget.spend(8, span)?;
        self.deepen(1, span)
    }

    fn check_recursion(&self, span: Span) -> Fallible<()> {
        let limit = self.budget.meter.levels(RECURSION_LIMIT, RECURSION_LEVEL);
        if self.recursion > limit {
            let message = format!("expressions nest more than {limit} deep here");
            return self.budget.halt_at_limit(span, message);
        }
        Ok(())
    }
}
