//! Real frames, for code that `mu`, `the-environment`, `#![trace]` or `eval` can observe.
//!
//! Each scope makes a frame with a slot for every variable that the user named, and holds it in an
//! ordinary variable. A reference counts the hops up to its frame, and only searches by name if a
//! frame on the way has gained bindings since.

use super::Translator;
use crate::core::{Body, Item};
use crate::number_map::NumberMap;
use crate::tree::{Expr, Lambda, LambdaKind, Statement, Var, Variable};
use scheme_abi::builtins::Builtin;
use scheme_abi::bytecode::FRAME_CAPTURE;
use scheme_abi::site::Site;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::{Datum, DatumKind, Name};
use scheme_syntax::source::Span;

#[derive(Default)]
pub(super) struct Frames {
    /// The enclosing frames, outermost first.
    open: Vec<Var>,
    /// The positions in `open` of those that are a `mu`'s.
    mus: Vec<usize>,
    /// Each variable's frame, as a position in `open`, and its slot.
    slots: NumberMap<Var, (usize, usize)>,
}

pub(super) enum Scope {
    Let,
    /// `caller` is the parameter in which a `mu` gets its parent frame.
    Call {
        name: Option<Name>,
        kind: LambdaKind,
        caller: Option<Var>,
        has_rest: bool,
    },
    /// The top level of a closed snippet, below this frame or none.
    Top(Expr),
}

/// A `mu` is a procedure with the caller's frame as a first argument, inside a wrapper.
pub(super) fn mu(lambda: Lambda, root: Option<Var>) -> Expr {
    let clause = &lambda.clauses[0];
    let (required, rest) = (Expr::count(clause.required() - 1), clause.rest);
    let rest = if rest { Expr::TRUE } else { Expr::FALSE };
    let root = root.map_or(Expr::FALSE, Expr::Get);
    let operands = vec![Expr::Lambda(Box::new(lambda)), required, rest, root];
    Expr::builtin(Builtin::mu, operands, Site::HOST)
}

impl Translator<'_> {
    pub(super) fn frame_variable(&mut self) -> Var {
        self.variables.add(Variable { name: Some(FRAME_CAPTURE.into()), ..Variable::default() })
    }

    fn open_frames(&self) -> &[Var] {
        self.frames.as_ref().map_or(&[], |frames| &frames.open)
    }

    pub(super) fn current_frame(&self) -> Option<Var> {
        self.open_frames().last().copied().or(self.root)
    }

    pub(super) fn is_in_frame(&self, var: Var) -> bool {
        self.frames.as_ref().is_some_and(|frames| frames.slots.contains_key(&var))
    }

    pub(super) fn closed_top_frame(&mut self, top_level: Body, with_globals: bool) -> Expr {
        let parent = if with_globals {
            Expr::builtin(Builtin::global_frame, vec![], Site::HOST)
        } else {
            Expr::FALSE
        };
        self.scope(Scope::Top(parent), &[], top_level)
    }

    /// The body of a scope whose `bound` variables have their values.
    pub(super) fn scope(&mut self, scope: Scope, bound: &[Var], body: Body) -> Expr {
        self.depth += 1;
        let scope = self.scope_inside(scope, bound, body);
        self.depth -= 1;
        scope
    }

    fn scope_inside(&mut self, scope: Scope, bound: &[Var], body: Body) -> Expr {
        if self.frames.is_none() || matches!(scope, Scope::Call { kind: LambdaKind::Record, .. }) {
            return self.body(body, Vec::new());
        }
        let defined = body.items.iter().filter_map(|item| match item {
            Item::Define(var, _) => Some(*var),
            Item::Expr(_) => None,
        });
        let named = |var: &Var| self.variables[*var].name.is_some();
        let mut members: Vec<Var> = bound.iter().copied().filter(named).collect_vec();
        let bound_count = members.len();
        members.extend(defined.filter(named));
        let lexical_parent = self.current_frame().map_or(Expr::FALSE, Expr::Get);
        let procedure = if let Scope::Call { name, .. } = &scope { name.clone() } else { None };
        let has_rest =
            matches!(scope, Scope::Call { has_rest: true, .. }) && bound.last().is_some_and(named);
        let (title, parent, is_mu, is_call) = match scope {
            Scope::Top(parent) => ("snippet".into(), parent, false, false),
            Scope::Call { name, caller: Some(caller), .. } => {
                (name.unwrap_or("mu".into()), Expr::Get(caller), true, true)
            }
            Scope::Call { name, kind: LambdaKind::Lexical, .. } => {
                (name.unwrap_or("lambda".into()), lexical_parent, false, true)
            }
            _ if members.is_empty() => return self.body(body, Vec::new()),
            _ => ("let".into(), lexical_parent, false, false),
        };

        let mut operands = vec![parent, self.shape(title, &members)];
        let (bound, defined) = members.split_at(bound_count);
        let first_value = |var: &Var| self.variables[*var].shadows.map(Expr::Builtin);
        operands.extend(bound.iter().copied().map(Expr::Get));
        operands.extend(defined.iter().map(|var| first_value(var).unwrap_or(Expr::UNASSIGNED)));
        let frame = self.frame_variable();
        let frames = self.frames.get_or_insert_default();
        frames.slots.extend(
            members.iter().enumerate().map(|(slot, var)| (*var, (frames.open.len(), slot))),
        );
        frames.mus.extend(is_mu.then_some(frames.open.len()));
        frames.open.push(frame);
        let mut body = self.body(body, Vec::new());
        let frames = self.frames.get_or_insert_default();
        frames.open.pop();
        frames.mus.pop_if(|_| is_mu);
        if let (true, Some(root)) = (self.options.trace, self.root) {
            let required = bound_count - usize::from(has_rest);
            let required = if is_call { Expr::count(required) } else { Expr::FALSE };
            let rest = if has_rest { Expr::TRUE } else { Expr::FALSE };
            let operands = vec![Expr::Get(root), Expr::Get(frame), required, rest];
            let keep = Expr::builtin(Builtin::trace, operands, Site::HOST);
            body = match is_call {
                true => self.traced_call(keep, frame, procedure, body),
                false => Expr::block(vec![Statement::Do(keep)], body),
            };
        }
        Expr::block(
            vec![Statement::Let(frame, Expr::builtin(Builtin::frame, operands, Site::HOST))],
            body,
        )
    }

    /// The constant vector of a frame's title and names.
    fn shape(&mut self, title: Name, members: &[Var]) -> Expr {
        let datum = |kind| Datum { kind, span: Span::default() };
        let names = members.iter().filter_map(|var| self.variables[*var].name.clone());
        let items = std::iter::once(title).chain(names).map(|name| datum(DatumKind::Symbol(name)));
        let shape = datum(DatumKind::Vector(items.collect()));
        Expr::Literal(self.data.literal(&shape, self.meter))
    }

    /// Noting a return value costs the tail call, so that stops once the trace is full.
    fn traced_call(&mut self, keep: Expr, frame: Var, name: Option<Name>, body: Expr) -> Expr {
        let mut body = Expr::derived(Vec::new(), body);
        if let Expr::Lambda(lambda) = &mut body {
            // For backtraces, in which it stands for the procedure.
            lambda.name = name;
        }
        let rest = self.variables.temporary();
        let run = || Expr::call(Expr::Get(rest), [], Site::HOST);
        let noting =
            Expr::builtin(Builtin::trace_return, vec![Expr::Get(frame), run()], Site::HOST);
        let fix = Statement::Fix(vec![(rest, body)]);
        Expr::block(vec![fix], Expr::branch(keep, noting, run()))
    }

    /// The innermost frame whose chain of parents surely reaches the one at `level`, and the hops
    /// that takes. `None` is the level of the root.
    pub(super) fn route_to(&self, level: Option<usize>) -> Option<(Var, usize)> {
        let (open, start) = (self.open_frames(), level.map_or(0, |level| level + 1));
        let mus = self.frames.as_ref().map_or(&[][..], |frames| &frames.mus);
        let end = mus.get(mus.partition_point(|&mu| mu < start)).map_or(open.len(), |mu| *mu);
        let innermost = end.checked_sub(1).map_or(self.root, |last| Some(open[last]));
        Some((innermost?, end - start))
    }

    fn slot_operands(&self, var: Var) -> Vec<Expr> {
        let place = self.frames.as_ref().and_then(|frames| frames.slots.get(&var));
        let route = place.and_then(|&(level, slot)| Some((self.route_to(Some(level))?, slot)));
        route.map_or(Vec::new(), |((frame, hops), slot)| {
            vec![Expr::Get(frame), Expr::count(hops), Expr::count(slot)]
        })
    }

    pub(super) fn access_slot(&mut self, var: Var, value: Option<Expr>, site: Site) -> Expr {
        let mut operands = self.slot_operands(var);
        let name = if value.is_some() { Builtin::slot_set } else { Builtin::slot_ref };
        operands.extend(value);
        Expr::builtin(name, operands, site)
    }

    pub(super) fn define_in_frame(&mut self, var: Var, value: Expr) -> Statement {
        if self.is_in_frame(var) {
            return Statement::Do(self.access_slot(var, Some(value), Site::HOST));
        }
        Statement::Define(var, value)
    }

    pub(super) fn access_dynamic(
        &mut self,
        name: &Name,
        fallback: Option<Builtin>,
        value: Option<Expr>,
        site: Site,
    ) -> Expr {
        let mut operands =
            vec![self.current_frame().map_or(Expr::FALSE, Expr::Get), self.symbol(name)];
        let builtin = if value.is_some() { Builtin::dynamic_set } else { Builtin::dynamic_ref };
        // An open snippet's frames have the standard names themselves, or are meant to lack them.
        let fallback = fallback.filter(|_| self.root.is_none());
        operands.push(value.or(fallback.map(Expr::Builtin)).unwrap_or(Expr::UNASSIGNED));
        Expr::builtin(builtin, operands, site)
    }
}
